/* Functions in double precision, for the second pass. */
#ifndef VIVID_FRAME_KERNEL_WIDE_H
#define VIVID_FRAME_KERNEL_WIDE_H

#include "core/color/constants.h"

#define WIDE_MANTISSA_BITS 52
#define LOG_OF_C2_OVER_C3 0.00874095055450929 /* natural */
#define LN_2 0.693147180559945309

KERNEL_INLINE wide wide_splat(double x)
{
    return x - (wide){0};
}

KERNEL_INLINE wide wide_load(const double *from)
{
    return *(const wide *)from;
}

KERNEL_INLINE void wide_store(double *to, wide x)
{
    *(wide *)to = x;
}

KERNEL_INLINE wide at_least(wide x, double low)
{
    return wide_maximum(x, wide_splat(low));
}

KERNEL_INLINE wide wide_clamped(wide x, double low, double high)
{
    return wide_minimum(at_least(x, low), wide_splat(high));
}

KERNEL_INLINE double least_lane(wide x)
{
    double lanes[WIDE_LANES];
    memcpy(lanes, &x, sizeof lanes);
    for (size_t i = 1; i < WIDE_LANES; i++) {
        lanes[0] = lanes[i] < lanes[0] ? lanes[i] : lanes[0];
    }
    return lanes[0];
}

/* Takes the terms by pairs, for a chain half as long. */
KERNEL_INLINE wide wide_polynomial(const double *terms, size_t count, wide x)
{
    wide sum = wide_splat(terms[count - 1]);
    if (count % 2 == 0) {
        sum = wide_mad(sum, x, wide_splat(terms[count - 2]));
    }
    UNROLLED
    for (size_t i = (count - 1) / 2 * 2; i > 0; i -= 2) {
        sum = wide_mad(sum, x * x, wide_mad(wide_splat(terms[i - 1]), x, wide_splat(terms[i - 2])));
    }
    return sum;
}

#define WIDE_POLYNOMIAL(coefficients, x) wide_polynomial(coefficients, COUNT_OF(coefficients), x)

/* Within 1e-11. The mantissa is taken around 1. 0 gives -1023. */
KERNEL_INLINE wide wide_log_2(wide x)
{
    static const double odd[] = {2.8853900818454918, 0.96179664825177014, 0.57708665307342388,
                                 0.41153375240079193, 0.34282832299919264};
    const uwide one = wide_bits_of(wide_splat(1));
    const uwide biased =
        (wide_bits_of(x) + (one - wide_bits_of(wide_splat(0.70710678)))) >> WIDE_MANTISSA_BITS;
    const wide mantissa = wide_from_bits(wide_bits_of(x) + one - (biased << WIDE_MANTISSA_BITS));
    const wide exponent =
        wide_from_bits(biased | wide_bits_of(wide_splat(0x1p52))) - (0x1p52 + 1023);
    const wide z = (mantissa - 1) / (mantissa + 1);
    return wide_mad(WIDE_POLYNOMIAL(odd, z * z), z, exponent);
}

/* Within 6e-11 of itself, for x of -1000 to 1000. */
KERNEL_INLINE wide wide_exp_2(wide x)
{
    static const double terms[] = {0.999999999999996,      0.69314718070752801,
                                   0.24022651074277254,    0.055504103635002265,
                                   0.0096180372207432599,  0.0013333934506962715,
                                   0.00015467006130432892, 1.5196638947288795e-05};
    const wide rounded = x + 0x1.8p52; /* has the nearest whole number in its low bits */
    const wide rest = WIDE_POLYNOMIAL(terms, x - (rounded - 0x1.8p52));
    return wide_from_bits(wide_bits_of(rest) + (wide_bits_of(rounded) << WIDE_MANTISSA_BITS));
}

/* Within 1e-10 of itself. */
KERNEL_INLINE wide wide_scene_of_hlg(wide signal)
{
    static const double bright[] = {0.26496256041578092, 1.3489706082228745, 3.7715979314811623,
                                    7.0300274106858796,  9.8276536936768899, 10.990905767505344,
                                    10.24333363936606,   8.1819663479353313, 5.7139012984741928,
                                    3.5621438764783462,  2.0716110528337794, 0.98114168771852206};
    return if_above(signal, wide_splat(0.5),
                    wide_minimum(WIDE_POLYNOMIAL(bright, signal - 0.75), wide_splat(1)),
                    signal * signal * (1.0 / 3));
}

/* With signal^(1 / m2) = e^u c2 / c3, the root is a / (1 - e^u) - 1 / c3, and u is small enough for
 * four terms of that function's series. `octaves` is the signal's logarithm. */
KERNEL_INLINE wide wide_root_of_pq(wide octaves)
{
    const double a = 1 / PQ_C3 - PQ_C1 / PQ_C2;
    const wide u = wide_mad(octaves, wide_splat(LN_2 / PQ_M2), wide_splat(-LOG_OF_C2_OVER_C3));
    const wide slope = wide_mad(u * u, wide_splat(a / 720), wide_splat(-a / 12));
    return at_least(wide_mad(slope, u, wide_splat(a / 2 - 1 / PQ_C3)) - a / u, 0);
}

/* Within 1e-11. No light gives 0, and not the signal of the faintest. */
KERNEL_INLINE wide wide_pq_of_root(wide root)
{
    static const double terms[] = {1.0440141912600664,   -0.88146736091033906,
                                   0.29659983580948734,  -0.049594605090541248,
                                   0.004095432850977669, -0.00013061891259362606};
    wide power = WIDE_POLYNOMIAL(terms, 1 / wide_mad(root, wide_splat(PQ_C3), wide_splat(1)));
    UNROLLED
    for (size_t i = 0; i < 4; i++) {
        power *= power;
    }
    return if_above(root, wide_splat(1e-16), power, wide_splat(0));
}

/* In units of SDR's peak. Within 5e-10 of itself, or of 20 if it is less. */
KERNEL_INLINE wide wide_light_of_pq(wide signal)
{
    static const double top[] = {-2.9217174325008911e-05, -2.0688823194785971e-02,
                                 -1.5206127014473805e+00, -9.8472575316113673e+00,
                                 -1.4808463655203544e+01, -5.1261841803547181e+00,
                                 -6.9448755166425880e-01};
    static const double bottom[] = {-3.4293964156487015e-05, -4.0884621569364302e-02,
                                    -3.7543009790967701e+00, -1.0065117720268795e+01,
                                    1.3906832483247262e+01,  -5.3695626201869606e-01,
                                    -3.7113109730043083e+00, 1};
    const wide amplitude = WIDE_POLYNOMIAL(top, signal) * signal / WIDE_POLYNOMIAL(bottom, signal);
    return amplitude * amplitude;
}

#endif
