/* Where 30 bits are not enough. Solved signals carry errors of about 2^-28, and a 12-bit code is
 * 2^-12, so these look for what could multiply an error by 2^16, with room to spare. */
#include "core/fixed/solver.h"

#define NEAREST_DECIDED (ONE >> 24)
#define LEAST_DIVISOR (ONE >> 7)
#define LARGEST_PRECISE (ONE << 7)

bool vivid_fixed_exceeds(vivid_fixed_curve *curve, vivid_fixed a, vivid_fixed b)
{
    flag_unless(curve, vivid_fixed_abs(a - b) >= NEAREST_DECIDED);
    return a > b;
}

void vivid_fixed_check_divisor(vivid_fixed_curve *curve, vivid_fixed divisor)
{
    flag_unless(curve, vivid_fixed_abs(divisor) >= LEAST_DIVISOR);
}

void vivid_fixed_check_size(vivid_fixed_curve *curve, vivid_fixed value)
{
    flag_unless(curve, vivid_fixed_abs(value) <= LARGEST_PRECISE);
}
