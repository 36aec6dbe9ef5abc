/* A solved curve as look-up tables, for hardware. Each entry is computed by the reference, in
 * double precision. doc/tables.md says how to apply them. */
#ifndef VIVID_LUT_H
#define VIVID_LUT_H

#include <vivid/tonemap.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_LUT3D_MAX_POINTS 256 /* along each axis */

/* What a table holds. The first three are 1D, and are indexed by x, a pixel's maxRGB as PQ.
 *
 * These are kinds and not bits, though the flags of curve_terms.h share their prefix and their
 * numbers: VIVID_LUT_GAIN equals VIVID_LUT_RUNNING_MAXIMUM. So a kind of VIVID_LUT_TONE |
 * VIVID_LUT_RUNNING_MAXIMUM is accepted, and gives a gain table. Flags go in `flags`. */
enum {
    VIVID_LUT_TONE = 0,       /* T(x), as PQ */
    VIVID_LUT_GAIN = 1,       /* nits(T(x)) / nits(x), a factor on light; 1 where x has none */
    VIVID_LUT_SATURATION = 2, /* S(x) */
    VIVID_LUT_RGB = 3         /* 3D: the `signal` of vivid_curve_map, for an input R'G'B' */
};

/* Describes a table; the caller holds its entries. */
typedef struct vivid_lut {
    uint32_t size;
    uint32_t kind;     /* VIVID_LUT_TONE to VIVID_LUT_RGB */
    uint32_t points;   /* from 2 to VIVID_LUT_MAX_POINTS, or to the limit above */
    uint32_t flags;    /* VIVID_LUT_RUNNING_MAXIMUM, VIVID_LUT_LIMIT_TO_PEAK; none by default */
    uint32_t transfer; /* of a 3D table's input: PQ, the default, or HLG. PQ for the others */
    uint32_t bits;     /* 0, the default, for floats; 1 to 32 for unsigned integers */
    /* The integer that stands for 1.0. It must fit the bits. The default, 0, means 2^bits - 1; for
     * a gain, which may exceed 1, it means 2^(bits - 4), or 1 below 4 bits. 0 for floats. */
    uint32_t unity;
    uint32_t reserved;
    /* `points` input signals in 0..1, none below the one before. NULL, the default, stands for
     * i / (points - 1). */
    const double *positions;
} vivid_lut;

/* Describes a table of floats on a uniform grid. `size` is sizeof *lut. */
VIVID_API void vivid_lut_init(vivid_lut *lut, size_t size, uint32_t kind, uint32_t points);

/* The bytes of a table's entries; 0 if a member is out of its range. A value is a float, or the
 * narrowest of uint8_t, uint16_t and uint32_t that has the bits. */
VIVID_API size_t vivid_lut_bytes(const vivid_lut *lut);

/* Fills a 1D table. `values` is aligned for its type, and has `size` bytes. Integers are rounded to
 * the nearest. A gain too large for its type becomes the largest value, and `clipped_count`, which
 * may be NULL, says how many did. Fails, with nothing written, with VIVID_ERROR_ARGUMENT,
 * VIVID_ERROR_SPACE, or VIVID_ERROR_VERSION if `lut` sets a member of a later release. */
VIVID_API vivid_status vivid_lut_fill(const vivid_lut *lut, const vivid_curve *curve, void *values,
                                      size_t size, uint32_t *clipped_count);

/* The same for a 3D table, which is apart so that firmware without one does not link it. An entry
 * is three values, R' G' B'. That of grid point (r, g, b) is entry r + points (g + points b). */
VIVID_API vivid_status vivid_lut3d_fill(const vivid_lut *lut, const vivid_curve *curve,
                                        void *values, size_t size);

#ifdef __cplusplus
}
#endif
#endif
