/* What memory_tables.h does, for a kernel that has look_up: a choice among 32 numbers in each lane,
 * by the lowest five bits of an index. */
#ifndef VIVID_FRAME_KERNEL_REGISTER_TABLES_H
#define VIVID_FRAME_KERNEL_REGISTER_TABLES_H

#include "frame/kernel/elementary.h"

#define TABLES_IN_REGISTERS true

KERNEL_INLINE vec piece_value(const register_pieces *pieces, size_t degree, uvec piece, vec t)
{
    vec sum = look_up(pieces->terms[degree], piece);
    UNROLLED
    for (size_t i = degree; i > 0; i--) {
        sum = mad(sum, t, look_up(pieces->terms[i - 1], piece));
    }
    return sum;
}

KERNEL_INLINE vec octave_value(const function_table *table, vec argument, bool fine)
{
    const vec x = maximum(argument, splat(LOWEST_OCTAVE));
    return piece_value(&table->in_registers[fine], octave_degree(fine), bits_of(x) >> MANTISSA_BITS,
                       fine ? mantissa_of(x) - 1.5F : x);
}

KERNEL_INLINE vec step_value(const function_table *table, vec x, bool fine)
{
    const vec step = nearest_step(x, REGISTER_STEPS);
    return piece_value(&table->in_registers[fine], step_degree(fine), bits_of(step),
                       fine ? beyond_step(x, REGISTER_STEPS, step) : x);
}

KERNEL_INLINE void by_octaves(const function_table *restrict table, float *restrict values,
                              const uint32_t *offsets, size_t count, bool fine)
{
    (void)offsets;
    for (size_t i = 0; i < count; i += LANES) {
        store(&values[i], octave_value(table, load(&values[i]), fine));
    }
}

KERNEL_INLINE void by_steps(const function_table *restrict table, float *restrict values,
                            const uint32_t *offsets, size_t count)
{
    (void)offsets;
    for (size_t i = 0; i < count; i += LANES) {
        store(&values[i], step_value(table, load(&values[i]), true));
    }
}

KERNEL_INLINE vec pq_of_root(const transfer_tables *tables, vec root, bool fine)
{
    return step_value(&tables->pq_of_root, root, fine);
}

KERNEL_INLINE vec sdr_of_light(const transfer_tables *tables, vec light)
{
    return octave_value(&tables->sdr_of_light, minimum(light, splat(1)), false);
}

#endif
