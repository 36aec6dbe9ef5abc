/* The colour encoding of the DCI HDR Addendum 1.2.1, one colour at a time.
 *
 * XYZ is in cd/m2. Codes come in threes: X"Y"Z" or R'G'B', in that order. A function that returns a
 * status fails with VIVID_ERROR_ARGUMENT on a code that does not fit its bits, or on `bits` other
 * than 12 and 16. */
#ifndef VIVID_DCI_COLOR_H
#define VIVID_DCI_COLOR_H

#include <vivid/color.h>

#ifdef __cplusplus
extern "C" {
#endif

/* XYZ to 12-bit X"Y"Z" (6.1.2.2). Each value is clamped to 0..10000, and NaN is read as 0. */
VIVID_API void vivid_dci_encode(vivid_xyz xyz, uint16_t code[3]);

/* 12-bit X"Y"Z" to XYZ (6.1.2.3). */
VIVID_API vivid_status vivid_dci_decode(const uint16_t code[3], vivid_xyz *xyz);

/* Full-range P3D65 PQ R'G'B' of 12 or 16 `bits` to 12-bit X"Y"Z" (C.1). */
VIVID_API vivid_status vivid_dci_from_p3(const uint16_t rgb[3], uint32_t bits, uint16_t code[3]);

/* 12-bit X"Y"Z" to linear P3D65 (C.2). Not clamped: a colour outside P3 has a negative part. */
VIVID_API vivid_status vivid_dci_to_p3_nits(const uint16_t code[3], vivid_rgb *nits);

/* The same, then clamped to 0..10000 cd/m2 and encoded as full-range PQ of 12 or 16 `bits`. */
VIVID_API vivid_status vivid_dci_to_p3(const uint16_t code[3], uint32_t bits, uint16_t rgb[3]);

/* XYZ to a subtitle colour (6.2) as 0xRRGGBB, clamped as in vivid_dci_encode. */
VIVID_API uint32_t vivid_dci_subtitle_encode(vivid_xyz xyz);

/* A subtitle colour, 0xRRGGBB or 0xAARRGGBB, to XYZ. Alpha is ignored. */
VIVID_API vivid_xyz vivid_dci_subtitle_decode(uint32_t color);

#ifdef __cplusplus
}
#endif
#endif
