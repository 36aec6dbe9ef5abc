/* The branches are read off the solved curve, so that firmware's solver carries no tracing. */
#include "testing/kit/branches.h"

#include "core/tonemap/solver.h"

#include <math.h>
#include <string.h>

/* A curve, with the parts of its message that it was solved from. */
typedef struct solved {
    const vivid_curve *curve;
    const vivid_parameter_set *set; /* NULL if there is none, as are the next three */
    const vivid_parameter_set *coded;
    const vivid_spline *dark, *bright;
    double average;
    uint32_t mode;
} solved;

void vivid_branch_mark(branch_trace *trace, bool is_taken, const char *name)
{
    branch_names *known = trace->known;
    size_t number = 0;
    while (is_taken && number < known->count && strcmp(known->names[number], name) != 0) {
        number++;
    }
    if (is_taken && number < MAX_BRANCHES) {
        known->names[number] = name;
        known->count += number == known->count;
        add_branch(&trace->taken, number);
    }
}

static void mark(branch_trace *t, const char *name)
{
    vivid_branch_mark(t, true, name);
}

static void mark_if(branch_trace *t, bool is_taken, const char *name)
{
    vivid_branch_mark(t, is_taken, name);
}

static solved solved_from(const vivid_metadata *metadata, const vivid_curve *curve)
{
    solved s = {.curve = curve, .average = metadata->average_maxrgb_pq / METADATA_PQ_TOP};
    if (curve->parameter_set >= 0) {
        s.set = &metadata->parameter_sets[curve->parameter_set];
        s.coded = s.set->base_enable_flag ? s.set : NULL;
        s.mode = s.coded ? s.set->base_param_Delta_enable_mode : 0;
        for (size_t i = 0; i < s.set->spline_count; i++) {
            *(is_dark_spline(&s.set->splines[i]) ? &s.dark : &s.bright) = &s.set->splines[i];
        }
    }
    return s;
}

/* Section 1 */
static void trace_choice(branch_trace *t, const solved *s, const vivid_metadata *metadata)
{
    const vivid_parameter_set *sets = metadata->parameter_sets;
    const bool has_two = metadata->parameter_set_count == 2;
    mark(t, s->curve->output == VIVID_OUTPUT_SDR ? "output/sdr" : "output/hdr");
    mark_if(t, metadata->system_start_code > 1, "message/later-start-code");
    mark_if(t, s->curve->black_nits > 0, "display/black-above-0");
    if (!s->set) {
        mark(t, metadata->parameter_set_count > 0 ? "set/for-other-output" : "set/none");
        return;
    }
    mark(t, !has_two ? "set/only" : s->set == sets ? "set/first" : "set/second");
    mark_if(t, has_two && is_sdr_set(&sets[0]) == is_sdr_set(&sets[1]), "set/two-of-a-kind");
    mark_if(t, !s->coded, "set/no-base-curve");
    mark_if(t, s->dark && s->bright && s->bright < s->dark, "set/bright-spline-first");
}

/* Section 2 */
static void trace_source(branch_trace *t, const vivid_curve *curve)
{
    mark(t, curve->source_pq == curve->peak_pq        ? "source/display"
            : curve->source_pq == curve->mastering_pq ? "source/mastering"
            : curve->source_pq <= 0.5081              ? "source/floor"
                                                      : "source/guess");
}

static void trace_average(branch_trace *t, double average)
{
    mark(t, average < 0.1   ? "average/below-0.1"
            : average < 0.3 ? "average/0.1-to-0.3"
            : average < 0.6 ? "average/0.3-to-0.6"
                            : "average/above-0.6");
}

/* Section 3 */
static void trace_statistics(branch_trace *t, const solved *s)
{
    const bool sdr = s->curve->output == VIVID_OUTPUT_SDR;
    const double source = s->curve->source_pq;
    trace_source(t, s->curve);
    mark(t, "base/from-statistics");
    mark(t, sdr ? "statistics/sdr" : "statistics/hdr");
    mark(t, source < (sdr ? 0.67 : 0.75)  ? "statistics/source-below-ramp"
            : source < (sdr ? 0.75 : 0.9) ? "statistics/source-on-ramp"
                                          : "statistics/source-above-ramp");
    trace_average(t, s->average);
}

static void trace_adaptation(branch_trace *t, const solved *s)
{
    const vivid_curve *curve = s->curve;
    const uint16_t target = s->set->targeted_system_display_maximum_luminance_pq;
    const double above_nits = curve->peak_nits - vivid_pq_to_nits(target / METADATA_PQ_TOP);
    mark(t, above_nits < 0 ? "display/below-target" : "display/above-target");
    if (above_nits == 0 || (curve->flags & VIVID_CURVE_OPEN_TARGET)) {
        mark(t, "display/at-target");
        return;
    }
    if (s->mode % 4 == 1) {
        mark(t, "adapt/blend");
        mark_if(t, !(curve->flags & VIVID_CURVE_OPEN_BLEND), "adapt/blend-weight-0-or-1");
        trace_statistics(t, s);
        return;
    }
    mark(t, "adapt/shift-and-scale");
    mark(t, s->mode % 4 == 0 ? "adapt/add-step" : "adapt/subtract-step");
    mark_if(t, curve->base.p == 3, "adapt/p-held-at-3");
    mark_if(t, curve->base.p == 7.5, "adapt/p-held-at-7.5");
    mark_if(t, s->set->base_param_m_b > 0, "adapt/b-scaled");
}

static void trace_coded_base(branch_trace *t, const solved *s)
{
    static const char *const modes[] = {"delta/mode-0", "delta/mode-1", "delta/mode-2",
                                        "delta/mode-3", "delta/mode-4", "delta/mode-5",
                                        "delta/mode-6"};
    const vivid_parameter_set *set = s->coded;
    mark(t, "base/coded");
    mark_if(t, set->base_param_m_m != 24, "base/m-not-2.4");
    mark_if(t, set->base_param_m_n != 10, "base/n-not-1");
    mark_if(t, set->base_param_m_b > 0, "base/b-above-0");
    mark_if(t, set->base_param_K1 == 0, "base/k1-0");
    mark_if(t, set->base_param_K2 == 0, "base/k2-0");
    mark_if(t, set->base_param_K3 == 2, "base/k3-maximum");
    mark(t, modes[s->mode % COUNT_OF(modes)]); /* the reserved mode is section 8's */
    if (s->mode != 3) {
        trace_adaptation(t, s);
    }
}

/* Section 5, step 2 */
static void trace_headroom(branch_trace *t, const solved *s)
{
    const vivid_curve *curve = s->curve;
    const double p = curve->base.p;
    if (s->mode >= 3) {
        mark(t, "headroom/barred-by-mode");
        return;
    }
    mark(t, p < 3.5 ? "limit/p-below-3.5" : p < 4.5 ? "limit/p-3.5-to-4.5" : "limit/p-above-4.5");
    mark_if(t, p < 2.5, "limit/p-below-2.5");
    mark_if(t, p > 7.5, "limit/p-above-7.5");
    /* Solved as if it had no base curve, the line stays where it starts. */
    vivid_curve without = *curve;
    vivid_solve_dark(&(solver){.curve = &without,
                               .dark = s->dark,
                               .average = s->average,
                               .sdr = curve->output == VIVID_OUTPUT_SDR});
    const bool has_acted = (curve->flags & VIVID_CURVE_OPEN_HEADROOM) != 0;
    if (curve->dark.x[0] > without.dark.x[0]) {
        mark(t, "headroom/line-lengthened");
        trace_source(t, curve);
    } else {
        mark(t, "headroom/line-kept");
        mark_if(t, has_acted && (s->set->base_param_m_m != 24 || s->set->base_param_m_n != 10),
                "headroom/unusual-m-or-n");
    }
    mark_if(t, has_acted && s->set->base_param_m_b > 0 && s->dark, "headroom/b-cleared");
}

/* Section 5, steps 1, 3 and 4 */
static void trace_dark(branch_trace *t, const solved *s)
{
    const vivid_bridge *dark = &s->curve->dark;
    mark_if(t, dark->x[2] > 1, "dark/knots-beyond-1");
    if (!s->dark) {
        mark(t, s->curve->output == VIVID_OUTPUT_SDR ? "dark/uncoded-sdr" : "dark/uncoded-hdr");
        mark_if(t, dark->y[2] > dark->x[2], "dark/uncoded-end-above-input");
        trace_average(t, s->average);
        return;
    }
    mark(t, "dark/coded");
    mark_if(t, s->curve->lift > 0, "dark/lift");
    mark_if(t, dark->y[2] == dark->x[2], "dark/b-lowered");
    mark_if(t, dark->y[2] > dark->x[2], "dark/unguarded-end-above-input");
    mark_if(t, dark->y[1] == dark->x[1], "dark/middle-held");
    mark_if(t, dark->y[1] > dark->x[1], "dark/unguarded-middle-above-input");
}

void vivid_trace_curve(branch_trace *trace, const vivid_metadata *metadata,
                       const vivid_curve *curve)
{
    const solved s = solved_from(metadata, curve);
    trace_choice(trace, &s, metadata);
    if (s.coded) {
        trace_coded_base(trace, &s);
        trace_headroom(trace, &s);
    } else {
        trace_statistics(trace, &s);
    }
    trace_dark(trace, &s);
}

/* Section 6, step 6, in spline mode 1 */
static void trace_end_slope(branch_trace *t, const solved *s)
{
    const vivid_bridge *bright = &s->curve->bright;
    const double rise = bright->y[2] - bright->y[0];
    const bool is_raised = vivid_spline_strength(s->bright) >= 0;
    const double pull = is_raised ? rise / (bright->x[2] - bright->x[1])
                                  : rise / (bright->x[2] - bright->x[0]) / 10;
    mark(t, bright->slope[0] > pull ? "slope/pulled-to-start"
            : is_raised             ? "slope/pulled-steep"
                                    : "slope/pulled-flat");
    mark_if(t, bright->slope[2] >= 1, "slope/reaches-1");
}

/* Section 6, steps 1 to 5 */
static void trace_bright(branch_trace *t, const solved *s, const vivid_bridge *coded)
{
    static const char *const modes[] = {"bright/within-dark", "bright/mode-1", "bright/mode-2",
                                        "bright/mode-3"};
    const vivid_bridge *bright = &s->curve->bright;
    mark(t, "bright/coded");
    mark(t, modes[s->curve->bright_mode]);
    mark_if(t, bright->x[0] > coded->x[0], "bright/start-moved");
    mark_if(t, bright->y[1] > bright->x[1], "bright/unguarded-middle-above-input");
    if (!has_straight_tail(s->curve)) {
        return;
    }
    mark(t, s->mode == 3 ? "bright/end-at-target" : "bright/end-at-peak");
    mark_if(t, bright->y[1] == bright->x[1], "bright/middle-held");
    mark_if(t, bright->y[2] > bright->x[2], "bright/unguarded-end-above-input");
    if (bright->y[2] == bright->x[2]) {
        mark(t, "bright/pinned");
        mark_if(t, bright->x[2] > coded->x[2], "bright/end-moved");
    } else if (s->curve->bright_mode == 1) {
        trace_end_slope(t, s);
    }
}

/* Section 7 */
static const char *piece_at(const vivid_curve *curve, double x)
{
    const double *dark = curve->dark.x, *bright = curve->bright.x;
    if (x <= dark[2]) {
        return x <= dark[0] ? "tone/line" : x <= dark[1] ? "tone/dark-first" : "tone/dark-second";
    }
    if (curve->bright_mode == 0 || x <= bright[0]) {
        return "tone/base";
    }
    if (x <= bright[2]) {
        return x <= bright[1] ? "tone/bright-first" : "tone/bright-second";
    }
    return has_straight_tail(curve) ? "tone/tail" : "tone/base-after-bright";
}

static void trace_roll_off(branch_trace *t, const vivid_curve *curve, double x)
{
    static const char *const powers[] = {"saturation/power-1", "saturation/power-2",
                                         "saturation/power-4", "saturation/power-8"};
    mark(t, "saturation/roll-off");
    mark(t, curve->mastering_pq <= curve->peak_pq ? "saturation/peak-above-mastering"
            : x >= curve->mastering_pq            ? "saturation/above-mastering"
                                                  : powers[curve->saturation_gain[1] & 3]);
    mark_if(t, curve->saturation_gain[1] < 4, "saturation/g1-below-4");
}

static void trace_saturation(branch_trace *t, const vivid_metadata *metadata,
                             const vivid_curve *curve, double x)
{
    if (curve->saturation_count == 0) {
        mark(t, metadata->color_saturation_mapping_flag ? "saturation/no-gains" : "saturation/off");
        return;
    }
    if (x == 0) {
        mark(t, "saturation/input-0");
        return;
    }
    const bool rolls_off = x > curve->peak_pq && curve->saturation_count == 2;
    const double plain = vivid_curve_plain_saturation(curve, rolls_off ? curve->peak_pq : x);
    if (rolls_off) {
        trace_roll_off(t, curve, x);
    } else {
        mark(t, x > curve->peak_pq ? "saturation/one-gain-above-peak" : "saturation/plain");
    }
    mark_if(t, metadata->color_saturation_num > 2, "saturation/unused-gains");
    mark_if(t, plain == 0.8, "saturation/held-at-0.8");
    mark_if(t, plain == 1, "saturation/held-at-1");
}

void vivid_trace_input(branch_trace *trace, const vivid_metadata *metadata,
                       const vivid_curve *curve, double x)
{
    const solved s = solved_from(metadata, curve);
    const double tone = vivid_curve_tone(curve, x);
    if (s.bright) {
        vivid_bridge coded;
        vivid_bridge_place_coded(&coded, s.bright);
        if (x > fmax(coded.x[0], curve->dark.x[2])) {
            trace_bright(trace, &s, &coded);
        }
    }
    mark(trace, piece_at(curve, x));
    mark_if(trace, tone > curve->peak_pq + 1e-9, "tone/above-peak");
    mark_if(trace, tone == 1, "tone/held-at-1");
    trace_saturation(trace, metadata, curve, x);
}
