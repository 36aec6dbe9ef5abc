/* Choosing a transport stream's video from its tables, and following it (H.222.0, 2.4.4). */
#ifndef VIVID_CONTAINER_TS_PROGRAM_H
#define VIVID_CONTAINER_TS_PROGRAM_H

#include "video/container/demuxer.h"
#include "video/container/ts_section.h"

enum {
    TS_MAX_TABLE_PIDS = 255, /* the association table's, and a full section of program maps */
    TS_MAX_PROGRAMS = 256
};

typedef struct ts_programs {
    demuxer *demuxer;
    uint32_t video_pid;      /* TS_NO_PID until it is chosen */
    uint32_t program_number; /* of that video */
    bool has_other_video;

    /* While none is chosen: the programs, and the first video that we cannot read. */
    struct {
        uint16_t number;
        bool has_map;
    } listed[TS_MAX_PROGRAMS];
    size_t listed_count, mapped_count;
    const char *other_codec;
    uint64_t other_offset;

    uint8_t section_of_pid[TS_NO_PID]; /* from 1; 0 if it carries no table of ours */
    size_t section_count;
    ts_section sections[TS_MAX_TABLE_PIDS];
} ts_programs;

void vivid_ts_programs_init(ts_programs *programs, demuxer *d);

/* Takes any packet. When the video is chosen, the demuxer's facts say which. */
void vivid_ts_programs_add(ts_programs *programs, const ts_packet *packet);

/* Whether every program's map has come. */
static inline bool ts_programs_are_known(const ts_programs *programs)
{
    return programs->listed_count > 0 && programs->mapped_count == programs->listed_count;
}

/* Reports why no video is chosen. */
vivid_status vivid_ts_programs_refuse(const ts_programs *programs);

#endif
