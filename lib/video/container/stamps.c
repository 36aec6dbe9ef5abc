#include "video/container/stamps.h"

#include "video/codec/hevc.h"

#include <math.h>

/* Stamps that have passed through Matroska are rounded to milliseconds, at both ends of a span. */
#define ROUNDING_SECONDS 0.002
/* A coarse time scale rounds 29.97 to 30. */
#define RATE_TOLERANCE 0.01

/* The first step does not count: a camera holds its first picture until the sound starts. */
static double counted_steps(const stamps *s)
{
    return s->count > 1 ? (double)(s->count - 1) : 1;
}

static double mean_step(const stamps *s)
{
    return (s->count > 1 ? s->sum - s->first : s->sum) / counted_steps(s);
}

/* How far rounding may move a stamp, in ticks. A missing frame is always further. */
static double slack_of(const stamps *s)
{
    return fmin(1 + ROUNDING_SECONDS / s->tick_seconds, 0.45 * mean_step(s));
}

/* The rate is constant while one grid fits every stamp. */
static void judge(stamps *s)
{
    if (s->count < 2 || s->tick_seconds == 0) {
        return;
    }
    const double step = mean_step(s), slack = slack_of(s) / counted_steps(s);
    s->least = fmax(s->least, step - slack);
    s->most = s->most > 0 ? fmin(s->most, step + slack) : step + slack;
    s->is_variable |= s->least > s->most;
}

/* A step is judged when the next comes, since muxers make up the last one. */
static void add(stamps *s, double ticks, uint32_t count)
{
    if (count > 0) {
        judge(s);
        s->first = s->count == 0 ? ticks : s->first;
        s->last = ticks;
        s->sum += ticks * count;
        s->count += count;
    }
}

void vivid_stamps_add_steps(stamps *s, double ticks, uint32_t count)
{
    ticks = ticks < 0 ? mean_step(s) : ticks;
    add(s, ticks, count > 1);
    add(s, ticks, count > 2 ? count - 2 : 0);
    add(s, ticks, count > 0);
}

void vivid_stamps_release(stamps *s, size_t kept)
{
    while (s->waiting_count > kept) {
        const double time = s->waiting[--s->waiting_count];
        vivid_stamps_add_steps(s, time - s->time, s->has_times);
        s->time = time;
        s->has_times = true;
    }
}

/* Those that still wait at the end are never judged: a cut leaves gaps among them. */
void vivid_stamps_add_time(stamps *s, double ticks, uint32_t reorder_depth)
{
    size_t at = s->waiting_count++;
    for (; at > 0 && s->waiting[at - 1] < ticks; at--) {
        s->waiting[at] = s->waiting[at - 1];
    }
    s->waiting[at] = ticks;
    vivid_stamps_release(s, min_size(reorder_depth, HEVC_MAX_BUFFERED));
}

void vivid_facts_set_period(vivid_stream_facts *facts, double seconds, double slack)
{
    if (!(seconds > 1e-6 && seconds < 1e3)) {
        return;
    }
    const double whole = fmax(round(1 / seconds), 1), ntsc = fmax(round(1.001 / seconds), 1);
    const double whole_error = fabs(1 / whole - seconds), ntsc_error = fabs(1.001 / ntsc - seconds);
    if (fmin(whole_error, ntsc_error) > slack) {
        vivid_facts_set_frame_rate(facts, (uint32_t)round(1000 / seconds), 1000);
    } else if (whole_error <= ntsc_error) {
        vivid_facts_set_frame_rate(facts, (uint32_t)whole, 1);
    } else {
        vivid_facts_set_frame_rate(facts, (uint32_t)ntsc * 1000, 1001);
    }
}

static double period_of(const vivid_stream_facts *facts)
{
    return facts->frame_rate_numerator
               ? (double)facts->frame_rate_denominator / facts->frame_rate_numerator
               : 0;
}

/* A stated rate stays unless the stamps rule it out. Gives their mean step in seconds. */
static double correct_rate(const stamps *s, vivid_stream_facts *facts)
{
    stamps sure = {
        .tick_seconds = s->tick_seconds, .count = s->count, .first = s->first, .sum = s->sum};
    if (!s->has_times && s->count <= 2 && period_of(facts) > 0) {
        return period_of(facts); /* the first and the last are all that there is */
    }
    if (!s->has_times && s->count > 1) {
        sure.count--;
        sure.sum -= s->last;
    }
    const double step = mean_step(&sure) * s->tick_seconds;
    const double slack = slack_of(&sure) * s->tick_seconds / counted_steps(&sure);
    if (!facts->is_rate_variable && fabs(period_of(facts) - step) > slack + RATE_TOLERANCE * step) {
        vivid_facts_set_period(facts, step, slack);
    }
    return step;
}

void vivid_stamps_state(const stamps *s, uint64_t unshown, vivid_stream_facts *facts)
{
    if (s->tick_seconds == 0 || s->count == 0) {
        return;
    }
    const double step = correct_rate(s, facts);
    const double period = period_of(facts) > 0 ? period_of(facts) : step;
    const double span = s->waiting_count > 0 ? s->waiting[0] - s->time : 0;
    const double waiting = span > 0 ? span : (double)s->waiting_count * mean_step(s);
    const double seconds = (s->sum + waiting) * s->tick_seconds + (s->has_times ? period : 0);
    facts->duration_seconds = fmax(seconds - (double)unshown * period, 0);
}
