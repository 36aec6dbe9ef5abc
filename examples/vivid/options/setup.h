/* The options that say what a lab tests, for `plan` and `check`. */
#ifndef TOOL_OPTIONS_SETUP_H
#define TOOL_OPTIONS_SETUP_H

#include "options/options.h"

#include <vivid/plan.h>

extern const option configured_options[]; /* --peak --black --mastering */
extern const option interface_options[];  /* --interfaces --verify --monitor --edid --declared-* */

/* A setup with what it points to. */
typedef struct lab_setup {
    vivid_setup setup;
    vivid_display display;
    vivid_edid edid;
} lab_setup;

/* Fills `lab`, which must then stay where it is. With `for_verdict`, the display, or the device and
 * the room, are required. */
void setup_from(const arguments *args, bool for_verdict, lab_setup *lab);

#endif
