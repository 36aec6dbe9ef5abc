/* What a plot keeps, for drawing it. */
#ifndef VIVID_TIMELINE_PLOT_H
#define VIVID_TIMELINE_PLOT_H

#include "video/timeline/frames_range.h"

#include <vivid/plot.h>

enum {
    PLOT_MAX_COLUMNS = 768
};

enum {
    EVENT_CURVE_CHANGE,
    EVENT_NO_MESSAGE, /* none of the frame's own that we decode */
    EVENT_COUNT
};

typedef struct plot_column {
    statistics_range range;
    bool has_event[EVENT_COUNT];
    uint64_t first_change; /* the frame, if the curve changes here */
} plot_column;

struct vivid_plot {
    uint64_t frame_count;
    uint64_t column_frames; /* a power of two */
    uint64_t event_counts[EVENT_COUNT];
    bool has_last;
    vivid_metadata last;
    plot_column columns[PLOT_MAX_COLUMNS];
};

#endif
