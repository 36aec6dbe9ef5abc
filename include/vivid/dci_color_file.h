/* One cinema colour as a table. */
#ifndef VIVID_DCI_COLOR_FILE_H
#define VIVID_DCI_COLOR_FILE_H

#include <vivid/io.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Writes 12-bit X"Y"Z" codes with the light that they decode to, as text, CSV or JSON. With
 * `p3_bits` of 12 or 16 it adds their P3D65 R'G'B' codes and linear RGB; with 0 it does not.
 * doc/cinema.md has the columns. VIVID_ERROR_ARGUMENT for other bits or a code above 4095, and
 * VIVID_ERROR_UNSUPPORTED for another VIVID_FORMAT_*. */
VIVID_API vivid_status vivid_dci_color_write(const uint16_t code[3], uint32_t p3_bits,
                                             uint32_t format, const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
