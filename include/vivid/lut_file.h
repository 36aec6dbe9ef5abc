/* Look-up tables as files. doc/tables.md describes the forms. */
#ifndef VIVID_LUT_FILE_H
#define VIVID_LUT_FILE_H

#include <vivid/fixed.h>
#include <vivid/io.h>
#include <vivid/lut.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_CUBE_MAX_1D_POINTS 65536

enum {
    VIVID_LUT_FILE_TEXT = 0, /* for people; the layout may change */
    VIVID_LUT_FILE_CSV = 1,
    VIVID_LUT_FILE_C = 2,   /* a C99 array */
    VIVID_LUT_FILE_CUBE = 3 /* .cube: a tone or 3D table of floats, on a uniform grid */
};

/* Writes a table of any kind, entry by entry, in a VIVID_LUT_FILE_* form. Fails as vivid_lut_fill
 * does, as the sink does, or with VIVID_ERROR_UNSUPPORTED for an unknown form or after the error
 *   lut.unsupported  .cube cannot hold this table
 * There is one warning:
 *   lut.clipped      gains are too large for their type */
VIVID_API vivid_status vivid_lut_write(const vivid_lut *lut, const vivid_curve *curve,
                                       uint32_t form, const vivid_listener *listener,
                                       const vivid_sink *sink);

/* The same for the integer solver, whose 1D tables these are. A 3D table is lut.unsupported. */
VIVID_API vivid_status vivid_fixed_lut_write(const vivid_lut *lut, const vivid_fixed_curve *curve,
                                             uint32_t form, const vivid_listener *listener,
                                             const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
