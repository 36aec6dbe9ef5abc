/* Where 30 bits are not enough. Solved signals carry errors of about 2^-28, and a 12-bit code is
 * 2^-12, so these look for what could multiply an error by 2^16, with room to spare. */
#include "fixed/solver.h"

#define NEAREST_DECIDED (ONE >> 24)
#define LEAST_DIVISOR (ONE >> 7)
#define LARGEST_PRECISE (ONE << 7)
#define LEAST_LIT (ONE >> 16)

enum {
    LEAST_PRECISE_GAIN = 4
};

static void check(vivid_fixed_curve *curve, bool is_precise)
{
    curve->flags |= is_precise ? 0 : VIVID_CURVE_IMPRECISE;
}

bool vivid_fixed_exceeds(vivid_fixed_curve *curve, vivid_fixed a, vivid_fixed b)
{
    check(curve, vivid_fixed_abs(a - b) >= NEAREST_DECIDED);
    return a > b;
}

void vivid_fixed_check_divisor(vivid_fixed_curve *curve, vivid_fixed divisor)
{
    check(curve, vivid_fixed_abs(divisor) >= LEAST_DIVISOR);
}

void vivid_fixed_check_size(vivid_fixed_curve *curve, vivid_fixed value)
{
    check(curve, vivid_fixed_abs(value) <= LARGEST_PRECISE);
}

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

void vivid_fixed_check_saturation(vivid_fixed_curve *curve)
{
    /* S rolls off from T/x at the peak, where the headroom step can put an empty bridge's step. */
    vivid_fixed_check_divisor(curve, curve->peak_pq);
    if (curve->flags & VIVID_CURVE_ZERO_WIDTH) {
        (void)vivid_fixed_exceeds(curve, curve->peak_pq, curve->dark.x[2]);
    }
    /* With a first gain near 0, S still follows T where T is as small as its error. */
    const uint32_t gain = curve->saturation_gain[0];
    if (gain == 0 || gain >= LEAST_PRECISE_GAIN) {
        return;
    }
    check(curve, !(curve->flags & (VIVID_CURVE_IMPRECISE | VIVID_CURVE_ZERO_WIDTH)) &&
                     stays_lit(&curve->dark) &&
                     (!curve->bright_mode || stays_lit(&curve->bright)) &&
                     vivid_fixed_curve_tone(curve, ONE >> 12) >= LEAST_LIT &&
                     vivid_fixed_curve_tone(curve, ONE) >= LEAST_LIT);
}
