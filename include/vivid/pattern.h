/* The test pictures of the four standards, at any size, with each frame's metadata.
 * doc/patterns.md lists them, and says which geometry is the standards' and which is ours. */
#ifndef VIVID_PATTERN_H
#define VIVID_PATTERN_H

#include <vivid/expected.h>
#include <vivid/picture.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_PATTERN_MAX_SIDE 8192
#define VIVID_PATTERN_MAX_RATE 240

/* Copies the id of a standard's n-th pattern, from 0; VIVID_END after the last, and
 * VIVID_ERROR_ARGUMENT for an unknown standard. Later releases may add patterns. */
VIVID_API vivid_status vivid_pattern_id(uint32_t standard, size_t index, char id[VIVID_ID_SIZE]);

/* Which pattern, and how to draw it. */
typedef struct vivid_pattern {
    uint32_t size;
    uint32_t standard;      /* VIVID_STANDARD_* */
    uint32_t width, height; /* by default 3840x2160; 1920x1080 for Part 3-2; 4096x2160 for cinema */
    uint32_t frame_rate_hz; /* 50 by default; 24 for cinema */
    /* Pixels between the corner windows and the edges, an even number. The default, -1, is Part
     * 3-2's 50, or an eighth of the shorter side where that is less. */
    int32_t corner_margin;
    /* The contrast pattern. It is defined in GB/T 26270, which we do not have, so these defaults
     * are our own, and are not known to conform. */
    double contrast_area_percent;   /* of each of its five windows; 4 by default */
    double contrast_offset_percent; /* from the centre to a black one's, of each side; 30 */
    uint32_t contrast_background;   /* the 10-bit grey around them; 520 */
    uint32_t reserved;
    char id[VIVID_ID_SIZE]; /* of a pattern, or of a reading that is taken on one */
} vivid_pattern;

/* A pattern with the standard's defaults. The id is copied. `size` is sizeof *pattern. */
VIVID_API void vivid_pattern_init(vivid_pattern *pattern, size_t size, uint32_t standard,
                                  const char *id);

typedef struct vivid_pattern_facts {
    char id[VIVID_ID_SIZE]; /* the pattern's own, if it was named by a reading */
    char description[160];  /* English, one line */
    uint32_t frame_count;   /* as long as the standard asks; 1 for a still. Later frames repeat */
    uint32_t hold_frames;   /* the picture changes only at multiples of this; 0 for a still */
    uint32_t transfer;      /* VIVID_TRANSFER_PQ or VIVID_TRANSFER_HLG */
    uint32_t bits;          /* of its codes: 10 for BT.2020 R'G'B', 12 for X"Y"Z" */
    uint32_t reserved[8];
} vivid_pattern_facts;

/* Checks a pattern and describes it. The errors are:
 *   pattern.unknown   the standard has no such pattern (VIVID_ERROR_NOT_FOUND)
 *   pattern.invalid   a member is out of range, or the pattern does not fit (VIVID_ERROR_ARGUMENT)
 * The functions below fail in the same cases. */
VIVID_API vivid_status vivid_pattern_describe(const vivid_pattern *pattern,
                                              const vivid_listener *listener,
                                              vivid_pattern_facts *facts);

/* A rectangle of one colour. Except for cinema, its edges are at even coordinates or at the
 * picture's own, so that no chroma sample straddles two. */
typedef struct vivid_patch {
    uint32_t x, y, width, height;
    uint16_t code[3]; /* full range */
    uint16_t reserved[5];
} vivid_patch;

/* A frame's n-th rectangle, for a signal generator that draws its own; VIVID_END after the last.
 * The first is the background, and later ones cover earlier ones. In the contrast pattern, 1 is the
 * white window and 2 to 5 are the black ones, left to right and then top to bottom. */
VIVID_API vivid_status vivid_pattern_patch(const vivid_pattern *pattern, uint64_t frame,
                                           size_t index, vivid_patch *patch);

/* A frame's metadata. VIVID_ERROR_NOT_FOUND for cinema, which has none. */
VIVID_API vivid_status vivid_pattern_metadata(const vivid_pattern *pattern, uint64_t frame,
                                              vivid_metadata *metadata);

/* Draws a frame. Fails as vivid_picture_validate does, or with VIVID_ERROR_ARGUMENT if the picture
 * is not of the pattern's size or, for X"Y"Z", is not full-range RGB of 12 bits or more. */
VIVID_API vivid_status vivid_pattern_draw(const vivid_pattern *pattern, uint64_t frame,
                                          const vivid_picture *picture);

/* How far the colours that a decoder recovers from Y'CbCr are from a pattern's own. */
typedef struct vivid_pattern_miss {
    double codes;             /* the largest difference in R', G' or B', in 10-bit codes */
    double luminance_percent; /* the largest in luminance, among patches of 1 cd/m2 or more */
    uint32_t merged_patches;  /* how many come out the same as the one before, and should not */
    uint32_t reserved[5];
} vivid_pattern_miss;

/* The miss over all of a pattern's frames, in Y'CbCr of 8 to 16 `bits` and either `range`.
 * VIVID_ERROR_ARGUMENT for cinema. */
VIVID_API vivid_status vivid_pattern_ycbcr_miss(const vivid_pattern *pattern, uint32_t bits,
                                                uint32_t range, vivid_pattern_miss *miss);

#ifdef __cplusplus
}
#endif
#endif
