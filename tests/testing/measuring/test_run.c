/* Seeded runs on a virtual clock. Each patch has a light of its own, so a result says where it was
 * taken. */
#include "helpers/lab.h"

#include <math.h>
#include <vivid/run.h>

#define RUNS 1000
#define BLOCK_DRIFT 0.9 /* seconds: 0.2% of the block of the peaks */

typedef struct world {
    const vivid_timetable *timetable, *followed; /* the video's, and NULL or the meter's */
    size_t cue_count;
    double start, rate;   /* when the player starts, and its speed */
    double jump_at, jump; /* programme time; it then waits that long, or if negative skips */
    double bright_seconds, dark_seconds, error_share;
} world;

static uint64_t seed;

static double between(double low, double high)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return lerp(low, high, (double)(seed >> 11) / 0x1p53);
}

static const vivid_cue *cue_at(const world *w, double now)
{
    double time = (now - w->start) * w->rate;
    time = time > w->jump_at ? fmax(w->jump_at, time - w->jump) : time;
    size_t low = 0, high = w->cue_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(vivid_timetable_cue(w->timetable, middle)->start <= time ? &low : &high) = middle;
    }
    const vivid_cue *cue = vivid_timetable_cue(w->timetable, low);
    return time >= 0 && time < cue->end ? cue : NULL;
}

static bool is_dark(const vivid_cue *cue)
{
    return !cue || strncmp(cue->pattern, "black", 5) == 0;
}

/* A patch's luminance is its start, which no other picture has. The marks are BT.709's. */
static vivid_xyz light_of(const vivid_cue *cue)
{
    const double nits = cue ? 10 + cue->start : 0;
    if (cue && cue->kind == VIVID_CUE_MARK) {
        return cue->pattern[0] == 'm'   ? (vivid_xyz){118.6, 57.0, 194.0}
               : cue->pattern[0] == 'c' ? (vivid_xyz){107.6, 157.5, 213.9}
                                        : (vivid_xyz){154.0, 185.6, 27.7};
    }
    return cue && cue->kind == VIVID_CUE_LABEL ? (vivid_xyz){47.5, 50, 54.5}
                                               : (vivid_xyz){0.95 * nits, nits, 1.09 * nits};
}

/* The meter gathers light over an unknown part of its time. Noise leaves Y alone, as
 * the tell-tale. */
static double read_meter(const world *w, vivid_run *run, double now)
{
    const double seconds =
        (is_dark(cue_at(w, now)) ? w->dark_seconds : w->bright_seconds) * between(0.7, 1);
    const double from = between(0, 0.9), to = between(from, 1);
    vivid_measurement m = {{0, 0, 0}, 0, "virtual"};
    for (int i = 0; i < 4; i++) {
        const vivid_xyz part = light_of(cue_at(w, now + seconds * lerp(from, to, i / 3.0)));
        m.xyz = (vivid_xyz){m.xyz.X + part.X / 4 * between(0.98, 1.02), m.xyz.Y + part.Y / 4,
                            m.xyz.Z + part.Z / 4 * between(0.98, 1.02)};
    }
    vivid_run_put(run, now, now + seconds, between(0, 1) < w->error_share ? NULL : &m);
    return now + seconds;
}

/* A reading that was taken must have kept the time that the standard gives it. */
static void note_end(const world *w, const char *id, double now, double *ends)
{
    for (size_t i = 0; *id && i < w->cue_count; i++) {
        if (strcmp(vivid_timetable_cue(w->timetable, i)->id, id) == 0) {
            ends[i] = (now - w->start) * w->rate;
        }
    }
}

/* Returns how many readings are missing, having made sure of the others. */
static size_t play(const world *w, vivid_readings *readings, double stop_at, findings *heard)
{
    const vivid_listener listener = findings_listener(heard);
    void *memory = malloc(vivid_run_size());
    vivid_run *run = NULL;
    assert_ok(vivid_run_init(memory, vivid_run_size(), w->followed ? w->followed : w->timetable,
                             readings, 0, &listener, &run));
    const vivid_run_state *state;
    double ends[VIVID_TIMETABLE_MAX_CUES] = {0};
    for (double now = 0;
         (state = vivid_run_next(run, now))->action != VIVID_RUN_DONE && now < stop_at;) {
        if (state->action == VIVID_RUN_WAIT) {
            now = state->until;
        } else {
            now = read_meter(w, run, now);
            note_end(w, state->id, now, ends);
        }
        now += between(0, 0.02);
    }
    size_t missing = 0;
    for (size_t i = 0; i < w->cue_count; i++) {
        const vivid_cue *cue = vivid_timetable_cue(w->timetable, i);
        vivid_reading reading;
        vivid_reading_init(&reading, sizeof reading, cue->id);
        if (cue->kind == VIVID_CUE_READING) {
            assert_ok(vivid_readings_get(readings, &reading));
            missing += isnan(reading.luminance_nits) != 0;
            assert_true(isnan(reading.luminance_nits) || reading.luminance_nits == 10 + cue->start);
            assert_true(isnan(reading.luminance_nits) || w->jump != 0 ||
                        ends[i] <= cue->read_by + BLOCK_DRIFT);
        }
    }
    assert_int_equal(state->missing_count, missing);
    free(memory);
    return missing;
}

static world world_of(uint32_t standard, const char *only, uint32_t seconds)
{
    vivid_timetable *timetable = NULL;
    assert_ok(vivid_timetable_plan(malloc(vivid_timetable_size()), vivid_timetable_size(), standard,
                                   only, seconds, 0, NULL, &timetable));
    world w = {
        timetable,       NULL,           0, between(-25, 50), between(0.998, 1.002), INFINITY, 0,
        between(0.2, 1), between(1, 20), 0};
    while (vivid_timetable_cue(timetable, w.cue_count)) {
        w.cue_count++;
    }
    return w;
}

static double length_of(const world *w)
{
    return vivid_timetable_cue(w->timetable, w->cue_count - 1)->end;
}

static void end(world *w, vivid_readings *readings)
{
    free((void *)w->timetable);
    free(readings);
}

static uint32_t standard_of(uint32_t n)
{
    return n % 10 == 0 ? VIVID_STANDARD_PROJECTOR : VIVID_STANDARD_DISPLAY + n % 2;
}

TEST(with_a_late_start_drift_noise_and_slow_darks_every_reading_is_taken)
{
    for (uint32_t n = 0; n < RUNS; n++) {
        seed = n;
        world w = world_of(standard_of(n), NULL, 8);
        vivid_readings *readings = empty_readings(standard_of(n));
        findings heard = {0};
        if (play(&w, readings, INFINITY, &heard) != 0 || heard.count != 0) {
            fail_msg("run %u: %s", n, heard.items[0].message);
        }
        end(&w, readings);
    }
}

TEST(with_pauses_skips_and_errors_none_is_misfiled_and_a_second_run_takes_the_rest)
{
    size_t noticed = 0;
    for (uint32_t n = 0; n < RUNS; n++) {
        seed = RUNS + n;
        world w = world_of(standard_of(n), NULL, 8);
        vivid_readings *readings = empty_readings(standard_of(n));
        findings heard = {0};
        const world calm = w;
        w.jump_at = between(0, length_of(&w));
        /* From a stall of a frame up to minutes; and a whole patch, which only the marks can show.
         */
        w.jump = (n % 5 == 1 ? 9 : pow(10, between(-1.7, 2.3))) * (n % 3 ? 1 : -1);
        w.error_share = between(0, 0.2);
        w.bright_seconds *= n % 7 ? 1 : 4;
        play(&w, readings, n % 4 ? INFINITY : between(0, length_of(&w)), &heard);
        noticed += finding_with(&heard, "run.jump") != NULL;
        if (n % 8 < 2) {
            assert_int_equal(play(&calm, readings, INFINITY, &heard), 0);
        }
        end(&w, readings);
    }
    assert_true(noticed > RUNS / 4);
}

TEST(a_meter_that_is_too_slow_is_told_a_length_that_serves)
{
    for (uint32_t tenths = 12; tenths <= 60; tenths += 4) {
        findings heard = {0};
        uint32_t seconds = 4;
        for (size_t pass = 0; pass < 2; pass++) {
            world w = world_of(VIVID_STANDARD_DISPLAY, "scene1", seconds);
            vivid_readings *readings = empty_readings(VIVID_STANDARD_DISPLAY);
            w.start = 0;
            w.bright_seconds = tenths / 10.0;
            assert_int_equal(play(&w, readings, INFINITY, &heard) > 0, pass == 0);
            const char *advice = strstr(heard.items[0].message, "patches must be ");
            assert_non_null(advice);
            seconds = (uint32_t)strtoul(advice + strlen("patches must be "), NULL, 10);
            end(&w, readings);
        }
    }
}

TEST(a_player_that_never_starts_ends_the_run_with_nothing)
{
    world w = world_of(VIVID_STANDARD_MOBILE, "scene1", 8);
    vivid_readings *readings = empty_readings(VIVID_STANDARD_MOBILE);
    findings heard = {0};
    w.start = 1e9;
    assert_int_equal(play(&w, readings, INFINITY, &heard), 6);
    assert_non_null(finding_with(&heard, "run.lost"));
    end(&w, readings);
}

/* The scenes' programmes are alike but for their ids. */
TEST(the_video_of_another_programme_gives_no_reading)
{
    static const char *const scenes[] = {"scene1",      "scene2",      "scene3",
                                         "scene4/grey", "scene5/grey", "scene6/grey"};
    for (size_t n = 0; n < 30; n++) {
        world w = world_of(VIVID_STANDARD_DISPLAY, scenes[n / 5], 8);
        world other = world_of(VIVID_STANDARD_DISPLAY, scenes[(n / 5 + 1 + n % 5) % 6], 8);
        vivid_readings *readings = empty_readings(VIVID_STANDARD_DISPLAY);
        findings heard = {0};
        w.start = 0;
        w.followed = other.timetable;
        assert_int_equal(play(&w, readings, INFINITY, &heard), 6);
        end(&w, readings);
        end(&other, NULL);
    }
}

RUN_TESTS(CASE(the_video_of_another_programme_gives_no_reading),
          CASE(with_a_late_start_drift_noise_and_slow_darks_every_reading_is_taken),
          CASE(with_pauses_skips_and_errors_none_is_misfiled_and_a_second_run_takes_the_rest),
          CASE(a_meter_that_is_too_slow_is_told_a_length_that_serves),
          CASE(a_player_that_never_starts_ends_the_run_with_nothing))
