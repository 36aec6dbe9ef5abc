/* Telling the variants apart. */
#ifndef VIVID_TONEMAP_DISPUTE_H
#define VIVID_TONEMAP_DISPUTE_H

#include "core/base/common.h"

#include <vivid/tonemap.h>

/* By over half a 10-bit code: no display can show less. */
bool vivid_signals_differ(double first_pq, double second_pq);

static inline uint32_t other_variant(uint32_t variant)
{
    return variant == VIVID_VARIANT_CODE ? VIVID_VARIANT_TEXT : VIVID_VARIANT_CODE;
}

#endif
