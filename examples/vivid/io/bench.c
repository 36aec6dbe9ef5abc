#include "io/bench.h"

#include "io/prompt.h"
#include "io/sheets.h"
#include "platform/platform.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MINUTES(seconds) (unsigned)(seconds) / 60, (unsigned)(seconds) % 60

static void save(const bench *b)
{
    update_sheet(b->path, &b->lab.setup, b->readings, b->format);
}

static void show(const bench *b, const char *id, vivid_xyz xyz, double seconds_left)
{
    vivid_step step = {.expected_nits = NAN};
    vivid_xy xy = {0, 0};
    if (!platform_is_terminal(stderr)) {
        return;
    }
    for (size_t i = 0;
         vivid_plan_step(&b->lab.setup, i, &step) == VIVID_OK && strcmp(step.id, id) != 0; i++) {
    }
    vivid_xyz_to_xy(xyz, &xy);
    fprintf(stderr, "%-22s %9.4g cd/m2 %.4f %.4f", id, xyz.Y, xy.x, xy.y);
    if (strcmp(step.id, id) == 0 && !isnan(step.expected_nits)) {
        fprintf(stderr, "  expected %6.4g %.4f %.4f", step.expected_nits, step.expected_xy.x,
                step.expected_xy.y);
    }
    if (!isnan(seconds_left)) {
        fprintf(stderr, "  %u:%02u left", MINUTES(seconds_left));
    }
    fputc('\n', stderr);
}

static void read_once(const bench *b, vivid_run *run, const vivid_run_state *state)
{
    vivid_measurement result;
    const double began = b->meter->now(b->meter);
    const bool is_good = b->meter->read(b->meter, NULL, &result);
    if (is_good && *state->id) {
        show(b, state->id, result.xyz, state->seconds_left);
    }
    vivid_run_put(run, began, b->meter->now(b->meter), is_good ? &result : NULL);
}

uint32_t bench_run(bench *b)
{
    const vivid_listener listener = listener_for("the run");
    const size_t size = vivid_run_size();
    vivid_run *run = allocate(size);
    if (vivid_run_init(run, size, b->timetable, b->readings, b->repeat, &listener, &run) !=
        VIVID_OK) {
        fail("the timetable is of another standard than %s", b->path);
    }
    const vivid_run_state *state = vivid_run_next(run, b->meter->now(b->meter));
    if (state->action != VIVID_RUN_DONE && !b->is_simulated) {
        note("%u readings to take: aim the meter at the centre, and play programme.mp4, which "
             "opens with '%s', from %u:%02u or before",
             (unsigned)state->missing_count, vivid_timetable_cue(b->timetable, 0)->id,
             MINUTES(state->cue_seconds));
    }
    for (uint32_t saved = 0; state->action != VIVID_RUN_DONE;) {
        if (state->action == VIVID_RUN_WAIT) {
            b->meter->wait_until(b->meter, state->until);
        } else {
            read_once(b, run, state);
        }
        state = vivid_run_next(run, b->meter->now(b->meter));
        if (state->change_count != saved) {
            saved = state->change_count;
            save(b);
        }
    }
    const uint32_t missing = state->missing_count;
    free(run);
    return missing;
}

/* Whether the step is this run's, and has no result. */
static bool is_wanted(const bench *b, const vivid_step *step)
{
    const uint32_t repeat = vivid_id_is_chosen("verify/", step->id)    ? VIVID_INTERFACE_VERIFY
                            : vivid_id_is_chosen("monitor/", step->id) ? VIVID_INTERFACE_MONITOR
                                                                       : 0;
    vivid_reading reading;
    vivid_reading_init(&reading, sizeof reading, step->id);
    vivid_readings_get(b->readings, &reading);
    return repeat == b->repeat && isnan(reading.luminance_nits) && isnan(reading.xy.x) &&
           isnan(reading.value);
}

/* Where the programme shows a step that needs a person; NULL if it does not. */
static const vivid_cue *cue_of(const bench *b, const char *id)
{
    const vivid_cue *cue;
    size_t i = 0;
    while ((cue = vivid_timetable_cue(b->timetable, i++)) != NULL &&
           !(cue->kind == VIVID_CUE_PERSON && strcmp(cue->id, id) == 0)) {
    }
    return cue;
}

/* These two return NULL at the end of the input, and "" once the step is done. */

static const char *ask_for_light(const bench *b, const vivid_step *step)
{
    char where[128] = "";
    const vivid_listener listener = listener_for(b->path);
    if (b->timetable) {
        snprintf(where, sizeof where, "Pause the programme at %u:%02u. ",
                 MINUTES(cue_of(b, step->id)->start + 1));
    } else if (*step->pattern) {
        snprintf(where, sizeof where, "Show the pattern %s. ", step->pattern);
    }
    for (vivid_measurement result;;) {
        const char *line =
            b->is_simulated
                ? ""
                : prompt("\n%s: %s%s%s%s\nEnter reads, s skips: ", step->id, where,
                         step->instruction, *step->timing ? "\nWhen: " : "", step->timing);
        if (!line || *line) {
            return line;
        }
        if (b->meter->read(b->meter, step->id, &result) &&
            vivid_record_measurement(b->readings, step->id, &result, &listener) == VIVID_OK) {
            show(b, step->id, result.xyz, NAN);
            return line;
        }
    }
}

/* An answer goes through the sheet's reader, so that it may be any that a sheet allows. */
static const char *ask_question(const bench *b, const vivid_step *step)
{
    const bool in_bits = step->asks == VIVID_ASKS_BITS;
    const vivid_listener listener = listener_for("the answer");
    for (;;) {
        const char *line = !b->is_simulated
                               ? prompt("\n%s: %s\n%s, or Enter to skip: ", step->id,
                                        step->instruction, in_bits ? "A number" : "y or n")
                           : in_bits ? "10"
                                     : "yes";
        char row[512];
        if (!line) {
            return NULL;
        }
        const vivid_source source = vivid_memory_source(
            row, (size_t)snprintf(row, sizeof row, "id\tvalue\n%s\t%s\n", step->id, line));
        if (vivid_readings_read(b->readings, &source, &listener) == VIVID_OK) {
            return "";
        }
    }
}

uint32_t bench_ask(bench *b)
{
    vivid_step step;
    uint32_t left = 0;
    bool has_input = true;
    for (size_t i = 0; vivid_plan_step(&b->lab.setup, i, &step) == VIVID_OK; i++) {
        if (!is_wanted(b, &step) || (step.sample && b->timetable && !cue_of(b, step.id))) {
            continue;
        }
        has_input = has_input && (step.sample ? ask_for_light : ask_question)(b, &step) != NULL;
        if (is_wanted(b, &step)) {
            left++;
        } else {
            save(b);
        }
    }
    return left;
}
