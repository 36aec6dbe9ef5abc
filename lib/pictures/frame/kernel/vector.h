/* The types and operations that every vector kernel has alike, in the vector extension of GCC and
 * Clang. Define LANES first, and KERNEL_TARGET, the attribute that admits the instructions to a
 * function. kernel_c.c has the same for one lane, in plain C99. */
#ifndef VIVID_FRAME_KERNEL_VECTOR_H
#define VIVID_FRAME_KERNEL_VECTOR_H

#include "pictures/frame/kernel.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 16")
#define KERNEL_ENTRY static KERNEL_TARGET
#define KERNEL_INLINE static inline KERNEL_TARGET __attribute__((always_inline))

typedef float vec __attribute__((vector_size(4 * LANES)));
typedef int32_t ivec __attribute__((vector_size(4 * LANES)));
typedef uint32_t uvec __attribute__((vector_size(4 * LANES)));

#define WIDE_LANES (LANES / 2)
typedef double wide __attribute__((vector_size(4 * LANES)));
typedef float half_vec __attribute__((vector_size(2 * LANES)));
typedef uint64_t uwide __attribute__((vector_size(4 * LANES)));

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

KERNEL_INLINE uwide wide_bits_of(wide x)
{
    return (uwide)x;
}

KERNEL_INLINE wide wide_from_bits(uwide x)
{
    return (wide)x;
}

KERNEL_INLINE wide load_widened(const float *from)
{
    return __builtin_convertvector(*(const half_vec *)from, wide);
}

KERNEL_INLINE void store_narrowed(float *to, wide x)
{
    *(half_vec *)to = __builtin_convertvector(x, half_vec);
}

KERNEL_INLINE wide if_above(wide a, wide b, wide then, wide otherwise)
{
    const uwide is_above = (uwide)(a > b);
    return (wide)(((uwide)then & is_above) | ((uwide)otherwise & ~is_above));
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

/* Asks for the samples of the next strip, which then arrive while this one is mapped. An address
 * past the picture does no harm, but may not be formed from a pointer. */
KERNEL_INLINE void fetch_ahead(const uint8_t *samples, size_t line_bytes)
{
    const uintptr_t ahead = (uintptr_t)samples + line_bytes;
    __builtin_prefetch((const void *)ahead);
}

/* Loads limit the reading of a table, so offsets are fetched in pairs. Here and below, the machine
 * is little-endian. */
KERNEL_INLINE const float *cell_of_lane(const uint8_t *table, const float *offsets, size_t lane)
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
