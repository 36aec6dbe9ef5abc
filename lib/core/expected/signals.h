/* The standards' test signals: the one copy that expected values, plans, patterns and verdicts
 * all read. */
#ifndef VIVID_EXPECTED_SIGNALS_H
#define VIVID_EXPECTED_SIGNALS_H

#include "core/base/common.h"
#include "core/scenes/scenes.h"

#include <vivid/expected_values.h>

typedef struct test_signal {
    const char *name;
    uint16_t code[3];
} test_signal;

/* Places in vivid_uwa_signals */
enum {
    UWA_GREY_COUNT = 6,
    UWA_FIRST_SKIN = UWA_GREY_COUNT,
    UWA_SKY = UWA_FIRST_SKIN + 3,
    UWA_PLANT,
    UWA_SIGNAL_COUNT
};

/* Places in vivid_dci_signals */
enum {
    DCI_STEP_COUNT = 10,
    DCI_FIRST_GREY = 0,                                /* Table 7 */
    DCI_FIRST_DARK = DCI_FIRST_GREY + DCI_STEP_COUNT,  /* Table 8 */
    DCI_FIRST_PATCH = DCI_FIRST_DARK + DCI_STEP_COUNT, /* Table 9 */
    DCI_WHITE_1 = DCI_FIRST_PATCH + 12,
    DCI_SIGNAL_COUNT = DCI_WHITE_1 + 3
};

enum {
    UWA_TOP_CODE = 1023,
    DCI_TOP_CODE = 4095
};

/* The three parts have the same signals. */
extern const test_signal vivid_uwa_signals[UWA_SIGNAL_COUNT];
extern const test_signal vivid_sync_signals[2];
extern const test_signal vivid_dci_signals[DCI_SIGNAL_COUNT];

/* How many of vivid_uwa_signals are read in one of scenes 1 to 6. */
static inline size_t signals_in_scene(uint32_t scene)
{
    return is_curve_scene(scene) ? UWA_SIGNAL_COUNT : UWA_GREY_COUNT;
}

/* Full-range codes as a signal. */
static inline vivid_rgb signal_of_codes(const uint16_t code[3], double top_code)
{
    return (vivid_rgb){code[0] / top_code, code[1] / top_code, code[2] / top_code};
}

#endif
