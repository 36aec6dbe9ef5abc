/* What memory_tables.h does, for a kernel that has look_up: a choice among 32 numbers in each lane,
 * by the lowest five bits of an index. That beats computing, but for the finer roots of PQ. */
#ifndef VIVID_FRAME_KERNEL_REGISTER_TABLES_H
#define VIVID_FRAME_KERNEL_REGISTER_TABLES_H

#include "pictures/frame/kernel/pq.h"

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

KERNEL_INLINE vec by_octaves(const register_pieces *pieces, size_t degree, vec argument)
{
    const vec x = maximum(argument, splat(LOWEST_OCTAVE));
    return piece_value(pieces, degree, bits_of(x) >> MANTISSA_BITS,
                       degree >= CENTRED_OCTAVE_DEGREE ? mantissa_of(x) - 1.5F : x);
}

KERNEL_INLINE vec by_steps(const register_pieces *pieces, size_t degree, vec x)
{
    const vec step = mad(x, splat(REGISTER_STEPS), splat(ROUNDER));
    return piece_value(pieces, degree, bits_of(step),
                       degree >= CENTRED_STEP_DEGREE ? mad(x, splat(REGISTER_STEPS), ROUNDER - step)
                                                     : x);
}

KERNEL_INLINE void roots_of_hlg(const transfer_tables *restrict tables, float *restrict values,
                                const float *offsets, size_t count, pixel_grade grade)
{
    const register_pieces *pieces = &tables->registers.graded[grade].root_of_hlg;
    (void)offsets;
    for (size_t i = 0; i < count; i += LANES) {
        store(&values[i], by_octaves(pieces, root_degree(grade), load(&values[i])));
    }
}

KERNEL_INLINE vec root_of_pq(const transfer_tables *tables, vec signal, pixel_grade grade)
{
    return grade == GRADE_PQ ? by_octaves(&tables->registers.root_of_pq, root_degree(grade), signal)
                             : computed_root_of_pq(signal, grade);
}

KERNEL_INLINE vec pq_of_root(const transfer_tables *tables, vec root, vec gain, pixel_grade grade)
{
    return by_steps(&tables->registers.graded[grade].pq_of_root, pq_degree(grade), root * gain);
}

KERNEL_INLINE vec light_of_pq(const transfer_tables *tables, vec signal, pixel_grade grade)
{
    return by_steps(&tables->registers.graded[grade].light_of_pq, light_degree(grade), signal);
}

KERNEL_INLINE vec sdr_of_light(const transfer_tables *tables, vec light, pixel_grade grade)
{
    return by_octaves(&tables->registers.graded[grade].sdr_of_light, gamma_degree(grade),
                      minimum(light, splat(1)));
}

#endif
