/* Section 7: evaluating a solved curve. */
#include "core/tonemap/solver.h"

#include <math.h>

static double unclamped_tone(const vivid_curve *curve, double x)
{
    const vivid_bridge *dark = &curve->dark;
    const vivid_bridge *bright = &curve->bright;
    if (x <= dark->x[0]) {
        return dark->slope[0] * x + curve->lift;
    }
    if (x <= dark->x[2]) {
        return vivid_bridge_value(dark, x);
    }
    if (x > bright->x[0] && x <= bright->x[2]) {
        return vivid_bridge_value(bright, x);
    }
    if (x > bright->x[2] && has_straight_tail(curve)) {
        return bright->y[2] + bright->slope[2] * (x - bright->x[2]);
    }
    return vivid_base_value(&curve->base, x);
}

double vivid_curve_tone(const vivid_curve *curve, double input_pq)
{
    return clamp_unit(unclamped_tone(curve, clamp_unit(input_pq)));
}

double vivid_curve_plain_saturation(const vivid_curve *curve, double x)
{
    if (curve->saturation_count == 0 || x == 0) {
        return 1;
    }
    return clamp(pow(vivid_curve_tone(curve, x) / x, curve->saturation_gain[0] / 128.0), 0.8, 1);
}

double vivid_curve_saturation(const vivid_curve *curve, double input_pq)
{
    const double x = clamp_unit(input_pq);
    if (x <= curve->peak_pq || curve->saturation_count < 2) {
        return vivid_curve_plain_saturation(curve, x);
    }
    const uint32_t gain = curve->saturation_gain[1];
    const double span = curve->mastering_pq - curve->peak_pq;
    double excess = span > 0 ? fmin(1, (x - curve->peak_pq) / span) : 1;
    for (uint32_t squarings = gain & 3; squarings > 0; squarings--) {
        excess *= excess;
    }
    return fmax(0, curve->saturation_at_peak - 0.4 * ((gain & 0xFC) / 128.0) * excess);
}
