#include "judge/judge.h"

#include <vivid/check.h>

static uint32_t scopes_mentioned(const vivid_readings *readings)
{
    uint32_t scopes = 0;
    for (size_t i = 0; i < readings->list.count; i++) {
        if (readings->results[i].is_listed) {
            scopes |= 1U << readings->list.steps[i].scope;
        }
    }
    return scopes;
}

static vivid_status check_essentials(const vivid_setup *setup, const vivid_readings *readings,
                                     const vivid_listener *listener)
{
    if (setup->standard != readings->list.standard) {
        return vivid_setup_refuse(listener, "standard", "the readings are for another standard");
    }
    if (is_uwa_standard(setup->standard) && !setup->display) {
        return vivid_setup_refuse(listener, "display", "a verdict needs the configured display");
    }
    if (!is_uwa_standard(setup->standard) && (!setup->device || !setup->room)) {
        return vivid_setup_refuse(listener, setup->device ? "room" : "device",
                                  "a verdict needs the kinds of device and room");
    }
    return VIVID_OK;
}

vivid_status vivid_check(vivid_report *report, const vivid_setup *setup,
                         const vivid_readings *readings, const vivid_listener *listener)
{
    judge j = {.report = report, .readings = readings};
    vivid_status status = vivid_setup_load(setup, scopes_mentioned(readings), listener, &j.setup);
    if (status == VIVID_OK) {
        status = check_essentials(&j.setup.given, readings, listener);
    }
    if (status != VIVID_OK) {
        return status;
    }
    vivid_report_set_subject(report, j.setup.given.standard, "Display test");
    if (readings->is_simulated) {
        vivid_report_mark_simulated(report);
    }
    if (is_uwa_standard(j.setup.given.standard)) {
        vivid_judge_uwa(&j);
    } else {
        vivid_judge_dci(&j);
    }
    return vivid_report_summary_of(report)->status;
}
