/* A simulated device draws what the programme shows, and maps it as the library does. */
#include "io/instrument.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define READING_SECONDS 0.05
#define CINEMA_BLACK_NITS 0.02 /* in SDR mode */

enum {
    WIDTH = 128,
    HEIGHT = 72
};

typedef struct simulation {
    instrument interface;
    const vivid_setup *setup;
    const vivid_timetable *timetable;
    double time; /* the programme's too */
    float samples[HEIGHT][WIDTH][3];
} simulation;

static double simulated_time(instrument *self)
{
    return ((simulation *)self)->time;
}

static void skip_to(instrument *self, double time)
{
    ((simulation *)self)->time = time;
}

/* The contrast pattern's rectangles 2 to 5 are its black windows. */
static vivid_patch aim(const vivid_pattern *pattern, const char *id)
{
    static const char blacks[] = "contrast/black";
    const bool is_off_centre = strncmp(id, blacks, sizeof blacks - 1) == 0;
    vivid_patch patch = {0};
    vivid_pattern_patch(pattern, 0, is_off_centre ? (size_t)(id[sizeof blacks - 1] - '0') + 1 : 0,
                        &patch);
    return patch;
}

static vivid_xyz light_of_cue(simulation *s, const vivid_cue *cue)
{
    vivid_pattern pattern;
    vivid_picture picture;
    vivid_metadata metadata;
    vivid_curve curve;
    vivid_pixel pixel;
    vivid_pattern_init(&pattern, sizeof pattern, s->setup->standard,
                       *cue->pattern && cue->kind > VIVID_CUE_MARK ? cue->pattern : "peak");
    pattern.width = WIDTH;
    pattern.height = HEIGHT;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB, VIVID_FLOAT_BITS, WIDTH, HEIGHT);
    require(vivid_picture_attach(&picture, s->samples, sizeof s->samples), "the simulation");
    require(vivid_cue_draw(cue, &pattern, &picture), "the timetable's pattern");
    require(vivid_cue_metadata(cue, &pattern, &metadata), "the timetable's pattern");
    require(vivid_curve_solve(&metadata, s->setup->display, &curve), "the simulation");
    const vivid_patch at = aim(&pattern, cue->id);
    const float *rgb = s->samples[at.y + at.height / 2][at.x + at.width / 2];
    require(vivid_curve_map(&curve, VIVID_TRANSFER_PQ, (vivid_rgb){rgb[0], rgb[1], rgb[2]}, &pixel),
            "the simulation");
    vivid_xy_to_xyz(pixel.xy, fmax(pixel.xyz.Y, curve.black_nits), &pixel.xyz);
    return pixel.xyz;
}

static vivid_xyz light_in_cinema(const vivid_step *step)
{
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    vivid_expect_signals(VIVID_STANDARD_DCI, rows, COUNT_OF(rows), &count);
    for (size_t i = 0; i < count; i++) {
        if (strcmp(rows[i].id, step->pattern) == 0) {
            return rows[i].light.xyz;
        }
    }
    const double nits = *step->pattern ? CINEMA_BLACK_NITS : 0;
    return (vivid_xyz){nits, nits, nits};
}

static vivid_xyz light_of_step(simulation *s, const char *id)
{
    vivid_step step;
    vivid_cue cue = {.kind = VIVID_CUE_PERSON};
    require(vivid_plan_find(s->setup->standard, id, &step), id);
    memcpy(cue.pattern, step.pattern, sizeof cue.pattern);
    memcpy(cue.id, step.id, sizeof cue.id);
    return s->setup->display ? light_of_cue(s, &cue) : light_in_cinema(&step);
}

static vivid_xyz light_of_programme(simulation *s)
{
    const vivid_cue *cue;
    for (size_t i = 0; (cue = vivid_timetable_cue(s->timetable, i)) != NULL; i++) {
        if (s->time < cue->end) {
            return light_of_cue(s, cue);
        }
    }
    return (vivid_xyz){0, 0, 0};
}

static bool read_simulated(instrument *self, const char *id, vivid_measurement *result)
{
    simulation *s = (simulation *)self;
    *result = (vivid_measurement){id ? light_of_step(s, id) : light_of_programme(s),
                                  (uint64_t)time(NULL), "simulated"};
    s->time += READING_SECONDS;
    return true;
}

static void close_simulation(instrument *self)
{
    free(self);
}

instrument *simulation_open(const vivid_setup *setup, const vivid_timetable *timetable)
{
    simulation *s = allocate(sizeof *s);
    s->interface = (instrument){simulated_time, skip_to, read_simulated, close_simulation};
    s->setup = setup;
    s->timetable = timetable;
    return &s->interface;
}
