/* Section 7: evaluating a solved curve. */
#include "core/fixed/solver.h"

static vivid_fixed fixed_unclamped_tone(const vivid_fixed_curve *curve, vivid_fixed x)
{
    const vivid_fixed_bridge *dark = &curve->dark;
    const vivid_fixed_bridge *bright = &curve->bright;
    if (x <= dark->x[0]) {
        return vivid_fixed_multiply(dark->slope[0], x) + curve->lift;
    }
    if (x <= dark->x[2]) {
        return vivid_fixed_bridge_value(dark, x);
    }
    if (x > bright->x[0] && x <= bright->x[2]) {
        return vivid_fixed_bridge_value(bright, x);
    }
    if (x > bright->x[2] && fixed_has_straight_tail(curve)) {
        return bright->y[2] + vivid_fixed_multiply(bright->slope[2], x - bright->x[2]);
    }
    return vivid_fixed_base_value(&curve->base, x);
}

vivid_fixed vivid_fixed_curve_tone(const vivid_fixed_curve *curve, vivid_fixed input_pq)
{
    return vivid_fixed_clamp_unit(fixed_unclamped_tone(curve, vivid_fixed_clamp_unit(input_pq)));
}

static vivid_fixed fixed_plain_saturation(const vivid_fixed_curve *curve, vivid_fixed x,
                                          vivid_fixed tone)
{
    if (curve->saturation_count == 0 || tone >= x) {
        return ONE;
    }
    const vivid_fixed log2_ratio = vivid_fixed_log2(tone) - vivid_fixed_log2(x);
    return vivid_fixed_clamp(vivid_fixed_exp2(log2_ratio * curve->saturation_gain[0] >> 7), Q0_8,
                             ONE);
}

vivid_fixed vivid_fixed_saturation_from(const vivid_fixed_curve *curve, vivid_fixed x,
                                        vivid_fixed tone)
{
    if (x <= curve->peak_pq || curve->saturation_count < 2) {
        return fixed_plain_saturation(curve, x, tone);
    }
    const uint32_t gain = curve->saturation_gain[1];
    vivid_fixed excess = ONE;
    if (x < curve->mastering_pq) {
        excess = vivid_fixed_divide(x - curve->peak_pq, curve->mastering_pq - curve->peak_pq);
    }
    for (uint32_t squarings = gain & 3; squarings > 0; squarings--) {
        excess = vivid_fixed_multiply(excess, excess);
    }
    const vivid_fixed loss = vivid_fixed_multiply(Q0_4 * (gain & 0xFC) >> 7, excess);
    return fixed_max(0, curve->saturation_at_peak - loss);
}

vivid_fixed vivid_fixed_curve_saturation(const vivid_fixed_curve *curve, vivid_fixed input_pq)
{
    const vivid_fixed x = vivid_fixed_clamp_unit(input_pq);
    return vivid_fixed_saturation_from(curve, x, vivid_fixed_curve_tone(curve, x));
}
