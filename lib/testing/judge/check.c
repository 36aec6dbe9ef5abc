#include "core/base/finding.h"
#include "signals/standards/standard_set.h"
#include "testing/judge/judge.h"
#include "testing/lab/readings_file.h"
#include "testing/lab/record.h"
#include "testing/report/entries.h"

#include <vivid/check.h>

#define NO_DEVIATIONS "none|none.|nil|no|no.|n/a|na|-|/|无|无。|没有|无偏离"

static vivid_status check_essentials(const vivid_setup *setup, const vivid_listener *listener)
{
    if (is_uwa_standard(setup->standard) && !setup->display) {
        return vivid_setup_refuse(listener, "display", "a verdict needs the configured display");
    }
    if (!is_uwa_standard(setup->standard) && (!setup->device || !setup->room)) {
        return vivid_setup_refuse(listener, setup->device ? "room" : "device",
                                  "a verdict needs the kinds of device and room");
    }
    return VIVID_OK;
}

static void add_deviations(const judge *j)
{
    const vivid_readings *readings = j->readings;
    const char *text =
        readings->texts +
        readings->entries[vivid_entry_find(readings->list.standard, "about/deviations")];
    if (strstr(text, SHORTENED_WORDS)) {
        vivid_judge_caveat(j, "check.deviations",
                           "This is not the standard's test: its waits were shortened.");
    } else if (*text && !vivid_is_one_of(text, NO_DEVIATIONS)) {
        vivid_judge_caveat(j, "check.deviations",
                           "The record states departures from the standard's method.");
    }
}

static void add_particulars(const judge *j)
{
    const vivid_readings *readings = j->readings;
    for (size_t i = SETTING_COUNT; i < ENTRY_COUNT && readings->is_record; i++) {
        const record_entry *entry = &vivid_record_entries[i];
        if (set_has(entry->standards, readings->list.standard)) {
            vivid_report_add_fact(j->report, entry->id, entry->title,
                                  readings->texts + readings->entries[i]);
        }
    }
}

static void add_readings(const judge *j)
{
    const vivid_readings *readings = j->readings;
    const char *last_doubt = "";
    for (size_t i = 0; i < readings->list.count; i++) {
        const plan_step *step = &readings->list.steps[i];
        const step_result *r = &readings->results[i];
        const char *doubt = j->kept.doubts[i];
        if (has_numbers(r)) {
            vivid_report_add_reading(j->report, (raw_reading){r->nits, r->value, r->xy, r->is_bound,
                                                              step->id, vivid_answer_text(step, r),
                                                              readings->texts + r->time,
                                                              readings->texts + r->meter, doubt});
        }
        if (*doubt && strcmp(doubt, last_doubt) != 0) {
            vivid_notify_field(j->listener, VIVID_SEVERITY_WARNING, "check.untrue", step->id,
                               doubt);
            last_doubt = doubt;
        }
    }
}

vivid_status vivid_check(vivid_report *report, const vivid_setup *setup,
                         const vivid_readings *readings, const vivid_listener *listener)
{
    judge j = {.report = report, .readings = readings, .listener = listener};
    vivid_status status = vivid_record_load_setup(readings, setup, listener, &j.setup);
    if (status == VIVID_OK) {
        status = check_essentials(&j.setup.given, listener);
    }
    if (status != VIVID_OK) {
        return status;
    }
    vivid_report_set_subject(report, j.setup.given.standard, "Display test");
    if (readings->is_simulated) {
        vivid_report_mark_simulated(report);
    }
    vivid_screen(readings, &j.kept);
    if (is_uwa_standard(j.setup.given.standard)) {
        vivid_judge_uwa(&j);
    } else {
        vivid_judge_dci(&j);
    }
    vivid_report_add_fact(
        report, "decision_rule", "Decision rule",
        "Simple acceptance: a value on or inside its limit passes, and the meter's "
        "uncertainty is not allowed for.");
    add_deviations(&j);
    add_particulars(&j);
    add_readings(&j);
    return vivid_report_summary_of(report)->status;
}
