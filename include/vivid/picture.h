/* Pictures in the caller's memory. */
#ifndef VIVID_PICTURE_H
#define VIVID_PICTURE_H

#include <vivid/transfer.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A sample of 8 bits is a uint8_t, one of 9 to 16 bits a uint16_t, and one of 32 a float, all in
 * the machine's byte order and at any alignment. A code stands in the low bits, except in P010.
 * Subsampled planes round their width and height up. */
enum {
    VIVID_PIXELS_YCBCR_420 = 1, /* planes Y', Cb and Cr; 8 to 16 bits */
    VIVID_PIXELS_YCBCR_422 = 2, /* likewise */
    VIVID_PIXELS_YCBCR_444 = 3, /* likewise */
    VIVID_PIXELS_P010 = 4,      /* 4:2:0 as Y' and Cb Cr pairs, in the high bits; 9 to 16 bits */
    VIVID_PIXELS_RGB = 5,       /* one plane of R' G' B' triples; 8 to 16 bits, or 32 */
    VIVID_PIXELS_RGB_PLANAR = 6 /* planes R', G' and B'; 8 to 16 bits, or 32 */
};

#define VIVID_FLOAT_BITS 32
#define VIVID_PICTURE_MAX_SIDE 65536

/* Describes samples; it does not own them. Codes follow BT.2100 Table 9, and floats are signals,
 * nominally 0..1. Y'CbCr is BT.2020's, non-constant luminance, or BT.709's in SDR output. */
typedef struct vivid_picture {
    uint32_t size;
    uint32_t format;        /* VIVID_PIXELS_* */
    uint32_t bits;          /* of a sample; see the formats */
    uint32_t range;         /* narrow or full; floats are always full */
    uint32_t transfer;      /* VIVID_TRANSFER_*; SDR is VIVID_TRANSFER_OTHER */
    uint32_t width, height; /* in pixels, 1 to VIVID_PICTURE_MAX_SIDE */
    uint32_t reserved;
    int64_t strides[3]; /* bytes from one row of a plane to the next; negative for bottom-up */
    void *planes[3];    /* each plane's top row; those that the format lacks are ignored */
} vivid_picture;

/* Describes a picture with no planes yet and an unknown transfer, in narrow range for Y'CbCr and
 * in full range for RGB. `size` is sizeof *picture. */
VIVID_API void vivid_picture_init(vivid_picture *picture, size_t size, uint32_t format,
                                  uint32_t bits, uint32_t width, uint32_t height);

/* The bytes that the picture takes with no gaps between rows or planes. 0 if its format, bits,
 * range or sides are invalid, or if the number does not fit a size_t. */
VIVID_API size_t vivid_picture_bytes(const vivid_picture *picture);

/* Sets planes and strides to that layout, which is a Y4M frame's, over `memory`. Fails with
 * VIVID_ERROR_ARGUMENT where vivid_picture_bytes gives 0, or with VIVID_ERROR_SPACE. */
VIVID_API vivid_status vivid_picture_attach(vivid_picture *picture, void *memory, size_t size);

/* VIVID_OK if the picture's samples can be read and written. Otherwise VIVID_ERROR_ARGUMENT, after
 * the error picture.invalid, which names the member; or VIVID_ERROR_VERSION if it sets a member of
 * a later release. The transfer is not examined. */
VIVID_API vivid_status vivid_picture_validate(const vivid_picture *picture,
                                              const vivid_listener *listener);

#ifdef __cplusplus
}
#endif
#endif
