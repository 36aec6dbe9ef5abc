/* The portable kernel: one lane, in loops that a compiler is free to vectorise. */
#include "pictures/frame/kernel.h"

#include <math.h>
#include <string.h>

#define LANES 1
#define WIDE_LANES 1
#define KERNEL_ENTRY static
#ifdef __GNUC__ /* a loop is vectorised only once its grade and its terms are constants */
#define UNROLLED _Pragma("GCC unroll 16")
#define KERNEL_INLINE static inline __attribute__((always_inline))
#else
#define UNROLLED
#define KERNEL_INLINE static inline
#endif

typedef float vec;
typedef int32_t ivec;
typedef uint32_t uvec;
typedef double wide;
typedef uint64_t uwide;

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

static inline uwide wide_bits_of(wide x)
{
    uwide bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

static inline wide wide_from_bits(uwide bits)
{
    wide x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static inline wide load_widened(const float *from)
{
    return *from;
}

static inline void store_narrowed(float *to, wide x)
{
    *to = (float)x;
}

static inline wide if_above(wide a, wide b, wide then, wide otherwise)
{
    return a > b ? then : otherwise;
}

static inline uint32_t negative_lanes(uvec x)
{
    return x >> 31;
}

static inline vec load(const float *from)
{
    return *from;
}

static inline void store(float *to, vec x)
{
    *to = x;
}

static inline vec mad(vec a, vec b, vec c)
{
    return a * b + c;
}

static inline wide wide_mad(wide a, wide b, wide c)
{
    return a * b + c;
}

static inline wide wide_minimum(wide a, wide b)
{
    return a < b ? a : b;
}

static inline wide wide_maximum(wide a, wide b)
{
    return a > b ? a : b;
}

/* By bits, since a compiler makes branches of ?: and then cannot vectorise the loop. */
static inline vec choice(bool condition, vec then, vec otherwise)
{
    const uvec mask = 0U - condition;
    return from_bits((bits_of(then) & mask) | (bits_of(otherwise) & ~mask));
}

static inline vec minimum(vec a, vec b)
{
    return choice(a < b, a, b);
}

static inline vec maximum(vec a, vec b)
{
    return choice(a > b, a, b);
}

static inline vec square_root(vec x)
{
    return sqrtf(x);
}

static inline vec rough_square_root(vec x)
{
    return sqrtf(x);
}

static inline void fetch_ahead(const uint8_t *samples, size_t line_bytes)
{
    (void)samples;
    (void)line_bytes;
}

static inline void load_cells(const uint8_t *table, const float *offsets, vec cell[4])
{
    memcpy(cell, table + bits_of(*offsets), sizeof(curve_cell));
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

#include "pictures/frame/kernel/memory_tables.h"

#include "pictures/frame/kernel/body.h"

const pixel_kernel vivid_kernel_c = KERNEL_OF(VIVID_KERNEL_C);
