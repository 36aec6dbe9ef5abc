/* What the mapper and its kernels share. kernel/ holds the mathematics, written once over a type
 * `vec`; each kernel defines that type and a few operations on it, and includes the rest.
 *
 * Light is carried as its "root", (L / 10000)^m1, which PQ reaches by a smooth map: scaling the
 * light by K scales the root by K^m1. */
#ifndef VIVID_FRAME_KERNEL_H
#define VIVID_FRAME_KERNEL_H

#include "pictures/frame/pieces.h"

#include <vivid/tonemap.h>

enum {
    LINE_PAIRS = 96, /* whole lines then fill the rows of HD, 4K and 8K */
    LINE_PIXELS = 2 * LINE_PAIRS,
    RUN_PIXELS = 2 * LINE_PIXELS,
    BATCH_PIXELS = 64,
    KERNEL_ALIGNMENT = 64
};

/* Pixels for the second pass, which takes them in double precision. */
typedef struct exact_batch {
    double rgb[3 * BATCH_PIXELS]; /* channel after channel, with no gap */
    double largest[BATCH_PIXELS]; /* the largest channel's PQ signal */
    double tone[BATCH_PIXELS];    /* and then the gain */
    double saturation[BATCH_PIXELS];
    float samples[3][BATCH_PIXELS]; /* codes less their offsets, or floats */
    float results[3][BATCH_PIXELS];
} exact_batch;

/* One or two lines of pixels on their way through a kernel. A line holds its even pixels and then
 * its odd ones, so that a pair lines up with its chroma sample and needs no shuffle. */
typedef struct pixel_run {
    float rgb[3][RUN_PIXELS];
    float room[RUN_PIXELS]; /* for more error; negative where the result is not to be trusted */
    union {
        struct {
            float level[RUN_PIXELS]; /* by which the curve is read; see cell_edges */
            float gain[RUN_PIXELS];
            float
                saturation[RUN_PIXELS]; /* until it is known, words such as offsets into a table */
        } first;
        exact_batch second;
    } pass;
} pixel_run;

/* Between codes and R'G'B'. Decoding is matrix (code - offset); encoding is matrix rgb + offset. */
typedef struct line_coding {
    float matrix[3][3];
    float offset[3];
    float low, high; /* the codes that may be written, or the largest that is read */
    bool is_subsampled, shares_rows, holds_floats;
} line_coding;

/* Decoding in double precision: weights (code - offset) / scale. */
typedef struct exact_coding {
    double weights[3][3];
    double scale[3];
    bool is_ycbcr;
} exact_coding;

/* Whole lines of each component, as 16-bit words or as floats, at any alignment. */
typedef struct strip_samples {
    uint8_t *at[2][3];
    size_t lines;
} strip_samples;

/* Holds a line of a component that a picture does not hold so. */
typedef struct spare_line {
    uint8_t bytes[LINE_PIXELS * sizeof(float)];
} spare_line;

/* How a plane holds its samples: `ways` components by turns. */
typedef struct plane_form {
    size_t sample_bytes, ways;
    uint32_t unused_low_bits;
} plane_form;

/* Between `count` turns of a plane and a spare line for each of its components. */
typedef void (*plane_mover)(const plane_form *form, uint8_t *plane, spare_line *lines,
                            size_t count);

/* What each of a cell's two lines may cost, of the one 10-bit code that a sample may be off. */
#define TABLE_TOLERANCE (0.3F / 1023)

/* A pixel's spread is 1 - least root / largest root, and this much more. */
#define LEAST_SPREAD 0x1p-10F

/* The curve over a short span of levels, as two straight lines. Its "error" is
 * a power of two that, times a pixel's spread, bounds the error in the pixel's colour. */
typedef struct curve_cell {
    float root, root_slope;
    float saturation;
    uint32_t
        saturation_slope; /* a float's bits, the lowest nine of which are the error's highest */
} curve_cell;

enum {
    KNOTS = 6,
    CURVE_SPANS = 1024,
    CURVE_CELLS = CURVE_SPANS + 1 /* the last is for a level of 1, and for round-off */
};

/* The saturation jumps at the display's peak if that reaches the mastering display's, which is too
 * common to leave a cell's worth of pixels to the second pass. So the cells leave this jump out. */
typedef struct saturation_jump {
    float height; /* 0 if there is none */
    float level;
    float reach, error; /* so near to the level, a pixel may be on either side */
} saturation_jump;

typedef struct curve_table {
    curve_cell cells[CURVE_CELLS]; /* the first gives black */
    saturation_jump jump;
    bool lifts_black; /* whether that is wrong for the faint light that also falls in it */
} curve_table;

/* Above `from` and up to `to`, the tone is a cubic in (x - origin) * scale. */
typedef struct curve_piece {
    double from, to, origin, scale, cubic[4];
} curve_piece;

/* HLG becomes PQ well within this, so nearer to a jump a signal's side is in doubt. */
#define DOUBTFUL_PQ 1e-9
#define PQ_OF_NO_LIGHT 7.309559025783966e-07 /* c1^m2 */

typedef struct kernel_tables {
    transfer_tables transfer;
    curve_table cells;
    vivid_curve curve;
    curve_piece pieces[KNOTS]; /* each lies over those before, and all over the base curve */
    double jumps[KNOTS + 2];   /* the signals around which the second pass is in doubt */
    size_t piece_count, jump_count;
    vivid_matrix exact_to_bt709;
    float to_bt709[3][3];
    double gamma, peak_root; /* those of cell_edges */
    bool is_hlg;
} kernel_tables;

/* For measure.c, whose levels are not those of the curve. */
#define LEVEL_STEPS (1U << 30)
#define TALLY_UNIT (UINT64_C(1) << 38)

enum {
    BIN_STEPS = 1 << 16,
    SPARE_BINS = 16, /* tallied, but never read */
    BIN_WIDTH = LEVEL_STEPS / BIN_STEPS
};

typedef struct level_range {
    float lowest, highest;
} level_range;

/* A pixel adds TALLY_UNIT and its level to its bin, so one step keeps a count and a sum. */
typedef struct level_tally {
    level_range range;
    uint64_t bins[BIN_STEPS + 1 + SPARE_BINS];
} level_tally;

typedef struct pixel_kernel {
    uint32_t id; /* VIVID_KERNEL_* */
    bool has_tables_in_registers;
    plane_mover unpack, pack;
    /* The signals are finite, not yet clamped, and the same from every kernel. */
    void (*decode)(const line_coding *coding, const strip_samples *samples, pixel_run *run);
    void (*encode)(const line_coding *coding, const strip_samples *samples, pixel_run *run);
    /* Returns whether any room is negative. */
    bool (*map_lines)(const kernel_tables *tables, pixel_run *run, size_t lines, pixel_grade grade);
    /* Maps again each pixel whose room is negative, from the samples that it was decoded from. */
    void (*redo)(const kernel_tables *tables, const line_coding *coding, const exact_coding *exact,
                 const strip_samples *samples, pixel_run *run);
    /* Counts `width` pixels of each line, alike in every kernel. */
    void (*measure_lines)(pixel_run *run, size_t lines, size_t width, bool is_hlg,
                          level_tally *tally);
} pixel_kernel;

extern const pixel_kernel vivid_kernel_c, vivid_kernel_avx2, vivid_kernel_avx512, vivid_kernel_neon;

/* The kernel of a VIVID_KERNEL_*, or NULL if this build or this CPU lacks it. */
const pixel_kernel *vivid_kernel_select(uint32_t id);

/* The first address from `memory` on that suits every kernel. */
static inline void *kernel_aligned(void *memory)
{
    return (uint8_t *)memory + (0 - (uintptr_t)memory) % KERNEL_ALIGNMENT;
}

#endif
