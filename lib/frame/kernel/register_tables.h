/* What memory_tables.h does, for a kernel that has look_up: a choice among 32 numbers in each lane,
 * by the lowest five bits of an index. That beats computing PQ, unless it must be fine. */
#ifndef VIVID_FRAME_KERNEL_REGISTER_TABLES_H
#define VIVID_FRAME_KERNEL_REGISTER_TABLES_H

#include "frame/kernel/pq.h"

#define TABLES_IN_REGISTERS true

/* Added to a float, this leaves the nearest whole number in the low bits. */
#define ROUNDER 0x1.8p23F

KERNEL_INLINE vec piece_value(const register_pieces *pieces, size_t degree, uvec piece, vec t)
{
    vec sum = look_up(pieces->terms[degree], piece);
    UNROLLED
    for (size_t i = degree; i > 0; i--) {
        sum = mad(sum, t, look_up(pieces->terms[i - 1], piece));
    }
    return sum;
}

KERNEL_INLINE vec by_octaves(const register_pieces *pieces, vec argument, bool fine)
{
    const vec x = maximum(argument, splat(LOWEST_OCTAVE));
    return piece_value(pieces, octave_degree(fine), bits_of(x) >> MANTISSA_BITS,
                       fine ? mantissa_of(x) - 1.5F : x);
}

KERNEL_INLINE void roots_of_hlg(const transfer_tables *restrict tables, float *restrict values,
                                const uint32_t *offsets, size_t count, bool fine)
{
    (void)offsets;
    for (size_t i = 0; i < count; i += LANES) {
        store(&values[i], by_octaves(&tables->root_of_hlg[fine], load(&values[i]), fine));
    }
}

KERNEL_INLINE vec root_of_pq(const transfer_tables *tables, vec signal, bool fine)
{
    return fine ? computed_root_of_pq(signal, true)
                : by_octaves(&tables->root_of_pq, signal, false);
}

KERNEL_INLINE vec pq_of_root(const transfer_tables *tables, vec root, vec gain, bool fine)
{
    if (fine) {
        return computed_pq_of_root(root, gain, true);
    }
    const vec x = root * gain;
    const vec step = mad(x, splat(REGISTER_STEPS), splat(ROUNDER));
    return piece_value(&tables->pq_of_root, STEP_DEGREE, bits_of(step), x);
}

KERNEL_INLINE vec sdr_of_light(const transfer_tables *tables, vec light)
{
    return by_octaves(&tables->sdr_of_light, minimum(light, splat(1)), false);
}

#endif
