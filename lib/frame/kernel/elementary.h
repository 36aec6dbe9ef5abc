/* Small functions of vectors. */
#ifndef VIVID_FRAME_KERNEL_ELEMENTARY_H
#define VIVID_FRAME_KERNEL_ELEMENTARY_H

#define MANTISSA_MASK 0x007FFFFFU
#define SIGN_MASK 0x80000000U
#define BITS_OF_ONE 0x3F800000U
#define ROUNDER 0x1.8p23F

KERNEL_INLINE vec clamped(vec x, float low, float high)
{
    return minimum(maximum(x, splat(low)), splat(high));
}

KERNEL_INLINE vec magnitude(vec x)
{
    return from_bits(bits_of(x) & ~SIGN_MASK);
}

/* 1 to 2 */
KERNEL_INLINE vec mantissa_of(vec x)
{
    return from_bits((bits_of(x) & MANTISSA_MASK) | BITS_OF_ONE);
}

/* The whole number nearest to x * steps, in the low bits of a float that is ROUNDER above it. */
KERNEL_INLINE vec nearest_step(vec x, float steps)
{
    return mad(x, splat(steps), splat(ROUNDER));
}

/* How far x * steps lies beyond such a step. */
KERNEL_INLINE vec beyond_step(vec x, float steps, vec step)
{
    return mad(x, splat(steps), ROUNDER - step);
}

KERNEL_INLINE vec weighted_sum(const float weights[3], vec a, vec b, vec c)
{
    return mad(c, splat(weights[2]), mad(b, splat(weights[1]), a * weights[0]));
}

KERNEL_INLINE vec polynomial(const float *coefficients, size_t count, vec x)
{
    vec sum = splat(coefficients[count - 1]);
    UNROLLED
    for (size_t i = count - 1; i > 0; i--) {
        sum = mad(sum, x, splat(coefficients[i - 1]));
    }
    return sum;
}

#define POLYNOMIAL(coefficients, x) polynomial(coefficients, COUNT_OF(coefficients), x)

/* A float's bits, read as a number, are a logarithm but for a wave in the mantissa, which a
 * polynomial takes out. For x above 0: within 1.3e-4, or 6e-3 if rough. */
KERNEL_INLINE vec log_2(vec x, bool is_rough)
{
    static const float parabola[] = {-EXPONENT_BIAS - 0.664F, 0.996F, -0.332F};
    static const float quartic[] = {-EXPONENT_BIAS - 1.51982917F, 3.0863828F, -2.13413446F,
                                    0.6497115F, -0.0821306608F};
    const vec m = mantissa_of(x);
    return mad(to_float((ivec)bits_of(x)), splat(0x1p-23F),
               is_rough ? POLYNOMIAL(parabola, m) : POLYNOMIAL(quartic, m));
}

#endif
