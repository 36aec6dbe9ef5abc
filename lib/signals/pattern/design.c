#include "signals/pattern/design.h"

#include "core/base/ascii.h"
#include "signals/standards/standard_set.h"
#include "signals/standards/steps.h"
#include "support/text/print.h"

#include <string.h>

enum {
    WHITE = 923,  /* 7.5.1.2 and 7.5.4.2 */
    CORNER = 713, /* 7.5.3.2 */
    /* The parts do not define their colour bars. Ours are at ITU-R BT.2408's reference white. */
    PQ_BAR = 594,
    HLG_BAR = 767,
    WHITE_BALANCE_COUNT = 4, /* the second to the fifth grey */
    READING_AREA_PERCENT = 10
};

/* The patterns that no table of signals gives. Their metadata is the direct curve's. */
static const struct {
    uint32_t standards;
    pattern_design design;
} listed[] = {
    {UWA | DCI, {"black-field", "black field", SHAPE_FIELD, .code = {0, 0, 0}}},
    {UWA, {"peak", "10% white window", SHAPE_WINDOW, {WHITE, WHITE, WHITE}, .amount = 10}},
    {UWA, {"window/5", "5% white window", SHAPE_WINDOW, {WHITE, WHITE, WHITE}, .amount = 5}},
    {UWA, {"window/10", "10% white window", SHAPE_WINDOW, {WHITE, WHITE, WHITE}, .amount = 10}},
    {UWA, {"window/20", "20% white window", SHAPE_WINDOW, {WHITE, WHITE, WHITE}, .amount = 20}},
    {DISPLAY | MOBILE,
     {"stable", "white windows of 5, 10 and 20%, 30 s each, four rounds", SHAPE_CYCLE,
      .code = {WHITE, WHITE, WHITE}}},
    {UWA,
     {"black", "four corner windows of 2.5%", SHAPE_CORNERS, .code = {CORNER, CORNER, CORNER}}},
    {FIXED,
     {"contrast", "a white and four black windows (our geometry, not known to be GB/T 26270's)",
      SHAPE_CONTRAST, .code = {WHITE, WHITE, WHITE}}},
    {UWA, {"gamut/red", "red field", SHAPE_FIELD, .code = {WHITE, 0, 0}}},
    {UWA, {"gamut/green", "green field", SHAPE_FIELD, .code = {0, WHITE, 0}}},
    {UWA, {"gamut/blue", "blue field", SHAPE_FIELD, .code = {0, 0, WHITE}}},
    {UWA, {"bars", "colour bars, PQ", SHAPE_BARS, .code = {PQ_BAR, PQ_BAR, PQ_BAR}}},
    {UWA,
     {"bars/hlg", "colour bars, HLG", SHAPE_BARS, {HLG_BAR, HLG_BAR, HLG_BAR}, .is_hlg = true}},
    {UWA, {"stripes", "four grey stripes, for bit depth", .shape = SHAPE_STRIPES}},
    {UWA, {"sync/1", "synchronisation images, ABAB", SHAPE_SYNC, .amount = 1}},
    {UWA, {"sync/2", "synchronisation images, AABB", SHAPE_SYNC, .amount = 2}},
    {UWA, {"sync/3", "synchronisation images, AAABBB", SHAPE_SYNC, .amount = 3}},
    /* B.1. The dark background is as printed, one X" code from the chromaticity given for it. */
    {DCI,
     {"steps/grey",
      "black-to-white step scale",
      SHAPE_STEPS,
      {1000, 1015, 1040},
      .amount = DCI_FIRST_GREY}},
    {DCI,
     {"steps/dark",
      "black-to-dark step scale",
      SHAPE_STEPS,
      {122, 124, 129},
      .amount = DCI_FIRST_DARK}},
    /* B.2 leaves the levels open. */
    {DCI, {"ramp/1", "contouring ramp from 0.005 cd/m2", SHAPE_RAMP, .amount = 62}},
    {DCI, {"ramp/2", "contouring ramp from 5 cd/m2", SHAPE_RAMP, .amount = 1015}},
    {DCI, {"ramp/3", "contouring ramp from 250 cd/m2", SHAPE_RAMP, .amount = 2467}},
    {DCI, {"fade", "fade from 0.5 cd/m2 to black, one code a frame", SHAPE_FADE, .amount = 481}},
};

static pattern_design window_of(const test_signal *signal, uint32_t scene)
{
    pattern_design design = {.summary = "10% window",
                             .shape = SHAPE_WINDOW,
                             .amount = READING_AREA_PERCENT,
                             .scene = scene};
    memcpy(design.code, signal->code, sizeof design.code);
    return design;
}

/* These take `index` down by the patterns that they pass over. */

static bool uwa_signal_at(size_t *index, pattern_design *design)
{
    for (uint32_t scene = VIVID_SCENE_1; scene <= VIVID_SCENE_6; scene++) {
        if (*index < signals_in_scene(scene)) {
            const test_signal *signal = &vivid_uwa_signals[*index];
            *design = window_of(signal, scene);
            vivid_format(design->id, sizeof design->id, "%s/%s", vivid_scene_name(scene),
                         signal->name);
            return true;
        }
        *index -= signals_in_scene(scene);
    }
    if (*index < WHITE_BALANCE_COUNT) {
        *design = window_of(&vivid_uwa_signals[*index + 1], VIVID_SCENE_DIRECT);
        vivid_format(design->id, sizeof design->id, "white/%zu", *index + 1);
        return true;
    }
    *index -= WHITE_BALANCE_COUNT;
    return false;
}

static bool dci_signal_at(size_t *index, pattern_design *design)
{
    if (*index >= DCI_SIGNAL_COUNT) {
        *index -= DCI_SIGNAL_COUNT;
        return false;
    }
    const test_signal *signal = &vivid_dci_signals[*index];
    *design = (pattern_design){.summary = "full field", .shape = SHAPE_FIELD};
    vivid_format(design->id, sizeof design->id, "%s", signal->name);
    memcpy(design->code, signal->code, sizeof design->code);
    return true;
}

bool vivid_design_at(uint32_t standard, size_t index, pattern_design *design)
{
    if (!vivid_standard_name(standard)) {
        return false;
    }
    const bool is_uwa = is_uwa_standard(standard);
    if (is_uwa ? uwa_signal_at(&index, design) : dci_signal_at(&index, design)) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(listed); i++) {
        if (set_has(listed[i].standards, standard) && index-- == 0) {
            *design = listed[i].design;
            design->scene = is_uwa && design->shape != SHAPE_SYNC ? VIVID_SCENE_DIRECT : 0;
            return true;
        }
    }
    return false;
}

static bool find_own(uint32_t standard, const char *id, pattern_design *design)
{
    for (size_t i = 0; vivid_design_at(standard, i, design); i++) {
        if (vivid_text_is(id, strlen(id), design->id)) {
            return true;
        }
    }
    return false;
}

bool vivid_design_find(uint32_t standard, const char *id, pattern_design *design)
{
    if (find_own(standard, id, design)) {
        return true;
    }
    step_list list;
    vivid_steps_list(standard, &list);
    const size_t place = vivid_steps_find(&list, id);
    if (place == list.count ||
        !find_own(standard, vivid_step_pattern(&list.steps[place]), design)) {
        return false;
    }
    /* One reading of the cycle is taken on one of its pictures. */
    return design->shape != SHAPE_CYCLE || find_own(standard, "window/10", design);
}
