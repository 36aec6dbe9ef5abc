/* Table 3 of the three parts: the panel itself, measured under the direct curve. */
#include "signals/standards/direct.h"
#include "testing/judge/uwa.h"

#include <math.h>
#include <vivid/calculators.h>

typedef struct performance {
    judge *judge;
    const uwa_part *part;
} performance;

static void begin_performance_item(draft *d, const performance *p, uwa_test test, const char *id,
                                   const char *title, const char *unit)
{
    const requirement *r = &p->part->tests[test];
    const bool is_most = test == TEST_BLACK || test == TEST_WHITE;
    vivid_draft_begin(d, p->judge, id, title, r->clause, unit,
                      is_most ? vivid_at_most(r->limit) : vivid_at_least(r->limit));
    if (!p->judge->is_direct) {
        vivid_draft_note(d,
                         "The direct curve is not direct on this display (" NOT_DIRECT_NAME ").");
    }
}

/* The best of the peak readings that there are, which the draft needs all of. */
static sample best_peak(draft *d, const performance *p)
{
    sample s, best = vivid_judge_sample(p->judge, "peak/1");
    for (size_t place = 0; vivid_judge_next(p->judge, "peak/", &place, &s);) {
        if (vivid_draft_need(d, s, s.result->nits) && !(s.result->nits <= best.result->nits)) {
            best = s;
        }
    }
    return best;
}

/* These two return the figure, or NaN if one of its readings is missing. */

static double judge_peak(const performance *p)
{
    draft d;
    begin_performance_item(&d, p, TEST_PEAK, "peak", "Peak luminance", NITS);
    const sample best = best_peak(&d, p);
    if (d.missing_count == 0) {
        vivid_draft_offer(&d, best.step->id, best.result->nits);
    }
    vivid_draft_finish(&d, p->judge);
    return d.item.value;
}

static double judge_stable_peak(const performance *p)
{
    draft d;
    sample s;
    begin_performance_item(&d, p, TEST_STABLE_PEAK, "stable_peak", "Stable peak luminance", NITS);
    for (size_t place = 0; vivid_judge_next(p->judge, "stable/", &place, &s);) {
        vivid_draft_weigh(&d, s, s.result->nits);
    }
    vivid_draft_finish(&d, p->judge);
    return d.missing_count == 0 ? d.item.value : NAN;
}

static void judge_black(const performance *p)
{
    draft d;
    const sample black = vivid_judge_sample(p->judge, "black");
    begin_performance_item(&d, p, TEST_BLACK, "black", "Minimum black luminance", NITS);
    vivid_draft_weigh(&d, black, black.result->nits);
    vivid_draft_finish(&d, p->judge);
}

static void offer_bounded(draft *d, const char *place, vivid_status status, vivid_bounded figure)
{
    if (status != VIVID_OK) {
        vivid_draft_note(d, "These readings give no finite figure.");
        return;
    }
    vivid_draft_offer(d, place, figure.value);
    if (figure.is_lower_bound) {
        d->item.flags |= VIVID_ITEM_LOWER_BOUND;
        vivid_draft_note(d, "Black was read as 0; the bound takes the meter's floor of %g cd/m2.",
                         VIVID_METER_FLOOR_NITS);
    }
}

static void judge_dynamic_range(const performance *p)
{
    draft d;
    char place[2 * STEP_ID_SIZE];
    begin_performance_item(&d, p, TEST_DYNAMIC_RANGE, "dynamic_range", "Dynamic range", "%");
    const sample peak = best_peak(&d, p);
    const sample black = vivid_judge_sample(p->judge, "black");
    vivid_draft_need(&d, black, black.result->nits);
    if (d.missing_count == 0) {
        vivid_bounded range = {0};
        const vivid_status status =
            vivid_dynamic_range(peak.result->nits, black.result->nits, &range);
        vivid_format(place, sizeof place, "%s, %s", peak.step->id, black.step->id);
        offer_bounded(&d, place, status, range);
    }
    vivid_draft_finish(&d, p->judge);
}

static void judge_contrast(const performance *p)
{
    draft d;
    sample s;
    double nits[5] = {0};  /* the white, then the blacks */
    double least[5] = {0}; /* that they may be, if they are bounds */
    size_t count = 0;
    begin_performance_item(&d, p, TEST_CONTRAST, "contrast", "Contrast", NULL);
    vivid_draft_note(&d, "It depends on the pattern, and libvivid's own is not known to conform.");
    for (size_t place = 0; vivid_judge_next(p->judge, "contrast/", &place, &s);) {
        vivid_draft_need(&d, s, s.result->nits);
        least[count] = s.result->is_bound ? 0 : s.result->nits;
        nits[count++] = s.result->nits;
    }
    if (d.missing_count == 0) {
        vivid_bounded ratio = {0};
        const vivid_status status = vivid_contrast(nits[0], nits + 1, count - 1, &ratio);
        offer_bounded(&d, "contrast/*", status, ratio);
        if (vivid_contrast(nits[0], least + 1, count - 1, &ratio) == VIVID_OK &&
            !ratio.is_lower_bound && ratio.value < d.item.low) {
            d.has_bound = false; /* it fails whatever they are */
        }
    }
    vivid_draft_finish(&d, p->judge);
}

static void judge_gamut(const performance *p)
{
    draft d;
    sample s;
    vivid_uv primaries[3];
    size_t count = 0;
    double percent = NAN;
    begin_performance_item(&d, p, TEST_GAMUT, "gamut", "Coverage of BT.2020", "%");
    for (size_t place = 0; vivid_judge_next(p->judge, "gamut/", &place, &s);) {
        vivid_draft_need(&d, s, s.result->uv.u);
        primaries[count++] = s.result->uv;
    }
    if (d.missing_count == 0) {
        vivid_gamut_coverage(primaries, &percent);
        vivid_draft_offer(&d, "gamut/*", percent);
        vivid_report_set_gamut(p->judge->report, primaries, VIVID_PRIMARIES_BT2020);
    }
    vivid_draft_finish(&d, p->judge);
}

static void judge_white(const performance *p)
{
    draft u, v;
    sample s;
    begin_performance_item(&u, p, TEST_WHITE, "white_u", "White balance, distance from D65 in u'",
                           NULL);
    begin_performance_item(&v, p, TEST_WHITE, "white_v", "White balance, distance from D65 in v'",
                           NULL);
    for (size_t place = 0; vivid_judge_next(p->judge, "white/", &place, &s);) {
        vivid_uv error = {NAN, NAN};
        vivid_white_balance(&s.result->uv, 1, &error);
        const uint32_t in_u = vivid_draft_weigh(&u, s, error.u);
        const uint32_t in_v = vivid_draft_weigh(&v, s, error.v);
        vivid_report_point point;
        vivid_report_point_init(&point, sizeof point, s.step->id, "White balance");
        vivid_xy_to_uv(vivid_primaries_of(VIVID_PRIMARIES_BT2020)->white, &point.expected_uv);
        point.measured_uv = s.result->uv;
        point.tolerance_uv = u.item.high;
        point.verdict = in_u == VIVID_VERDICT_PASS ? in_v : in_u;
        vivid_report_add_point(p->judge->report, &point);
    }
    vivid_draft_finish(&u, p->judge);
    vivid_draft_finish(&v, p->judge);
}

static void judge_bit_depth(const performance *p, double stable_nits)
{
    const double ten_bits = 10, from_nits = p->part->ten_bit_peak_nits;
    const sample bits = vivid_judge_sample(p->judge, "bit_depth");
    draft d;
    begin_performance_item(&d, p, TEST_BIT_DEPTH, "bit_depth", bits.step->question->title, "bits");
    if (isfinite(from_nits)) {
        const bool is_bright = best_peak(&d, p).result->nits >= from_nits;
        if (is_bright || bits.result->value >= ten_bits) {
            d.wanted_count = d.missing_count = 0; /* no further peak reading can change it */
        }
        d.item.low = is_bright ? ten_bits : d.item.low;
        vivid_draft_note(&d, "From a peak of %g cd/m2 on, the limit is %g bits.", from_nits,
                         ten_bits);
        if (!is_bright && stable_nits >= from_nits && bits.result->value < ten_bits) {
            d.doubt = "The stable peak reaches that, but the peak does not; measure both again.";
            d.missing_count++;
        }
    }
    vivid_draft_weigh(&d, bits, bits.result->value);
    vivid_draft_finish(&d, p->judge);
}

double vivid_judge_performance(judge *j)
{
    const performance p = {
        .judge = j,
        .part = vivid_uwa_part(j->setup.given.standard),
    };
    const double peak_nits = judge_peak(&p);
    const double measured_peak_nits =
        p.part->tests[TEST_STABLE_PEAK].clause ? judge_stable_peak(&p) : peak_nits;
    judge_black(&p);
    judge_dynamic_range(&p);
    if (p.part->tests[TEST_CONTRAST].clause) {
        judge_contrast(&p);
    }
    judge_gamut(&p);
    judge_white(&p);
    judge_bit_depth(&p, measured_peak_nits);
    return measured_peak_nits;
}
