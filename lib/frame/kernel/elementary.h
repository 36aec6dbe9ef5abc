/* Logarithms and powers of two on vectors. The polynomials are minimax fits on 0..1 that are exact
 * at both ends, so that neither function jumps between octaves. */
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

/* For a normal x above 0; within 1.6e-5. */
KERNEL_INLINE vec log_2(vec x)
{
    static const float terms[] = {1.44191704F, -0.709096423F, 0.415605999F, -0.193575639F,
                                  0.045149026F};
    const vec t = mantissa_of(x) - 1.0F;
    const vec exponent = to_float((ivec)(bits_of(x) >> MANTISSA_BITS) - EXPONENT_BIAS);
    return mad(POLYNOMIAL(terms, t), t, exponent);
}

/* For x within +-125; within a relative 3.4e-6. */
KERNEL_INLINE vec exp_2(vec x)
{
    static const float terms[] = {1, 0.693032121F, 0.241379764F, 0.0520323688F, 0.013555747F};
    const vec whole = nearest_step(x - 0.5F, 1);
    const vec power = POLYNOMIAL(terms, beyond_step(x, 1, whole));
    return from_bits(bits_of(power) + (bits_of(whole) << MANTISSA_BITS));
}

#endif
