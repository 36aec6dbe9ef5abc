/* Every product here is of two 32-bit numbers, and every division of 32-bit numbers. */
#include "core/fixed/arithmetic.h"

/* C99 leaves these to the compiler, and the results rest on them. */
typedef char shifts_keep_the_sign[(int64_t)-3 >> 1 == -2 ? 1 : -1];
typedef char narrowing_wraps[(int32_t)(int64_t)0x1FFFFFFFF == -1 ? 1 : -1];

FIXED_APART vivid_fixed vivid_fixed_ratio(uint32_t numerator, uint32_t denominator)
{
    if (denominator == 0 || denominator > VIVID_FIXED_MAX_DENOMINATOR) {
        return -1;
    }
    uint32_t rest = numerator % denominator;
    uint32_t fraction = 0;
    for (size_t i = 0; i < sizeof fraction; i++) {
        fraction = fraction << 8 | (rest << 8) / denominator;
        rest = (rest << 8) % denominator;
    }
    return numerator / denominator * ONE + (((fraction >> 1) + 1) >> 1);
}

static int32_t high_half(int64_t x)
{
    return (int32_t)(x >> 32);
}

vivid_fixed vivid_fixed_multiply(vivid_fixed a, vivid_fixed b)
{
    /* With signed low halves, all four products are signed. */
    const int32_t a_low = (int32_t)a, a_high = high_half(a) + (a_low < 0);
    const int32_t b_low = (int32_t)b, b_high = high_half(b) + (b_low < 0);
    const int64_t low = (int64_t)a_low * b_low + (ONE >> 1);
    if ((a_high | b_high) == 0) {
        return low >> 30;
    }
    const int64_t middle = high_half(low) + (int64_t)a_high * b_low + (int64_t)a_low * b_high;
    const int64_t high = high_half(middle) + (int64_t)a_high * b_high;
    if ((uint64_t)high + (1U << 26) >= 1U << 27) {
        return high < 0 ? -FIXED_LIMIT : FIXED_LIMIT;
    }
    return (vivid_fixed)((uint64_t)high << 34 | (uint64_t)(uint32_t)middle << 2 |
                         (uint32_t)low >> 30);
}

/* Of a number that is not 0 */
static uint32_t leading_zeros(uint32_t x)
{
#if defined(__GNUC__) && defined(__ARM_FEATURE_CLZ)
    return (uint32_t)__builtin_clz(x);
#else
    uint32_t count = 0;
    for (uint32_t step = 16; step > 0; step >>= 1) {
        if (x << count >> (32 - step) == 0) {
            count += step;
        }
    }
    return count;
#endif
}

/* The sum of terms[k] r^(k + 1), with 34 bits of fraction from an r with 36. A macro, so that it is
 * written out even when optimising for size: half of all the time is spent here. */
#define TIMES(r, x) high_half((int64_t)(r) * (x))
#define SERIES(terms, r)                                                                           \
    TIMES(r, (terms)[0] + TIMES(r, (terms)[1] + TIMES(r, (terms)[2] + TIMES(r, (terms)[3]))))

/* The inverse of the nearest node takes the mantissa to 1 + r, with r within 1/64 of 0. */
vivid_fixed vivid_fixed_log2(vivid_fixed x)
{
    static const uint32_t inverses[] = {INVERSES}, logarithms[] = {LOGARITHMS};
    static const int32_t terms[] = {LOG2_TERMS};
    if (x <= 0) {
        return LOG2_OF_ZERO;
    }
    const uint32_t high = (uint32_t)high_half(x), low = (uint32_t)x;
    const uint32_t zeros = leading_zeros(high ? high : low);
    const uint32_t mantissa = high ? high << zeros | low >> (32 - zeros) : low << zeros;
    const int32_t exponent = (high ? 33 : 1) - (int32_t)zeros;
    const uint32_t node = (((mantissa >> 25) + 1) >> 1) - 32;
    const int32_t r = (int32_t)((uint64_t)mantissa * inverses[node] >> 26); /* the 1 drops out */
    return exponent * ONE + ((logarithms[node] + (uint32_t)((SERIES(terms, r) + 12) >> 3)) >> 1);
}

vivid_fixed vivid_fixed_exp2(vivid_fixed x)
{
    static const uint32_t powers[] = {POWERS};
    static const int32_t terms[] = {EXP2_TERMS};
    if (x < -31 * ONE || x >= 30 * ONE) {
        return x < 0 ? 0 : FIXED_LIMIT;
    }
    const int32_t whole = (int32_t)(x >> 30);
    const uint32_t power = powers[(uint32_t)x >> 25 & 31];
    const int32_t r = (int32_t)((uint32_t)x << 7 >> 1);
    const uint32_t rise = (uint32_t)((uint64_t)power * (uint32_t)SERIES(terms, r) >> 32);
    const uint32_t mantissa = power + ((rise + 3) >> 2);
    if (whole > 0) {
        return (vivid_fixed)((uint64_t)mantissa * (1U << (whole - 1)));
    }
    return ((mantissa >> -whole) + 1) >> 1;
}

static vivid_fixed magnitude(vivid_fixed x)
{
    return x < 0 ? -x : x;
}

vivid_fixed vivid_fixed_abs(vivid_fixed x)
{
    return magnitude(x);
}

vivid_fixed vivid_fixed_divide(vivid_fixed a, vivid_fixed b)
{
    const vivid_fixed size =
        vivid_fixed_exp2(vivid_fixed_log2(magnitude(a)) - vivid_fixed_log2(magnitude(b)));
    return (a ^ b) < 0 ? -size : size;
}

vivid_fixed vivid_fixed_clamp(vivid_fixed x, vivid_fixed low, vivid_fixed high)
{
    return x > low ? fixed_min(x, high) : low;
}

vivid_fixed vivid_fixed_clamp_unit(vivid_fixed x)
{
    return x > 0 ? fixed_min(x, ONE) : 0;
}

vivid_fixed vivid_fixed_lerp(vivid_fixed from, vivid_fixed to, vivid_fixed weight)
{
    return from + vivid_fixed_multiply(to - from, weight);
}

vivid_fixed vivid_fixed_cubic_value(const vivid_fixed cubic[4], vivid_fixed t)
{
    vivid_fixed sum = cubic[3];
    for (size_t i = 3; i-- > 0;) {
        sum = cubic[i] + vivid_fixed_multiply(sum, t);
    }
    return sum;
}
