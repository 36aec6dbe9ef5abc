/* A caller's description of a list of frames. */
#ifndef VIVID_TIMELINE_FRAMES_LIST_H
#define VIVID_TIMELINE_FRAMES_LIST_H

#include <vivid/frames.h>

/* Copies and checks it. Fails with VIVID_ERROR_ARGUMENT or VIVID_ERROR_VERSION. */
vivid_status vivid_frame_list_load(const vivid_frame_list *theirs, vivid_frame_list *ours);

/* Frames a second, or 0 if not stated. */
static inline double frame_rate_of(const vivid_frame_list *list)
{
    return list->frame_rate_denominator
               ? (double)list->frame_rate_numerator / list->frame_rate_denominator
               : 0;
}

#endif
