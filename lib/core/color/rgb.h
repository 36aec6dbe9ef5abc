/* Arithmetic on RGB triples. */
#ifndef VIVID_COLOR_RGB_H
#define VIVID_COLOR_RGB_H

#include "core/color/constants.h"

#include <math.h>
#include <vivid/color.h>

static inline vivid_rgb rgb_each(double (*function)(double), vivid_rgb c)
{
    return (vivid_rgb){function(c.r), function(c.g), function(c.b)};
}

static inline vivid_rgb rgb_scale(vivid_rgb c, double factor)
{
    return (vivid_rgb){c.r * factor, c.g * factor, c.b * factor};
}

static inline double rgb_max(vivid_rgb c)
{
    return fmax(c.r, fmax(c.g, c.b));
}

/* Luma of a BT.2020 signal, or luminance of its light. */
static inline double rgb_luma(vivid_rgb c)
{
    return BT2020_KR * c.r + BT2020_KG * c.g + BT2020_KB * c.b;
}

#endif
