/* Which entry of a list goes with each frame of a video, and the warnings where that is in doubt.
 */
#ifndef TOOL_IO_PAIRING_H
#define TOOL_IO_PAIRING_H

#include "io/frames.h"
#include "options/arguments.h"

extern const option pairing_options[]; /* --retime --offset */

#define PAIRING_OPTION_NAMES "retime|offset"

typedef struct frame_rate {
    uint32_t numerator, denominator; /* frames a second; 0 if not stated, or variable */
} frame_rate;

typedef struct pairing {
    frame_file *file;
    bool retimes, is_shifted, list_has_ended, has_warned_of_rates;
    uint64_t bare_count; /* frames that are still to go without an entry */
    vivid_frame latest;  /* the last entry read */

    /* The next frame's entry is whole + part / unit, and each frame adds a step to that. */
    uint64_t whole, part, unit, whole_step, part_step;

    const char *video_name;
    frame_rate list_rate, video_rate;
} pairing;

/* Reads the options, and passes the entries that --offset skips. */
void pairing_open(pairing *p, const arguments *args, frame_file *file);

/* Names the video, before its first frame. Warns if it has another rate than the list. */
void pairing_meet(pairing *p, const char *video_name, frame_rate video_rate);

/* Reads the list's next entry into p->latest. False after its last. */
bool pairing_read(pairing *p);

/* The entry for the video's next frame, or the latest if the list was read beyond it. False once
 * the list is too short. */
bool pairing_next(pairing *p, vivid_frame *entry);

/* Once the list has been read to its end, names what may make it differ from the video in length,
 * with the cure. `video` is NULL for Y4M. False if nothing is known. */
bool pairing_explain(const pairing *p, const vivid_stream_facts *video);

#endif
