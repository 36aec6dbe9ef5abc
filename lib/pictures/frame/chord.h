/* A straight line in place of a function over one span, and how far the two may differ. */
#ifndef VIVID_FRAME_CHORD_H
#define VIVID_FRAME_CHORD_H

#include "core/base/common.h"

#include <math.h>
#include <string.h>

enum {
    WINDOW = 6, /* the edges of a span, and two more on either side */
    PROBES = 13
};

typedef struct chord {
    double start, rise, error;
} chord;

/* A function at the edges around one span, which lies between at[2] and at[3]. */
typedef struct window {
    double at[WINDOW];
} window;

/* Unlike fmax and fmin, these need no call. */
static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

static inline void slide(window *w, double next)
{
    memmove(w->at, w->at + 1, sizeof w->at - sizeof next);
    w->at[WINDOW - 1] = next;
}

/* Beyond the last edge a function runs straight on. */
static inline void slide_straight(window *w)
{
    slide(w, 2 * w->at[WINDOW - 1] - w->at[WINDOW - 2]);
}

/* Second differences bound the error where the function is smooth. Third differences reveal a
 * corner or a jump, also in the next span, where round-off may put a pixel that belongs here. */
static inline chord chord_in(const window *w)
{
    double second[4];
    for (size_t i = 0; i < 4; i++) {
        second[i] = w->at[i] - 2 * w->at[i + 1] + w->at[i + 2];
    }
    const double around = smaller(fabs(second[1] - second[0]), fabs(second[3] - second[2]));
    const double roughness = larger(fabs(second[2] - second[1]), around);
    const double bend = larger(fabs(second[1]), fabs(second[2]));
    return (chord){w->at[2], w->at[3] - w->at[2], bend / 8 + roughness / 2};
}

/* Measures the error instead, from the function's `values` at `places` across the span, and moves
 * the line to halve it. Between two probes the error may grow by half of what it does from one to
 * the next. */
static inline chord chord_probed(chord c, const double places[PROBES], const double values[PROBES])
{
    double previous = values[0] - c.rise * places[0];
    double low = previous;
    double high = previous;
    double step = 0;
    for (size_t i = 1; i < PROBES; i++) {
        const double start = values[i] - c.rise * places[i];
        low = smaller(low, start);
        high = larger(high, start);
        step = larger(step, fabs(start - previous));
        previous = start;
    }
    return (chord){(low + high) / 2, c.rise, (high - low + step) / 2};
}

#endif
