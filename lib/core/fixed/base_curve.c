/* Section 3: the base curve. The shape can be as small as `a` is large, so the two meet as
 * logarithms. */
#include "core/fixed/solver.h"

vivid_fixed vivid_fixed_ramp(vivid_fixed x, uint32_t x1, uint32_t y1, uint32_t x2, uint32_t y2)
{
    const vivid_fixed along = vivid_fixed_divide(1000 * x - x1 * ONE, (x2 - x1) * ONE);
    return vivid_fixed_lerp(vivid_fixed_ratio(y1, 1000), vivid_fixed_ratio(y2, 1000),
                            vivid_fixed_clamp_unit(along));
}

/* x^n, and its logarithm */
typedef struct fixed_power {
    vivid_fixed value, log2;
} fixed_power;

static fixed_power x_to_n(const vivid_fixed_base_curve *base, vivid_fixed x)
{
    fixed_power result = {x, vivid_fixed_log2(x)};
    if (base->n != ONE) {
        result.log2 = vivid_fixed_multiply(result.log2, base->n);
        result.value = vivid_fixed_exp2(result.log2);
    }
    return result;
}

static vivid_fixed fixed_denominator(const vivid_fixed_base_curve *base, vivid_fixed x_to_n)
{
    return vivid_fixed_multiply(vivid_fixed_multiply(base->k1, base->p) - base->k2, x_to_n) +
           base->k3;
}

vivid_fixed vivid_fixed_base_log2_shape(const vivid_fixed_base_curve *base, vivid_fixed x)
{
    const fixed_power raised = x_to_n(base, base->k3 == 0 ? ONE : x);
    return vivid_fixed_multiply(base->log2_p + raised.log2 -
                                    vivid_fixed_log2(fixed_denominator(base, raised.value)),
                                base->m);
}

vivid_fixed vivid_fixed_base_value(const vivid_fixed_base_curve *base, vivid_fixed x)
{
    return vivid_fixed_exp2(base->log2_a + vivid_fixed_base_log2_shape(base, x)) + base->b;
}

vivid_fixed vivid_fixed_base_slope(const vivid_fixed_base_curve *base, vivid_fixed x)
{
    if (x == 0) {
        return FIXED_LIMIT; /* as unusable as the reference's quotient */
    }
    const vivid_fixed factor =
        vivid_fixed_multiply(vivid_fixed_multiply(base->m, base->n), base->k3);
    const vivid_fixed log2_divisor =
        vivid_fixed_log2(x) + vivid_fixed_log2(fixed_denominator(base, x_to_n(base, x).value));
    return vivid_fixed_multiply(
        vivid_fixed_exp2(base->log2_a + vivid_fixed_base_log2_shape(base, x) - log2_divisor),
        factor);
}

bool vivid_fixed_base_defined_up_to(vivid_fixed_curve *curve, vivid_fixed x)
{
    const vivid_fixed last = fixed_denominator(&curve->base, x_to_n(&curve->base, x).value);
    if (last != 0) {
        vivid_fixed_check_divisor(curve, last);
    }
    return last > 0;
}

static void fixed_fit(vivid_fixed_curve *curve)
{
    vivid_fixed_base_curve *base = &curve->base;
    base->log2_p = vivid_fixed_log2(base->p);
    base->log2_a = vivid_fixed_log2(curve->peak_pq - curve->black_pq) -
                   vivid_fixed_base_log2_shape(base, curve->source_pq);
    base->b = curve->black_pq;
}

static void fixed_from_statistics(const fixed_solver *s, vivid_fixed_base_curve *base)
{
    const vivid_fixed source = s->curve->source_pq;
    base->p = s->sdr ? vivid_fixed_ramp(s->average, 100, 6000, 600, 3500) +
                           vivid_fixed_ramp(source, 670, 300, 750, 600)
                     : vivid_fixed_ramp(s->average, 300, 4000, 600, 3500) +
                           vivid_fixed_ramp(source, 750, 0, 900, 600);
    base->m = Q2_4;
    base->n = base->k1 = base->k2 = base->k3 = ONE;
}

static void fixed_decode(const fixed_solver *s)
{
    const vivid_parameter_set *set = s->set;
    vivid_fixed_base_curve *base = &s->curve->base;
    base->p = vivid_fixed_ratio(10U * set->base_param_m_p, 16383);
    base->m = vivid_fixed_ratio(set->base_param_m_m, 10);
    base->n = vivid_fixed_ratio(set->base_param_m_n, 10);
    base->k1 = set->base_param_K1 * ONE;
    base->k2 = set->base_param_K2 * ONE;
    base->k3 = set->base_param_K3 == 2 ? s->top : set->base_param_K3 * ONE;
    base->b = vivid_fixed_ratio(set->base_param_m_b, 4092);
    base->log2_a = vivid_fixed_log2(set->base_param_m_a * ONE) - LOG2_OF_1023;
}

/* Delta modes 0, 2, 4 and 6. From the codes, since a small target would magnify their rounding. */
static void fixed_shift_and_scale(const fixed_solver *s, vivid_fixed step)
{
    vivid_fixed_curve *curve = s->curve;
    vivid_fixed_base_curve *base = &curve->base;
    const uint32_t target = s->set->targeted_system_display_maximum_luminance_pq;
    const vivid_fixed range = curve->peak_pq - curve->black_pq;
    base->p = vivid_fixed_clamp(base->p + step, 3 * ONE, Q7_5);
    base->log2_a += vivid_fixed_log2(4095 * range) - vivid_fixed_log2(target * ONE);
    if (target == 0) {
        base->log2_a = -LOG2_OF_ZERO; /* as unusable as the reference's quotient */
    }
    base->b = vivid_fixed_multiply(
        range, vivid_fixed_ratio(4095U * s->set->base_param_m_b, 4092 * target));
}

/* Delta modes 1 and 5 */
static void fixed_blend_with_statistics(const fixed_solver *s, vivid_fixed weight)
{
    vivid_fixed_base_curve other;
    vivid_fixed_base_curve *base = &s->curve->base;
    fixed_from_statistics(s, &other);
    base->p = vivid_fixed_lerp(base->p, other.p, weight);
    base->m = vivid_fixed_lerp(base->m, other.m, weight);
    base->n = vivid_fixed_lerp(base->n, other.n, weight);
    base->k1 = vivid_fixed_lerp(base->k1, other.k1, weight);
    base->k2 = vivid_fixed_lerp(base->k2, other.k2, weight);
    base->k3 = vivid_fixed_lerp(base->k3, other.k3, weight);
    /* The weight has the error of a light, which a pole near 1 would magnify. */
    vivid_fixed_check_divisor(s->curve, fixed_denominator(base, ONE) >> 4);
    fixed_fit(s->curve);
}

static bool is_off_target(const fixed_solver *s, vivid_fixed distance_nits)
{
    vivid_fixed_curve *curve = s->curve;
    if (s->by_text) {
        return vivid_fixed_exceeds(curve, vivid_fixed_abs(curve->peak_pq - s->target_pq),
                                   fixed_pq_of(1) >> 1);
    }
    /* The error of a light is up to 2^13 times that of a signal. */
    (void)vivid_fixed_exceeds(curve, distance_nits >> 12, ONE >> 12);
    return distance_nits > ONE;
}

static void fixed_adapt_to_display(const fixed_solver *s)
{
    const uint32_t kind = s->mode % 4;
    if (kind == 3) {
        return;
    }
    const vivid_fixed distance_nits =
        vivid_fixed_abs(s->curve->peak_nits - vivid_fixed_pq_to_nits(s->target_pq));
    if (!is_off_target(s, distance_nits)) {
        return;
    }
    const vivid_fixed step = vivid_fixed_multiply(
        vivid_fixed_ratio(s->set->base_param_enable_Delta, 127 * 10), fixed_sqrt(distance_nits));
    if (kind == 1) {
        fixed_blend_with_statistics(s, fixed_min(step, ONE));
    } else {
        fixed_shift_and_scale(s, kind == 0 ? step : -step);
    }
}

void vivid_fixed_solve_base(const fixed_solver *s)
{
    vivid_fixed_base_curve *base = &s->curve->base;
    if (s->has_base) {
        fixed_decode(s);
        fixed_adapt_to_display(s);
    } else {
        fixed_from_statistics(s, base);
        fixed_fit(s->curve);
    }
    base->log2_p = vivid_fixed_log2(base->p);
    base->a = vivid_fixed_exp2(base->log2_a);
}
