/* The portable kernel: one lane, in loops that a compiler is free to vectorise. */
#include "frame/kernel.h"

#include <math.h>
#include <string.h>

#define LANES 1
#define UNROLLED
#define KERNEL_ENTRY static
#define KERNEL_INLINE static inline

typedef float vec;
typedef int32_t ivec;
typedef uint32_t uvec;

static inline vec splat(float x)
{
    return x;
}

static inline ivec truncated(vec x)
{
    return (ivec)x;
}

static inline vec to_float(ivec x)
{
    return (vec)x;
}

static inline uvec bits_of(vec x)
{
    uvec bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline vec from_bits(uvec bits)
{
    vec x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static inline uint32_t merged_lanes(uvec x)
{
    return x;
}

static inline vec load(const float *from)
{
    return *from;
}

static inline void store(float *to, vec x)
{
    *to = x;
}

static inline void store_words(uint32_t *to, uvec x)
{
    *to = x;
}

static inline vec mad(vec a, vec b, vec c)
{
    return a * b + c;
}

static inline vec minimum(vec a, vec b)
{
    return a < b ? a : b;
}

static inline vec maximum(vec a, vec b)
{
    return a > b ? a : b;
}

static inline vec square_root(vec x)
{
    return sqrtf(x);
}

static inline void fetch_ahead(const uint8_t *samples)
{
    (void)samples;
}

static inline void load_cells(const uint8_t *table, const uint32_t *offsets, vec cell[4])
{
    memcpy(cell, table + *offsets, sizeof(curve_cell));
}

static inline ivec load_codes(const uint8_t *from, uint16_t high)
{
    uint16_t code;
    memcpy(&code, from, sizeof code);
    return code < high ? code : high;
}

static inline void load_pairs(const uint8_t *from, uint16_t high, ivec pair[2])
{
    pair[0] = load_codes(from, high);
    pair[1] = load_codes(from + sizeof(uint16_t), high);
}

static inline void store_codes(uint8_t *to, ivec code)
{
    const uint16_t word = (uint16_t)code;
    memcpy(to, &word, sizeof word);
}

static inline void store_pairs(uint8_t *to, const ivec pair[2])
{
    store_codes(to, pair[0]);
    store_codes(to + sizeof(uint16_t), pair[1]);
}

#include "frame/kernel/memory_tables.h"

#include "frame/kernel/body.h"

const pixel_kernel vivid_kernel_c = KERNEL_OF(VIVID_KERNEL_C);
