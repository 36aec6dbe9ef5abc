/* The transfer functions as piecewise polynomials.
 *
 * By octaves, piece k covers 2^(k - 31) to twice that, so a float's exponent selects it. By steps,
 * piece k is centred on k / 31. A coarse polynomial is in the argument itself, which saves
 * operations. A fine one is in the distance from the piece's centre, which saves precision. */
#ifndef VIVID_FRAME_PIECES_H
#define VIVID_FRAME_PIECES_H

#include "frame/kernel.h"

#define LOWEST_OCTAVE 0x1p-31F
#define LAST_STEP (PIECES - 1)

static inline size_t octave_degree(bool fine)
{
    return fine ? PIECE_MAX_DEGREE : 4;
}

static inline size_t step_degree(bool fine)
{
    return fine ? 4 : 2;
}

/* Piece 0 by octaves is 0, so that black stays black. */
void vivid_pieces_fill(transfer_pieces *all);

#endif
