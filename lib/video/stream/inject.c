#include "core/base/finding.h"
#include "video/bytestream/refusal.h"
#include "video/stream/hevc_rewrite.h"
#include "video/stream/inject_mp4.h"
#include "video/stream/recognise.h"
#include "video/stream/stream_state.h"

#include <string.h>

/* The rewriter's held unit and the backlog's bytes follow it in memory, and are not cleared.
 * For MP4 the list of changes takes their place. */
typedef struct edit {
    backlog input;
    backlog_cursor cursor; /* the rewriter's */
    hevc_rewriter writer;
    inject_plan plan;
    vivid_stream reader; /* of which a bare stream needs only the HEVC reader */
    mp4_injector mp4;
} edit;

size_t vivid_inject_size(void)
{
    return sizeof(edit) + REWRITE_HELD_CAPACITY + BACKLOG_LEAST_CAPACITY;
}

static vivid_status set_up(void *memory, size_t size, const vivid_source *source,
                           const vivid_listener *listener, const vivid_sink *sink)
{
    if (!memory || !source->read || !sink->write) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (size < vivid_inject_size()) {
        return VIVID_ERROR_SPACE;
    }
    edit *e = memset(memory, 0, sizeof *e);
    uint8_t *held = (uint8_t *)(e + 1);
    e->writer = (hevc_rewriter){.sink = sink, .listener = listener, .held = held};
    e->input = (backlog){.source = source,
                         .listener = listener,
                         .bytes = held + REWRITE_HELD_CAPACITY,
                         .capacity = size - sizeof *e - REWRITE_HELD_CAPACITY};
    return VIVID_OK;
}

static vivid_status add_plan(edit *e, uint32_t order)
{
    e->writer.plan = &e->plan;
    e->plan.input = &e->input;
    e->plan.listener = e->input.listener;
    return vivid_hevc_init(&e->reader.hevc, sizeof e->reader.hevc, order, e->plan.listener,
                           &e->plan.reader);
}

/* Stores whether it is MP4; else it is a bare HEVC stream. */
static vivid_status require_rewritable(const edit *e, bool *is_mp4)
{
    const vivid_listener *listener = e->input.listener;
    recognition found = {0};
    const vivid_status status =
        vivid_recognise(e->cursor.rest.bytes, e->cursor.rest.size, listener, &found);
    *is_mp4 = found.container == VIVID_CONTAINER_MP4;
    const bool is_annex_b = found.codec == VIVID_CODEC_HEVC && found.length_size == 0;
    if (status < 0 || is_annex_b || (*is_mp4 && e->input.source->length >= 0)) {
        return status;
    }
    const char *message = "this is an AVS stream, and only HEVC is rewritten";
    if (*is_mp4) {
        message = "an MP4 or MOV file is read twice to be rewritten, which a pipe does not allow; "
                  "give the file by its name";
    } else if (found.container == VIVID_CONTAINER_TS) {
        message = "this is a transport stream, and only MP4, MOV and bare HEVC are rewritten; take "
                  "the video out with: " FFMPEG_TO_ANNEXB;
    } else if (found.container == VIVID_CONTAINER_MATROSKA) {
        message = "this is a Matroska file, and only MP4, MOV and bare HEVC are rewritten; if its "
                  "video is HEVC, make it MP4 with: ffmpeg -i INPUT -c copy -tag:v hvc1 OUTPUT.mp4";
    } else if (found.length_size > 0) {
        message = "this HEVC stream has lengths in place of start codes, and is only read";
    }
    return vivid_fail_at(listener, VIVID_ERROR_UNSUPPORTED, 0, "inject.container", message);
}

static vivid_status advance(edit *e)
{
    const uint64_t planned = e->writer.plan ? e->plan.cursor.offset : UINT64_MAX;
    e->input.needed = planned < e->cursor.offset ? planned : e->cursor.offset;
    return vivid_backlog_advance(&e->input, &e->cursor);
}

static vivid_status run_in_mp4(edit *e)
{
    const size_t room = min_size(REWRITE_HELD_CAPACITY + e->input.capacity, UINT32_MAX);
    e->mp4.sink = e->writer.sink;
    e->mp4.listener = e->input.listener;
    e->mp4.plan = e->writer.plan;
    e->mp4.changes = (splices){.items = (splice *)(void *)(e + 1), .bytes_at = (uint32_t)room};
    vivid_status status = VIVID_OK;
    if (e->mp4.plan) {
        status = vivid_stream_open(&e->reader, 0, e->input.source, e->reader.hevc.frame_order,
                                   e->input.listener);
        e->reader.gives_hidden = true;
        e->plan.container = &e->reader;
        status = status == VIVID_OK ? vivid_plan_lead_in(&e->plan) : status;
    }
    return status == VIVID_OK ? vivid_inject_mp4(&e->mp4, e->input.source) : status;
}

static vivid_status run_in_stream(edit *e)
{
    vivid_status status = VIVID_OK;
    while (status == VIVID_OK) {
        status = vivid_rewrite_bytes(&e->writer, e->cursor.rest);
        if (status != VIVID_OK) {
            return status;
        }
        status = advance(e);
    }
    if (status == VIVID_END) {
        status = vivid_rewrite_finish(&e->writer);
    }
    if (status == VIVID_OK && e->writer.plan) {
        status = vivid_plan_finish(&e->plan);
    }
    return status;
}

static vivid_status run(edit *e, vivid_inject_summary *summary)
{
    bool is_mp4 = false;
    vivid_status status = advance(e);
    if (status >= 0) {
        status = require_rewritable(e, &is_mp4);
    }
    if (status == VIVID_OK) {
        status = is_mp4 ? run_in_mp4(e) : run_in_stream(e);
    }
    if (status == VIVID_OK && summary) {
        *summary = is_mp4 ? e->mp4.summary : e->writer.summary;
    }
    return status;
}

vivid_status vivid_inject_frames(void *memory, size_t size, const vivid_source *source,
                                 const vivid_frame_source *frames, uint32_t order,
                                 const vivid_listener *listener, const vivid_sink *sink,
                                 vivid_inject_summary *summary)
{
    edit *e = memory;
    vivid_status status =
        frames->next ? set_up(memory, size, source, listener, sink) : VIVID_ERROR_ARGUMENT;
    if (status == VIVID_OK) {
        e->plan.frames = *frames;
        status = add_plan(e, order);
    }
    return status == VIVID_OK ? run(e, summary) : status;
}

/* A message that is too long is left out, so that the plan refuses the frame. */
static vivid_frame frame_with(const uint8_t *message, size_t size)
{
    vivid_frame frame = {.origin = VIVID_ORIGIN_UNDECODED};
    if (size > 0 && size <= sizeof frame.message) {
        frame.message_size = (uint32_t)size;
        memcpy(frame.message, message, size);
    }
    if (vivid_metadata_parse(frame.message, frame.message_size, &frame.metadata) == VIVID_OK) {
        frame.origin = VIVID_ORIGIN_CARRIED;
    }
    return frame;
}

vivid_status vivid_inject_message(void *memory, size_t size, const vivid_source *source,
                                  const uint8_t *message, size_t message_size,
                                  const vivid_listener *listener, const vivid_sink *sink,
                                  vivid_inject_summary *summary)
{
    edit *e = memory;
    vivid_status status = set_up(memory, size, source, listener, sink);
    if (status == VIVID_OK) {
        const vivid_frame frame = frame_with(message, message_size);
        add_plan(e, VIVID_ORDER_DECODE);
        status = vivid_plan_set_entry(&e->plan, &frame);
    }
    return status == VIVID_OK ? run(e, summary) : status;
}

vivid_status vivid_remove_metadata(void *memory, size_t size, const vivid_source *source,
                                   const vivid_listener *listener, const vivid_sink *sink,
                                   vivid_inject_summary *summary)
{
    const vivid_status status = set_up(memory, size, source, listener, sink);
    return status == VIVID_OK ? run(memory, summary) : status;
}
