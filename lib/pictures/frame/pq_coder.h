/* Light to a PQ code, always the one that vivid_pq_code_from_nits gives, but mostly without pow.
 *
 * A parabola for each 64th of an octave gives the signal to within PQ_CODER_ERROR. Where so small
 * an error could change the code, the equation itself decides. */
#ifndef VIVID_FRAME_PQ_CODER_H
#define VIVID_FRAME_PQ_CODER_H

#include "core/base/common.h"
#include "core/color/dci.h"

#include <string.h>
#include <vivid/transfer.h>

#define PQ_CODER_ERROR 3e-8    /* several times what the parabolas reach; a test sweeps them */
#define PQ_CODER_LEAST 0x1p-43 /* of the PQ peak; still code 0 at 16 bits */

enum {
    PQ_CODER_OCTAVES = 43,
    PQ_CODER_STEP_BITS = 6,
    PQ_CODER_SEGMENTS = (PQ_CODER_OCTAVES << PQ_CODER_STEP_BITS) + 1 /* the last is the peak */
};

typedef struct pq_segment {
    double start, signal, slope, bend;
} pq_segment;

typedef struct pq_coder {
    pq_segment segments[PQ_CODER_SEGMENTS];
} pq_coder;

void vivid_pq_coder_init(pq_coder *coder);

static inline double pq_coder_signal(const pq_coder *coder, double nits)
{
    const double light = clamp(nits * (1.0 / VIVID_PQ_MAX_NITS), PQ_CODER_LEAST, 1);
    uint64_t binary; /* IEEE 754: the exponent and the first bits after it number the segment */
    memcpy(&binary, &light, sizeof binary);
    const size_t first = (size_t)(1023 - PQ_CODER_OCTAVES) << PQ_CODER_STEP_BITS;
    const pq_segment *s = &coder->segments[(size_t)(binary >> (52 - PQ_CODER_STEP_BITS)) - first];
    const double along = light - s->start;
    return s->signal + along * (s->slope + along * s->bend);
}

/* `bits` is at most 16. */
static inline uint16_t pq_coder_code(const pq_coder *coder, double nits, uint32_t bits)
{
    const double top = (1 << bits) - 1;
    const double scaled = top * pq_coder_signal(coder, nits);
    const int32_t least = (int32_t)(scaled + (0.5 - top * PQ_CODER_ERROR));
    const int32_t most = (int32_t)(scaled + (0.5 + top * PQ_CODER_ERROR));
    return least == most ? (uint16_t)least : vivid_pq_code_from_nits(nits, bits);
}

#endif
