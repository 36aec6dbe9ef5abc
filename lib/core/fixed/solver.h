/* The steps of solving a curve, as in tonemap/solver.h. Each file here follows its namesake in
 * tonemap/, and says only what is different. A function's twin here has its name after `fixed_`,
 * since the two solvers are also compiled as one file. */
#ifndef VIVID_FIXED_SOLVER_H
#define VIVID_FIXED_SOLVER_H

#include "core/fixed/pq.h"
#include "core/metadata/syntax.h"

typedef struct fixed_solver {
    vivid_fixed_curve *curve;
    const vivid_parameter_set *set;
    const vivid_spline *dark, *bright;
    uint32_t mode;
    bool has_base, guarded, sdr, by_text;
    vivid_fixed average, top, target_pq;
} fixed_solver;

/* precision*.c: each of these may set VIVID_CURVE_IMPRECISE. */
/* a > b, for a branch whose two sides give different curves */
bool vivid_fixed_exceeds(vivid_fixed_curve *curve, vivid_fixed a, vivid_fixed b);
/* For a difference that is divided by */
void vivid_fixed_check_divisor(vivid_fixed_curve *curve, vivid_fixed divisor);
/* For a solved number */
void vivid_fixed_check_size(vivid_fixed_curve *curve, vivid_fixed value);
void vivid_fixed_check_saturation(vivid_fixed_curve *curve);

/* Copies a display of any release into one of ours, and checks it. */
vivid_status vivid_fixed_display_load(const vivid_fixed_display *theirs, vivid_fixed_display *ours);

/* Its two points are in thousandths. */
vivid_fixed vivid_fixed_ramp(vivid_fixed x, uint32_t x1, uint32_t y1, uint32_t x2, uint32_t y2);

/* Section 3 */
void vivid_fixed_solve_base(const fixed_solver *s);
vivid_fixed vivid_fixed_base_log2_shape(const vivid_fixed_base_curve *base, vivid_fixed x);
vivid_fixed vivid_fixed_base_value(const vivid_fixed_base_curve *base, vivid_fixed x);
vivid_fixed vivid_fixed_base_slope(const vivid_fixed_base_curve *base, vivid_fixed x);
bool vivid_fixed_base_defined_up_to(vivid_fixed_curve *curve, vivid_fixed x);

/* Section 4 */
void vivid_fixed_bridge_place(vivid_fixed_bridge *bridge, vivid_fixed x1, vivid_fixed h1,
                              vivid_fixed h2);
void vivid_fixed_bridge_place_coded(vivid_fixed_bridge *bridge, const vivid_spline *spline);
vivid_fixed vivid_fixed_bridge_middle(const vivid_fixed_bridge *bridge, const vivid_spline *spline);
vivid_fixed vivid_fixed_spline_strength(const vivid_spline *spline);
uint32_t vivid_fixed_bridge_join(vivid_fixed_bridge *bridge);
vivid_fixed vivid_fixed_bridge_value(const vivid_fixed_bridge *bridge, vivid_fixed x);

/* Sections 5 and 6 */
void vivid_fixed_solve_dark(const fixed_solver *s);
void vivid_fixed_solve_bright(const fixed_solver *s);

/* Section 7: S at an x in 0..1 whose T is known */
vivid_fixed vivid_fixed_saturation_from(const vivid_fixed_curve *curve, vivid_fixed x,
                                        vivid_fixed tone);

static inline void flag_unless(vivid_fixed_curve *curve, bool is_precise)
{
    curve->flags |= is_precise ? 0 : VIVID_CURVE_IMPRECISE;
}

static inline vivid_fixed fixed_pq_of(uint32_t code)
{
    return vivid_fixed_ratio(code, 4095);
}

static inline bool fixed_has_straight_tail(const vivid_fixed_curve *curve)
{
    return curve->bright_mode == 1 || curve->bright_mode == 2;
}

#endif
