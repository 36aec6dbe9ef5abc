/* Between a PQ signal and the root of its light, (L / 10000)^m1, in double precision. */
#ifndef VIVID_FRAME_ROOT_H
#define VIVID_FRAME_ROOT_H

#include "core/color/constants.h"

#include <math.h>

static inline double exact_root_of_pq(double pq)
{
    const double p = pow(pq, 1 / PQ_M2);
    return fmax(p - PQ_C1, 0) / (PQ_C2 - PQ_C3 * p);
}

static inline double exact_pq_of_root(double root)
{
    return pow((PQ_C1 + PQ_C2 * root) / (1 + PQ_C3 * root), PQ_M2);
}

#endif
