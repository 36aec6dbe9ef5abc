#include "testing/judge/screen.h"

#include "signals/standards/locus.h"

#include <string.h>

#define MOST_OUTSIDE_XY 0.006 /* twice the accuracy that the standards ask of a meter */
#define MOST_SPREAD 3.0       /* of one window's readings; a lost point is tenfold */
#define MOST_STABLE_SHARE 1.2 /* of the peak */
#define MOST_WHITE_SHARE 6.0  /* the contrast pattern's white is smaller, so it may be brighter */
#define MOST_CINEMA_BLACK_NITS 1.0 /* a fiftieth of SDR's white */

typedef struct screen {
    const step_list *list;
    screened *kept;
} screen;

/* The readings whose ids start alike. */
typedef struct group {
    size_t first, end, least, most; /* places; the last two are the count if none has a luminance */
} group;

PRINTF_LIKE(4, 5)
static void set_aside(const screen *s, size_t first, size_t end, const char *pattern, ...)
{
    char doubt[DOUBT_SIZE];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(doubt, sizeof doubt, pattern, arguments);
    va_end(arguments);
    for (size_t i = first; i < end; i++) {
        if (has_numbers(&s->kept->results[i])) {
            s->kept->results[i] = vivid_no_result;
            s->kept->results[i].is_listed = true;
            memcpy(s->kept->doubts[i], doubt, sizeof doubt);
        }
    }
}

static void screen_alone(const screen *s, size_t place)
{
    const plan_step *step = &s->list->steps[place];
    step_result *result = &s->kept->results[place];
    const vivid_xy xy = result->xy;
    const bool needs_color = (step->asks & VIVID_ASKS_CHROMATICITY) && !isnan(xy.x);
    if (result->is_unconfirmed) {
        set_aside(s, place, place + 1,
                  "%s is unconfirmed: the run ended before the next check mark; measure it again, "
                  "or type a result and empty the cell under unconfirmed.",
                  step->id);
    } else if (result->nits > VIVID_PQ_MAX_NITS) {
        set_aside(s, place, place + 1, "%s cannot be true: %g cd/m2 is above the 10000 of PQ.",
                  step->id, result->nits);
    } else if (needs_color &&
               (isnan(result->uv.u) || vivid_distance_outside_locus(xy) > MOST_OUTSIDE_XY)) {
        set_aside(s, place, place + 1, "%s cannot be true: x = %g, y = %g is no visible colour.",
                  step->id, xy.x, xy.y);
    } else if (result->is_displaced) {
        set_aside(s, place, place + 1,
                  "%s cannot be true: its Y seems to be exchanged with x or y.", step->id);
    } else if (result->is_bound && !step->is_black && (step->asks & VIVID_ASKS_LUMINANCE)) {
        set_aside(s, place, place + 1, "%s is only an upper bound, and its items need a value.",
                  step->id);
    } else if (strcmp(step->id, "sdr_black") == 0 && result->nits > MOST_CINEMA_BLACK_NITS) {
        set_aside(s, place, place + 1, "%s cannot be true: %g cd/m2 is no black.", step->id,
                  result->nits);
    }
}

static double nits_at(const screen *s, size_t place)
{
    return place < s->list->count ? s->kept->results[place].nits : NAN;
}

static group group_of(const screen *s, const char *start)
{
    const size_t none = s->list->count;
    group g = {none, none, none, none};
    for (size_t i = 0; i < none; i++) {
        if (strncmp(s->list->steps[i].id, start, strlen(start)) == 0) {
            const double nits = nits_at(s, i);
            g.first = g.first == none ? i : g.first;
            g.end = i + 1;
            g.least = isnan(nits) || nits >= nits_at(s, g.least) ? g.least : i;
            g.most = isnan(nits) || nits <= nits_at(s, g.most) ? g.most : i;
        }
    }
    return g;
}

/* Nothing shows which of the two is wrong, so the whole group goes. */
static void screen_pair(const screen *s, size_t high, size_t low, double most_ratio, group voided)
{
    if (nits_at(s, high) > most_ratio * nits_at(s, low)) {
        set_aside(s, voided.first, voided.end,
                  "%s = %g and %s = %g cannot both be true: the first is over %g times the second.",
                  s->list->steps[high].id, nits_at(s, high), s->list->steps[low].id,
                  nits_at(s, low), most_ratio);
    }
}

static void screen_windows(const screen *s)
{
    group peak = group_of(s, "peak/"), stable = group_of(s, "stable/");
    const group white = group_of(s, "contrast/white");
    screen_pair(s, peak.most, peak.least, MOST_SPREAD, peak);
    screen_pair(s, stable.most, stable.least, MOST_SPREAD, stable);
    /* The best of some of the peak's readings says nothing of the peak. */
    for (size_t i = peak.first; i < peak.end; i++) {
        peak.most = isnan(nits_at(s, i)) ? s->list->count : peak.most;
    }
    screen_pair(s, stable.least, peak.most, MOST_STABLE_SHARE,
                (group){peak.first, stable.end, 0, 0});
    screen_pair(s, white.most, peak.most, MOST_WHITE_SHARE, white);
}

/* Red, green and blue stand in a row from this id on. */
static void screen_primaries(const screen *s, const char *red_id)
{
    const size_t place = vivid_steps_find(s->list, red_id);
    if (place == s->list->count) {
        return;
    }
    const step_result *results = &s->kept->results[place];
    const vivid_xy red = results[0].xy, green = results[1].xy, blue = results[2].xy;
    if (red.x <= green.x || red.x <= blue.x || green.y <= red.y || red.y <= blue.y ||
        green.y <= blue.y) {
        set_aside(s, place, place + 3,
                  "The primaries are out of order: red must have the largest x, green the largest "
                  "y, and blue the least y.");
    }
}

void vivid_screen(const vivid_readings *readings, screened *kept)
{
    const screen s = {&readings->list, kept};
    memcpy(kept->results, readings->results, sizeof kept->results);
    memset(kept->doubts, 0, sizeof kept->doubts);
    for (size_t place = 0; place < s.list->count; place++) {
        screen_alone(&s, place);
    }
    screen_windows(&s);
    screen_primaries(&s, is_uwa_standard(s.list->standard) ? "gamut/red" : "red-1");
}
