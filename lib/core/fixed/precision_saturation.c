/* Where 30 bits are not enough for S, which divides T by its input. */
#include "core/fixed/solver.h"

#define LEAST_LIT (ONE >> 16)

enum {
    LEAST_PRECISE_GAIN = 4,
    LEAST_SPAN = 1 << 18, /* a 12-bit code */
    NEAR_A_CODE = 1 << 15 /* 2^-15 of one */
};

/* A cubic stays above the least of its Bezier points: its ends, and these two over 3. */
static bool stays_lit(const vivid_fixed_bridge *bridge)
{
    for (size_t i = 0; i < 2; i++) {
        const vivid_fixed *cubic = bridge->cubic[i];
        const vivid_fixed second = 3 * cubic[0] + cubic[1];
        if (second < 0 || second + cubic[1] + cubic[2] < 0 || bridge->y[i + 1] < LEAST_LIT) {
            return false;
        }
    }
    return true;
}

/* The second gain rolls off from the peak to the mastering peak. That must be no cliff, or else a
 * step that no 12-bit input is about to fall on. */
static bool rolls_off_clearly(const vivid_fixed_curve *curve)
{
    const int32_t peak = (int32_t)curve->peak_pq, span = (int32_t)curve->mastering_pq - peak;
    if (span > 0) {
        return span >= LEAST_SPAN;
    }
    return peak == ONE || ((uint32_t)peak * 4095 + NEAR_A_CODE) % (uint32_t)ONE >= 2 * NEAR_A_CODE;
}

void vivid_fixed_check_saturation(vivid_fixed_curve *curve)
{
    /* S rolls off from T/x at the peak, where the headroom step can put an empty bridge's step. */
    vivid_fixed_check_divisor(curve, curve->peak_pq);
    if (curve->flags & VIVID_CURVE_ZERO_WIDTH) {
        (void)vivid_fixed_exceeds(curve, curve->peak_pq, curve->dark.x[2]);
    }
    flag_unless(curve, curve->saturation_count < 2 || rolls_off_clearly(curve));
    /* With a first gain near 0, S still follows T where T is as small as its error. */
    const uint32_t gain = curve->saturation_gain[0];
    if (gain == 0 || gain >= LEAST_PRECISE_GAIN) {
        return;
    }
    flag_unless(curve, !(curve->flags & VIVID_CURVE_ZERO_WIDTH) && stays_lit(&curve->dark) &&
                           (!curve->bright_mode || stays_lit(&curve->bright)) &&
                           vivid_fixed_curve_tone(curve, ONE >> 12) >= LEAST_LIT &&
                           vivid_fixed_curve_tone(curve, ONE) >= LEAST_LIT);
}
