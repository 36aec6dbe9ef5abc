#include "helpers/random.h"

#include <math.h>

/* SplitMix64 */
static uint64_t next(rng *r)
{
    uint64_t z = r->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

uint32_t random_below(rng *r, uint32_t limit)
{
    return (uint32_t)(next(r) % limit);
}

double random_between(rng *r, double low, double high)
{
    return low + (high - low) * ldexp((double)(next(r) >> 11), -53);
}

static uint16_t field(rng *r, uint32_t bits)
{
    const uint32_t kind = random_below(r, 12);
    return (uint16_t)(kind == 0 ? 0 : kind == 1 ? (1U << bits) - 1 : random_below(r, 1U << bits));
}

static uint16_t often(rng *r, uint16_t usual, uint32_t bits)
{
    return random_below(r, 3) ? usual : field(r, bits);
}

static void fill_spline(rng *r, vivid_spline *spline)
{
    spline->TH_enable_mode = field(r, 2);
    spline->TH_enable_MB = spline->TH_enable_mode % 2 ? 0 : field(r, 8);
    spline->TH_enable = field(r, 12);
    spline->TH_enable_Delta1 = field(r, 10);
    spline->TH_enable_Delta2 = field(r, 10);
    spline->enable_Strength = field(r, 8);
}

static void fill_set(rng *r, vivid_parameter_set *set)
{
    set->targeted_system_display_maximum_luminance_pq = random_below(r, 3) ? field(r, 12) : 2080;
    set->base_enable_flag = often(r, 1, 1);
    if (set->base_enable_flag) {
        set->base_param_m_p = field(r, 14);
        set->base_param_m_m = often(r, 24, 6);
        set->base_param_m_a = field(r, 10);
        set->base_param_m_b = often(r, 0, 10);
        set->base_param_m_n = often(r, 10, 6);
        set->base_param_K1 = often(r, 1, 2);
        set->base_param_K2 = often(r, 1, 2);
        set->base_param_K3 = often(r, (uint16_t)(1 + random_below(r, 2)), 4);
        set->base_param_Delta_enable_mode = field(r, 3);
        set->base_param_enable_Delta = field(r, 7);
    }
    set->spline_count = (uint16_t)random_below(r, 3);
    for (size_t i = 0; i < set->spline_count; i++) {
        fill_spline(r, &set->splines[i]);
    }
}

vivid_metadata random_metadata(rng *r)
{
    vivid_metadata m = {.system_start_code = (uint16_t)(1 + random_below(r, 7))};
    m.minimum_maxrgb_pq = field(r, 12);
    m.average_maxrgb_pq = field(r, 12);
    m.variance_maxrgb_pq = field(r, 12);
    m.maximum_maxrgb_pq = field(r, 12);
    m.parameter_set_count = (uint16_t)random_below(r, 3);
    for (size_t i = 0; i < m.parameter_set_count; i++) {
        fill_set(r, &m.parameter_sets[i]);
    }
    m.color_saturation_mapping_flag = often(r, 1, 1);
    m.color_saturation_num = m.color_saturation_mapping_flag ? field(r, 3) : 0;
    for (size_t i = 0; i < m.color_saturation_num; i++) {
        m.color_saturation_gain[i] = field(r, 8);
    }
    return m;
}

static double random_maximum(rng *r)
{
    const uint32_t kind = random_below(r, 20);
    return kind == 0 ? 10000 : pow(10, random_between(r, kind == 1 ? -300 : 2, 4));
}

vivid_display random_display(rng *r)
{
    const int sdr = random_below(r, 4) == 0;
    const double peak = sdr ? 100 : random_maximum(r);
    const double black = random_below(r, 3) ? peak * pow(10, random_between(r, -7, -0.001)) : 0;
    vivid_display display;
    vivid_display_init(&display, sizeof display, peak, black);
    display.output = sdr ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    display.mastering_nits = random_maximum(r);
    return display;
}
