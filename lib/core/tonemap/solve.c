/* From a message and a display to a curve: sections 1, 2 and 8, and the order of the others. */
#include "core/tonemap/display.h"
#include "core/tonemap/solver.h"

#include <math.h>
#include <string.h>

/* Section 8: a solved number beyond this makes a parameter set unusable. */
#define LARGEST_USABLE 1e9

/* A smaller drop is rounding where two pieces meet. */
#define LEAST_FALL 1e-12

static bool goes_by_text(const vivid_display *display)
{
    return display->variant == VIVID_VARIANT_TEXT && display->output == VIVID_OUTPUT_HDR;
}

static double target_of(const vivid_parameter_set *set)
{
    return set->targeted_system_display_maximum_luminance_pq / METADATA_PQ_TOP;
}

static const vivid_parameter_set *choose_set(const vivid_metadata *metadata,
                                             const vivid_display *display)
{
    const vivid_parameter_set *chosen = NULL;
    for (size_t i = 0; i < metadata->parameter_set_count; i++) {
        const vivid_parameter_set *set = &metadata->parameter_sets[i];
        if (is_sdr_set(set) != (display->output == VIVID_OUTPUT_SDR)) {
            continue;
        }
        if (!chosen) {
            chosen = set;
        } else if (goes_by_text(display)) {
            const double peak_pq = vivid_pq_from_nits(display->peak_nits);
            const bool is_nearer =
                fabs(target_of(set) - peak_pq) < fabs(target_of(chosen) - peak_pq);
            chosen = is_nearer ? set : chosen;
        }
    }
    return chosen;
}

static void read_set(solver *s, const vivid_parameter_set *set)
{
    s->set = set;
    s->target_pq = target_of(set);
    s->has_base = set->base_enable_flag;
    s->mode = s->has_base ? set->base_param_Delta_enable_mode : 0;
    s->guarded = s->mode != 2 && s->mode != 3 && s->mode != 6;
    for (size_t i = 0; i < set->spline_count; i++) {
        const vivid_spline *spline = &set->splines[i];
        *(is_dark_spline(spline) ? &s->dark : &s->bright) = spline;
    }
    s->curve->flags |= has_duplicate_spline(set) ? VIVID_CURVE_DUPLICATE_SPLINE : 0;
    s->curve->flags |= reserved_fields(set) ? VIVID_CURVE_RESERVED_VALUE : 0;
}

/* Section 2 */
static double source_peak(const solver *s, double variance)
{
    const vivid_curve *curve = s->curve;
    const double guess = 0.2 * s->top + 0.8 * s->average + 0.4 * variance;
    return fmax(curve->peak_pq,
                guess > curve->mastering_pq ? curve->mastering_pq : fmax(guess, 0.5081));
}

static void read_display(vivid_curve *curve, const vivid_display *display)
{
    curve->output = display->output;
    curve->variant = display->variant;
    curve->peak_nits = display->peak_nits;
    curve->black_nits = display->black_nits;
    curve->mastering_nits = display->mastering_nits;
    curve->peak_pq = vivid_pq_from_nits(display->peak_nits);
    curve->black_pq = vivid_pq_from_nits(display->black_nits);
    curve->mastering_pq = vivid_pq_from_nits(display->mastering_nits);
}

/* `set` may be NULL. */
static void solve_with(const vivid_metadata *metadata, const vivid_parameter_set *set,
                       const vivid_display *display, vivid_curve *curve)
{
    memset(curve, 0, sizeof *curve);
    read_display(curve, display);
    solver s = {
        .curve = curve,
        .average = metadata->average_maxrgb_pq / METADATA_PQ_TOP,
        .top = metadata->maximum_maxrgb_pq / METADATA_PQ_TOP,
        .sdr = display->output == VIVID_OUTPUT_SDR,
        .by_text = goes_by_text(display),
    };
    curve->parameter_set = set ? (int32_t)(set - metadata->parameter_sets) : -1;
    if (set) {
        read_set(&s, set);
    }
    curve->source_pq = source_peak(&s, metadata->variance_maxrgb_pq / METADATA_PQ_TOP);
    vivid_solve_base(&s);
    vivid_solve_dark(&s);
    if (s.bright) {
        vivid_solve_bright(&s);
    }
    curve->flags |= s.dark || curve->bright_mode ? VIVID_CURVE_OPEN_STRENGTH : 0;
}

static bool is_usable_number(double value)
{
    return fabs(value) <= LARGEST_USABLE;
}

static bool is_usable_bridge(const vivid_bridge *bridge)
{
    for (size_t i = 0; i < 3; i++) {
        if (!is_usable_number(bridge->y[i]) || !is_usable_number(bridge->slope[i])) {
            return false;
        }
    }
    return true;
}

static bool is_usable(const vivid_curve *curve)
{
    const double last_knot = fmax(curve->dark.x[2], curve->bright.x[2]);
    return vivid_base_defined_up_to(&curve->base, fmax(1, last_knot)) &&
           is_usable_number(curve->base.a) && is_usable_number(curve->base.b) &&
           is_usable_bridge(&curve->dark) && is_usable_bridge(&curve->bright);
}

static void read_saturation(vivid_curve *curve, const vivid_metadata *metadata)
{
    if (metadata->color_saturation_mapping_flag) {
        curve->saturation_count = (uint32_t)min_size(metadata->color_saturation_num, 2);
    }
    for (size_t i = 0; i < curve->saturation_count; i++) {
        curve->saturation_gain[i] = metadata->color_saturation_gain[i];
    }
    curve->saturation_at_peak = vivid_curve_plain_saturation(curve, curve->peak_pq);
    if (curve->saturation_count == 2 && curve->saturation_gain[1] < 4) {
        curve->flags |= VIVID_CURVE_OPEN_SATURATION;
    }
}

/* Whether an exponent of 0 meets a base of 0: in the shape, or in S where T is 0. */
static bool uses_zero_power(const vivid_curve *curve)
{
    const vivid_base_curve *base = &curve->base;
    const bool evaluates_zero = curve->dark.x[2] == 0;
    const bool starts_flat = curve->lift == 0 && curve->dark.slope[0] == 0 && curve->dark.x[0] > 0;
    return (base->m == 0 && (base->p == 0 || evaluates_zero)) || (base->n == 0 && evaluates_zero) ||
           (curve->saturation_count > 0 && curve->saturation_gain[0] == 0 && starts_flat);
}

vivid_status vivid_curve_solve(const vivid_metadata *metadata, const vivid_display *display,
                               vivid_curve *curve)
{
    vivid_display checked;
    const vivid_status status = vivid_display_load(display, NULL, &checked);
    if (status != VIVID_OK) {
        return status;
    }
    if (!vivid_syntax_fits(metadata)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_parameter_set *set = choose_set(metadata, &checked);
    solve_with(metadata, set, &checked, curve);
    if (set && !is_usable(curve)) {
        solve_with(metadata, NULL, &checked, curve);
        curve->flags |= VIVID_CURVE_FELL_BACK;
    }
    const uint16_t code = metadata->system_start_code;
    curve->hlg_peak_nits = code <= 2 ? 1000 : 2000 * (code - 2);
    read_saturation(curve, metadata);
    curve->flags |= uses_zero_power(curve) ? VIVID_CURVE_ZERO_POWER : 0;
    const double fall = vivid_curve_largest_fall(curve);
    if (fall > LEAST_FALL) {
        curve->largest_fall_pq = fall;
        curve->flags |= VIVID_CURVE_FALLS;
    }
    return VIVID_OK;
}
