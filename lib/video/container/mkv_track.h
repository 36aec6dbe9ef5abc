/* Choosing a Matroska file's video track, and what it states (RFC 9559, 5.1.4). */
#ifndef VIVID_CONTAINER_MKV_TRACK_H
#define VIVID_CONTAINER_MKV_TRACK_H

#include "video/container/demuxer.h"
#include "video/container/ebml.h"

#define MKV_NAME "Matroska or WebM file"

typedef struct mkv_track {
    uint64_t number;
    size_t length_size; /* of the field before each NAL unit; 0 until a track is chosen */
} mkv_track;

/* Takes the first HEVC track of `tracks`, fills in d->stated, and gives its parameter sets to the
 * reader of the video. Failures go to `file`. */
void vivid_mkv_choose_track(ebml_file *file, const ebml_element *tracks, demuxer *d,
                            mkv_track *track);

#endif
