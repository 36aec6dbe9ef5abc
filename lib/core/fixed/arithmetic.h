/* Arithmetic on numbers with 30 bits of fraction. A product, a quotient or a power stops at
 * FIXED_LIMIT, so a sum of seven of them cannot overflow; such a sum may be any argument. */
#ifndef VIVID_FIXED_ARITHMETIC_H
#define VIVID_FIXED_ARITHMETIC_H

#include "core/base/integer.h"
#include "core/fixed/constants.h"

#include <vivid/fixed.h>

#define ONE VIVID_FIXED_ONE
#define FIXED_LIMIT (ONE << 30)

/* Stands for minus infinity: any exponent but 0 takes its power to 0. */
#define LOG2_OF_ZERO (-(ONE << 20))

/* Has GCC treat a function as if it were in another file. In vivid_core.c it would otherwise inline
 * these, and keep their results across calls, which on a 32-bit core costs code and stack. The
 * functions that have it are those for which tests/cross/integer.sh showed a gain. */
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__)
#define FIXED_APART __attribute__((__noipa__))
#else
#define FIXED_APART
#endif

FIXED_APART vivid_fixed vivid_fixed_multiply(vivid_fixed a, vivid_fixed b);

/* Good to about 2^-29 of the result. A divisor of 0 gives the limit, but 0/0 is 1. */
vivid_fixed vivid_fixed_divide(vivid_fixed a, vivid_fixed b);

/* Good to about 2^-30, and exact for powers of 2. LOG2_OF_ZERO for anything below 0 too. */
FIXED_APART vivid_fixed vivid_fixed_log2(vivid_fixed x);
vivid_fixed vivid_fixed_exp2(vivid_fixed x);

FIXED_APART vivid_fixed vivid_fixed_abs(vivid_fixed x);
vivid_fixed vivid_fixed_clamp(vivid_fixed x, vivid_fixed low, vivid_fixed high);
FIXED_APART vivid_fixed vivid_fixed_clamp_unit(vivid_fixed x);
FIXED_APART vivid_fixed vivid_fixed_lerp(vivid_fixed from, vivid_fixed to, vivid_fixed weight);
vivid_fixed vivid_fixed_cubic_value(const vivid_fixed cubic[4], vivid_fixed t);

static inline vivid_fixed fixed_sqrt(vivid_fixed x)
{
    return vivid_fixed_exp2(vivid_fixed_log2(x) >> 1);
}

static inline vivid_fixed fixed_min(vivid_fixed a, vivid_fixed b)
{
    return a < b ? a : b;
}

static inline vivid_fixed fixed_max(vivid_fixed a, vivid_fixed b)
{
    return a > b ? a : b;
}

#endif
