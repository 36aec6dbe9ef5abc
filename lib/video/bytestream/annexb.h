/* Splitting a byte stream at its start codes, in pieces of any size (H.265 Annex B). */
#ifndef VIVID_BYTESTREAM_ANNEXB_H
#define VIVID_BYTESTREAM_ANNEXB_H

#include "core/base/common.h"
#include "core/base/span.h"
#include "core/carriage/start_code.h"

/* Start from {0}. */
typedef struct annexb_splitter {
    uint64_t zeros; /* held back, since a start code may follow */
} annexb_splitter;

typedef struct annexb_part {
    byte_span data; /* the next bytes of the current unit; never the zeros that trail it */
    uint64_t zeros; /* if not 0: no data, but a start code of this many zeros and a 01 */
} annexb_part;

/* Takes the next part from `input`. False when the input is used up. */
bool vivid_annexb_next(annexb_splitter *splitter, byte_span *input, annexb_part *part);

#endif
