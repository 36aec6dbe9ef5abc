/* The steps that apply to a setup, as the caller sees them. */
#include "testing/lab/plan.h"

#include "support/text/print.h"

#include <math.h>

static const char *opening_of(step_scope scope, uint32_t interfaces)
{
    if (scope == SCOPE_LIVE) {
        return interfaces & VIVID_INTERFACE_STREAM ? "Use the stream input. "
               : vivid_scope_applies(SCOPE_UNNAMED, interfaces)
                   ? "If the main interface is the file input, use the stream input. "
                   : "Use HDMI. ";
    }
    return scope == SCOPE_VERIFY    ? "Use HDMI, as the verification interface. "
           : scope == SCOPE_MONITOR ? "Use HDMI, with the generator in monitor mode. "
                                    : "";
}

vivid_step vivid_plan_describe(const known_setup *setup, const step_list *list, size_t place)
{
    const plan_step *ours = &list->steps[place];
    vivid_step step = {
        .asks = ours->asks,
        .sample = ours->question ? 0 : (uint32_t)place + 1,
        .expected_nits = NAN,
        .expected_xy = {NAN, NAN},
    };
    vivid_format(step.id, sizeof step.id, "%s", ours->id);
    vivid_format(step.pattern, sizeof step.pattern, "%s", vivid_step_pattern(ours));
    vivid_format(step.clause, sizeof step.clause, "%s", ours->clause);
    vivid_format(step.timing, sizeof step.timing, "%s",
                 ours->timing.words ? ours->timing.words : "");
    vivid_format(step.instruction, sizeof step.instruction, "%s%s",
                 opening_of(ours->scope, setup->interfaces), ours->instruction);
    vivid_expected expected;
    if (vivid_setup_expect(setup, ours, &expected)) {
        step.expected_nits = expected.light.xyz.Y;
        step.expected_xy = expected.light.xy;
    }
    return step;
}

bool vivid_is_planned(const known_setup *setup, const plan_step *step)
{
    return vivid_scope_applies(step->scope, setup->interfaces) ||
           (step->scope == SCOPE_EDID && setup->given.edid);
}

vivid_status vivid_plan_step(const vivid_setup *setup, size_t index, vivid_step *step)
{
    known_setup known;
    const vivid_status status = vivid_setup_load(setup, 0, NULL, &known);
    if (status != VIVID_OK) {
        return status;
    }
    step_list list;
    vivid_steps_list(known.given.standard, &list);
    for (size_t place = 0; place < list.count; place++) {
        if (vivid_is_planned(&known, &list.steps[place]) && index-- == 0) {
            *step = vivid_plan_describe(&known, &list, place);
            return VIVID_OK;
        }
    }
    return VIVID_END;
}

vivid_status vivid_plan_find(uint32_t standard, const char *id, vivid_step *step)
{
    if (!vivid_standard_name(standard)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const known_setup bare = {.given = {.standard = standard}};
    step_list list;
    vivid_steps_list(standard, &list);
    const size_t place = vivid_steps_find(&list, id);
    if (place == list.count) {
        return VIVID_ERROR_NOT_FOUND;
    }
    *step = vivid_plan_describe(&bare, &list, place);
    return VIVID_OK;
}
