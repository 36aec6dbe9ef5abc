/* A run goes from mark to mark. The offset in between lies within those of the two, so a reading
 * is confirmed only if it is inside its patch for every such offset. */
#include "testing/lab/readings.h"
#include "testing/measuring/clock.h"

#include <vivid/run.h>

#define SETTLING_SECONDS 0.2 /* for a panel, after a change of picture */
#define PATIENCE_SECONDS 60  /* beyond the longest time between two marks */
#define READINGS_A_PATCH 8   /* so that each colour of a mark has four */
#define EARLY 1e-6           /* a wait that ends within this has ended */

/* A reading since the last mark. */
typedef struct pending {
    const vivid_cue *cue; /* NULL for none */
    double began, ended;
} pending;

struct vivid_run {
    vivid_run_state state;
    const vivid_timetable *timetable;
    vivid_readings *readings;
    vivid_listener listener;
    const char *prefix;
    mark_finder finder;
    bool has_clock, has_started, is_over;
    offset_span offset; /* at the last mark */
    size_t block, next; /* the cue after that mark, and the next to be considered */
    double mark_time;   /* when it was seen, or the run started */
    double patience;    /* for the next */
    double slowest;     /* the longest that a reading of a mark has taken */
    uint8_t steps[VIVID_TIMETABLE_MAX_CUES]; /* each cue's, by find_step */
    pending pending[MAX_STEPS];              /* by the steps' places */
};

static reading_origin origin_of(const vivid_run *run)
{
    return (reading_origin){&run->listener, VIVID_NOWHERE};
}

/* The count of steps if the cue has none for the meter alone. */
static size_t find_step(const vivid_run *run, const vivid_cue *cue)
{
    const step_list *list = &run->readings->list;
    char id[2 * VIVID_ID_SIZE];
    if (cue->kind != VIVID_CUE_READING) {
        return list->count;
    }
    const size_t place =
        vivid_steps_find(list, vivid_format(id, sizeof id, "%s%s", run->prefix, cue->id));
    return place < list->count && list->steps[place].question ? list->count : place;
}

static size_t step_of(const vivid_run *run, const vivid_cue *cue)
{
    return run->steps[cue - run->timetable->cues];
}

static bool is_missing(const vivid_run *run, const vivid_cue *cue)
{
    const size_t place = step_of(run, cue);
    const step_result *result = &run->readings->results[place % MAX_STEPS];
    return place < run->readings->list.count && (!has_numbers(result) || result->is_unconfirmed);
}

static double middle(offset_span span)
{
    return (span.low + span.high) / 2;
}

/* How well the clock is known. */
static double blur_of(const vivid_run *run)
{
    return run->offset.high - run->offset.low;
}

/* The place of the first mark from `place` on; or the count. */
static size_t next_mark(const vivid_timetable *timetable, size_t place)
{
    while (place < timetable->count && timetable->cues[place].kind != VIVID_CUE_MARK) {
        place++;
    }
    return place;
}

/* How far the clocks may part between the last mark and the end of the cue at `place`. */
static double drift_until(const vivid_run *run, size_t place)
{
    const vivid_cue *cues = run->timetable->cues;
    return MOST_DRIFT *
           (cues[min_size(place, run->timetable->count - 1)].end - cues[run->block - 1].end);
}

/* Late enough that the next mark, if it is as sharp as the last, will confirm the reading. */
static double lead_of(const vivid_run *run)
{
    const double blur = fmax(blur_of(run), 2 * run->slowest);
    return SETTLING_SECONDS + blur + 2 * drift_until(run, next_mark(run->timetable, run->block));
}

/* But early enough for a deadline of the standard. */
static double begin_of(const vivid_run *run, const vivid_cue *cue)
{
    const double spare = cue->read_by - cue->start - blur_of(run) - 1.5 * run->slowest;
    const double lead = cue->read_by < cue->end ? fmin(lead_of(run), spare) : lead_of(run);
    return fmax(middle(run->offset) + cue->read_from,
                run->offset.high + cue->start + fmax(lead, SETTLING_SECONDS));
}

static void erase(vivid_run *run, size_t place)
{
    run->readings->results[place] = vivid_no_result;
    run->readings->results[place].is_listed = true;
}

static void warn_of_slowness(const vivid_run *run, const vivid_cue *cue, double seconds)
{
    const plan_step *step = &run->readings->list.steps[step_of(run, cue)];
    const double needed = ceil(seconds + 2 * lead_of(run) + blur_of(run));
    if (step->timing.shown && cue->end - cue->start == step->timing.shown) {
        vivid_reading_warn(origin_of(run), "run.slow", "",
                           "%s stays empty: a reading of %.1f s, on a clock known to %.1f s, may "
                           "not keep the standard's time",
                           step->id, seconds, blur_of(run));
    } else {
        vivid_reading_warn(
            origin_of(run), "run.slow", "",
            "%s stays empty: its reading takes %.1f s, so the patches must be %.0f s long",
            step->id, seconds, needed);
    }
}

static bool is_inside(const pending *p, offset_span span)
{
    return p->began - span.high >= p->cue->start + SETTLING_SECONDS &&
           p->ended - span.low <= p->cue->end;
}

/* Confirms or erases the readings since the last mark. `span` holds every offset since, or
 * is NULL. */
static void settle(vivid_run *run, const offset_span *span)
{
    size_t voided = 0;
    for (size_t place = 0; place < MAX_STEPS; place++) {
        pending *p = &run->pending[place];
        if (!p->cue) {
            continue;
        }
        run->readings->results[place].is_unconfirmed = false;
        if (!span || !is_inside(p, *span)) {
            erase(run, place);
            voided += !span;
        }
        if (span && !is_inside(p, *span)) {
            warn_of_slowness(run, p->cue, p->ended - p->began);
        }
        p->cue = NULL;
        run->state.change_count++;
    }
    if (voided > 0) {
        vivid_reading_warn(origin_of(run), "run.jump", "",
                           "the player paused, skipped or stalled, so the %zu readings since the "
                           "last good mark are void",
                           voided);
    }
}

/* Tells of missing patches between the last that was considered and the cue at `end`. */
static void warn_of_gap(const vivid_run *run, size_t end)
{
    size_t count = 0;
    for (size_t i = run->next; i < end; i++) {
        count += is_missing(run, &run->timetable->cues[i]);
    }
    if (count > 0) {
        vivid_reading_warn(origin_of(run), "run.lost", "",
                           "%zu readings stay empty, since the mark before them was not seen; if "
                           "it was played, the patches must be %.0f s long for this meter",
                           count, ceil(READINGS_A_PATCH * run->slowest));
    }
}

static void reach_mark(vivid_run *run, size_t end, offset_span offset, double now)
{
    const bool is_later = run->has_clock && end > run->block;
    const double drift = is_later ? drift_until(run, end - 1) : 0;
    const offset_span last = run->offset;
    const offset_span span = {fmin(last.low, offset.low) - drift,
                              fmax(last.high, offset.high) + drift};
    settle(run, is_later && offset.low - last.high <= drift && last.low - offset.high <= drift
                    ? &span
                    : NULL);
    warn_of_gap(run, end);
    run->has_clock = true;
    run->offset = offset;
    run->block = run->next = end;
    run->mark_time = now;
}

static void file_reading(vivid_run *run, pending p, const vivid_measurement *measurement)
{
    const size_t place = step_of(run, p.cue);
    const char *id = run->readings->list.steps[place].id;
    if (p.ended - run->offset.low > p.cue->read_by || !is_inside(&p, run->offset)) {
        warn_of_slowness(run, p.cue, p.ended - p.began);
    } else if (!measurement ||
               vivid_record_measurement(run->readings, id, measurement, NULL) != VIVID_OK) {
        if (2 * p.ended - p.began - middle(run->offset) < p.cue->read_by) {
            return; /* there is time for another try */
        }
        vivid_reading_warn(origin_of(run), "run.misread", "",
                           "%s stays empty: the meter gave no result", id);
    } else {
        run->readings->results[place].is_unconfirmed = true;
        run->pending[place] = p;
        run->state.change_count++;
    }
    run->next++;
}

void vivid_run_put(vivid_run *run, double began, double ended, const vivid_measurement *measurement)
{
    offset_span offset = {0, 0};
    if (run->state.action != VIVID_RUN_READ) {
        return;
    }
    run->state.action = VIVID_RUN_WAIT;
    if (*run->state.id) {
        file_reading(run, (pending){&run->timetable->cues[run->next], began, ended}, measurement);
    } else if (measurement) {
        if (vivid_mark_seen(measurement->xyz) < MARK_COLOR_COUNT) {
            run->slowest = fmax(run->slowest * 0.8, ended - began);
        }
        const size_t end =
            vivid_mark_find(&run->finder, run->timetable, began, ended, measurement->xyz, &offset);
        if (end > 0) {
            reach_mark(run, end, offset, ended);
        }
    }
}

static double patience_of(const vivid_timetable *timetable)
{
    uint32_t longest = 0, last = 0;
    for (size_t i = next_mark(timetable, 0); i < timetable->count;
         i = next_mark(timetable, i + 1)) {
        const uint32_t end = timetable->cues[i].end;
        longest = end - last > longest ? end - last : longest;
        last = end;
    }
    return 2.0 * longest + PATIENCE_SECONDS;
}

/* Counts what is missing, and returns the place of the last such cue that is still to come;
 * or 0. */
static size_t survey(vivid_run *run)
{
    const vivid_cue *cues = run->timetable->cues;
    size_t last = 0;
    uint32_t before_mark = 0;
    run->state.missing_count = run->state.cue_seconds = 0;
    for (size_t i = 0; i < run->timetable->count; i++) {
        if (i > 0 && cues[i].kind == VIVID_CUE_MARK && cues[i - 1].kind != VIVID_CUE_MARK) {
            before_mark = cues[i - 1].start;
        }
        if (is_missing(run, &cues[i])) {
            run->state.cue_seconds =
                run->state.missing_count++ ? run->state.cue_seconds : before_mark;
            last = i >= run->next || run->pending[step_of(run, &cues[i])].cue ? i : last;
        }
    }
    return last;
}

static const vivid_run_state *act(vivid_run *run, double now, double from, const char *id)
{
    run->state.action = now + EARLY < from ? VIVID_RUN_WAIT : VIVID_RUN_READ;
    run->state.until = from;
    run->state.id = id;
    return &run->state;
}

static const vivid_run_state *finish(vivid_run *run)
{
    settle(run, NULL);
    survey(run);
    run->is_over = true;
    run->state.action = VIVID_RUN_DONE;
    return &run->state;
}

/* The next missing patch of this block that there is time for, or else the next mark. */
static const vivid_run_state *follow(vivid_run *run, double now, size_t mark)
{
    const vivid_cue *cues = run->timetable->cues;
    for (; run->next < mark; run->next++) {
        const vivid_cue *cue = &cues[run->next];
        if (!is_missing(run, cue)) {
            continue;
        }
        if (fmax(now, begin_of(run, cue)) < run->offset.high + cue->read_by) {
            return act(run, now, begin_of(run, cue),
                       run->readings->list.steps[step_of(run, cue)].id);
        }
        warn_of_slowness(run, cue, run->slowest);
    }
    /* Not earlier, since a reading that begins in the dark could outlast the mark. */
    return act(run, now, run->offset.high + cues[mark].start, "");
}

static void warn_of_loss(const vivid_run *run, double seconds)
{
    if (run->slowest > 0) {
        vivid_reading_warn(origin_of(run), "run.lost", "",
                           "no whole mark was seen in %.0f s; if the player ran on, the patches "
                           "must be %.0f s long for this meter",
                           seconds, ceil(READINGS_A_PATCH * run->slowest));
    } else {
        vivid_reading_warn(
            origin_of(run), "run.lost", "",
            "no mark was seen in %.0f s; aim the meter at the centre, and start the player",
            seconds);
    }
}

const vivid_run_state *vivid_run_next(vivid_run *run, double now)
{
    const vivid_timetable *timetable = run->timetable;
    const size_t last = survey(run), mark = next_mark(timetable, run->block);
    run->mark_time = run->has_started ? run->mark_time : now;
    run->has_started = true;
    if (run->is_over || last == 0 || mark == timetable->count) {
        return finish(run);
    }
    if (now - run->mark_time > run->patience) {
        warn_of_loss(run, now - run->mark_time);
        return finish(run);
    }
    if (!run->has_clock) {
        return act(run, now, now, "");
    }
    const size_t closing = vivid_mark_end(timetable, next_mark(timetable, last));
    run->state.seconds_left = fmax(0, middle(run->offset) + timetable->cues[closing - 1].end - now);
    return follow(run, now, mark);
}

size_t vivid_run_size(void)
{
    return sizeof(vivid_run);
}

vivid_status vivid_run_init(void *memory, size_t size, const vivid_timetable *timetable,
                            vivid_readings *readings, uint32_t repeat,
                            const vivid_listener *listener, vivid_run **run)
{
    const step_scope scope = repeat == VIVID_INTERFACE_VERIFY    ? SCOPE_VERIFY
                             : repeat == VIVID_INTERFACE_MONITOR ? SCOPE_MONITOR
                                                                 : SCOPE_ALWAYS;
    if (size < sizeof(vivid_run)) {
        return VIVID_ERROR_SPACE;
    }
    if (timetable->standard != readings->list.standard || vivid_scope_interface(scope) != repeat) {
        return VIVID_ERROR_ARGUMENT;
    }
    *run = memory;
    **run = (vivid_run){.state = {.seconds_left = NAN, .id = "", .action = VIVID_RUN_WAIT},
                        .timetable = timetable,
                        .readings = readings,
                        .listener = listener ? *listener : (vivid_listener){NULL, NULL},
                        .prefix = vivid_scope_prefix(scope)};
    (*run)->patience = patience_of(timetable);
    for (size_t i = 0; i < timetable->count; i++) {
        (*run)->steps[i] = (uint8_t)find_step(*run, &timetable->cues[i]);
    }
    return VIVID_OK;
}
