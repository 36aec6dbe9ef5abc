/* Which message each coded picture gets. The stream is read ahead of the writing, since a picture's
 * place in display order depends on the pictures after it. */
#ifndef VIVID_STREAM_INJECT_PLAN_H
#define VIVID_STREAM_INJECT_PLAN_H

#include "video/bytestream/backlog.h"

#include <vivid/inject.h>

enum {
    PLAN_CAPACITY = 1024
};

typedef struct plan_slot {
    bool is_known, is_shown;
    vivid_frame entry;
} plan_slot;

/* Start from zeros, with the first five members set. */
typedef struct inject_plan {
    backlog *input;
    const vivid_listener *listener;
    vivid_hevc *reader;
    vivid_stream *container;   /* if not NULL, it drives the reader, in place of `input` */
    vivid_frame_source frames; /* without `next`, all pictures get `entry` */

    vivid_frame entry; /* the list's latest, with its message settled and its place as index */
    uint64_t entry_count, frame_count;
    bool list_has_ended, video_has_ended, has_warned_of_video;
    bool is_entry_early; /* it was read before its frame came */

    backlog_cursor cursor;
    uint64_t next_picture;
    vivid_frame current;            /* the entry of the last picture that was planned and shown */
    vivid_frame inherited;          /* the last such entry with a message */
    plan_slot slots[PLAN_CAPACITY]; /* by decode index, from next_picture on */
} inject_plan;

/* Makes `frame` the latest entry. */
vivid_status vivid_plan_set_entry(inject_plan *plan, const vivid_frame *frame);

/* Gives the list's first entry to the pictures that an edit list hides before the first frame. */
vivid_status vivid_plan_lead_in(inject_plan *plan);

/* The message of the next picture in decode order, which is at `offset`. It lasts until the next
 * call. */
vivid_status vivid_plan_next(inject_plan *plan, uint64_t offset, byte_span *message);

/* Reads to the end, and says how the list and the video fit. */
vivid_status vivid_plan_finish(inject_plan *plan);

#endif
