/* Section 3: the base curve. */
#include "core/tonemap/solver.h"

#include <math.h>

double vivid_ramp(double x, double x1, double y1, double x2, double y2)
{
    return lerp(y1, y2, clamp_unit((x - x1) / (x2 - x1)));
}

static double denominator(const vivid_base_curve *base, double x_to_n)
{
    return (base->k1 * base->p - base->k2) * x_to_n + base->k3;
}

double vivid_base_shape(const vivid_base_curve *base, double x)
{
    /* With k3 = 0 the power of x cancels, which also gives the shape its limit at 0. */
    const double x_to_n = base->k3 == 0 ? 1 : pow(x, base->n);
    return pow(base->p * x_to_n / denominator(base, x_to_n), base->m);
}

double vivid_base_value(const vivid_base_curve *base, double x)
{
    return base->a * vivid_base_shape(base, x) + base->b;
}

double vivid_base_slope(const vivid_base_curve *base, double x)
{
    return base->a * vivid_base_shape(base, x) * base->m * base->n * base->k3 /
           (x * denominator(base, pow(x, base->n)));
}

bool vivid_base_defined_up_to(const vivid_base_curve *base, double x)
{
    /* The denominator is monotonic and starts from k3, which is never negative. */
    return denominator(base, pow(x, base->n)) > 0;
}

static void fit(vivid_curve *curve)
{
    curve->base.a =
        (curve->peak_pq - curve->black_pq) / vivid_base_shape(&curve->base, curve->source_pq);
    curve->base.b = curve->black_pq;
}

static vivid_base_curve from_statistics(const solver *s)
{
    const double source = s->curve->source_pq;
    const double p =
        s->sdr
            ? vivid_ramp(s->average, 0.1, 6.0, 0.6, 3.5) + vivid_ramp(source, 0.67, 0.3, 0.75, 0.6)
            : vivid_ramp(s->average, 0.3, 4.0, 0.6, 3.5) + vivid_ramp(source, 0.75, 0, 0.9, 0.6);
    return (vivid_base_curve){.p = p, .m = 2.4, .n = 1, .k1 = 1, .k2 = 1, .k3 = 1};
}

static void decode(const solver *s)
{
    const vivid_parameter_set *set = s->set;
    vivid_base_curve *base = &s->curve->base;
    base->p = 10.0 * set->base_param_m_p / 16383;
    base->m = set->base_param_m_m / 10.0;
    base->n = set->base_param_m_n / 10.0;
    base->k1 = set->base_param_K1;
    base->k2 = set->base_param_K2;
    base->k3 = set->base_param_K3 == 2 ? s->top : set->base_param_K3;
    base->a = set->base_param_m_a / 1023.0;
    base->b = set->base_param_m_b / 4092.0;
}

/* Delta modes 0, 2, 4 and 6 */
static void shift_and_scale(const solver *s, double step)
{
    vivid_curve *curve = s->curve;
    const double scale = (curve->peak_pq - curve->black_pq) / s->target_pq;
    if (curve->base.b != 0) {
        curve->flags |= VIVID_CURVE_OPEN_OFFSET;
    }
    curve->base.p = clamp(curve->base.p + step, 3, 7.5);
    curve->base.a *= scale;
    curve->base.b *= scale;
}

/* Delta modes 1 and 5 */
static void blend_with_statistics(const solver *s, double weight)
{
    const vivid_base_curve other = from_statistics(s);
    vivid_base_curve *base = &s->curve->base;
    /* At 0 and at 1, the weight is the same with the square root as without it. */
    if (weight > 0 && weight < 1) {
        s->curve->flags |= VIVID_CURVE_OPEN_BLEND;
    }
    base->p = lerp(base->p, other.p, weight);
    base->m = lerp(base->m, other.m, weight);
    base->n = lerp(base->n, other.n, weight);
    base->k1 = lerp(base->k1, other.k1, weight);
    base->k2 = lerp(base->k2, other.k2, weight);
    base->k3 = lerp(base->k3, other.k3, weight);
    fit(s->curve);
}

static void adapt_to_display(const solver *s)
{
    const uint32_t kind = s->mode % 4;
    if (kind == 3) {
        return;
    }
    const double distance_nits = fabs(s->curve->peak_nits - vivid_pq_to_nits(s->target_pq));
    if (s->by_text ? fabs(s->curve->peak_pq - s->target_pq) < 0.5 / METADATA_PQ_TOP
                   : distance_nits <= 1) {
        s->curve->flags |= distance_nits > 0 ? VIVID_CURVE_OPEN_TARGET : 0;
        return;
    }
    const double step = s->set->base_param_enable_Delta / 127.0 * sqrt(distance_nits / 100);
    if (kind == 1) {
        blend_with_statistics(s, fmin(step, 1));
    } else {
        shift_and_scale(s, kind == 0 ? step : -step);
    }
}

void vivid_solve_base(const solver *s)
{
    if (s->has_base) {
        decode(s);
        adapt_to_display(s);
    } else {
        s->curve->base = from_statistics(s);
        fit(s->curve);
    }
}
