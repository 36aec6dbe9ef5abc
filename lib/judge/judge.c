#include "judge/judge.h"

#include "report/item.h"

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

static sample sample_at(const judge *j, size_t place)
{
    return (sample){&j->readings->list.steps[place], &j->readings->results[place]};
}

bool vivid_judge_next(const judge *j, const char *name, size_t *place, sample *found)
{
    const size_t length = strlen(name);
    while (*place < j->readings->list.count) {
        *found = sample_at(j, (*place)++);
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
    sample found = sample_at(j, 0);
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

static void note_open_points(draft *d, judge *j)
{
    const uint32_t open_points = d->curve_flags & VIVID_CURVE_OPEN_MAJOR;
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (open_points & flag) {
            vivid_draft_note(d, "Rests on the open point %s.", vivid_curve_flag_name(flag));
        }
    }
    j->open_points |= open_points;
}

static void note_missing(draft *d)
{
    if (d->missing_count == 1) {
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
    note_missing(d);
    note_open_points(d, j);
    vivid_report_add_item(j->report, item);
}

void vivid_draft_dismiss(draft *d, judge *j, const char *reason)
{
    d->item.verdict = VIVID_VERDICT_NOT_APPLICABLE;
    d->item.note = reason ? reason : NO_INTERFACE;
    vivid_report_add_item(j->report, &d->item);
}

void vivid_judge_question(judge *j, size_t place, uint32_t curve_flags)
{
    const sample s = sample_at(j, place);
    const question *q = s.step->question;
    const double answer = s.result->value;
    draft d;
    vivid_draft_begin(&d, j, q->id, q->title, s.step->clause, NULL, (limits){NAN, NAN});
    d.item.limit_text = "yes";
    if (!s.result->is_listed && !vivid_scope_applies(s.step->scope, j->setup.interfaces)) {
        vivid_draft_dismiss(&d, j, NULL);
        return;
    }
    if (q->flags & QUESTION_ADVISORY) {
        d.item.flags = VIVID_ITEM_ADVISORY;
        vivid_draft_note(&d, "The annex is informative.");
    }
    if (!isnan(answer)) {
        d.item.value_text = answer != 0 ? "yes" : "no";
        d.item.verdict = answer != 0 ? VIVID_VERDICT_PASS : VIVID_VERDICT_FAIL;
        d.item.place = s.step->id;
    }
    d.curve_flags = curve_flags;
    note_open_points(&d, j);
    vivid_report_add_item(j->report, &d.item);
}
