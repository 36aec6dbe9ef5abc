/* Small things that every folder needs. */
#ifndef VIVID_BASE_COMMON_H
#define VIVID_BASE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* NaN gives `low`. */
static inline double clamp(double x, double low, double high)
{
    return x > low ? (x < high ? x : high) : low;
}

static inline double clamp_unit(double x)
{
    return clamp(x, 0, 1);
}

static inline double lerp(double from, double to, double weight)
{
    return from + (to - from) * weight;
}

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

#endif
