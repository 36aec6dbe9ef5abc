/* HEVC NAL units that each follow their length (ISO/IEC 14496-15, 4.3.2), as in MP4 and Matroska.
 */
#ifndef VIVID_CONTAINER_FRAMED_H
#define VIVID_CONTAINER_FRAMED_H

#include "video/container/demuxer.h"

enum {
    HVCC_FIELDS_SIZE = 21, /* before the byte with the size of the lengths */
    /* Of a file. One read covers a picture's SEI and its slice header; its body is never read. */
    FRAMED_READ_AHEAD = 512
};

/* What is left of a sample or a block. */
typedef struct framed_units {
    uint64_t at, end;
    size_t length_size;
} framed_units;

/* Gives the next unit to the reader of the video. A failure leaves `at` at its cause. Only
 * VIVID_ERROR_IO is reported; VIVID_ERROR_MALFORMED is for a unit that reaches beyond `end`, and
 * VIVID_ERROR_TRUNCATED for an input that ends within what is needed of it. */
vivid_status vivid_framed_step(framed_units *units, demuxer *d);

/* Whether the first bytes of a file are nothing but units with lengths of four bytes. */
bool vivid_framed_recognise(byte_span head);

/* A step in such a file. VIVID_END after the last unit. */
vivid_status vivid_framed_step_bare(framed_units *units, demuxer *d);

#endif
