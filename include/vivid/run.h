/* A run of a test programme: when to read the meter, and under which id each result belongs. It has
 * no clock, port or player of its own. Times are seconds on any steady clock of the caller's.
 *
 *     while ((state = vivid_run_next(run, now()))->action != VIVID_RUN_DONE) {
 *         wait until state->until, or read the meter and call vivid_run_put; save the readings
 *     }
 *
 * A result is put in the record at once, as unconfirmed, which vivid_check counts as not taken. The
 * next mark confirms or erases it. The listener hears of each loss, with these warnings:
 *   run.slow       a reading did not fit its patch; it says how long the patches must be
 *   run.misread    the meter gave no result for a patch
 *   run.jump       the player paused, skipped or stalled: readings since the last mark are void
 *   run.lost       a mark was missed; or none was seen for so long that the run ends */
#ifndef VIVID_RUN_H
#define VIVID_RUN_H

#include <vivid/record.h>
#include <vivid/timetable.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_RUN_DONE = 0,
    VIVID_RUN_WAIT = 1,
    VIVID_RUN_READ = 2
};

/* Later releases may append members. */
typedef struct vivid_run_state {
    double until;        /* for VIVID_RUN_WAIT */
    double seconds_left; /* of the programme that the run still needs; NaN until it has the clock */
    const char *id;      /* of the step to be read or waited for; "" if it is a mark */
    uint32_t action;     /* VIVID_RUN_* */
    uint32_t missing_count; /* of the programme's readings that need no person */
    uint32_t change_count;  /* grows whenever the readings have changed */
    uint32_t cue_seconds;   /* where the player may start, so that nothing missing is passed over */
} vivid_run_state;

typedef struct vivid_run vivid_run;

VIVID_API size_t vivid_run_size(void);

/* Takes what the readings lack. With `repeat` as VIVID_INTERFACE_VERIFY or _MONITOR, and not 0, it
 * takes that interface's steps instead. The timetable and the readings must outlast the run.
 * VIVID_ERROR_SPACE; or VIVID_ERROR_ARGUMENT if they are of different standards. */
VIVID_API vivid_status vivid_run_init(void *memory, size_t size, const vivid_timetable *timetable,
                                      vivid_readings *readings, uint32_t repeat,
                                      const vivid_listener *listener, vivid_run **run);

/* What to do now. The state lasts as long as the run. */
VIVID_API const vivid_run_state *vivid_run_next(vivid_run *run, double now);

/* The result of VIVID_RUN_READ, asked for at `began` and whole at `ended`; NULL for a misread. */
VIVID_API void vivid_run_put(vivid_run *run, double began, double ended,
                             const vivid_measurement *measurement);

#ifdef __cplusplus
}
#endif
#endif
