/* The DCI HDR Addendum's clause 8 and Table 6. Readings are taken as they are, ambient light
 * included, as Annex A has it. */
#include "testing/judge/judge.h"

#include <math.h>
#include <vivid/calculators.h>

#define WHITE "white-1"
#define ADVISED_XY 0.04
#define ADVISED_PERCENT 20
#define NO_TOLERANCE "This column of Table 6 has no tolerance for it."

enum {
    PRIMARY_COUNT = COUNT_OF(vivid_dci_targets.primaries)
};

static const limits unlimited = {NAN, NAN};

static void judge_luminance(judge *j, const char *id, const char *title, const char *clause,
                            const char *reading, limits limit)
{
    draft d;
    const sample s = vivid_judge_sample(j, reading);
    vivid_draft_begin(&d, j, id, title, clause, NITS, limit);
    vivid_draft_weigh(&d, s, s.result->nits);
    vivid_draft_finish(&d, j);
}

/* False, after adding the item, if the column does not limit it. */
static bool begin_uniformity(draft *d, judge *j, const char *id, const char *title,
                             dci_uniformity rule)
{
    if (rule.least_percent > 0) {
        vivid_draft_begin(d, j, id, title, "8.4.2", "%", (limits){rule.least_percent, 100});
        vivid_draft_note(d, "As a share of the centre's.");
        return true;
    }
    const bool is_limited = rule.tolerance_nits > 0;
    vivid_draft_begin(d, j, id, title, "8.4.2", NITS,
                      is_limited ? vivid_around(vivid_dci_targets.white_nits, rule.tolerance_nits)
                                 : unlimited);
    if (!is_limited) {
        vivid_draft_dismiss(d, j, NO_TOLERANCE);
    }
    return is_limited;
}

static void judge_edges(judge *j, const char *id, const char *title, const char *readings,
                        dci_uniformity rule)
{
    const sample center = vivid_judge_sample(j, WHITE);
    draft d;
    sample s;
    if (!begin_uniformity(&d, j, id, title, rule)) {
        return;
    }
    double scale = 1;
    if (rule.least_percent > 0) {
        vivid_draft_need(&d, center, center.result->nits);
        scale = center.result->nits > 0 ? 100 / center.result->nits : NAN;
    }
    for (size_t place = 0; vivid_judge_next(j, readings, &place, &s);) {
        vivid_draft_need(&d, s, s.result->nits);
        vivid_draft_offer(&d, s.step->id, s.result->nits * scale);
    }
    vivid_draft_finish(&d, j);
}

static void judge_average(judge *j, dci_uniformity rule)
{
    static const char *const readings[] = {WHITE, "side/", "corner/"};
    draft d;
    sample s;
    double sum = 0;
    if (!begin_uniformity(&d, j, "luminance/average", "White luminance, screen average", rule)) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        for (size_t place = 0; vivid_judge_next(j, readings[i], &place, &s);) {
            vivid_draft_need(&d, s, s.result->nits);
            sum += s.result->nits;
        }
    }
    vivid_draft_offer(&d, WHITE ", side/*, corner/*", sum / (double)d.wanted_count);
    vivid_draft_note(&d, "The mean of the nine places; the addendum gives no method.");
    vivid_draft_finish(&d, j);
}

static vivid_report_point color_point(sample s, vivid_xy nominal)
{
    vivid_report_point point;
    vivid_report_point_init(&point, sizeof point, s.step->id, "Colour patches");
    vivid_xy_to_uv(nominal, &point.expected_uv);
    point.measured_uv = s.result->uv;
    return point;
}

/* Adds the items NAME_x and NAME_y. */
static void judge_chromaticity(judge *j, sample s, vivid_xy nominal, const dci_color_box *box)
{
    vivid_report_point point = color_point(s, nominal);
    point.low_xy = (vivid_xy){nominal.x - box->below.x, nominal.y - box->below.y};
    point.high_xy = (vivid_xy){nominal.x + box->above.x, nominal.y + box->above.y};
    point.verdict = VIVID_VERDICT_PASS;
    const struct {
        char letter;
        double value;
        limits limit;
    } axes[] = {{'x', s.result->xy.x, {point.low_xy.x, point.high_xy.x}},
                {'y', s.result->xy.y, {point.low_xy.y, point.high_xy.y}}};
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        draft d;
        char id[VIVID_ID_SIZE], title[sizeof d.title];
        vivid_format(id, sizeof id, "%s_%c", box->name, axes[i].letter);
        vivid_format(title, sizeof title, "Chromaticity of %s, %c", box->name, axes[i].letter);
        vivid_draft_begin(&d, j, id, title, s.step->clause, NULL, axes[i].limit);
        const uint32_t verdict = vivid_draft_weigh(&d, s, axes[i].value);
        point.verdict = verdict == VIVID_VERDICT_PASS ? point.verdict : verdict;
        if (box->note) {
            vivid_draft_note(&d, "%s", box->note);
        }
        vivid_draft_finish(&d, j);
    }
    vivid_report_add_point(j->report, &point);
}

static void judge_corner_colors(judge *j, double tolerance)
{
    const sample center = vivid_judge_sample(j, WHITE);
    draft x, y;
    sample s;
    vivid_draft_begin(&x, j, "corners_x", "Corners against the centre, x", "8.4.5", NULL,
                      vivid_at_most(tolerance));
    vivid_draft_begin(&y, j, "corners_y", "Corners against the centre, y", "8.4.5", NULL,
                      vivid_at_most(tolerance));
    vivid_draft_need(&x, center, center.result->xy.x);
    vivid_draft_need(&y, center, center.result->xy.y);
    for (size_t place = 0; vivid_judge_next(j, "corner/", &place, &s);) {
        vivid_draft_need(&x, s, s.result->xy.x);
        vivid_draft_need(&y, s, s.result->xy.y);
        vivid_draft_offer(&x, s.step->id, fabs(s.result->xy.x - center.result->xy.x));
        vivid_draft_offer(&y, s.step->id, fabs(s.result->xy.y - center.result->xy.y));
    }
    vivid_draft_finish(&x, j);
    vivid_draft_finish(&y, j);
}

static void judge_dci_white(judge *j, const dci_column *column)
{
    const dci_targets *targets = &vivid_dci_targets;
    const vivid_xy tolerance = {column->white_tolerance_xy, column->white_tolerance_xy};
    const dci_color_box box = {"white", tolerance, tolerance, NULL};
    judge_luminance(j, "peak", "White luminance, centre", "8.4.3", WHITE,
                    vivid_around(targets->white_nits, column->center_tolerance_nits));
    judge_average(j, column->average);
    judge_edges(j, "luminance/sides", "White luminance, sides", "side/", column->sides);
    judge_edges(j, "luminance/corners", "White luminance, corners", "corner/", column->corners);
    judge_luminance(j, "black", "Minimum active black level", "8.4.4", "dark/1",
                    vivid_around(targets->black_nits, targets->black_tolerance_nits));
    judge_chromaticity(j, vivid_judge_sample(j, WHITE), targets->white_xy, &box);
    judge_corner_colors(j, column->corner_tolerance_xy);
}

static void judge_eotf(judge *j, size_t band, double tolerance_percent)
{
    const luminance_band *bands = vivid_dci_targets.bands;
    draft d;
    char id[VIVID_ID_SIZE], title[sizeof d.title];
    vivid_format(id, sizeof id, "eotf/%s", bands[band].name);
    vivid_format(title, sizeof title, "Luminance error %s", bands[band].range);
    vivid_draft_begin(&d, j, id, title, "8.4.6", "%", vivid_at_most(tolerance_percent));
    for (size_t i = 0; i < DCI_FIRST_PATCH; i++) {
        const sample s = vivid_judge_sample(j, vivid_dci_signals[i].name);
        vivid_expected expected;
        vivid_setup_expect(&j->setup, s.step, &expected);
        if (vivid_band_of(bands, expected.light.xyz.Y) != band) {
            continue;
        }
        double percent = NAN;
        vivid_luminance_error(expected.light.xyz.Y, s.result->nits, 1, &percent);
        vivid_report_point point;
        vivid_report_point_init(&point, sizeof point, s.step->id,
                                i < DCI_FIRST_DARK ? "Grey steps (Table 7)"
                                                   : "Dark steps (Table 8)");
        point.expected_nits = expected.light.xyz.Y;
        point.measured_nits = s.result->nits;
        point.tolerance_percent = tolerance_percent;
        point.verdict = vivid_draft_weigh(&d, s, percent);
        vivid_report_add_point(j->report, &point);
    }
    vivid_draft_finish(&d, j);
}

static void judge_primaries(judge *j)
{
    const vivid_primaries *p3 = vivid_primaries_of(VIVID_PRIMARIES_P3D65);
    const vivid_xy nominal[PRIMARY_COUNT] = {p3->red, p3->green, p3->blue};
    vivid_uv measured[PRIMARY_COUNT];
    bool is_whole = true;
    for (size_t i = 0; i < PRIMARY_COUNT; i++) {
        const dci_color_box *primary = &vivid_dci_targets.primaries[i];
        const sample s = vivid_judge_sample(j, vivid_dci_signals[DCI_FIRST_PATCH + i].name);
        judge_chromaticity(j, s, nominal[i], primary);
        measured[i] = s.result->uv;
        is_whole = is_whole && !isnan(measured[i].u);
    }
    if (is_whole) {
        vivid_report_set_gamut(j->report, measured, VIVID_PRIMARIES_P3D65);
    }
}

static void begin_advice(draft *d, const judge *j, const char *name, bool is_luminance,
                         const char *clause)
{
    char id[VIVID_ID_SIZE], title[sizeof d->title];
    vivid_format(id, sizeof id, is_luminance ? "patch_luminance/%s" : "patch/%s", name);
    vivid_format(title, sizeof title,
                 is_luminance ? "Luminance error of %s" : "Error of %s in x or y", name);
    vivid_draft_begin(d, j, id, title, clause, is_luminance ? "%" : NULL,
                      vivid_at_most(is_luminance ? ADVISED_PERCENT : ADVISED_XY));
    d->item.flags = VIVID_ITEM_ADVISORY;
}

/* 8.4.8 asks for accurate colours, but Table 6 limits only white and the
 * primaries' chromaticity. */
static void advise_on_patch(judge *j, const char *name, bool is_luminance)
{
    const sample s = vivid_judge_sample(j, name);
    vivid_expected expected;
    draft d;
    double percent = NAN;
    vivid_setup_expect(&j->setup, s.step, &expected);
    const vivid_xy target = expected.light.xy, shown = s.result->xy;
    begin_advice(&d, j, name, is_luminance, s.step->clause);
    if (is_luminance) {
        vivid_luminance_error(expected.light.xyz.Y, s.result->nits, 1, &percent);
        vivid_draft_weigh(&d, s, percent);
    } else {
        vivid_report_point point = color_point(s, target);
        point.verdict =
            vivid_draft_weigh(&d, s, fmax(fabs(shown.x - target.x), fabs(shown.y - target.y)));
        vivid_report_add_point(j->report, &point);
    }
    vivid_draft_finish(&d, j);
}

static void advise_on_patches(judge *j, size_t first, bool is_luminance)
{
    for (size_t i = first; i < DCI_SIGNAL_COUNT; i++) {
        if (i != DCI_WHITE_1) {
            advise_on_patch(j, vivid_dci_signals[i].name, is_luminance);
        }
    }
}

static void judge_ambient(judge *j, const dci_column *column)
{
    const double lab_nits = vivid_dci_targets.lab_ambient_nits;
    const sample s = vivid_judge_sample(j, "ambient");
    draft d;
    vivid_draft_begin(&d, j, "ambient", "Ambient light on the screen", s.step->clause, NITS,
                      vivid_at_most(column->ambient_nits));
    d.item.flags = VIVID_ITEM_ADVISORY;
    vivid_draft_weigh(&d, s, s.result->nits);
    vivid_draft_note(&d,
                     "A limit on the room, which the addendum recommends and does not require.");
    if (s.result->nits >= lab_nits) {
        vivid_draft_note(&d, "Black, EOTF and colours are meant to be read with under %g cd/m2.",
                         lab_nits);
    }
    vivid_draft_finish(&d, j);
}

void vivid_judge_dci(judge *j)
{
    const dci_column *column = vivid_dci_column(j->setup.given.device, j->setup.given.room);
    const step_list *list = &j->readings->list;
    vivid_report_add_fact(j->report, "column", "Column of Table 6", column->title);
    j->section = "White and black (Table 6)";
    judge_dci_white(j, column);
    j->section = "EOTF (Table 6)";
    for (size_t band = 0; band < BAND_COUNT; band++) {
        judge_eotf(j, band, column->eotf_percent[band]);
    }
    j->section = "Primaries (Table 6)";
    judge_primaries(j);
    j->section = "Room and behaviour";
    judge_ambient(j, column);
    judge_luminance(j, "sdr_black", "Black level in SDR mode", "8.1.1", "sdr_black",
                    vivid_at_least(vivid_dci_targets.sdr_black_nits));
    for (size_t place = 0; place < list->count; place++) {
        if (list->steps[place].question) {
            vivid_judge_question(j, place);
        }
    }
    j->section = "Other patches of Table 9, which have no tolerance";
    advise_on_patches(j, DCI_FIRST_PATCH + PRIMARY_COUNT, false);
    advise_on_patches(j, DCI_FIRST_PATCH, true);
    vivid_report_add_note(j->report, "The advisory limits of the patches are libvivid's own: the "
                                     "widest that Table 6 has for any colour or luminance.");
    vivid_report_add_note(j->report, "This report is not a certificate of DCI compliance.");
}
