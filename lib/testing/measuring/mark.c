/* A mark is a few colours in turn, never the same twice running, in an order that is its own. */
#include "core/base/ascii.h"
#include "testing/measuring/timetable.h"

#include <string.h>

#define LEAST_MARK_NITS 1.0

const char *vivid_mark_name(mark_color color)
{
    static const char *const names[MARK_COLOR_COUNT] = {"magenta", "cyan", "yellow"};
    return names[color];
}

mark_color vivid_mark_named(const char *name)
{
    mark_color color = MARK_MAGENTA;
    while (color < MARK_COLOR_COUNT && !vivid_text_is(name, strlen(name), vivid_mark_name(color))) {
        color++;
    }
    return color;
}

/* Each box holds its colour for gamuts from BT.709 to BT.2020, and no primary, skin, sky
 * or plant. */
mark_color vivid_mark_seen(vivid_xyz xyz)
{
    const double sum = xyz.X + xyz.Y + xyz.Z;
    if (!(xyz.Y >= LEAST_MARK_NITS && sum > 0)) {
        return MARK_COLOR_COUNT;
    }
    const double x = xyz.X / sum, y = xyz.Y / sum;
    if (x > 0.26 && x < 0.48 && y < 0.22) {
        return MARK_MAGENTA;
    }
    if (x < 0.25 && y > 0.28 && y < 0.42) {
        return MARK_CYAN;
    }
    return x > 0.385 && x < 0.52 && y > 0.45 ? MARK_YELLOW : MARK_COLOR_COUNT;
}

size_t vivid_mark_end(const vivid_timetable *timetable, size_t first)
{
    while (first < timetable->count && timetable->cues[first].kind == VIVID_CUE_MARK) {
        first++;
    }
    return first;
}
