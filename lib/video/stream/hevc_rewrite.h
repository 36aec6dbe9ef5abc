/* Copying an HEVC Annex B stream without its HDR Vivid messages, and with a plan's. */
#ifndef VIVID_STREAM_HEVC_REWRITE_H
#define VIVID_STREAM_HEVC_REWRITE_H

#include "video/stream/inject_plan.h"

enum {
    REWRITE_HELD_CAPACITY = 4 << 20
};

/* Start from zeros, with the first four members set. */
typedef struct hevc_rewriter {
    const vivid_sink *sink;
    const vivid_listener *listener;
    inject_plan *plan; /* NULL to remove only */
    uint8_t *held;     /* REWRITE_HELD_CAPACITY bytes */

    vivid_status status; /* the first failure sticks */
    vivid_inject_summary summary;
    annexb_splitter splitter;
    uint64_t offset; /* of the next byte */

    /* The current NAL unit. */
    uint32_t stage;
    uint64_t unit_offset, start_zeros;
    size_t held_size;

    bool is_within_prefix; /* the last unit written is one that comes before a picture's slices */
    bool owes_zero_byte;   /* the unit that started this access unit was taken out */
} hevc_rewriter;

vivid_status vivid_rewrite_bytes(hevc_rewriter *writer, byte_span input);
vivid_status vivid_rewrite_finish(hevc_rewriter *writer);

#endif
