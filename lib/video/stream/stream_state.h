/* The inside of a whole file's reader, for the injector, which holds one. */
#ifndef VIVID_STREAM_STREAM_STATE_H
#define VIVID_STREAM_STREAM_STATE_H

#include "video/codec/hevc_state.h"
#include "video/container/mkv.h"
#include "video/container/mp4.h"
#include "video/container/ts.h"

/* The store follows it in memory. */
struct vivid_stream {
    vivid_status status; /* of the last step */
    bool gives_hidden;   /* pictures too, as vivid_hevc_next_picture does */
    vivid_stream_facts facts;
    demuxer demuxer;
    union {
        framed_units bare; /* with start codes if it has no length size */
        mkv_reader mkv;
        mp4_reader mp4;
        ts_reader ts;
    } container;
    vivid_hevc hevc;
};

/* As vivid_stream_init. An MP4 file that can seek needs no store. */
vivid_status vivid_stream_open(vivid_stream *stream, size_t store_capacity,
                               const vivid_source *source, uint32_t order,
                               const vivid_listener *listener);

#endif
