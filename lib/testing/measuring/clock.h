/* Finding the programme's clock from what a meter saw of the marks. The offset is the caller's time
 * less the programme's. Each reading of a colour shows only that the colour was on at some moment
 * of it, so the offset is known as a span that surely holds it. */
#ifndef VIVID_MEASURING_CLOCK_H
#define VIVID_MEASURING_CLOCK_H

#include "testing/measuring/timetable.h"

#define MOST_DRIFT 0.0025 /* between the two clocks: 59.94 Hz for 60 is 0.001 */

typedef struct offset_span {
    double low, high;
} offset_span;

/* Readings of one colour, one after another. */
typedef struct color_run {
    mark_color color;
    double first_end, last_begin, last_end;
} color_run;

typedef struct mark_finder {
    size_t count;
    color_run runs[MOST_MARK_LENGTH]; /* the latest first */
} mark_finder;

/* Takes a reading. If that completes a mark, returns the place after it and gives the offset;
 * otherwise returns 0. */
size_t vivid_mark_find(mark_finder *finder, const vivid_timetable *timetable, double began,
                       double ended, vivid_xyz xyz, offset_span *offset);

#endif
