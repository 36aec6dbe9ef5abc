/* The transfer functions by series, for kernels that cannot hold tables in registers.
 *
 * PQ is a ratio of two linear functions of p = E^(1/m2), and so also of (p - 1) / (p + 1), which is
 * tanh(ln E / 2 m2). That argument stays within 0.09 of 0, where tanh u is u - u^3 / 3. With this
 * "bent" logarithm v of the signal, the root is SCALE (v - BLACK) / (POLE - v). */
#ifndef VIVID_FRAME_KERNEL_TRANSFER_SERIES_H
#define VIVID_FRAME_KERNEL_TRANSFER_SERIES_H

#include "color/constants.h"
#include "frame/kernel/elementary.h"

#define USES_PIECES false

#define LN_2 0.693147180559945309
#define TANH_PER_OCTAVE (LN_2 / (2 * PQ_M2))
#define BEND (TANH_PER_OCTAVE * TANH_PER_OCTAVE / 3)
#define BENT_BLACK ((PQ_C1 - 1) / (PQ_C1 + 1) / TANH_PER_OCTAVE)
#define BENT_POLE ((PQ_C2 - PQ_C3) / (PQ_C2 + PQ_C3) / TANH_PER_OCTAVE)
#define ROOT_SCALE (BENT_POLE / -BENT_BLACK)

#define PQ_FLOOR 7.309559e-7F /* c1^m2, the largest signal of no light */
#define LIGHT_FLOOR 0x1p-120F

/* Bends for a `direction` of 1, and straightens for -1. */
KERNEL_INLINE vec bend(vec x, float direction)
{
    return x * mad(x * x, splat(direction * (float)-BEND), splat(1));
}

KERNEL_INLINE vec root_of_pq(const kernel_tables *tables, vec signal, bool fine)
{
    (void)tables;
    const vec bent = bend(log_2(clamped(signal, PQ_FLOOR, 1), fine), 1);
    return (bent - (float)BENT_BLACK) /
           mad(bent, splat((float)(-1 / ROOT_SCALE)), splat((float)-BENT_BLACK));
}

KERNEL_INLINE vec pq_of_root(const kernel_tables *tables, vec root, bool fine)
{
    (void)tables;
    const float span = (float)(ROOT_SCALE * (BENT_POLE - BENT_BLACK));
    return exp_2(bend((float)BENT_POLE - span / (root + (float)ROOT_SCALE), -1), fine);
}

/* The two halves of the inverse OETF, each of which is constant over the other's half. */
KERNEL_INLINE vec scene_of_hlg(const kernel_tables *tables, vec signal, bool fine)
{
    (void)tables;
    const vec low = clamped(signal, 0x1p-59F, 0.5F);
    const vec octaves = (clamped(signal, 0.5F, 1) - 0.5F) * (float)(1 / (HLG_A * LN_2));
    return mad(exp_2(octaves, fine) - 1.0F, splat((float)(HLG_A / 3)), low * low * (1.0F / 3));
}

/* The root of the scene light, from whichever of the two arguments is the cheaper. */
KERNEL_INLINE vec root_of_hlg(const kernel_tables *tables, vec signal, vec scene, bool fine)
{
    (void)tables;
    (void)signal;
    return exp_2(log_2(scene, fine) * (float)PQ_M1, fine);
}

/* In units of SDR's peak. */
KERNEL_INLINE vec light_of_pq(const kernel_tables *tables, vec signal)
{
    const vec root = maximum(root_of_pq(tables, signal, true), splat(0x1p-12F));
    return exp_2(log_2(root, true) * (float)(1 / PQ_M1), true) * (float)SDR_PEAKS_IN_PQ;
}

KERNEL_INLINE vec sdr_of_light(const kernel_tables *tables, vec light)
{
    (void)tables;
    return exp_2(log_2(clamped(light, LIGHT_FLOOR, 1), false) * (float)(1 / SDR_GAMMA), false);
}

#endif
