/* What a verdict on one of the three parts does and does not cover. */
#include "testing/judge/uwa.h"
#include "testing/lab/record.h"

#define PLANNED_TOLERANCE 0.01 /* a spreadsheet may save what it shows, rounded */

static void judge_stated(judge *j, setting which, const double *settings, const char *lack)
{
    const record_entry *entry = &vivid_record_entries[which];
    char text[32];
    draft d;
    vivid_draft_begin(&d, j, entry->id, entry->title, which == SETTING_INTERFACES ? "6.4" : "7.4.4",
                      NULL, (limits){NAN, NAN});
    d.item.limit_text = "stated";
    d.item.value_text = vivid_setting_text(which, settings[which], text, sizeof text);
    d.item.verdict = *text ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING;
    d.item.note = *text ? "" : lack;
    vivid_report_add_item(j->report, &d.item);
}

static bool differs_from_stated(const judge *j, double interfaces)
{
    const double stated = j->readings->settings[SETTING_INTERFACES];
    return !isnan(stated) && stated != interfaces;
}

static void judge_interfaces(judge *j, uint32_t known)
{
    const uint32_t interfaces = j->setup.interfaces;
    const bool is_unnamed = vivid_scope_applies(SCOPE_UNNAMED, interfaces);
    const bool has_hdmi = vivid_scope_applies(SCOPE_EDID, interfaces);
    double settings[SETTING_COUNT];
    vivid_settings_of(&j->setup, settings);
    if (is_unnamed && !(interfaces & VIVID_INTERFACE_VERIFY)) {
        vivid_judge_caveat(j, "check.scope",
                           "Only one interface was tested: the device's inputs were not stated.");
    }
    if (has_hdmi && (known & ~interfaces & VIVID_INTERFACE_MONITOR) && !j->setup.given.edid &&
        isnan(settings[SETTING_ADAPTATION])) {
        vivid_judge_caveat(
            j, "check.monitor",
            "Monitor mode was not tested: the HDMI input's adaptation mode was not stated.");
    }
    if (!has_hdmi && !is_unnamed && j->setup.given.adaptation) {
        vivid_judge_caveat(
            j, "check.adaptation",
            "HDMI was not tested: an adaptation mode is stated, but HDMI is not among the inputs.");
    }
    if (differs_from_stated(j, settings[SETTING_INTERFACES])) {
        vivid_judge_caveat(j, "check.inputs",
                           "The sheet has rows for an input that setup/interfaces does not name; "
                           "they were judged too.");
    }
    if (j->readings->is_record) {
        judge_stated(j, SETTING_INTERFACES, settings, "The inputs decide which tests apply.");
    }
    if (j->readings->is_record && has_hdmi) {
        judge_stated(j, SETTING_ADAPTATION, settings, "State it, or give the check the EDID.");
    }
}

static void compare_black(const judge *j)
{
    const double *stated = j->readings->settings;
    if (!isnan(stated[SETTING_PEAK]) && isnan(stated[SETTING_BLACK]) &&
        j->setup.display.black_nits == 0) {
        vivid_judge_caveat(j, "check.black",
                           "The record does not state the configured black, so 0 was assumed.");
    }
}

static void compare_edid_answers(const judge *j)
{
    const step_list *list = &j->readings->list;
    for (size_t place = 0; place < list->count; place++) {
        const sample s = vivid_judge_sample_at(j, place);
        const vivid_report_item *item =
            s.step->scope == SCOPE_EDID ? vivid_report_find_item(j->report, s.step->id) : NULL;
        if (item && s.result->value == (item->verdict == VIVID_VERDICT_PASS ? 0 : 1) &&
            item->verdict != VIVID_VERDICT_MISSING) {
            vivid_judge_caveat(j, "check.edid_conflict",
                               "The answer to %s is %s, in conflict with the EDID that was given; "
                               "the EDID was used.",
                               s.step->id, vivid_answer_text(s.step, s.result));
            return;
        }
    }
}

static void compare_planned(const judge *j)
{
    for (size_t place = 0; place < j->readings->list.count; place++) {
        const plan_step *step = &j->readings->list.steps[place];
        const double planned = j->readings->results[place].planned_nits;
        vivid_expected expected;
        /* Monitor mode's luminances may come from an EDID that the plan did not have. */
        if (step->scope != SCOPE_MONITOR && planned > 0 &&
            vivid_setup_expect(&j->setup, step, &expected) &&
            fabs(planned - expected.light.xyz.Y) > fmax(PLANNED_TOLERANCE * planned, 0.5)) {
            vivid_judge_caveat(j, "check.planned",
                               "The sheet was planned for another display: its expected_Y for %s "
                               "is %.4g, and by this peak, black and variant %.4g.",
                               step->id, planned, expected.light.xyz.Y);
            return;
        }
    }
}

void vivid_judge_scope(judge *j)
{
    const uint32_t known = vivid_uwa_part(j->setup.given.standard)->interfaces;
    if (j->setup.display.mastering_nits != VIVID_DEFAULT_MASTERING_NITS) {
        vivid_judge_caveat(j, "check.mastering",
                           "This is not the standard's test: Annex A fixes the mastering peak at "
                           "4000 cd/m2, not %g.",
                           j->setup.display.mastering_nits);
    }
    if (known) {
        compare_black(j);
        judge_interfaces(j, known);
    }
    if (j->setup.given.edid) {
        compare_edid_answers(j);
    }
    compare_planned(j);
}
