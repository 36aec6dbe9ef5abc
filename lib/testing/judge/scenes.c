/* Tables 4 and 5 of the three parts: the scenes' readings against their expected values. */
#include "core/tonemap/dispute.h"
#include "signals/standards/direct.h"
#include "testing/judge/uwa.h"

#include <math.h>
#include <vivid/calculators.h>

/* The signals of one item, in the scenes of one mode. */
typedef struct signal_group {
    bool is_curve_mode;
    size_t first, end; /* places in vivid_uwa_signals */
} signal_group;

static bool next_in_group(const judge *j, signal_group group, size_t *place, sample *found)
{
    const vivid_readings *readings = j->readings;
    while (*place < readings->list.count) {
        const plan_step *step = &readings->list.steps[*place];
        *found = vivid_judge_sample_at(j, (*place)++);
        if (step->scope == j->scope && step->scene &&
            is_curve_scene(step->scene) == group.is_curve_mode &&
            step->signal >= vivid_uwa_signals + group.first &&
            step->signal < vivid_uwa_signals + group.end) {
            return true;
        }
    }
    return false;
}

static double input_nits(const test_signal *grey)
{
    return vivid_pq_to_nits((double)grey->code[0] / UWA_TOP_CODE);
}

static signal_group greys_in_band(bool is_curve_mode, size_t band)
{
    signal_group group = {is_curve_mode, 0, 0};
    for (size_t i = 0; i < UWA_GREY_COUNT; i++) {
        const size_t own = vivid_band_of(vivid_uwa_bands, input_nits(&vivid_uwa_signals[i]));
        group.first += own < band;
        group.end += own <= band;
    }
    return group;
}

static void add_point(const judge *j, sample s, vivid_report_point point)
{
    char series[48];
    point.id = s.step->id;
    point.series = vivid_format(series, sizeof series, "Scene %u%s", (unsigned)s.step->scene,
                                j->scope == SCOPE_VERIFY    ? ", verification interface"
                                : j->scope == SCOPE_MONITOR ? ", monitor mode"
                                                            : "");
    vivid_report_add_point(j->report, &point);
}

static void expect_both(const judge *j, sample s, vivid_expected *expected, vivid_expected *other)
{
    known_setup setup = j->setup;
    vivid_setup_expect(&setup, s.step, expected);
    setup.display.variant = setup.monitor.variant = other_variant(setup.display.variant);
    vivid_setup_expect(&setup, s.step, other);
}

static void weigh_grey(draft *d, const judge *j, sample s, double screen_factor)
{
    vivid_expected expected, other;
    expect_both(j, s, &expected, &other);
    vivid_report_point point;
    vivid_report_point_init(&point, sizeof point, NULL, NULL);
    point.input_nits = input_nits(s.step->signal);
    point.expected_nits = expected.light.xyz.Y;
    point.tolerance_percent = d->item.high;
    if (screen_factor > 0) {
        double percent = NAN;
        vivid_luminance_error(point.expected_nits, s.result->nits, screen_factor, &percent);
        point.measured_nits = s.result->nits / screen_factor;
        point.verdict = vivid_draft_weigh(d, s, percent);
        percent = NAN;
        vivid_luminance_error(other.light.xyz.Y, s.result->nits, screen_factor, &percent);
        vivid_draft_weigh_other(d, percent);
    } else {
        vivid_draft_need(d, s, s.result->nits);
    }
    add_point(j, s, point);
}

static void weigh_color(draft *d, const judge *j, sample s)
{
    vivid_expected expected, other;
    double error = NAN, other_error = NAN;
    expect_both(j, s, &expected, &other);
    vivid_chromaticity_error(other.light.uv, s.result->uv, &other_error);
    vivid_draft_weigh_other(d, other_error);
    vivid_chromaticity_error(expected.light.uv, s.result->uv, &error);
    vivid_report_point point;
    vivid_report_point_init(&point, sizeof point, NULL, NULL);
    point.expected_uv = expected.light.uv;
    point.measured_uv = s.result->uv;
    point.tolerance_uv = d->item.high;
    point.verdict = vivid_draft_weigh(d, s, error);
    add_point(j, s, point);
}

/* False if there is nothing to weigh: the item does not exist, or does not apply and is added. */
static bool begin_scene_item(draft *d, judge *j, signal_group group, const char *name,
                             const char *what, const char *unit, double limit)
{
    char id[VIVID_ID_SIZE], title[sizeof d->title];
    sample first = {NULL, NULL, NULL};
    size_t place = 0;
    if (!next_in_group(j, group, &place, &first)) {
        return false; /* monitor mode has no statistics */
    }
    vivid_format(id, sizeof id, "%s/%s", group.is_curve_mode ? "curve" : "statistics", name);
    vivid_format(title, sizeof title, "%s mode, %s", group.is_curve_mode ? "Curve" : "Statistics",
                 what);
    vivid_draft_begin(d, j, id, title, first.step->clause, unit, vivid_at_most(limit));
    const bool applies = vivid_scope_applies(j->scope, j->setup.interfaces);
    if (!applies) {
        vivid_draft_dismiss(d, j, NULL);
    }
    return applies;
}

/* Returns whether it fails. */
static bool judge_band(judge *j, bool is_curve_mode, size_t band, double screen_factor)
{
    const signal_group group = greys_in_band(is_curve_mode, band);
    char what[64];
    draft d;
    sample s;
    vivid_format(what, sizeof what, "error %s", vivid_uwa_bands[band].range);
    if (!begin_scene_item(&d, j, group, vivid_uwa_bands[band].name, what, "%",
                          vivid_uwa_band_percent[band])) {
        return false;
    }
    if (!(screen_factor > 0)) {
        vivid_draft_note(&d, "The screen factor needs every reading of the %speak, above 0.",
                         j->setup.given.standard == VIVID_STANDARD_PROJECTOR ? "" : "stable ");
    } else if (!j->is_direct) {
        vivid_draft_note(&d, "The screen factor comes from a direct curve that is not direct on "
                             "this display (" NOT_DIRECT_NAME ").");
    }
    for (size_t place = 0; next_in_group(j, group, &place, &s);) {
        weigh_grey(&d, j, s, screen_factor);
    }
    vivid_draft_finish(&d, j);
    return d.item.verdict == VIVID_VERDICT_FAIL;
}

static void judge_colors(judge *j)
{
    static const struct {
        const char *name, *what;
        signal_group group;
    } colors[COLOR_GROUP_COUNT] = {
        {"skin", "u'v' error of skin", {true, UWA_FIRST_SKIN, UWA_SKY}},
        {"sky", "u'v' error of sky", {true, UWA_SKY, UWA_PLANT}},
        {"plant", "u'v' error of plant", {true, UWA_PLANT, UWA_SIGNAL_COUNT}},
    };
    const uwa_part *part = vivid_uwa_part(j->setup.given.standard);
    for (size_t i = 0; i < COLOR_GROUP_COUNT; i++) {
        draft d;
        sample s;
        if (begin_scene_item(&d, j, colors[i].group, colors[i].name, colors[i].what, NULL,
                             part->color_limits[i])) {
            for (size_t place = 0; next_in_group(j, colors[i].group, &place, &s);) {
                weigh_color(&d, j, s);
            }
            vivid_draft_finish(&d, j);
        }
    }
}

bool vivid_judge_scenes(judge *j, double measured_peak_nits)
{
    const double screen_factor =
        measured_peak_nits / vivid_setup_display(&j->setup, j->scope)->peak_nits;
    if (j->scope != SCOPE_VERIFY && vivid_scope_applies(j->scope, j->setup.interfaces) &&
        !isnan(screen_factor)) {
        const bool is_monitor = j->scope == SCOPE_MONITOR;
        vivid_report_add_figure(j->report, is_monitor ? "monitor/screen_factor" : "screen_factor",
                                is_monitor ? "Screen factor S in monitor mode" : "Screen factor S",
                                screen_factor, NULL);
    }
    bool fails = false;
    for (size_t i = 0; i < (size_t)2 * BAND_COUNT; i++) {
        fails |= judge_band(j, i >= BAND_COUNT, i % BAND_COUNT, screen_factor);
    }
    judge_colors(j);
    return fails;
}
