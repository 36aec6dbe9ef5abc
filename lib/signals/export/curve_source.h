/* A curve to write: the reference's, or the integer solver's. */
#ifndef VIVID_EXPORT_CURVE_SOURCE_H
#define VIVID_EXPORT_CURVE_SOURCE_H

#include <math.h>
#include <vivid/fixed.h>
#include <vivid/tonemap.h>

typedef struct curve_source {
    const vivid_curve *curve;       /* the coefficients, in either case */
    const vivid_fixed_curve *fixed; /* NULL for the reference */
} curve_source;

/* `coefficients` must last as long as the result. */
curve_source vivid_source_of_fixed(const vivid_fixed_curve *fixed, vivid_curve *coefficients);

/* T and S, at an input in 0..1 */
double vivid_source_tone(const curve_source *source, double x);
double vivid_source_saturation(const curve_source *source, double x);

static inline double fixed_to_double(vivid_fixed x)
{
    return (double)x / VIVID_FIXED_ONE;
}

/* Of a signal, or of a light in cd/m2 */
static inline vivid_fixed fixed_from_double(double x)
{
    return llround(x * VIVID_FIXED_ONE);
}

#endif
