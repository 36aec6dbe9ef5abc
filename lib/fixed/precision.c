/* Where 30 bits are not enough. Solved signals carry errors of about 2^-28, and a 12-bit code is
 * 2^-12, so these look for what could multiply an error by 2^16, with room to spare. */
#include "fixed/solver.h"

#define NEAREST_DECIDED (ONE >> 24)
#define LEAST_DIVISOR (ONE >> 11)
#define LARGEST_PRECISE (ONE << 10)

enum {
    LEAST_PRECISE_GAIN = 4
};

static void check(vivid_fixed_curve *curve, bool is_precise)
{
    curve->flags |= is_precise ? 0 : VIVID_CURVE_IMPRECISE;
}

bool vivid_fixed_exceeds(vivid_fixed_curve *curve, vivid_fixed a, vivid_fixed b)
{
    check(curve, fixed_abs(a - b) >= NEAREST_DECIDED);
    return a > b;
}

void vivid_fixed_check_divisor(vivid_fixed_curve *curve, vivid_fixed divisor)
{
    check(curve, fixed_abs(divisor) >= LEAST_DIVISOR);
}

void vivid_fixed_check_size(vivid_fixed_curve *curve, vivid_fixed value)
{
    check(curve, fixed_abs(value) <= LARGEST_PRECISE);
}

/* With a first gain near 0, S still follows T where T is as small as its error. */
void vivid_fixed_check_saturation(vivid_fixed_curve *curve)
{
    check(curve, curve->saturation_gain[0] == 0 || curve->saturation_gain[0] >= LEAST_PRECISE_GAIN);
}
