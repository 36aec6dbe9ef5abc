/* Logarithms and powers of two on vectors. The polynomials are minimax fits on 0..1 that are exact
 * at both ends, so that neither function jumps between octaves. */
#ifndef VIVID_FRAME_KERNEL_ELEMENTARY_H
#define VIVID_FRAME_KERNEL_ELEMENTARY_H

#define MANTISSA_MASK 0x007FFFFFU
#define SIGN_MASK 0x80000000U
#define BITS_OF_ONE 0x3F800000U
#define EXPONENT_BIAS 127

#define EACH_VECTOR(i, count) for (size_t i = 0; (i) < (count); (i) += LANES)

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

KERNEL_INLINE vec weighted_sum(const float weights[3], vec a, vec b, vec c)
{
    return mad(c, splat(weights[2]), mad(b, splat(weights[1]), a * weights[0]));
}

KERNEL_INLINE vec polynomial(const float *coefficients, size_t count, vec x)
{
    vec sum = splat(coefficients[count - 1]);
    for (size_t i = count - 1; i > 0; i--) {
        sum = mad(sum, x, splat(coefficients[i - 1]));
    }
    return sum;
}

/* For a normal x above 0. Within 1.2e-4, or 3.3e-7 if fine. */
KERNEL_INLINE vec log_2(vec x, bool fine)
{
    static const float coarse_terms[] = {1.43872573F, -0.677783926F, 0.321188857F, -0.0821306608F};
    static const float fine_terms[] = {1.44266644F,  -0.720554233F,  0.473324169F, -0.325140128F,
                                       0.193029575F, -0.0785349169F, 0.0152090942F};
    const vec t = mantissa_of(x) - 1.0F;
    const vec exponent = to_float((ivec)(bits_of(x) >> MANTISSA_BITS) - EXPONENT_BIAS);
    const vec sum = fine ? polynomial(fine_terms, COUNT_OF(fine_terms), t)
                         : polynomial(coarse_terms, COUNT_OF(coarse_terms), t);
    return mad(sum, t, exponent);
}

/* For x within +-125. Within a relative 3.4e-6, or 1e-7 if fine. */
KERNEL_INLINE vec exp_2(vec x, bool fine)
{
    static const float coarse_terms[] = {1, 0.693032121F, 0.241379764F, 0.0520323688F,
                                         0.013555747F};
    static const float fine_terms[] = {
        1, 0.693151739F, 0.240159271F, 0.0558186761F, 0.00899099507F, 0.00187931862F};
    const vec whole = round_down(x);
    const vec t = x - whole;
    const vec sum = fine ? polynomial(fine_terms, COUNT_OF(fine_terms), t)
                         : polynomial(coarse_terms, COUNT_OF(coarse_terms), t);
    return from_bits(bits_of(sum) + ((uvec)truncated(whole) << MANTISSA_BITS));
}

#endif
