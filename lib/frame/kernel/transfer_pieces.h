/* The transfer functions by the tables of frame/pieces.h, for a kernel that has look_up: a choice
 * among 32 numbers in each lane. transfer_series.h has the same functions. */
#ifndef VIVID_FRAME_KERNEL_TRANSFER_PIECES_H
#define VIVID_FRAME_KERNEL_TRANSFER_PIECES_H

#include "frame/kernel/elementary.h"
#include "frame/pieces.h"

#define USES_PIECES true

KERNEL_INLINE vec piece_value(const pieces *table, size_t degree, uvec piece, vec t)
{
    vec sum = look_up(table->coefficients[degree], piece);
    for (size_t i = degree; i > 0; i--) {
        sum = mad(sum, t, look_up(table->coefficients[i - 1], piece));
    }
    return sum;
}

/* Clamps its argument. */
KERNEL_INLINE vec by_octaves(const pieces *table, vec argument, bool fine)
{
    const vec x = clamped(argument, LOWEST_OCTAVE, 1);
    return piece_value(table, octave_degree(fine), bits_of(x) >> MANTISSA_BITS,
                       fine ? mantissa_of(x) - 1.5F : x);
}

/* For x within half a step of 0..1. Adding 1.5 * 2^23 leaves the nearest step in the low bits. */
KERNEL_INLINE vec by_steps(const pieces *table, vec x, bool fine)
{
    const float rounder = 0x1.8p23F;
    const vec step = mad(x, splat(LAST_STEP), splat(rounder));
    return piece_value(table, step_degree(fine), bits_of(step),
                       fine ? mad(x, splat(LAST_STEP), rounder - step) : x);
}

KERNEL_INLINE vec root_of_pq(const kernel_tables *tables, vec signal, bool fine)
{
    return by_octaves(&tables->pieces.root_of_pq[fine], signal, fine);
}

KERNEL_INLINE vec pq_of_root(const kernel_tables *tables, vec root, bool fine)
{
    return by_steps(&tables->pieces.pq_of_root[fine], root, fine);
}

KERNEL_INLINE vec scene_of_hlg(const kernel_tables *tables, vec signal, bool fine)
{
    return by_steps(&tables->pieces.scene_of_hlg[fine], clamped(signal, 0, 1), fine);
}

KERNEL_INLINE vec root_of_hlg(const kernel_tables *tables, vec signal, vec scene, bool fine)
{
    (void)scene;
    return by_octaves(&tables->pieces.root_of_hlg[fine], signal, fine);
}

KERNEL_INLINE vec light_of_pq(const kernel_tables *tables, vec signal)
{
    return by_steps(&tables->pieces.light_of_pq, signal, true);
}

KERNEL_INLINE vec sdr_of_light(const kernel_tables *tables, vec light)
{
    return by_octaves(&tables->pieces.sdr_of_light, light, false);
}

#endif
