/* What a container's time stamps say of its video's length and rate. Start from zeros. */
#ifndef VIVID_CONTAINER_STAMPS_H
#define VIVID_CONTAINER_STAMPS_H

#include "video/codec/hevc_syntax.h"

#include <vivid/stream.h>

/* The length of a step across a gap or a jump in the stamps. It counts as an average one. */
#define STAMPS_JUMP (-1.0)

typedef struct stamps {
    double tick_seconds;     /* 0 if there are no stamps */
    uint64_t count;          /* of steps from one picture to the next */
    double first, last, sum; /* two steps, and all of them, in ticks */
    double least, most;      /* the constant steps that would fit so far */
    bool is_variable;

    /* Where pictures come with times, the last has no step. */
    bool has_times;
    double time;
    size_t waiting_count; /* times that an earlier one may still follow, latest first */
    double waiting[HEVC_MAX_BUFFERED + 1];
} stamps;

/* `count` pictures that last `ticks` each. */
void vivid_stamps_add_steps(stamps *s, double ticks, uint32_t count);

/* A picture's time. Times may be out of order by `reorder_depth` pictures. */
void vivid_stamps_add_time(stamps *s, double ticks, uint32_t reorder_depth);

/* Takes the earliest times that wait, until `kept` are left. */
void vivid_stamps_release(stamps *s, size_t kept);

static inline uint64_t stamped_pictures(const stamps *s)
{
    return s->count + s->has_times + s->waiting_count;
}

/* Sets the duration, less that of `unshown` pictures, and corrects the rate. */
void vivid_stamps_state(const stamps *s, uint64_t unshown, vivid_stream_facts *facts);

/* Sets the rate at which a frame lasts `seconds`: a customary one, if that is within `slack`. */
void vivid_facts_set_period(vivid_stream_facts *facts, double seconds, double slack);

#endif
