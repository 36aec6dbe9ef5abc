/* Handing a transport stream's video to its reader (H.222.0, 2.4.3). */
#ifndef VIVID_CONTAINER_TS_H
#define VIVID_CONTAINER_TS_H

#include "video/container/ts_program.h"

enum {
    PES_HEADER_SIZE = 9 /* up to the length of the optional fields */
};

typedef struct kept_packet {
    ts_packet packet;
    uint8_t payload[TS_PAYLOAD_SIZE];
} kept_packet;

typedef struct ts_reader {
    ts_grid grid;
    size_t kept_count, replayed_count; /* packets that came before their program map */

    kept_packet last;         /* of the video */
    bool has_just_lost;       /* and has said so */
    uint32_t scrambled_count; /* in a row */

    bool is_in_video; /* within a PES packet of video */
    uint8_t header[PES_HEADER_SIZE];
    size_t header_size, optional_left;
    uint64_t time;   /* of the last stamp */
    bool has_jumped; /* since then */

    ts_programs programs;
} ts_reader;

/* Reads on until the video is chosen. */
vivid_status vivid_ts_open(ts_reader *reader, demuxer *d, ts_grid grid);

/* VIVID_END after the last packet. */
vivid_status vivid_ts_step(ts_reader *reader, demuxer *d);

#endif
