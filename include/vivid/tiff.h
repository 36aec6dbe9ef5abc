/* TIFF frames with three 16-bit samples a pixel: R'G'B', or X"Y"Z" in their place.
 *
 * Pictures here are VIVID_PIXELS_RGB or VIVID_PIXELS_RGB_PLANAR of 9 to 16 bits. A code of fewer
 * than 16 bits stands in the high bits of its sample, as in a cinema master: 12-bit 4095 is written
 * as 65520. Reading takes the high bits, which also undoes a scaling by 65535/4095 exactly. */
#ifndef VIVID_TIFF_H
#define VIVID_TIFF_H

#include <vivid/io.h>
#include <vivid/picture.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Starts a little-endian file, which is whole once `height` rows of `width` pixels have followed.
 * VIVID_ERROR_ARGUMENT for a side outside 1..VIVID_PICTURE_MAX_SIDE, and VIVID_ERROR_LIMIT if the
 * file would reach 4 GiB. */
VIVID_API vivid_status vivid_tiff_write_header(uint32_t width, uint32_t height,
                                               const vivid_sink *sink);

/* Writes the next rows: one, several or all. VIVID_ERROR_ARGUMENT, with nothing written, for
 * another kind of picture or a code that does not fit its bits. */
VIVID_API vivid_status vivid_tiff_write_rows(const vivid_picture *rows, const vivid_sink *sink);

/* Gives the sides of a file that vivid_tiff_read can read: one image in strips, interleaved or
 * planar, in either byte order. It is uncompressed, and then holds at least 6 bytes for each pixel,
 * or Deflate, and then unpacks to at most 512 MiB. The errors are
 *   tiff.foreign      VIVID_ERROR_FOREIGN
 *   tiff.unsupported  VIVID_ERROR_UNSUPPORTED: another kind of TIFF, which it names; or a pipe
 *   tiff.malformed    VIVID_ERROR_MALFORMED
 *   tiff.truncated    VIVID_ERROR_TRUNCATED
 *   tiff.limit        VIVID_ERROR_LIMIT: beyond that, or a side above VIVID_PICTURE_MAX_SIDE
 *   tiff.unreadable   VIVID_ERROR_IO */
VIVID_API vivid_status vivid_tiff_read_size(const vivid_source *source,
                                            const vivid_listener *listener, uint32_t *width,
                                            uint32_t *height);

/* Fills the samples of a picture that has the file's sides, else VIVID_ERROR_ARGUMENT after
 * picture.invalid. It fails as above too, and may then have filled some. It needs 50 KiB of stack.
 * With fewer than 16 bits, low bits that are neither zero nor the result of scaling give a warning:
 *   tiff.low_justified  every sample would fit the picture's bits, so the codes may stand low;
 *                       not for a dark picture that was widened from 8 bits
 *   tiff.extra_bits     otherwise: the file holds more precision, which is dropped */
VIVID_API vivid_status vivid_tiff_read(const vivid_source *source, const vivid_listener *listener,
                                       const vivid_picture *picture);

#ifdef __cplusplus
}
#endif
#endif
