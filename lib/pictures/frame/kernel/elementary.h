/* Small functions of vectors. */
#ifndef VIVID_FRAME_KERNEL_ELEMENTARY_H
#define VIVID_FRAME_KERNEL_ELEMENTARY_H

#define MANTISSA_MASK 0x007FFFFFU
#define SIGN_MASK 0x80000000U
#define BITS_OF_ONE 0x3F800000U

KERNEL_INLINE vec clamped(vec x, float low, float high)
{
    return minimum(maximum(x, splat(low)), splat(high));
}

KERNEL_INLINE void store_words(float *to, uvec words)
{
    store(to, from_bits(words));
}

KERNEL_INLINE vec magnitude(vec x)
{
    return from_bits(bits_of(x) & ~SIGN_MASK);
}

KERNEL_INLINE vec where_negative(vec condition, float x)
{
    return from_bits((0U - (bits_of(condition) >> 31)) & bits_of(splat(x)));
}

/* 1 to 2 */
KERNEL_INLINE vec mantissa_of(vec x)
{
    return from_bits((bits_of(x) & MANTISSA_MASK) | BITS_OF_ONE);
}

/* For weights that sum to 1. */
KERNEL_INLINE vec mix_by_differences(const float weights[3], const vec rgb[3])
{
    return mad(rgb[0] - rgb[1], splat(weights[0]), mad(rgb[2] - rgb[1], splat(weights[2]), rgb[1]));
}

KERNEL_INLINE vec polynomial(const float *coefficients, size_t count, vec x)
{
    vec sum = splat(coefficients[count - 1]);
    UNROLLED
    for (size_t i = count - 1; i > 0; i--) {
        const bool is_monic = i == count - 1 && coefficients[i] == 1;
        sum = is_monic ? x + coefficients[i - 1] : mad(sum, x, splat(coefficients[i - 1]));
    }
    return sum;
}

#define POLYNOMIAL(coefficients, x) polynomial(coefficients, COUNT_OF(coefficients), x)

/* For an even count: one multiplication more, in a chain half as long. */
KERNEL_INLINE vec polynomial_by_pairs(const float *coefficients, size_t count, vec x)
{
    vec sum = polynomial(&coefficients[count - 2], 2, x);
    UNROLLED
    for (size_t i = count - 2; i > 0; i -= 2) {
        sum = mad(sum, x * x, polynomial(&coefficients[i - 2], 2, x));
    }
    return sum;
}

/* log2(x) + addend, for x above 0: within 1e-2, 1.1e-4 or 1.3e-5 by the degree. A float's bits,
 * read as a number, are a logarithm but for a wave in the mantissa, which a polynomial
 * takes out. */
KERNEL_INLINE vec log_2(vec x, float addend, size_t degree)
{
    const float parabola[] = {addend - 0.664F - EXPONENT_BIAS, 0.996F, -0.332F};
    const float quartic[] = {addend - 1.51286102F - EXPONENT_BIAS, 3.07010555F, -2.12068725F,
                             0.64514643F, -0.0816162601F};
    const float quintic[] = {addend - 1.80037006F - EXPONENT_BIAS,
                             4.09172914F,
                             -3.5508144F,
                             1.6311608F,
                             -0.416566865F,
                             0.0448739182F};
    const float *terms = degree == 2 ? parabola : degree == 4 ? quartic : quintic;
    return mad(to_float((ivec)bits_of(x)), splat(0x1p-23F),
               polynomial(terms, degree + 1, mantissa_of(x)));
}

#endif
