#include "testing/measuring/clock.h"

#include <math.h>
#include <string.h>

#define FRAME_JITTER 0.05 /* seconds */

static double color_seconds(const vivid_timetable *timetable)
{
    for (size_t i = 0; i < timetable->count; i++) {
        if (timetable->cues[i].kind == VIVID_CUE_MARK) {
            return timetable->cues[i].end - timetable->cues[i].start;
        }
    }
    return 0;
}

/* The same colour after a gap is that of another mark. */
static void add_reading(mark_finder *finder, mark_color color, double began, double ended,
                        double gap)
{
    color_run *latest = &finder->runs[0];
    if (finder->count == 0 || latest->color != color || began - latest->last_end > gap) {
        memmove(latest + 1, latest, (MOST_MARK_LENGTH - 1) * sizeof *latest);
        finder->count = min_size(finder->count + 1, MOST_MARK_LENGTH);
        *latest = (color_run){color, ended, began, ended};
    }
    latest->last_begin = began;
    latest->last_end = ended;
}

static bool fits(const mark_finder *finder, const vivid_cue *mark, size_t length,
                 offset_span *offset)
{
    const double slack = FRAME_JITTER + MOST_DRIFT * (mark[length - 1].end - mark[0].start);
    offset_span span = {-INFINITY, INFINITY};
    for (size_t i = 0; i < length; i++) {
        const color_run *run = &finder->runs[length - 1 - i];
        if (run->color != vivid_mark_named(mark[i].pattern)) {
            return false;
        }
        span.low = fmax(span.low, run->last_begin - mark[i].end - slack);
        span.high = fmin(span.high, run->first_end - mark[i].start + slack);
    }
    *offset = span;
    return span.low <= span.high;
}

size_t vivid_mark_find(mark_finder *finder, const vivid_timetable *timetable, double began,
                       double ended, vivid_xyz xyz, offset_span *offset)
{
    const mark_color color = vivid_mark_seen(xyz);
    if (color == MARK_COLOR_COUNT) {
        return 0;
    }
    add_reading(finder, color, began, ended, color_seconds(timetable));
    for (size_t first = 0, end; first < timetable->count; first = end + 1) {
        end = vivid_mark_end(timetable, first);
        if (end > first && end - first <= finder->count &&
            fits(finder, &timetable->cues[first], end - first, offset)) {
            finder->count = 0;
            return end;
        }
    }
    return 0;
}
