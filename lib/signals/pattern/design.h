/* What each test pattern is, apart from its size. */
#ifndef VIVID_PATTERN_DESIGN_H
#define VIVID_PATTERN_DESIGN_H

#include "core/expected/signals.h"

#include <vivid/pattern.h>

typedef enum pattern_shape {
    SHAPE_FIELD,
    SHAPE_WINDOW, /* `amount` is its area in percent */
    SHAPE_CYCLE,  /* windows of 5, 10 and 20% in turn */
    SHAPE_SYNC,   /* `amount` is how many frames each image lasts */
    SHAPE_CORNERS,
    SHAPE_CONTRAST,
    SHAPE_BARS,
    SHAPE_STRIPES,
    SHAPE_STEPS, /* `amount` is the first step's place in vivid_dci_signals */
    SHAPE_RAMP,  /* `amount` is the first step's Y" */
    SHAPE_FADE   /* `amount` is the first frame's Y" */
} pattern_shape;

typedef struct pattern_design {
    char id[VIVID_ID_SIZE];
    const char *summary;
    pattern_shape shape;
    uint16_t code[3]; /* of the field, the windows, the white bar or the steps' background */
    uint16_t amount;
    uint32_t scene; /* of its metadata; 0 for the synchronisation sequences and for cinema */
    bool is_hlg;
} pattern_design;

/* A standard's n-th pattern; false after the last. */
bool vivid_design_at(uint32_t standard, size_t index, pattern_design *design);

/* The pattern with this id, or the one on which the reading with this id is taken. */
bool vivid_design_find(uint32_t standard, const char *id, pattern_design *design);

#endif
