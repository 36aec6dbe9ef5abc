/* Where a picture's samples lie. */
#ifndef VIVID_FRAME_LAYOUT_H
#define VIVID_FRAME_LAYOUT_H

#include "core/base/common.h"

#include <vivid/picture.h>

/* One of Y', Cb and Cr, or of R', G' and B'. */
typedef struct component {
    uint8_t *first;
    ptrdiff_t stride;          /* bytes between rows */
    size_t step;               /* bytes between samples */
    uint32_t x_shift, y_shift; /* 1 where it is subsampled */
} component;

typedef struct picture_layout {
    vivid_picture picture;
    component components[3];
    size_t sample_bytes;
    uint32_t unused_low_bits;
    bool is_ycbcr;
} picture_layout;

/* Reads a caller's picture. Fails as vivid_picture_validate does. */
vivid_status vivid_picture_load(const vivid_picture *theirs, const vivid_listener *listener,
                                picture_layout *layout);

/* The sample that covers a pixel. */
static inline uint8_t *component_at(const component *c, size_t x, size_t y)
{
    return c->first + (ptrdiff_t)(y >> c->y_shift) * c->stride + (x >> c->x_shift) * c->step;
}

/* How many samples cover a run of pixels that starts at an even place. */
static inline size_t samples_across(size_t pixels, uint32_t shift)
{
    return (pixels + shift) >> shift;
}

#endif
