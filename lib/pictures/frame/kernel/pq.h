/* PQ with no table. The coefficients, here and in the other files, are fitted by fit.py. */
#ifndef VIVID_FRAME_KERNEL_PQ_H
#define VIVID_FRAME_KERNEL_PQ_H

#include "pictures/frame/kernel/elementary.h"

/* Just above c1^m2, below which there is no light. */
#define FIRST_LIGHT 7.32e-7F

/* m2 log2(c2 / c3): the logarithm of the signal whose light would be infinite. */
#define LOG_OF_POLE 0.99426116F

/* log2(x) - LOG_OF_POLE, within 3e-7 and round-off. */
KERNEL_INLINE vec octaves_from_pole(vec x)
{
    static const float terms[] = {0.59070158F,    0.96179539F,   -0.320631534F,  0.142545238F,
                                  -0.0705960914F, 0.0373111106F, -0.0251085516F, 0.015126924F};
    const ivec exponent = (ivec)(bits_of(x) >> MANTISSA_BITS) - (EXPONENT_BIAS + 1);
    return polynomial_by_pairs(terms, COUNT_OF(terms), mantissa_of(x) - 1.5F) + to_float(exponent);
}

/* Against the signal's logarithm, the root is a hyperbola but for a slight tilt. Within 1e-4 of
 * itself, or 6e-7 for SDR (2e-5 for 8 bits), from a root of 0.2 up; below that the error shrinks no
 * further. */
KERNEL_INLINE vec computed_root_of_pq(vec signal, pixel_grade grade)
{
    const vec x = clamped(signal, FIRST_LIGHT, 1);
    const vec s = grade == GRADE_SDR ? octaves_from_pole(x)
                                     : log_2(x, -LOG_OF_POLE, grade == GRADE_PQ ? 4 : 5);
    return mad(s, splat(-6.71051384e-06F), splat(-0.0489273556F)) - 1.04290104F / s;
}

/* The signal of root * gain, whose eighth root is nearly straight against a reciprocal. Within
 * 7e-6; if fine, within 5e-6 of its light. Black comes out just below 0, and so stays black. */
KERNEL_INLINE vec computed_pq_of_root(vec root, vec gain, bool fine)
{
    static const float parabola[] = {1.08998859F, -0.0985337272F, 0.0024582271F};
    static const float cubic[] = {1.08996606F, -0.098490499F, 0.00323090004F, -3.98993725e-05F};
    const vec u = 1.0F / mad(root, gain, splat(fine ? 0.0613106154F : 0.0694256797F));
    const vec eighth = fine ? POLYNOMIAL(cubic, u) : POLYNOMIAL(parabola, u);
    const vec fourth = eighth * eighth;
    const vec half = fourth * fourth;
    return mad(half, half, splat(-2e-6F));
}

/* In units of SDR's peak. Within 2.5e-6 of itself if fine and else 1.2e-5, or of 0.01 if less. */
KERNEL_INLINE vec computed_light_of_pq(vec signal, bool fine)
{
    static const float top[] = {-1.36643448e-05F, -0.0111801317F, -0.869927287F, -4.74697113F,
                                -4.6060195F};
    static const float bottom[] = {
        -1.54479985e-05F, -0.0217277315F, -2.15946555F, -3.4553442F, 8.93510246F, -5.3219614F, 1};
    static const float rough_top[] = {-0.00761980646F, -1.00577467F, -4.93718169F, -4.25964609F};
    static const float rough_bottom[] = {-0.0121176902F, -2.53833961F, -2.58558018F,
                                         8.25949653F,    -5.14447583F, 1};
    const vec amplitude =
        fine ? POLYNOMIAL(top, signal) * signal / POLYNOMIAL(bottom, signal)
             : POLYNOMIAL(rough_top, signal) * signal / POLYNOMIAL(rough_bottom, signal);
    return amplitude * magnitude(amplitude);
}

#endif
