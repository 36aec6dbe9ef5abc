/* Handing a Matroska file's blocks to the HEVC reader (RFC 9559). No index is used. */
#ifndef VIVID_CONTAINER_MKV_H
#define VIVID_CONTAINER_MKV_H

#include "video/container/framed.h"
#include "video/container/mkv_track.h"

typedef struct mkv_reader {
    ebml_file file;
    mkv_track track;
    uint64_t segment_end, cluster_end; /* EBML_NO_END if not stated */
    uint64_t cluster_time;
    framed_units block; /* what is left of it */
    bool is_in_block, has_passed_clusters;
} mkv_reader;

/* Reads on until the video is chosen. */
vivid_status vivid_mkv_open(mkv_reader *reader, demuxer *d);

/* VIVID_END after the last block. */
vivid_status vivid_mkv_step(mkv_reader *reader, demuxer *d);

#endif
