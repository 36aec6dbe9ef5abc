/* Reading any picture as R'G'B' signals, for code that measures it. */
#ifndef VIVID_FRAME_UNPACK_H
#define VIVID_FRAME_UNPACK_H

#include "frame/layout.h"

enum {
    UNPACK_MAX_PIXELS = 256
};

typedef struct rgb_run {
    float r[UNPACK_MAX_PIXELS], g[UNPACK_MAX_PIXELS], b[UNPACK_MAX_PIXELS];
} rgb_run;

/* Reads `count` pixels of row `y`, from an even `x`, as the mapper does: BT.2020's matrix, chroma
 * repeated, clamped to 0..1. They must lie within the picture. */
void vivid_unpack_rgb(const picture_layout *layout, size_t x, size_t y, size_t count, rgb_run *run);

#endif
