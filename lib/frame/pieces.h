/* Transfer functions, on 0..1, as piecewise polynomials.
 *
 * A function that is steep near 0 is cut "by octaves", so that the leading bits of a float select
 * the piece. Its lowest piece is 0, which keeps black black. Any other is cut "by steps": equal
 * ones, of which the first is centred on 0 and the last on 1. */
#ifndef VIVID_FRAME_PIECES_H
#define VIVID_FRAME_PIECES_H

#include "base/common.h"

/* The octaves reach up to 4, beyond any signal that codes can give; from 1 on they are constant. */
#define LOWEST_OCTAVE 0x1p-30F

enum {
    MANTISSA_BITS = 23,
    EXPONENT_BIAS = 127,
    OCTAVES = 32,          /* stored by their biased exponent, modulo this */
    CUBIC_OCTAVE_BITS = 3, /* 8 cubics an octave */
    CUBICS = OCTAVES << CUBIC_OCTAVE_BITS,
    REGISTER_PIECES = 32,
    REGISTER_STEPS = REGISTER_PIECES - 1,
    STEP_DEGREE = 2,
    MOST_TERMS = 8
};

/* terms[i] holds the coefficients of the power i, and fills two AVX-512 registers. */
typedef struct register_pieces {
    float terms[MOST_TERMS][REGISTER_PIECES];
} register_pieces;

/* Coarse polynomials serve PQ output. Fine ones serve SDR, where colours cancel; their variable is
 * the distance from the piece's centre, not the argument itself. */
static inline size_t octave_degree(bool fine)
{
    return fine ? MOST_TERMS - 1 : 4;
}

/* Light is in units of SDR's peak. The root of HLG is that of its scene light. */
typedef struct transfer_tables {
    register_pieces root_of_pq, sdr_of_light; /* by octaves */
    register_pieces root_of_hlg[2];           /* likewise: coarse and fine */
    register_pieces pq_of_root;               /* by steps */
    float hlg_cubics[CUBICS][4];              /* for a kernel that has none of those */
} transfer_tables;

void vivid_transfer_tables_fill(transfer_tables *tables, bool in_registers);

#endif
