/* The order of a report on T/UWA 005.3-1, 3-2 or 3-7, with its facts and notes. */
#include "testing/judge/uwa.h"

#include "signals/standards/direct.h"

#include <math.h>
#include <vivid/edid_check.h>

typedef enum question_kind {
    KIND_FUNCTION,
    KIND_SYNC,
    KIND_EDID,
    KIND_BITS
} question_kind;

static question_kind kind_of(const question *q)
{
    return q->flags & QUESTION_ON_SYNC   ? KIND_SYNC
           : q->flags & QUESTION_IN_BITS ? KIND_BITS
           : q->scope == SCOPE_EDID      ? KIND_EDID
                                         : KIND_FUNCTION;
}

/* Of the ways in, only those that the device has are listed. */
static bool is_absent_input(const judge *j, size_t place)
{
    const step_scope scope = j->readings->list.steps[place].scope;
    return scope >= SCOPE_UNNAMED && scope <= SCOPE_HDMI &&
           !j->readings->results[place].is_listed &&
           !vivid_scope_applies(scope, j->setup.interfaces);
}

static void judge_questions(judge *j, question_kind kind)
{
    const step_list *list = &j->readings->list;
    for (size_t place = 0; place < list->count; place++) {
        const plan_step *step = &list->steps[place];
        if (step->question && kind_of(step->question) == kind && !is_absent_input(j, place) &&
            (step->scope == SCOPE_VERIFY) == (j->scope == SCOPE_VERIFY)) {
            vivid_judge_question(j, place);
        }
    }
}

static void enter(judge *j, const char *section, step_scope scope)
{
    j->section = section;
    j->scope = scope;
}

static const char *main_interface(uint32_t interfaces)
{
    return interfaces & VIVID_INTERFACE_FILE                ? "file"
           : interfaces & VIVID_INTERFACE_STREAM            ? "stream"
           : vivid_scope_applies(SCOPE_UNNAMED, interfaces) ? "not named"
                                                            : "HDMI";
}

static void add_facts(const judge *j, const uwa_part *part)
{
    vivid_report *report = j->report;
    const known_setup *setup = &j->setup;
    const vivid_display *display = &setup->display;
    vivid_report_add_figure(report, "peak_nits", "Configured peak", display->peak_nits, NITS);
    vivid_report_add_figure(report, "black_nits", "Configured black", display->black_nits, NITS);
    vivid_report_add_figure(report, "mastering_nits", "Mastering peak", display->mastering_nits,
                            NITS);
    vivid_report_add_fact(report, "variant", "Variant of the algorithm",
                          vivid_variant_name(display->variant));
    if (part->interfaces) {
        vivid_report_add_fact(report, "main_interface", "Main interface",
                              main_interface(setup->interfaces));
        vivid_report_add_fact(report, "verification_interface", "Verification interface",
                              setup->interfaces & VIVID_INTERFACE_VERIFY ? "HDMI" : "none");
    }
    if (setup->interfaces & VIVID_INTERFACE_MONITOR) {
        vivid_report_add_figure(report, "monitor/peak_nits", "Peak in monitor mode",
                                setup->monitor.peak_nits, NITS);
        vivid_report_add_figure(report, "monitor/black_nits", "Black in monitor mode",
                                setup->monitor.black_nits, NITS);
        vivid_report_add_fact(report, "monitor/source", "Monitor mode's luminances from",
                              setup->monitor_source);
    }
}

static bool has_edid_answer(const vivid_readings *readings)
{
    for (size_t place = 0; place < readings->list.count; place++) {
        if (readings->list.steps[place].scope == SCOPE_EDID &&
            !isnan(readings->results[place].value)) {
            return true;
        }
    }
    return false;
}

static void add_notes(const judge *j, const uwa_part *part)
{
    const known_setup *setup = &j->setup;
    const bool is_unnamed = vivid_scope_applies(SCOPE_UNNAMED, setup->interfaces);
    const bool has_hdmi = vivid_scope_applies(SCOPE_EDID, setup->interfaces);
    const bool knows_edid = setup->given.edid || has_edid_answer(j->readings);
    const struct {
        bool applies;
        const char *text;
    } notes[] = {
        {true, "Expected values follow the public implementations of T/UWA 005.1, whose text "
               "libvivid was not checked against. This report is not a certificate."},
        {part->interfaces && is_unnamed && !(setup->interfaces & VIVID_INTERFACE_VERIFY),
         "One interface was tested. A device with both HDMI and a file or stream input must repeat "
         "some tests on HDMI (6.4)."},
        {part->interfaces && is_unnamed && !has_hdmi && !knows_edid,
         "The EDID was not tested. A device with HDMI must pass that test too (7.6.4)."},
        {(part->interfaces & ~setup->interfaces & VIVID_INTERFACE_MONITOR) && !setup->given.edid &&
             !setup->given.adaptation && (is_unnamed || has_hdmi),
         "Monitor mode was not tested. A device whose EDID offers it must meet Table 5 too "
         "(7.6.5)."},
        {setup->given.edid && has_edid_answer(j->readings),
         "The EDID itself was tested, so the answers about it were not used."},
        {setup->given.standard == VIVID_STANDARD_MOBILE && setup->display.black_nits > 0,
         "Part 3-2 computes expected values with no black level (7.6.1.3 d); these use the "
         "configured one."},
        {!j->is_direct,
         NOT_DIRECT_NAME ": Annex A.3's direct curve does not pass light through at this peak and "
                         "black, so a display that follows it shows other luminances than the "
                         "test signals name."},
    };
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        if (notes[i].applies) {
            vivid_report_add_note(j->report, notes[i].text);
        }
    }
}

/* A record may get its inputs after it was planned with one that had no name. */
static void name_main_input(judge *j)
{
    const uint32_t interfaces = j->setup.interfaces;
    const step_list *list = &j->readings->list;
    const size_t unnamed = vivid_steps_find(list, "interface");
    const size_t named =
        vivid_steps_find(list, interfaces & VIVID_INTERFACE_FILE     ? "interface/file"
                               : interfaces & VIVID_INTERFACE_STREAM ? "interface/stream"
                                                                     : "interface/hdmi");
    if (j->readings->is_record && unnamed < list->count && !j->kept.results[named].is_listed &&
        !vivid_scope_applies(SCOPE_UNNAMED, interfaces)) {
        j->kept.results[named] = j->kept.results[unnamed];
    }
}

void vivid_judge_uwa(judge *j)
{
    const vivid_setup *given = &j->setup.given;
    const uwa_part *part = vivid_uwa_part(given->standard);
    name_main_input(j);
    j->is_direct = vivid_direct_curve_is_direct(&j->setup.display);
    add_facts(j, part);
    enter(j, "Display performance (Table 3)", SCOPE_ALWAYS);
    const double measured_peak_nits = vivid_judge_performance(j);
    enter(j, "Dynamic metadata (Table 4)", SCOPE_ALWAYS);
    const bool main_fails = vivid_judge_scenes(j, measured_peak_nits);
    judge_questions(j, KIND_SYNC);
    enter(j, "Formats and functions (Tables 1 and 2)", SCOPE_ALWAYS);
    judge_questions(j, KIND_FUNCTION);
    enter(j, "HDMI", SCOPE_ALWAYS);
    if (given->edid) {
        vivid_edid_check(j->report, given->edid, given->declared_peak_nits,
                         given->declared_black_nits);
    } else {
        judge_questions(j, KIND_EDID);
    }
    enter(j, "Verification interface", SCOPE_VERIFY);
    const bool repeat_fails = vivid_judge_scenes(j, measured_peak_nits);
    judge_questions(j, KIND_SYNC);
    judge_questions(j, KIND_FUNCTION);
    enter(j, "Monitor mode (Table 5)", SCOPE_MONITOR);
    const bool monitor_fails = vivid_judge_scenes(j, measured_peak_nits);
    enter(j, "Set-up", SCOPE_ALWAYS);
    vivid_judge_scope(j);
    if (main_fails || repeat_fails || monitor_fails) {
        vivid_judge_explain(j,
                            main_fails     ? SCOPE_ALWAYS
                            : repeat_fails ? SCOPE_VERIFY
                                           : SCOPE_MONITOR,
                            measured_peak_nits);
    }
    vivid_report_add_fact(j->report, "from_maker", "Figures from the maker",
                          "The configured peak and black, and any declared for the EDID, are the "
                          "maker's. They were not measured, and the verdict depends on them.");
    add_notes(j, part);
}
