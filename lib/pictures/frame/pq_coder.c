#include "pictures/frame/pq_coder.h"

#include <math.h>

static double signal_at(double light)
{
    return vivid_pq_from_nits(light * VIVID_PQ_MAX_NITS);
}

/* The parabola through the segment's ends and middle. */
static pq_segment segment_from(double start, double width)
{
    const double first = signal_at(start);
    const double to_middle = signal_at(start + width / 2) - first;
    const double to_end = signal_at(start + width) - first;
    return (pq_segment){start, first, (4 * to_middle - to_end) / width,
                        (2 * to_end - 4 * to_middle) / (width * width)};
}

void vivid_pq_coder_init(pq_coder *coder)
{
    const int steps = 1 << PQ_CODER_STEP_BITS;
    for (int i = 0; i < PQ_CODER_SEGMENTS; i++) {
        const double width = ldexp(PQ_CODER_LEAST / steps, i / steps);
        coder->segments[i] = segment_from(width * (steps + i % steps), width);
    }
}
