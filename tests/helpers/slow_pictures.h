/* A search, by the clock, for the pictures and messages that a mapper is slowest on. */
#ifndef TESTS_HELPERS_SLOW_PICTURES_H
#define TESTS_HELPERS_SLOW_PICTURES_H

#include "helpers/sweeps.h"

/* Grain is up to 4 codes of luma and 2 of chroma, either way. */
typedef enum slow_kind {
    GRAINY_ORANGE,   /* of BT.709, with no blue, at any level; under a message that is hard on it */
    GRAINY_BLACK,    /* this and the rest under random messages and displays */
    FLAT_DISTRUSTED, /* one colour that the first pass distrusts */
    GRAINY_DISTRUSTED, /* the same with grain */
    ALL_DISTRUSTED,    /* many such colours, and no other */
    SLOW_KINDS
} slow_kind;

/* Leaves the slowest picture that it finds in `input`, which is 10-bit narrow 4:2:0 with a transfer
 * and attached to one block, and the mapper prepared for it. `to` is a VIVID_OUTPUT_*. */
void find_slowest(vivid_mapper *mapper, slow_kind kind, uint32_t to, const vivid_picture *input,
                  const vivid_picture *output);

#endif
