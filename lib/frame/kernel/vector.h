/* The types and operations that every vector kernel has alike, in the vector extension of GCC and
 * Clang. Define LANES first, and KERNEL_TARGET, the attribute that admits the instructions to a
 * function. kernel_c.c has the same for one lane, in plain C99. */
#ifndef VIVID_FRAME_KERNEL_VECTOR_H
#define VIVID_FRAME_KERNEL_VECTOR_H

#include "frame/kernel.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 16")
#define KERNEL_ENTRY static KERNEL_TARGET
#define KERNEL_INLINE static inline KERNEL_TARGET __attribute__((always_inline))

typedef float vec __attribute__((vector_size(4 * LANES)));
typedef int32_t ivec __attribute__((vector_size(4 * LANES)));
typedef uint32_t uvec __attribute__((vector_size(4 * LANES)));

KERNEL_INLINE vec splat(float x)
{
    return x - (vec){0};
}

KERNEL_INLINE ivec truncated(vec x)
{
    return __builtin_convertvector(x, ivec);
}

KERNEL_INLINE vec to_float(ivec x)
{
    return __builtin_convertvector(x, vec);
}

KERNEL_INLINE uvec bits_of(vec x)
{
    return (uvec)x;
}

KERNEL_INLINE vec from_bits(uvec x)
{
    return (vec)x;
}

/* The bits that any lane has. */
KERNEL_INLINE uint32_t merged_lanes(uvec x)
{
    uint32_t all = 0;
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        all |= x[i];
    }
    return all;
}

/* The arrays of a pixel_run are aligned. */
KERNEL_INLINE vec load(const float *from)
{
    return *(const vec *)from;
}

KERNEL_INLINE void store(float *to, vec x)
{
    *(vec *)to = x;
}

KERNEL_INLINE void store_words(uint32_t *to, uvec x)
{
    *(uvec *)to = x;
}

/* Asks for the samples two strips on, which then arrive while this one is mapped. An address past
 * the picture does no harm, but may not be formed from a pointer. */
KERNEL_INLINE void fetch_ahead(const uint8_t *samples)
{
    const uintptr_t ahead = (uintptr_t)samples + sizeof(uint16_t) * 2 * LINE_PIXELS;
    __builtin_prefetch((const void *)ahead);
}

/* Loads limit the reading of a table, so offsets are fetched in pairs. Here and below, the machine
 * is little-endian. */
KERNEL_INLINE const float *cell_of_lane(const uint8_t *table, const uint32_t *offsets, size_t lane)
{
    uint64_t pair;
    memcpy(&pair, offsets + lane / 2 * 2, sizeof pair);
    return (const void *)(table + (uint32_t)(pair >> lane % 2 * 32));
}

KERNEL_INLINE void split_pairs(uvec words, ivec pair[2])
{
    pair[0] = (ivec)(words & 0xFFFF);
    pair[1] = (ivec)(words >> 16);
}

KERNEL_INLINE void store_pairs(uint8_t *to, const ivec pair[2])
{
    const uvec words = (uvec)pair[0] | (uvec)pair[1] << 16;
    memcpy(to, &words, sizeof words);
}

#endif
