/* The store behind vivid_timetable, and the colours of its marks. */
#ifndef VIVID_MEASURING_TIMETABLE_H
#define VIVID_MEASURING_TIMETABLE_H

#include "core/base/common.h"

#include <vivid/timetable.h>

/* No patch has any of these, so a meter knows them on any display, however bright or dim. */
typedef enum mark_color {
    MARK_MAGENTA,
    MARK_CYAN,
    MARK_YELLOW,
    MARK_COLOR_COUNT /* or none of them */
} mark_color;

enum {
    MOST_MARK_LENGTH = 8 /* colours */
};

struct vivid_timetable {
    uint32_t standard;
    size_t count;
    vivid_cue cues[VIVID_TIMETABLE_MAX_CUES];
};

const char *vivid_mark_name(mark_color color);
mark_color vivid_mark_named(const char *name);

/* What a meter sees. */
mark_color vivid_mark_seen(vivid_xyz xyz);

/* The place after the mark that starts at `first`. */
size_t vivid_mark_end(const vivid_timetable *timetable, size_t first);

#endif
