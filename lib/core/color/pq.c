/* SMPTE ST 2084. */
#include "core/base/common.h"
#include "core/color/constants.h"

#include <math.h>
#include <vivid/transfer.h>

double vivid_pq_to_nits(double pq)
{
    const double root = pow(clamp_unit(pq), 1 / PQ_M2);
    return VIVID_PQ_MAX_NITS * pow(fmax(root - PQ_C1, 0) / (PQ_C2 - PQ_C3 * root), 1 / PQ_M1);
}

double vivid_pq_from_nits(double nits)
{
    if (!(nits > 0)) {
        return 0;
    }
    const double power = pow(clamp_unit(nits / VIVID_PQ_MAX_NITS), PQ_M1);
    return pow((PQ_C1 + PQ_C2 * power) / (1 + PQ_C3 * power), PQ_M2);
}
