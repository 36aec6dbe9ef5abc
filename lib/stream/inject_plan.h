/* Which message each coded picture gets. The stream is read ahead of the writing, since a picture's
 * place in display order depends on the pictures after it. */
#ifndef VIVID_STREAM_INJECT_PLAN_H
#define VIVID_STREAM_INJECT_PLAN_H

#include "stream/backlog.h"

#include <vivid/inject.h>

enum {
    PLAN_CAPACITY = 1024
};

typedef struct planned_message {
    uint32_t size; /* 0 for none */
    uint8_t bytes[VIVID_FRAME_MESSAGE_CAPACITY];
} planned_message;

typedef struct plan_slot {
    bool is_known, is_shown;
    planned_message message;
} plan_slot;

/* Start from zeros, with the first four members set. */
typedef struct inject_plan {
    backlog *input;
    const vivid_listener *listener;
    vivid_hevc *reader;
    vivid_frame_source frames; /* without `next`, all pictures get `entry` */

    planned_message entry; /* the list's latest */
    uint64_t entry_count, frame_count;
    bool list_has_ended, video_has_ended;

    backlog_cursor cursor;
    uint64_t next_picture;
    planned_message current;
    plan_slot slots[PLAN_CAPACITY]; /* by decode index, from next_picture on */
} inject_plan;

/* Makes `frame` the latest entry. */
vivid_status vivid_plan_set_entry(inject_plan *plan, const vivid_frame *frame);

/* The message of the next picture in decode order, which is at `offset`. It lasts until the next
 * call. */
vivid_status vivid_plan_next(inject_plan *plan, uint64_t offset, byte_span *message);

/* Reads to the end, and says how the list and the video fit. */
vivid_status vivid_plan_finish(inject_plan *plan);

#endif
