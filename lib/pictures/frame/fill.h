/* Filling rectangles of any picture with one colour. */
#ifndef VIVID_FRAME_FILL_H
#define VIVID_FRAME_FILL_H

#include "pictures/frame/layout.h"

typedef struct rectangle {
    uint32_t x, y, width, height;
} rectangle;

/* The area must lie within the picture. A chroma sample that it covers in part takes its colour. */
void vivid_fill(const picture_layout *layout, rectangle area, vivid_rgb signal);

/* The signal that a decoder recovers, clamped to 0..1, after that colour is rounded to Y'CbCr. */
vivid_rgb vivid_through_ycbcr(vivid_rgb signal, uint32_t bits, uint32_t range);

#endif
