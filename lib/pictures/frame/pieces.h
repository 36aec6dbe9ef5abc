/* Transfer functions, on 0..1, as piecewise polynomials.
 *
 * A function that is steep near 0 is cut "by octaves", so that the leading bits of a float select
 * the piece. Its lowest piece is 0, which keeps black black. Any other is cut "by steps": equal
 * ones, of which the first is centred on 0 and the last on 1. */
#ifndef VIVID_FRAME_PIECES_H
#define VIVID_FRAME_PIECES_H

#include "core/base/common.h"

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
    MOST_TERMS = 7
};

/* terms[i] holds the coefficients of the power i, and fills two AVX-512 registers. */
typedef struct register_pieces {
    float terms[MOST_TERMS][REGISTER_PIECES];
} register_pieces;

/* How exact a kernel's functions must be. In SDR colours cancel, so it needs more than PQ does. */
typedef enum pixel_grade {
    GRADE_PQ,
    GRADE_SDR_8_BITS,
    GRADE_SDR,
    GRADES
} pixel_grade;

/* The degrees of the pieces. */
static inline size_t root_degree(pixel_grade grade)
{
    return grade == GRADE_SDR ? 6 : grade == GRADE_SDR_8_BITS ? 5 : 4;
}

static inline size_t pq_degree(pixel_grade grade)
{
    return grade == GRADE_PQ ? 2 : 3;
}

static inline size_t light_degree(pixel_grade grade)
{
    return grade == GRADE_SDR ? 4 : 3;
}

static inline size_t gamma_degree(pixel_grade grade)
{
    return grade == GRADE_SDR ? 3 : 2;
}

/* Lest round-off swamp it, a high degree's variable is the distance from the piece's centre. */
enum {
    CENTRED_STEP_DEGREE = 4,
    CENTRED_OCTAVE_DEGREE = 6
};

/* Light is in units of SDR's peak. The root of HLG is that of its scene light. */
typedef struct graded_pieces {
    register_pieces root_of_hlg, sdr_of_light; /* by octaves */
    register_pieces pq_of_root, light_of_pq;   /* by steps */
} graded_pieces;

typedef union transfer_tables {
    struct {
        register_pieces root_of_pq; /* by octaves, for PQ output */
        graded_pieces graded[GRADES];
    } registers;
    float hlg_cubics[CUBICS][4]; /* for a kernel that cannot hold those in registers */
} transfer_tables;

void vivid_transfer_tables_fill(transfer_tables *tables, bool in_registers);

#endif
