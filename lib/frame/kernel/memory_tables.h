/* The transfer functions for a kernel that cannot hold tables in registers. Those that a short
 * rational function follows are minimax fits; the others are frame/pieces.h's cubics, in place. */
#ifndef VIVID_FRAME_KERNEL_MEMORY_TABLES_H
#define VIVID_FRAME_KERNEL_MEMORY_TABLES_H

#include "frame/kernel/elementary.h"

#define TABLES_IN_REGISTERS false

enum {
    CUBIC_BYTES_LOG = 4
};

KERNEL_INLINE void apply_cubics(const function_table *restrict table,
                                const uint32_t *restrict offsets, float *restrict values,
                                size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec t = load(&values[i]);
        vec terms[4];
        load_cells((const uint8_t *)table->cubics, &offsets[i], terms);
        store(&values[i], mad(mad(mad(terms[3], t, terms[2]), t, terms[1]), t, terms[0]));
    }
}

/* For values below 4. */
KERNEL_INLINE void by_octaves(const function_table *table, float *restrict values,
                              uint32_t *restrict offsets, size_t count, bool fine)
{
    (void)fine;
    for (size_t i = 0; i < count; i += LANES) {
        const uvec bits = bits_of(maximum(load(&values[i]), splat(LOWEST_OCTAVE)));
        store_words(&offsets[i], bits >> (MANTISSA_BITS - CUBIC_OCTAVE_BITS - CUBIC_BYTES_LOG) &
                                     (uint32_t)(sizeof table->cubics - sizeof table->cubics[0]));
    }
    apply_cubics(table, offsets, values, count);
}

/* For values within half a step of 0..1. Always fine. */
KERNEL_INLINE void by_steps(const function_table *table, float *restrict values,
                            uint32_t *restrict offsets, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec x = load(&values[i]);
        const vec step = nearest_step(x, CUBIC_STEPS);
        store_words(&offsets[i], (bits_of(step) & CUBIC_STEPS) << CUBIC_BYTES_LOG);
        store(&values[i], beyond_step(x, CUBIC_STEPS, step));
    }
    apply_cubics(table, offsets, values, count);
}

/* Within 1.5e-5, or 1e-6 if fine. */
KERNEL_INLINE vec pq_of_root(const transfer_tables *tables, vec root, bool fine)
{
    static const float coarse_top[] = {0.0011998088F, -0.059475395F, 1.9814696F};
    static const float coarse_bottom[] = {0.00406098936F, 0.0270566757F, 0.216356126F, 0.675748003F,
                                          1};
    static const float fine_top[] = {3.20628265e-09F, 5.8658194e-07F, 3.9278849e-05F,
                                     0.00266517135F,  0.0587674445F,  1.9920335F};
    static const float fine_bottom[] = {1.48729536e-05F,
                                        0.000372227771F,
                                        0.00542330153F,
                                        0.0467301376F,
                                        0.248635703F,
                                        0.752329749F,
                                        1};
    (void)tables;
    return fine ? POLYNOMIAL(fine_top, root) * root / POLYNOMIAL(fine_bottom, root)
                : POLYNOMIAL(coarse_top, root) * (root * root) / POLYNOMIAL(coarse_bottom, root);
}

/* Within 1.9e-4. x^(1/2.2) is sqrt(x) x^(-1/22), and the second factor changes so slowly that a
 * rough logarithm serves. */
KERNEL_INLINE vec sdr_of_light(const transfer_tables *tables, vec light)
{
    static const float factor[] = {1, -0.03132161F, 0.00058657F};
    const vec x = clamped(light, 0, 1);
    (void)tables;
    return square_root(x) * POLYNOMIAL(factor, log_2(x, true));
}

#endif
