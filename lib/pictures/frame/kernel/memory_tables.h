/* The transfer functions for a kernel that cannot hold tables in registers. A table in memory costs
 * more than a dozen multiplications, so only HLG has one. */
#ifndef VIVID_FRAME_KERNEL_MEMORY_TABLES_H
#define VIVID_FRAME_KERNEL_MEMORY_TABLES_H

#include "pictures/frame/kernel/pq.h"

#define TABLES_IN_REGISTERS false

enum {
    CUBIC_BYTES_LOG = 4
};

/* In place, for signals below 4. */
KERNEL_INLINE void roots_of_hlg(const transfer_tables *restrict tables, float *restrict values,
                                float *restrict offsets, size_t count, pixel_grade grade)
{
    const uint8_t *cubics = (const uint8_t *)tables->hlg_cubics;
    (void)grade;
    for (size_t i = 0; i < count; i += LANES) {
        const uvec bits = bits_of(maximum(load(&values[i]), splat(LOWEST_OCTAVE)));
        store_words(&offsets[i], bits >> (MANTISSA_BITS - CUBIC_OCTAVE_BITS - CUBIC_BYTES_LOG) &
                                     (CUBICS - 1U) << CUBIC_BYTES_LOG);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec x = load(&values[i]);
        vec terms[4];
        load_cells(cubics, &offsets[i], terms);
        store(&values[i], mad(mad(mad(terms[3], x, terms[2]), x, terms[1]), x, terms[0]));
    }
}

KERNEL_INLINE vec root_of_pq(const transfer_tables *tables, vec signal, pixel_grade grade)
{
    (void)tables;
    return computed_root_of_pq(signal, grade);
}

KERNEL_INLINE vec pq_of_root(const transfer_tables *tables, vec root, vec gain, pixel_grade grade)
{
    (void)tables;
    return computed_pq_of_root(root, gain, grade == GRADE_SDR);
}

KERNEL_INLINE vec light_of_pq(const transfer_tables *tables, vec signal, pixel_grade grade)
{
    (void)tables;
    return computed_light_of_pq(signal, grade == GRADE_SDR);
}

/* Within 1.9e-4, or 1.4e-3 for 8 bits. x^(1/2.2) is sqrt(x) x^(-1/22), and the second factor
 * changes so slowly that a rough logarithm serves, or even the float's own bits. */
KERNEL_INLINE vec sdr_of_light(const transfer_tables *tables, vec light, pixel_grade grade)
{
    static const float factor[] = {1, -0.03132161F, 0.00058657F};
    static const float by_bits[] = {23.2044098F, -3.82413544e-08F, 1.6331725e-17F};
    (void)tables;
    if (grade == GRADE_SDR) {
        const vec x = clamped(light, 0, 1);
        return square_root(x) * POLYNOMIAL(factor, log_2(x, 0, 2));
    }
    const vec x = clamped(light, 0x1p-60F, 1);
    return rough_square_root(x) * POLYNOMIAL(by_bits, to_float((ivec)bits_of(x)));
}

#endif
