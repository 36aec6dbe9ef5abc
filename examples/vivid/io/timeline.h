/* The curve and the transfer of each frame of a clip in turn: from one message, or from a file's
 * list of frames. */
#ifndef TOOL_IO_TIMELINE_H
#define TOOL_IO_TIMELINE_H

#include "io/pairing.h"
#include "options/metadata.h"

typedef struct timeline {
    vivid_curve curve; /* of the current frame */
    uint32_t transfer; /* likewise; PQ or HLG */
    uint64_t changes;  /* grows whenever those two may have changed; never 0 */
    uint32_t range;    /* what the file states, else VIVID_RANGE_UNKNOWN */
    /* The rest is the timeline's own. */
    const arguments *args;
    chosen_metadata stated; /* the latest message, transfer and mastering peak */
    frame_file *file;       /* NULL for one message */
    pairing pairing;
    bool is_list_short, has_warned_of_gap;
    uint32_t warned_flags;
    uint64_t count; /* frames of the clip so far */
} timeline;

/* Reads up to the first message. Fails if there is none, or if nothing states the transfer. */
timeline *timeline_open(const arguments *args);

/* Names the clip, before its first frame. */
void timeline_meet(timeline *t, const char *name, frame_rate rate);

/* Moves to the clip's next frame; the first call, to frame 0. */
void timeline_advance(timeline *t);

/* Warns if the file and the clip, which has ended, may be paired wrongly. */
void timeline_close(timeline *t);

#endif
