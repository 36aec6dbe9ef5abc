/* What the mapper and its kernels share. kernel/ holds the mathematics, written once over a type
 * `vec`; each kernel defines that type and a few operations on it, and includes the rest.
 *
 * Light is carried as its "root", (L / 10000)^m1, which PQ reaches by a smooth map: scaling the
 * light by K scales the root by K^m1. */
#ifndef VIVID_FRAME_KERNEL_H
#define VIVID_FRAME_KERNEL_H

#include "frame/pieces.h"

enum {
    LINE_PAIRS = 96, /* whole lines then fill the rows of HD, 4K and 8K */
    LINE_PIXELS = 2 * LINE_PAIRS,
    RUN_PIXELS = 2 * LINE_PIXELS,
    KERNEL_ALIGNMENT = 64
};

/* One or two lines of pixels on their way through a kernel. A line holds its even pixels and then
 * its odd ones, so that a pair lines up with its chroma sample and needs no shuffle. */
typedef struct pixel_run {
    float rgb[3][RUN_PIXELS];
    float room[RUN_PIXELS]; /* for more error; negative where the result is not to be trusted */
    float faint[RUN_PIXELS];
    float level[RUN_PIXELS]; /* by which the curve is read; see cell_edges */
    float gain[RUN_PIXELS];
    float saturation[RUN_PIXELS];
    uint32_t offsets[RUN_PIXELS]; /* into the table that is being read, in bytes */
} pixel_run;

/* Where pixel `x` of a line lies in it. */
static inline size_t place_in_line(size_t x)
{
    return x % 2 * LINE_PAIRS + x / 2;
}

static inline size_t pixel_at_place(size_t place)
{
    return place % LINE_PAIRS * 2 + place / LINE_PAIRS;
}

/* Between codes and R'G'B'. Decoding is matrix (code - offset); encoding is matrix rgb + offset. */
typedef struct line_coding {
    float matrix[3][3];
    float offset[3];
    float low, high; /* the codes that may be written, or the largest that is read */
    bool is_subsampled;
} line_coding;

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
    CURVE_SPANS = 1024,
    CURVE_CELLS = CURVE_SPANS + 1 /* the last is for a level of 1, and for round-off */
};

/* The saturation jumps at the display's peak if that reaches the mastering display's, which is too
 * common to leave a cell's worth of pixels to the reference. So the cells leave this jump out. */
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

typedef struct kernel_tables {
    transfer_tables transfer;
    curve_table curve;
    float to_bt709[3][3];
    float peak_pq;
    float hlg_power; /* m1 (gamma - 1) / gamma */
    bool is_hlg, is_sdr;
} kernel_tables;

/* Samples are 16-bit words at any alignment, a whole line of them. */
typedef struct pixel_kernel {
    uint32_t id; /* VIVID_KERNEL_* */
    bool has_tables_in_registers;
    void (*decode_line)(const line_coding *coding, const uint8_t *const samples[3], pixel_run *run,
                        size_t line);
    /* Returns whether any room is negative. */
    bool (*map_lines)(const kernel_tables *tables, pixel_run *run, size_t lines);
    /* One component at full resolution. */
    void (*encode_line)(const line_coding *coding, size_t index, const pixel_run *run, size_t line,
                        uint8_t *samples);
    /* Cb and Cr, averaged over pairs and over two lines, which may be the same one. */
    void (*encode_chroma)(const line_coding *coding, const pixel_run *run, size_t line,
                          size_t other_line, uint8_t *cb, uint8_t *cr);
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
