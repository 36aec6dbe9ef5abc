/* Small things that every topic with floating point needs. */
#ifndef VIVID_BASE_COMMON_H
#define VIVID_BASE_COMMON_H

#include "core/base/integer.h"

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

#endif
