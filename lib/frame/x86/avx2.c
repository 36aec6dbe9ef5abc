/* The kernel for AVX2 with FMA. */
#define LANES 8
#define KERNEL_TARGET __attribute__((target("avx2,fma")))
#include "frame/kernel/vector.h"

#include <immintrin.h>

KERNEL_INLINE vec mad(vec a, vec b, vec c)
{
    return _mm256_fmadd_ps(a, b, c);
}

KERNEL_INLINE vec minimum(vec a, vec b)
{
    return _mm256_min_ps(a, b);
}

KERNEL_INLINE vec maximum(vec a, vec b)
{
    return _mm256_max_ps(a, b);
}

KERNEL_INLINE vec square_root(vec x)
{
    return _mm256_sqrt_ps(x);
}

KERNEL_INLINE uint64_t offset_pair(const uint32_t *offsets)
{
    uint64_t pair;
    memcpy(&pair, offsets, sizeof pair);
    return pair;
}

KERNEL_INLINE vec two_cells(const uint8_t *table, uint64_t low_offset, uint64_t high_offset)
{
    const __m256 low = _mm256_castps128_ps256(_mm_loadu_ps((const float *)(table + low_offset)));
    return _mm256_insertf128_ps(low, _mm_loadu_ps((const float *)(table + high_offset)), 1);
}

/* Eight loads and a transposition cost less than even one gather does on many CPUs. Loads are the
 * limit, so offsets are fetched in pairs. */
KERNEL_INLINE void load_cells(const uint8_t *table, const uint32_t *offsets, vec cell[4])
{
    const uint64_t pairs[4] = {offset_pair(offsets), offset_pair(offsets + 2),
                               offset_pair(offsets + 4), offset_pair(offsets + 6)};
    const vec a = two_cells(table, (uint32_t)pairs[0], (uint32_t)pairs[2]);
    const vec b = two_cells(table, pairs[0] >> 32, pairs[2] >> 32);
    const vec c = two_cells(table, (uint32_t)pairs[1], (uint32_t)pairs[3]);
    const vec d = two_cells(table, pairs[1] >> 32, pairs[3] >> 32);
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

#include "frame/kernel/memory_tables.h"

#include "frame/kernel/body.h"

const pixel_kernel vivid_kernel_avx2 = KERNEL_OF(VIVID_KERNEL_AVX2);
