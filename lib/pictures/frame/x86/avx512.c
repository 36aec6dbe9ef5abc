/* The kernel for AVX-512 F and BW. It holds transfer functions in registers. */
#ifndef KERNEL_TARGET /* a test defines it, and the intrinsics, to run this on any CPU */
#define KERNEL_TARGET __attribute__((target("avx512f,avx512bw")))
#include <immintrin.h>
#endif

#define LANES 16
#include "pictures/frame/kernel/vector.h"

KERNEL_INLINE vec mad(vec a, vec b, vec c)
{
    return _mm512_fmadd_ps(a, b, c);
}

KERNEL_INLINE wide wide_mad(wide a, wide b, wide c)
{
    return _mm512_fmadd_pd(a, b, c);
}

KERNEL_INLINE wide wide_minimum(wide a, wide b)
{
    return _mm512_min_pd(a, b);
}

KERNEL_INLINE wide wide_maximum(wide a, wide b)
{
    return _mm512_max_pd(a, b);
}

KERNEL_INLINE vec minimum(vec a, vec b)
{
    return _mm512_min_ps(a, b);
}

KERNEL_INLINE vec maximum(vec a, vec b)
{
    return _mm512_max_ps(a, b);
}

KERNEL_INLINE uint32_t negative_lanes(uvec x)
{
    return _mm512_cmpgt_epi32_mask(_mm512_setzero_si512(), (__m512i)x);
}

KERNEL_INLINE vec square_root(vec x)
{
    return _mm512_sqrt_ps(x);
}

/* A masked broadcast from memory needs no shuffle unit. */
KERNEL_INLINE vec four_cells(const uint8_t *table, const float *offsets, size_t lane)
{
    __m512 cells = _mm512_broadcast_f32x4(_mm_loadu_ps(cell_of_lane(table, offsets, lane)));
    UNROLLED
    for (size_t at = 4; at < LANES; at += 4) {
        const __m128 cell = _mm_loadu_ps(cell_of_lane(table, offsets, lane + at));
        cells = _mm512_mask_broadcast_f32x4(cells, (uint16_t)(0xFU << at), cell);
    }
    return cells;
}

/* Sixteen loads and a transposition fetch four words a lane; a gather would fetch one. */
KERNEL_INLINE void load_cells(const uint8_t *table, const float *offsets, vec cell[4])
{
    const vec a = four_cells(table, offsets, 0);
    const vec b = four_cells(table, offsets, 1);
    const vec c = four_cells(table, offsets, 2);
    const vec d = four_cells(table, offsets, 3);
    const vec low[2] = {_mm512_unpacklo_ps(a, b), _mm512_unpacklo_ps(c, d)};
    const vec high[2] = {_mm512_unpackhi_ps(a, b), _mm512_unpackhi_ps(c, d)};
    cell[0] = _mm512_shuffle_ps(low[0], low[1], 0x44);
    cell[1] = _mm512_shuffle_ps(low[0], low[1], 0xEE);
    cell[2] = _mm512_shuffle_ps(high[0], high[1], 0x44);
    cell[3] = _mm512_shuffle_ps(high[0], high[1], 0xEE);
}

KERNEL_INLINE ivec load_codes(const uint8_t *from, uint16_t high)
{
    const __m256i codes = _mm256_loadu_si256((const void *)from);
    return (ivec)_mm512_cvtepu16_epi32(_mm256_min_epu16(codes, _mm256_set1_epi16((short)high)));
}

KERNEL_INLINE void load_pairs(const uint8_t *from, uint16_t high, ivec pair[2])
{
    const __m512i codes = _mm512_loadu_si512((const void *)from);
    split_pairs((uvec)_mm512_min_epu16(codes, _mm512_set1_epi16((short)high)), pair);
}

KERNEL_INLINE void store_codes(uint8_t *to, ivec codes)
{
    _mm256_storeu_si256((void *)to, _mm512_cvtepi32_epi16((__m512i)codes));
}

#define HAS_COMPRESS

KERNEL_INLINE void compress(float *to, vec x, uint32_t chosen)
{
    _mm512_storeu_ps(to, _mm512_maskz_compress_ps((uint16_t)chosen, x));
}

KERNEL_INLINE vec expand(const float *from, uint32_t chosen)
{
    return _mm512_maskz_expand_ps((uint16_t)chosen, _mm512_loadu_ps(from));
}

/* Only the lowest five bits of an index count. */
KERNEL_INLINE vec look_up(const float *table, uvec index)
{
    return _mm512_permutex2var_ps(load(table), (__m512i)index, load(table + LANES));
}

#include "pictures/frame/kernel/register_tables.h"

#include "pictures/frame/kernel/body.h"

const pixel_kernel vivid_kernel_avx512 = KERNEL_OF(VIVID_KERNEL_AVX512);
