/* Copying an MP4 file without its HDR Vivid messages, and with a plan's. */
#ifndef VIVID_STREAM_INJECT_MP4_H
#define VIVID_STREAM_INJECT_MP4_H

#include "video/container/mp4_rewrite.h"
#include "video/stream/inject_plan.h"

/* Start from zeros, with the first four members set. */
typedef struct mp4_injector {
    const vivid_sink *sink;
    const vivid_listener *listener;
    inject_plan *plan; /* NULL to remove only */
    splices changes;

    vivid_inject_summary summary;
    mp4_marks marks;
    demuxer demuxer;
    mp4_movie movie;
} mp4_injector;

/* `source` is a file. All changes are listed before the first byte is written. */
vivid_status vivid_inject_mp4(mp4_injector *job, const vivid_source *source);

#endif
