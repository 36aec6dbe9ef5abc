/* Whole cinema frames, with exactly the results of dci_color.h and dci_volume.h at every pixel.
 *
 * Pictures are VIVID_PIXELS_RGB or VIVID_PIXELS_RGB_PLANAR in full range, and their transfer is PQ
 * or unknown. X"Y"Z" stands in the place of R'G'B' and has 12 bits; P3D65 R'G'B' has 12 or 16.
 * Every function fails with VIVID_ERROR_ARGUMENT, and writes nothing, after one of the errors
 *   picture.invalid  another kind of picture, or two of different sides; it names the member
 *   picture.code     a sample is too large for its bits */
#ifndef VIVID_DCI_PICTURE_H
#define VIVID_DCI_PICTURE_H

#include <vivid/dci_volume.h>
#include <vivid/picture.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Tables. They are only read once made, so threads may share them, each on its own rows. */
typedef struct vivid_dci_converter vivid_dci_converter;

/* The bytes that a converter needs: under 1 MB. */
VIVID_API size_t vivid_dci_converter_size(void);

/* Makes the tables. VIVID_ERROR_SPACE if `size` is below vivid_dci_converter_size(). */
VIVID_API vivid_status vivid_dci_converter_init(void *memory, size_t size,
                                                vivid_dci_converter **converter);

/* vivid_dci_from_p3 and vivid_dci_to_p3 on every pixel. The two pictures are either apart in
 * memory, or have the same format, planes and strides, which converts in place. */
VIVID_API vivid_status vivid_dci_picture_from_p3(const vivid_dci_converter *converter,
                                                 const vivid_picture *rgb,
                                                 const vivid_listener *listener,
                                                 const vivid_picture *xyz);
VIVID_API vivid_status vivid_dci_picture_to_p3(const vivid_dci_converter *converter,
                                               const vivid_picture *xyz,
                                               const vivid_listener *listener,
                                               const vivid_picture *rgb);

/* How a frame lies to the colour volume. */
typedef struct vivid_dci_volume {
    uint64_t pixel_count, outside_count;
    /* The first pixel, row by row, that has the largest excess: the top left if none is outside. */
    vivid_dci_excess worst;
    uint32_t worst_x, worst_y; /* from 0 at the top left */
    uint16_t worst_code[3];
    uint16_t margin_codes; /* that was allowed */
    uint32_t reserved[8];
} vivid_dci_volume;

/* vivid_dci_color_excess on every pixel. VIVID_ERROR_ARGUMENT also for a margin above 4095. */
VIVID_API vivid_status vivid_dci_picture_volume(const vivid_dci_converter *converter,
                                                const vivid_picture *xyz, uint32_t margin_codes,
                                                const vivid_listener *listener,
                                                vivid_dci_volume *volume);

#ifdef __cplusplus
}
#endif
#endif
