/* From a message and a display to a curve: sections 1, 2 and 8, and the order of the others. */
#include "core/base/memory.h"
#include "core/fixed/solver.h"

#define FIXED_LARGEST_USABLE (1000000000 * ONE)

static bool fixed_goes_by_text(const vivid_fixed_curve *curve)
{
    return (uint32_t)curve->variant == VIVID_VARIANT_TEXT && curve->output == VIVID_OUTPUT_HDR;
}

static vivid_fixed fixed_target_of(const vivid_parameter_set *set)
{
    return fixed_pq_of(set->targeted_system_display_maximum_luminance_pq);
}

static const vivid_parameter_set *fixed_choose_set(const vivid_metadata *metadata,
                                                   vivid_fixed_curve *curve)
{
    const vivid_parameter_set *chosen = NULL;
    for (size_t i = 0; i < metadata->parameter_set_count; i++) {
        const vivid_parameter_set *set = &metadata->parameter_sets[i];
        if (is_sdr_set(set) != (curve->output == VIVID_OUTPUT_SDR)) {
            continue;
        }
        if (!chosen) {
            chosen = set;
        } else if (fixed_goes_by_text(curve)) {
            const vivid_fixed first = fixed_target_of(chosen), second = fixed_target_of(set);
            const bool is_nearer =
                first != second &&
                vivid_fixed_exceeds(curve, 2 * curve->peak_pq, first + second) == (second > first);
            chosen = is_nearer ? set : chosen;
        }
    }
    return chosen;
}

static void fixed_read_set(fixed_solver *s, const vivid_parameter_set *set)
{
    s->set = set;
    s->target_pq = fixed_target_of(set);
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
static vivid_fixed fixed_source_peak(const vivid_metadata *metadata, vivid_fixed_curve *curve)
{
    const uint32_t fifths = metadata->maximum_maxrgb_pq + 4U * metadata->average_maxrgb_pq +
                            2U * metadata->variance_maxrgb_pq;
    const vivid_fixed guess = vivid_fixed_ratio(fifths, 5 * 4095);
    const bool is_beyond = vivid_fixed_exceeds(curve, guess, curve->mastering_pq);
    return fixed_max(curve->peak_pq, is_beyond ? curve->mastering_pq : fixed_max(guess, Q0_5081));
}

static void fixed_read_display(vivid_fixed_curve *curve, const vivid_fixed_display *display)
{
    curve->output = display->output;
    curve->variant = display->variant;
    curve->peak_nits = display->peak_nits;
    curve->black_nits = display->black_nits;
    curve->mastering_nits = display->mastering_nits;
    curve->peak_pq = vivid_fixed_pq_from_nits(display->peak_nits);
    curve->black_pq = vivid_fixed_pq_from_nits(display->black_nits);
    curve->mastering_pq = vivid_fixed_pq_from_nits(display->mastering_nits);
}

/* `set` may be NULL. The display and the source peak are already in the curve. */
static void fixed_solve_with(const vivid_metadata *metadata, const vivid_parameter_set *set,
                             vivid_fixed_curve *curve)
{
    fixed_solver s = {
        .curve = curve,
        .average = fixed_pq_of(metadata->average_maxrgb_pq),
        .top = fixed_pq_of(metadata->maximum_maxrgb_pq),
        .sdr = curve->output == VIVID_OUTPUT_SDR,
        .by_text = fixed_goes_by_text(curve),
    };
    curve->parameter_set = set ? set != metadata->parameter_sets : -1;
    if (set) {
        fixed_read_set(&s, set);
    }
    vivid_fixed_solve_base(&s);
    vivid_fixed_solve_dark(&s);
    vivid_fixed_solve_bright(&s);
}

static bool fixed_is_usable_number(vivid_fixed_curve *curve, vivid_fixed value)
{
    vivid_fixed_check_size(curve, value);
    return vivid_fixed_abs(value) <= FIXED_LARGEST_USABLE;
}

static bool fixed_is_usable_bridge(vivid_fixed_curve *curve, const vivid_fixed_bridge *bridge)
{
    for (size_t i = 0; i < 3; i++) {
        if (!fixed_is_usable_number(curve, bridge->y[i]) ||
            !fixed_is_usable_number(curve, bridge->slope[i])) {
            return false;
        }
    }
    return true;
}

/* A large `a` costs no precision, since F is evaluated from its logarithm. */
static bool fixed_is_usable(vivid_fixed_curve *curve)
{
    const vivid_fixed last_knot = fixed_max(curve->dark.x[2], curve->bright.x[2]);
    return vivid_fixed_base_defined_up_to(curve, fixed_max(ONE, last_knot)) &&
           curve->base.a <= FIXED_LARGEST_USABLE && fixed_is_usable_number(curve, curve->base.b) &&
           fixed_is_usable_bridge(curve, &curve->dark) &&
           fixed_is_usable_bridge(curve, &curve->bright);
}

static void fixed_read_saturation(vivid_fixed_curve *curve, const vivid_metadata *metadata)
{
    if (metadata->color_saturation_mapping_flag) {
        curve->saturation_count = (uint32_t)min_size(metadata->color_saturation_num, 2);
    }
    for (size_t i = 0; i < curve->saturation_count; i++) {
        curve->saturation_gain[i] = metadata->color_saturation_gain[i];
    }
    curve->saturation_at_peak = vivid_fixed_curve_saturation(curve, curve->peak_pq);
    vivid_fixed_check_saturation(curve);
}

static bool fixed_uses_zero_power(const vivid_fixed_curve *curve)
{
    const vivid_fixed_base_curve *base = &curve->base;
    const bool evaluates_zero = curve->dark.x[2] == 0;
    const bool starts_flat = curve->lift == 0 && curve->dark.slope[0] == 0 && curve->dark.x[0] > 0;
    return (base->m == 0 && (base->p == 0 || evaluates_zero)) || (base->n == 0 && evaluates_zero) ||
           (curve->saturation_count > 0 && curve->saturation_gain[0] == 0 && starts_flat);
}

vivid_status vivid_fixed_curve_solve(const vivid_metadata *metadata,
                                     const vivid_fixed_display *display, vivid_fixed_curve *curve)
{
    vivid_fixed_display checked;
    const vivid_status status = vivid_fixed_display_load(display, &checked);
    if (status != VIVID_OK) {
        return status;
    }
    if (!vivid_syntax_fits(metadata)) {
        return VIVID_ERROR_ARGUMENT;
    }
    memset(curve, 0, sizeof *curve);
    fixed_read_display(curve, &checked);
    curve->source_pq = fixed_source_peak(metadata, curve);
    const vivid_parameter_set *set = fixed_choose_set(metadata, curve);
    fixed_solve_with(metadata, set, curve);
    if (set && !fixed_is_usable(curve)) {
        curve->flags = (curve->flags & VIVID_CURVE_IMPRECISE) | VIVID_CURVE_FELL_BACK;
        fixed_solve_with(metadata, NULL, curve);
    }
    const uint16_t code = metadata->system_start_code;
    curve->hlg_peak_nits = (code <= 2 ? 1000 : 2000 * (code - 2)) * ONE;
    fixed_read_saturation(curve, metadata);
    curve->flags |= fixed_uses_zero_power(curve) ? VIVID_CURVE_ZERO_POWER : 0;
    return VIVID_OK;
}
