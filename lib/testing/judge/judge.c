#include "testing/judge/judge.h"

#include "core/base/finding.h"
#include "core/tonemap/dispute.h"
#include "testing/report/entries.h"
#include "testing/report/item.h"

#include <math.h>
#include <string.h>

/* Far above the rounding of our arithmetic, and far below what any meter resolves. */
#define ON_THE_LIMIT 1e-9

#define NO_INTERFACE "Not part of the test for this device's interfaces (6.4)."

limits vivid_at_least(double low)
{
    return (limits){low, NAN};
}

limits vivid_at_most(double high)
{
    return (limits){NAN, high};
}

limits vivid_around(double nominal, double tolerance)
{
    return (limits){nominal - tolerance, nominal + tolerance};
}

sample vivid_judge_sample_at(const judge *j, size_t place)
{
    return (sample){&j->readings->list.steps[place], &j->kept.results[place],
                    j->kept.doubts[place]};
}

bool vivid_judge_next(const judge *j, const char *name, size_t *place, sample *found)
{
    const size_t length = strlen(name);
    while (*place < j->readings->list.count) {
        *found = vivid_judge_sample_at(j, (*place)++);
        const char *id = found->step->id + strlen(vivid_scope_prefix(found->step->scope));
        if (found->step->scope == j->scope && strncmp(id, name, length) == 0 &&
            (name[length - 1] == '/' || id[length] == '\0')) {
            return true;
        }
    }
    return false;
}

sample vivid_judge_sample(const judge *j, const char *name)
{
    size_t place = 0;
    sample found = vivid_judge_sample_at(j, 0);
    vivid_judge_next(j, name, &place, &found);
    return found;
}

void vivid_draft_begin(draft *d, const judge *j, const char *id, const char *title,
                       const char *clause, const char *unit, limits limit)
{
    *d = (draft){.first_missing = ""};
    vivid_format(d->id, sizeof d->id, "%s%s", vivid_scope_prefix(j->scope), id);
    vivid_format(d->title, sizeof d->title, "%s", title);
    vivid_report_item_init(&d->item, sizeof d->item, d->id, d->title);
    d->item.section = j->section;
    d->item.clause = clause;
    d->item.unit = unit;
    d->item.low = limit.low;
    d->item.high = limit.high;
    d->item.note = d->note;
}

void vivid_draft_note(draft *d, const char *pattern, ...)
{
    char sentence[sizeof d->note];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(sentence, sizeof sentence, pattern, arguments);
    va_end(arguments);
    const size_t used = strlen(d->note);
    vivid_format(d->note + used, sizeof d->note - used, "%s%s", used ? " " : "", sentence);
}

bool vivid_draft_need(draft *d, sample s, double number)
{
    d->wanted_count++;
    d->doubt = !d->doubt && *s.doubt ? s.doubt : d->doubt;
    d->has_bound |= s.result->is_bound && !isnan(number);
    if (isnan(number) && d->missing_count++ == 0) {
        d->first_missing = s.step->id;
    }
    return !isnan(number);
}

static double snapped(double value, double limit)
{
    return fabs(value - limit) <= ON_THE_LIMIT * fabs(limit) ? limit : value;
}

static double settled(const draft *d, double value)
{
    return snapped(snapped(value, d->item.low), d->item.high);
}

void vivid_draft_offer(draft *d, const char *place, double value)
{
    vivid_report_item *item = &d->item;
    const double offered = settled(d, value);
    if (!isnan(offered) &&
        (isnan(item->value) || vivid_margin_of(offered, item->low, item->high) <
                                   vivid_margin_of(item->value, item->low, item->high))) {
        item->value = offered;
        item->place = place;
    }
}

uint32_t vivid_draft_weigh(draft *d, sample s, double value)
{
    vivid_draft_need(d, s, value);
    vivid_draft_offer(d, s.step->id, value);
    return vivid_verdict_of(settled(d, value), d->item.low, d->item.high, 0);
}

void vivid_draft_weigh_other(draft *d, double value)
{
    d->has_variants = true;
    d->other_fails |=
        vivid_verdict_of(settled(d, value), d->item.low, d->item.high, 0) == VIVID_VERDICT_FAIL;
}

static void note_missing(draft *d)
{
    if (d->doubt && d->missing_count > 0) {
        vivid_draft_note(d, "%s", d->doubt);
    } else if (d->missing_count == 1) {
        vivid_draft_note(d, "Lacks %s.", d->first_missing);
    } else if (d->missing_count > 1) {
        vivid_draft_note(d, "Lacks %zu of its %zu readings, from %s on.", d->missing_count,
                         d->wanted_count, d->first_missing);
    }
}

void vivid_draft_finish(draft *d, judge *j)
{
    vivid_report_item *item = &d->item;
    item->verdict = vivid_report_item_judge(item);
    if (d->missing_count > 0 && item->verdict != VIVID_VERDICT_FAIL) {
        item->verdict = VIVID_VERDICT_MISSING;
    }
    if (d->has_bound && item->verdict == VIVID_VERDICT_FAIL) {
        item->verdict = VIVID_VERDICT_MISSING;
        vivid_draft_note(
            d, "A black is given only as an upper bound, which is too high to settle it.");
    }
    if (d->has_variants && d->other_fails != (item->verdict == VIVID_VERDICT_FAIL)) {
        item->flags |= VIVID_ITEM_DISPUTED;
        vivid_draft_note(d,
                         d->other_fails ? "Disputed: it fails by the variant %s."
                                        : "Disputed: it does not fail by the variant %s.",
                         vivid_variant_name(other_variant(j->setup.display.variant)));
    }
    note_missing(d);
    vivid_report_add_item(j->report, item);
}

void vivid_draft_dismiss(draft *d, judge *j, const char *reason)
{
    d->item.verdict = VIVID_VERDICT_NOT_APPLICABLE;
    d->item.note = reason ? reason : NO_INTERFACE;
    vivid_report_add_item(j->report, &d->item);
}

void vivid_judge_question(judge *j, size_t place)
{
    const sample s = vivid_judge_sample_at(j, place);
    const question *q = s.step->question;
    const double answer = s.result->value;
    draft d;
    vivid_draft_begin(&d, j, q->id, q->title, s.step->clause, NULL, (limits){NAN, NAN});
    d.item.limit_text = "yes";
    if (!s.result->is_listed && !vivid_scope_applies(s.step->scope, j->setup.interfaces)) {
        vivid_draft_dismiss(&d, j, NULL);
        return;
    }
    if (answer == ANSWER_NOT_OFFERED) {
        vivid_draft_dismiss(&d, j, "The device does not offer it.");
        return;
    }
    if (q->flags & QUESTION_ADVISORY) {
        d.item.flags = VIVID_ITEM_ADVISORY;
        vivid_draft_note(&d, "The annex is informative.");
    }
    if (!isnan(answer)) {
        d.item.value_text = vivid_answer_text(s.step, s.result);
        d.item.verdict = answer != 0 ? VIVID_VERDICT_PASS : VIVID_VERDICT_FAIL;
        d.item.place = s.step->id;
    }
    vivid_report_add_item(j->report, &d.item);
}

void vivid_judge_caveat(const judge *j, const char *code, const char *pattern, ...)
{
    char sentence[256], id[VIVID_ID_SIZE];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(sentence, sizeof sentence, pattern, arguments);
    va_end(arguments);
    vivid_report_add_fact(j->report,
                          vivid_format(id, sizeof id, FACT_CAVEAT "%s", code + strlen("check.")),
                          "Caveat", sentence);
    vivid_notify_field(j->listener, VIVID_SEVERITY_WARNING, code, "", sentence);
}
