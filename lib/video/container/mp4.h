/* Handing an MP4 file's samples to the reader of their video (ISO/IEC 14496-15, 4 and 8). */
#ifndef VIVID_CONTAINER_MP4_H
#define VIVID_CONTAINER_MP4_H

#include "video/container/framed.h"
#include "video/container/mp4_movie.h"

typedef struct mp4_reader {
    mp4_movie movie;
    mp4_sample sample;
    framed_units rest; /* of it */
    bool is_in_sample;
    uint64_t furthest, spent; /* the end of the data so far, and how many bytes were used */

    uint32_t description;  /* of the samples now, from 1 */
    mp4_box configuration; /* what is left of its hvcC box */
    uint32_t arrays_left, units_left;
} mp4_reader;

vivid_status vivid_mp4_open(mp4_reader *reader, demuxer *d);

/* VIVID_END after the last sample. */
vivid_status vivid_mp4_step(mp4_reader *reader, demuxer *d);

#endif
