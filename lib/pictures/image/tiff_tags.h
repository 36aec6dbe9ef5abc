/* The numbers of TIFF 6.0 that reading and writing share. */
#ifndef VIVID_IMAGE_TIFF_TAGS_H
#define VIVID_IMAGE_TIFF_TAGS_H

enum {
    TIFF_MAGIC = 42,
    TIFF_BIG_MAGIC = 43,
    TIFF_HEADER_SIZE = 8,
    TIFF_ENTRY_SIZE = 12,
    TIFF_SAMPLE_BITS = 16,
    TIFF_PIXEL_SIZE = 6,
    TIFF_RUN_PIXELS = 1024 /* how many we read or write at a time */
};

enum {
    TIFF_BYTE = 1,
    TIFF_SHORT = 3,
    TIFF_LONG = 4,
    TIFF_RATIONAL = 5
};

enum {
    TAG_WIDTH = 256,
    TAG_HEIGHT = 257,
    TAG_BITS = 258,
    TAG_COMPRESSION = 259,
    TAG_PHOTOMETRIC = 262,
    TAG_FILL_ORDER = 266,
    TAG_STRIP_OFFSETS = 273,
    TAG_ORIENTATION = 274,
    TAG_SAMPLES = 277,
    TAG_STRIP_ROWS = 278,
    TAG_STRIP_SIZES = 279,
    TAG_X_RESOLUTION = 282,
    TAG_Y_RESOLUTION = 283,
    TAG_PLANAR = 284,
    TAG_RESOLUTION_UNIT = 296,
    TAG_PREDICTOR = 317,
    TAG_TILE_WIDTH = 322,
    TAG_SAMPLE_FORMAT = 339
};

enum {
    TIFF_UNCOMPRESSED = 1,
    TIFF_DEFLATE = 8,
    TIFF_OLD_DEFLATE = 32946,
    TIFF_DIFFERENCES = 2, /* a predictor */
    TIFF_RGB = 2,
    TIFF_INTERLEAVED = 1,
    TIFF_PLANAR = 2
};

#endif
