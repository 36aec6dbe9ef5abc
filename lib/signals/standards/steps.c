#include "signals/standards/steps.h"

#include "core/base/ascii.h"
#include "support/text/print.h"

#include <string.h>

#define WINDOW_LUMINANCE "Read the luminance at the centre of the window."
#define WINDOW_CHROMATICITY "Read the chromaticity at the centre of the window."

/* A step of a run of like ones. It keeps the run's timing or instruction where it has none. */
typedef struct variation {
    const char *id;
    step_timing timing;
    const char *instruction;
} variation;

const char *vivid_scope_prefix(step_scope scope)
{
    return scope == SCOPE_VERIFY ? "verify/" : scope == SCOPE_MONITOR ? "monitor/" : "";
}

const char *vivid_step_pattern(const plan_step *step)
{
    return step->pattern ? step->pattern : step->id + strlen(vivid_scope_prefix(step->scope));
}

uint32_t vivid_interfaces_complete(uint32_t interfaces)
{
    if (interfaces & DECODING_INPUTS) {
        const uint32_t on_hdmi =
            VIVID_INTERFACE_HDMI | VIVID_INTERFACE_VERIFY | VIVID_INTERFACE_MONITOR;
        return interfaces & on_hdmi ? interfaces | VIVID_INTERFACE_HDMI | VIVID_INTERFACE_VERIFY
                                    : interfaces;
    }
    return interfaces;
}

uint32_t vivid_scope_interface(step_scope scope)
{
    static const uint32_t interfaces[] = {
        [SCOPE_FILE] = VIVID_INTERFACE_FILE,       [SCOPE_STREAM] = VIVID_INTERFACE_STREAM,
        [SCOPE_HDMI] = VIVID_INTERFACE_HDMI,       [SCOPE_VERIFY] = VIVID_INTERFACE_VERIFY,
        [SCOPE_MONITOR] = VIVID_INTERFACE_MONITOR,
    };
    return interfaces[scope];
}

bool vivid_scope_applies(step_scope scope, uint32_t interfaces)
{
    const bool is_hdmi_main =
        (interfaces & (NAMED_INPUTS | VIVID_INTERFACE_VERIFY)) == VIVID_INTERFACE_HDMI;
    switch (scope) {
    case SCOPE_ALWAYS:
        return true;
    case SCOPE_UNNAMED:
        return !is_hdmi_main && !(interfaces & DECODING_INPUTS);
    case SCOPE_DECODER:
        return !is_hdmi_main;
    case SCOPE_LIVE:
        return (interfaces & DECODING_INPUTS) != VIVID_INTERFACE_FILE;
    case SCOPE_EDID:
        return (interfaces & ~(uint32_t)DECODING_INPUTS) != 0;
    default:
        return (interfaces & vivid_scope_interface(scope)) != 0;
    }
}

static void add(step_list *list, plan_step step, const char *name)
{
    vivid_format(step.id, sizeof step.id, "%s%s%s%s", vivid_scope_prefix(step.scope),
                 step.scene ? vivid_scene_name(step.scene) : "", step.scene ? "/" : "", name);
    step.is_black = strcmp(name, "black") == 0 || strcmp(name, "ambient") == 0 ||
                    strstr(name, "contrast/black") == name;
    step.needs_person = step.is_black &&
                        !(list->standard == VIVID_STANDARD_PROJECTOR && strcmp(name, "black") == 0);
    list->steps[list->count++] = step;
}

/* Adds nothing for a test that the part lacks. */
static void add_run(step_list *list, plan_step like, const variation *run, size_t count)
{
    for (size_t i = 0; like.clause && i < count; i++) {
        plan_step step = like;
        step.timing = run[i].timing.words ? run[i].timing : like.timing;
        step.instruction = run[i].instruction ? run[i].instruction : like.instruction;
        add(list, step, run[i].id);
    }
}

static plan_step light_step(uint32_t asks, const char *clause, const char *pattern,
                            const char *instruction)
{
    return (plan_step){
        .asks = asks, .clause = clause, .pattern = pattern, .instruction = instruction};
}

/* The standard names only the moment. A reading may take 5 s, as the end of a window leaves it. */
static void add_peaks(step_list *list, const uwa_part *part)
{
    static const variation single[] = {
        {"peak/1",
         .timing = {.words = "5 min (6.5 h) after the change from at least 30 s of black-field"}}};
    static const variation timed[] = {
        {"peak/1", .timing = {"5 s after the change from at least 30 s of black-field", 5, 10, 60}},
        {"peak/2", .timing = {"25 s after that change", 25, 30, 60}},
        {"peak/3", .timing = {"45 s after that change", 45, 50, 60}},
    };
    static const variation stable[] = {
        {"stable/1", .timing = {"at 35 s: 5 s into the first 10% window", 5, 10, 30}},
        {"stable/2", .timing = {"at 55 s: 25 s into the first 10% window", 25, 30, 30}},
        {"stable/3", .timing = {"at 125 s: 5 s into the second 10% window", 5, 10, 30}},
        {"stable/4", .timing = {"at 145 s: 25 s into the second 10% window", 25, 30, 30}},
        {"stable/5", .timing = {"at 215 s: 5 s into the third 10% window", 5, 10, 30}},
        {"stable/6", .timing = {"at 235 s: 25 s into the third 10% window", 25, 30, 30}},
        {"stable/7", .timing = {"at 305 s: 5 s into the fourth 10% window", 5, 10, 30}},
        {"stable/8", .timing = {"at 325 s: 25 s into the fourth 10% window", 25, 30, 30}},
    };
    add_run(
        list,
        light_step(VIVID_ASKS_LUMINANCE, part->tests[TEST_PEAK].clause, "peak", WINDOW_LUMINANCE),
        part->peak_reading_count == 1 ? single : timed, part->peak_reading_count);
    add_run(list,
            light_step(VIVID_ASKS_LUMINANCE, part->tests[TEST_STABLE_PEAK].clause, "stable",
                       WINDOW_LUMINANCE),
            stable, COUNT_OF(stable));
}

static void add_blacks(step_list *list, const uwa_part *part)
{
    static const variation contrast[] = {
        {"contrast/white", .instruction = "Leave local dimming as it was shipped. Read the "
                                          "luminance of the white window, square on."},
        {"contrast/black1", .instruction = "Read the top left black window, square on."},
        {"contrast/black2", .instruction = "Read the top right black window, square on."},
        {"contrast/black3", .instruction = "Read the bottom left black window, square on."},
        {"contrast/black4", .instruction = "Read the bottom right black window, square on."},
    };
    add(list,
        light_step(VIVID_ASKS_LUMINANCE, part->tests[TEST_BLACK].clause, NULL,
                   list->standard == VIVID_STANDARD_PROJECTOR
                       ? "Read the luminance at the centre of the screen."
                       : "Cover the four corner windows, and read the luminance at the centre."),
        "black");
    add_run(list,
            light_step(VIVID_ASKS_LUMINANCE, part->tests[TEST_CONTRAST].clause, "contrast", NULL),
            contrast, COUNT_OF(contrast));
}

static void add_colors(step_list *list, const uwa_part *part)
{
    static const variation gamut[] = {
        {.id = "gamut/red"}, {.id = "gamut/green"}, {.id = "gamut/blue"}};
    static const variation whites[] = {
        {.id = "white/1"}, {.id = "white/2"}, {.id = "white/3"}, {.id = "white/4"}};
    add_run(list,
            light_step(VIVID_ASKS_CHROMATICITY, part->tests[TEST_GAMUT].clause, NULL,
                       "Read the chromaticity at the centre of the screen."),
            gamut, COUNT_OF(gamut));
    plan_step white = light_step(VIVID_ASKS_CHROMATICITY, part->tests[TEST_WHITE].clause, NULL,
                                 WINDOW_CHROMATICITY);
    white.timing = part->white_timing;
    add_run(list, white, whites, COUNT_OF(whites));
}

static void add_scene(step_list *list, const uwa_part *part, uint32_t scene, step_scope scope)
{
    const char *clause = scope == SCOPE_MONITOR  ? "7.6.5"
                         : is_curve_scene(scene) ? "7.6.2"
                                                 : "7.6.1";
    for (size_t i = 0; i < signals_in_scene(scene); i++) {
        const bool is_grey = i < UWA_GREY_COUNT;
        plan_step step =
            is_grey ? light_step(VIVID_ASKS_LUMINANCE, clause, NULL, WINDOW_LUMINANCE)
                    : light_step(VIVID_ASKS_CHROMATICITY, clause, NULL, WINDOW_CHROMATICITY);
        step.timing = is_grey ? part->grey_timing : part->color_timing;
        step.signal = &vivid_uwa_signals[i];
        step.scene = scene;
        step.scope = scope;
        add(list, step, step.signal->name);
    }
}

static void add_uwa_light(step_list *list, const uwa_part *part)
{
    add_peaks(list, part);
    add_blacks(list, part);
    add_colors(list, part);
    for (uint32_t scene = VIVID_SCENE_1; scene <= VIVID_SCENE_6; scene++) {
        add_scene(list, part, scene, SCOPE_ALWAYS);
    }
    if (part->interfaces & VIVID_INTERFACE_VERIFY) {
        add_scene(list, part, VIVID_SCENE_2, SCOPE_VERIFY);
        add_scene(list, part, VIVID_SCENE_5, SCOPE_VERIFY);
    }
    if (part->interfaces & VIVID_INTERFACE_MONITOR) {
        add_scene(list, part, VIVID_SCENE_5, SCOPE_MONITOR);
    }
    for (plan_step *step = list->steps; step < list->steps + list->count; step++) {
        step->timing.wait = step->timing.wait ? step->timing.wait : part->other_timing.wait;
        step->timing.words = step->timing.words ? step->timing.words : part->other_timing.words;
    }
}

static void add_dci_light(step_list *list)
{
    static const variation sides[] = {
        {"side/left", .instruction = "Read the luminance at the left side."},
        {"side/right", .instruction = "Read the luminance at the right side."},
        {"side/top", .instruction = "Read the luminance at the top side."},
        {"side/bottom", .instruction = "Read the luminance at the bottom side."},
    };
    static const variation corners[] = {
        {"corner/top_left", .instruction = "Read Y, x and y in the top left corner."},
        {"corner/top_right", .instruction = "Read Y, x and y in the top right corner."},
        {"corner/bottom_left", .instruction = "Read Y, x and y in the bottom left corner."},
        {"corner/bottom_right", .instruction = "Read Y, x and y in the bottom right corner."},
    };
    for (size_t i = 0; i < DCI_SIGNAL_COUNT; i++) {
        plan_step step = i < DCI_FIRST_PATCH
                             ? light_step(VIVID_ASKS_LUMINANCE, "8.4.6", NULL,
                                          "Read the luminance at the centre of the screen.")
                             : light_step(ASKS_LIGHT, i == DCI_WHITE_1 ? "8.4.3" : "8.4.8", NULL,
                                          "Read Y, x and y at the centre of the screen.");
        step.signal = &vivid_dci_signals[i];
        add(list, step, step.signal->name);
    }
    const char *white = vivid_dci_signals[DCI_WHITE_1].name;
    add_run(list, light_step(VIVID_ASKS_LUMINANCE, "8.4.2", white, NULL), sides, COUNT_OF(sides));
    add_run(list, light_step(ASKS_LIGHT, "8.4.2", white, NULL), corners, COUNT_OF(corners));
    add(list,
        light_step(VIVID_ASKS_LUMINANCE, "8.1.1", "black-field",
                   "In SDR mode, read the luminance at the centre of the screen."),
        "sdr_black");
    add(list,
        light_step(VIVID_ASKS_LUMINANCE, "8.3.1", "",
                   "Turn the device off, and read the luminance at the centre of the screen."),
        "ambient");
}

static void add_question(step_list *list, const question *q, step_scope scope)
{
    const bool in_bits = (q->flags & QUESTION_IN_BITS) != 0;
    const plan_step step = {
        .pattern = q->pattern ? q->pattern : "",
        .clause =
            in_bits ? vivid_uwa_part(list->standard)->tests[TEST_BIT_DEPTH].clause : q->clause,
        .instruction = q->text,
        .timing = {.words = q->timing},
        .question = q,
        .asks = in_bits ? VIVID_ASKS_BITS : VIVID_ASKS_YES_OR_NO,
        .scope = scope,
    };
    add(list, step, q->id);
}

void vivid_steps_list(uint32_t standard, step_list *list)
{
    list->standard = standard;
    list->count = 0;
    if (is_uwa_standard(standard)) {
        add_uwa_light(list, vivid_uwa_part(standard));
    } else {
        add_dci_light(list);
    }
    const question *q;
    for (size_t i = 0; (q = vivid_question_at(standard, i)) != NULL; i++) {
        add_question(list, q, q->scope);
    }
    for (size_t i = 0; (q = vivid_question_at(standard, i)) != NULL; i++) {
        if (q->flags & QUESTION_REPEATS) {
            add_question(list, q, SCOPE_VERIFY);
        }
    }
}

size_t vivid_steps_find(const step_list *list, const char *id)
{
    const size_t length = strlen(id);
    size_t place = 0;
    while (place < list->count && !vivid_text_is(id, length, list->steps[place].id)) {
        place++;
    }
    return place;
}
