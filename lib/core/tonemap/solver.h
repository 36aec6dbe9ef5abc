/* The steps of solving a curve. Section numbers are those of doc/algorithm.md. */
#ifndef VIVID_TONEMAP_SOLVER_H
#define VIVID_TONEMAP_SOLVER_H

#include "core/base/common.h"
#include "core/metadata/syntax.h"

#include <vivid/tonemap.h>

/* What the steps read from the message (section 1), and the curve that they fill. */
typedef struct solver {
    vivid_curve *curve;
    const vivid_parameter_set *set; /* NULL in statistics mode */
    const vivid_spline *dark;       /* NULL unless coded */
    const vivid_spline *bright;     /* likewise */
    double average, top, target_pq;
    uint32_t mode; /* the Delta mode; 0 without a base curve */
    bool has_base, guarded, sdr;
    bool by_text; /* the variant of section 9 */
} solver;

/* The line through two points, constant outside them. */
double vivid_ramp(double x, double x1, double y1, double x2, double y2);

/* Section 3 */
void vivid_solve_base(const solver *s);
double vivid_base_shape(const vivid_base_curve *base, double x);
double vivid_base_value(const vivid_base_curve *base, double x);
double vivid_base_slope(const vivid_base_curve *base, double x);
/* Whether the shape's denominator is positive above 0 and up to `x`. */
bool vivid_base_defined_up_to(const vivid_base_curve *base, double x);

/* Section 4 */
void vivid_bridge_place(vivid_bridge *bridge, double x1, double h1, double h2);
void vivid_bridge_place_coded(vivid_bridge *bridge, const vivid_spline *spline);
/* The middle knot's height: on the chord, moved by the spline's strength if there is a spline. */
double vivid_bridge_middle(const vivid_bridge *bridge, const vivid_spline *spline);
double vivid_spline_strength(const vivid_spline *spline);
/* Completes a bridge that has its knots and end slopes. Returns VIVID_CURVE_* flags. */
uint32_t vivid_bridge_join(vivid_bridge *bridge);
double vivid_bridge_value(const vivid_bridge *bridge, double x);
double vivid_cubic_value(const double cubic[4], double t);

/* Sections 5 and 6 */
void vivid_solve_dark(const solver *s);
void vivid_solve_bright(const solver *s);

/* Section 7: the saturation factor's first case. */
double vivid_curve_plain_saturation(const vivid_curve *curve, double x);

/* The deepest drop of T below an earlier value, over 0..1. */
double vivid_curve_largest_fall(const vivid_curve *curve);

static inline bool has_straight_tail(const vivid_curve *curve)
{
    return curve->bright_mode == 1 || curve->bright_mode == 2;
}

#endif
