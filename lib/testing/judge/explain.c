/* Why luminance items fail, as far as the readings show it. It never changes a verdict. */
#include "core/tonemap/dispute.h"
#include "testing/judge/uwa.h"
#include "testing/report/numbers.h"

#define EXPLAINED_PERCENT 5.0 /* a meter's 3%, and a little for the panel */
#define TIE 1e-9

enum {
    PEAK_STEPS = 24, /* from 100 to 10000 cd/m2 */
    REFINEMENTS = 200
};

typedef struct grey {
    uint32_t scene;
    const test_signal *signal;
    double input_pq, nits;
} grey;

typedef struct evidence {
    uint32_t standard;
    double measured_peak_nits;
    size_t count;
    grey greys[VIVID_SCENE_6 * UWA_GREY_COUNT];
} evidence;

typedef struct candidate {
    vivid_display display;
    double cost, worst_percent;
} candidate;

static evidence gather(const judge *j, step_scope scope, double measured_peak_nits)
{
    evidence e = {.standard = j->setup.given.standard, .measured_peak_nits = measured_peak_nits};
    for (size_t place = 0; place < j->readings->list.count; place++) {
        const sample s = vivid_judge_sample_at(j, place);
        if (s.step->scope == scope && s.step->scene && s.step->asks == VIVID_ASKS_LUMINANCE &&
            s.result->nits > 0) {
            e.greys[e.count++] =
                (grey){s.step->scene, s.step->signal,
                       (double)s.step->signal->code[0] / UWA_TOP_CODE, s.result->nits};
        }
    }
    return e;
}

/* The cost is the sum of the errors' logarithms, unsquared, so that one slip does not move
 * the fit. */
static candidate tried(const evidence *e, vivid_display display)
{
    candidate c = {display, 0, 0};
    vivid_curve curve;
    for (size_t i = 0; i < e->count; i++) {
        const grey *g = &e->greys[i];
        vivid_metadata metadata;
        if ((i == 0 || g->scene != g[-1].scene) &&
            (vivid_scene_metadata(e->standard, g->scene, &metadata) != VIVID_OK ||
             vivid_curve_solve(&metadata, &display, &curve) != VIVID_OK)) {
            return (candidate){display, INFINITY, INFINITY};
        }
        const double expected =
            vivid_pq_to_nits(fmin(vivid_curve_tone(&curve, g->input_pq), curve.peak_pq));
        const double ratio = g->nits * display.peak_nits / e->measured_peak_nits / expected;
        c.cost += fabs(log(ratio));
        c.worst_percent = fmax(c.worst_percent, 100 * fabs(ratio - 1));
    }
    return c;
}

static bool improves(const evidence *e, candidate *best, double peak_nits, double black_nits)
{
    vivid_display display = best->display;
    display.peak_nits = peak_nits;
    display.black_nits = black_nits;
    const candidate c = tried(e, display);
    const bool is_better = c.cost < best->cost - TIE;
    *best = is_better ? c : *best;
    return is_better;
}

/* A compass search in the peak's logarithm and the black's PQ signal, with its diagonals. */
static void refine(const evidence *e, candidate *best)
{
    double step = 0.1;
    for (size_t i = 0; i < REFINEMENTS && step > 1e-4; i++) {
        bool has_moved = false;
        for (int32_t way = 0; way < 9; way++) {
            const int32_t across = way % 3 - 1, up = way / 3 - 1;
            const double black_pq = vivid_pq_from_nits(best->display.black_nits) + up * step / 8;
            has_moved |= improves(e, best, best->display.peak_nits * exp(across * step),
                                  vivid_pq_to_nits(fmax(black_pq, 0)));
        }
        step /= has_moved ? 1 : 2;
    }
}

/* The curves jump where the peak is the scenes' target, so that peak is tried by name. */
static candidate fit(const evidence *e, vivid_display configured)
{
    static const double blacks[] = {0, 0.0005, 0.005, 0.02, 0.05, 0.1, 0.5};
    const double named[] = {configured.peak_nits, e->measured_peak_nits, 500};
    candidate best = tried(e, configured);
    for (size_t i = 0; i < COUNT_OF(named) + PEAK_STEPS; i++) {
        const size_t step = i - COUNT_OF(named);
        const double peak_nits =
            i < COUNT_OF(named) ? named[i] : 100 * pow(100, (double)step / (PEAK_STEPS - 1));
        for (size_t k = 0; k < COUNT_OF(blacks); k++) {
            improves(e, &best, peak_nits, blacks[k]);
        }
    }
    refine(e, &best);
    return best;
}

static bool is_plainly_better(const evidence *e, const candidate *c, const candidate *than)
{
    return c->cost < than->cost / 2 - 0.001 * (double)e->count;
}

/* Of explanations that are about as good, the simplest: the other variant and nothing else, then
 * another peak and black, then both. */
static candidate choose(const evidence *e, vivid_display display)
{
    const candidate own = fit(e, display);
    display.variant = other_variant(display.variant);
    const candidate exchanged = tried(e, display), other = fit(e, display);
    const candidate *best = is_plainly_better(e, &other, &own) ? &other : &own;
    return exchanged.worst_percent <= EXPLAINED_PERCENT && !is_plainly_better(e, best, &exchanged)
               ? exchanged
               : *best;
}

static bool is_near(double measured, double expected)
{
    return fabs(measured - expected) <= expected * EXPLAINED_PERCENT / 100;
}

/* Each grey is the input itself up to the panel's peak, at the panel's scale or with none. */
static bool clips(const evidence *e, double scale)
{
    bool holds = true;
    for (size_t i = 0; i < e->count; i++) {
        holds &= is_near(e->greys[i].nits, fmin(scale * vivid_pq_to_nits(e->greys[i].input_pq),
                                                e->measured_peak_nits));
    }
    return holds;
}

static bool is_alike_in_all_scenes(const evidence *e)
{
    bool holds = e->greys[0].scene != e->greys[e->count - 1].scene;
    for (size_t i = 0; i < e->count; i++) {
        for (size_t k = 0; k < i; k++) {
            holds &= e->greys[k].signal != e->greys[i].signal ||
                     is_near(e->greys[i].nits, e->greys[k].nits);
        }
    }
    return holds;
}

static void add_note(const judge *j, const evidence *e, const candidate *best, double scale)
{
    const vivid_display *d = &best->display;
    char text[256];
    const char *cause = "unknown";
    if (clips(e, 1) || clips(e, scale)) {
        cause = "clips";
        vivid_format(text, sizeof text,
                     "The display seems to ignore the metadata and to clip: it shows each grey as "
                     "it is coded, up to its peak.");
    } else if (best->worst_percent <= EXPLAINED_PERCENT) {
        cause = "configuration";
        vivid_format(text, sizeof text,
                     "The greys are within %.1f%% of a display with a peak of %.4g cd/m2, a black "
                     "of %.2g cd/m2 and the variant %s. Ask the maker what it is configured with.",
                     best->worst_percent, d->peak_nits, d->black_nits,
                     vivid_variant_name(d->variant));
    } else if (is_alike_in_all_scenes(e)) {
        cause = "ignores_metadata";
        vivid_format(
            text, sizeof text,
            "The display seems to ignore the metadata: it shows each grey alike in every scene.");
    } else {
        vivid_format(
            text, sizeof text,
            "No peak, black and variant explain the greys: the best leave an error of %.1f%%.",
            best->worst_percent);
    }
    vivid_report_add_fact(j->report, "fit/cause", "Likely cause", cause);
    vivid_report_add_note(j->report, text);
}

void vivid_judge_explain(const judge *j, step_scope scope, double measured_peak_nits)
{
    const vivid_display *configured = vivid_setup_display(&j->setup, scope);
    const evidence e = gather(j, scope, measured_peak_nits);
    if (e.count < UWA_GREY_COUNT) {
        return;
    }
    const candidate chosen = choose(&e, *configured);
    const candidate *best = &chosen;
    vivid_report *report = j->report;
    vivid_report_add_figure(report, "fit/peak_nits", "Peak that fits the greys best",
                            vivid_round_to_digits(best->display.peak_nits, 4), NITS);
    vivid_report_add_figure(report, "fit/black_nits", "Black that fits them best",
                            round(best->display.black_nits * 1e4) / 1e4, NITS);
    vivid_report_add_fact(report, "fit/variant", "Variant that fits them best",
                          vivid_variant_name(best->display.variant));
    vivid_report_add_figure(report, "fit/error_percent", "Largest error that remains",
                            round(best->worst_percent * 10) / 10, "%");
    add_note(j, &e, best, measured_peak_nits / configured->peak_nits);
}
