/* Timetables: whatever is read can be run, and no wait is for nothing. */
#include "fuzz.h"

#include <stdbool.h>
#include <vivid/run.h>

enum {
    MOST_STEPS = 20000
};

/* What a meter sees when it asks about the programme's time `now`. */
static vivid_measurement seen_at(const vivid_timetable *timetable, double now)
{
    const vivid_cue *cue;
    for (size_t i = 0; (cue = vivid_timetable_cue(timetable, i)) != NULL && cue->end <= now; i++) {
    }
    const int color = cue && cue->kind == VIVID_CUE_MARK ? cue->pattern[0] : 0;
    return (vivid_measurement){color == 'm'   ? (vivid_xyz){119, 57, 194}
                               : color == 'c' ? (vivid_xyz){108, 158, 214}
                               : color == 'y' ? (vivid_xyz){154, 186, 28}
                                              : (vivid_xyz){95, 100, 109},
                               1, NULL};
}

static void play(const vivid_timetable *timetable, uint32_t standard)
{
    void *store = malloc(vivid_readings_size()), *memory = malloc(vivid_run_size());
    vivid_readings *readings = NULL;
    vivid_run *run = NULL;
    MUST(store && memory &&
         vivid_readings_init(store, vivid_readings_size(), standard, &readings) == VIVID_OK);
    double now = 0;
    const bool fits =
        vivid_run_init(memory, vivid_run_size(), timetable, readings, 0, NULL, &run) == VIVID_OK;
    for (size_t step = 0; fits && step < MOST_STEPS; step++) {
        const vivid_run_state *state = vivid_run_next(run, now);
        if (state->action == VIVID_RUN_DONE) {
            break;
        }
        MUST(state->action == VIVID_RUN_READ || state->until > now);
        const vivid_measurement seen = seen_at(timetable, now);
        const double next = state->action == VIVID_RUN_WAIT ? state->until : now + 0.25;
        vivid_run_put(run, now, next, &seen);
        now = next;
    }
    free(memory);
    free(store);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const vivid_source source = vivid_memory_source(data, size);
    void *memory = malloc(vivid_timetable_size());
    vivid_timetable *timetable = NULL;
    MUST(memory);
    const vivid_status status =
        vivid_timetable_read(memory, vivid_timetable_size(), &source, NULL, &timetable);
    MUST(status <= VIVID_OK && (timetable != NULL) == (status == VIVID_OK));
    if (timetable) {
        play(timetable, VIVID_STANDARD_DISPLAY);
    }
    free(memory);
    return 0;
}
