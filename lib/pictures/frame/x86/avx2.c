/* The kernel for AVX2 with FMA. */
#define LANES 8
#define KERNEL_TARGET __attribute__((target("avx2,fma")))
#include "pictures/frame/kernel/vector.h"

#include <immintrin.h>

KERNEL_INLINE vec mad(vec a, vec b, vec c)
{
    return _mm256_fmadd_ps(a, b, c);
}

KERNEL_INLINE wide wide_mad(wide a, wide b, wide c)
{
    return _mm256_fmadd_pd(a, b, c);
}

KERNEL_INLINE wide wide_minimum(wide a, wide b)
{
    return _mm256_min_pd(a, b);
}

KERNEL_INLINE wide wide_maximum(wide a, wide b)
{
    return _mm256_max_pd(a, b);
}

KERNEL_INLINE vec minimum(vec a, vec b)
{
    return _mm256_min_ps(a, b);
}

KERNEL_INLINE vec maximum(vec a, vec b)
{
    return _mm256_max_ps(a, b);
}

KERNEL_INLINE uint32_t negative_lanes(uvec x)
{
    return (uint32_t)_mm256_movemask_ps((vec)x);
}

KERNEL_INLINE vec square_root(vec x)
{
    return _mm256_sqrt_ps(x);
}

KERNEL_INLINE vec rough_square_root(vec x)
{
    return x * _mm256_rsqrt_ps(x);
}

KERNEL_INLINE vec two_cells(const uint8_t *table, const float *offsets, size_t lane)
{
    const __m128 low = _mm_loadu_ps(cell_of_lane(table, offsets, lane));
    const __m128 high = _mm_loadu_ps(cell_of_lane(table, offsets, lane + 4));
    return _mm256_insertf128_ps(_mm256_castps128_ps256(low), high, 1);
}

/* Eight loads and a transposition cost less than even one gather does on many CPUs. */
KERNEL_INLINE void load_cells(const uint8_t *table, const float *offsets, vec cell[4])
{
    const vec a = two_cells(table, offsets, 0);
    const vec b = two_cells(table, offsets, 1);
    const vec c = two_cells(table, offsets, 2);
    const vec d = two_cells(table, offsets, 3);
    const vec low[2] = {_mm256_unpacklo_ps(a, b), _mm256_unpacklo_ps(c, d)};
    const vec high[2] = {_mm256_unpackhi_ps(a, b), _mm256_unpackhi_ps(c, d)};
    cell[0] = _mm256_shuffle_ps(low[0], low[1], 0x44);
    cell[1] = _mm256_shuffle_ps(low[0], low[1], 0xEE);
    cell[2] = _mm256_shuffle_ps(high[0], high[1], 0x44);
    cell[3] = _mm256_shuffle_ps(high[0], high[1], 0xEE);
}

KERNEL_INLINE ivec load_codes(const uint8_t *from, uint16_t high)
{
    const __m128i codes = _mm_loadu_si128((const void *)from);
    return (ivec)_mm256_cvtepu16_epi32(_mm_min_epu16(codes, _mm_set1_epi16((short)high)));
}

KERNEL_INLINE void load_pairs(const uint8_t *from, uint16_t high, ivec pair[2])
{
    const __m256i codes = _mm256_loadu_si256((const void *)from);
    split_pairs((uvec)_mm256_min_epu16(codes, _mm256_set1_epi16((short)high)), pair);
}

KERNEL_INLINE void store_codes(uint8_t *to, ivec codes)
{
    _mm_storeu_si128((void *)to, _mm_packus_epi32(_mm256_castsi256_si128((__m256i)codes),
                                                  _mm256_extracti128_si256((__m256i)codes, 1)));
}

#include "pictures/frame/kernel/memory_tables.h"

#include "pictures/frame/kernel/body.h"

const pixel_kernel vivid_kernel_avx2 = KERNEL_OF(VIVID_KERNEL_AVX2);
