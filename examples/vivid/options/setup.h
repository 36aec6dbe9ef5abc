/* The options that say what a lab tests, for `plan` and `check`. */
#ifndef TOOL_OPTIONS_SETUP_H
#define TOOL_OPTIONS_SETUP_H

#include "options/options.h"

#include <vivid/record.h>

extern const option configured_options[]; /* --peak --black --mastering */
extern const option interface_options[];  /* --interfaces --verify --monitor --edid --declared-* */

extern const option language_options[]; /* --language */

/* A setup with what it points to. */
typedef struct lab_setup {
    vivid_setup setup;
    vivid_display display;
    vivid_edid edid;
} lab_setup;

/* Fills `lab`, which must then stay where it is. With `readings` it is for a verdict: it starts
 * from their record, and the display, or the device and the room, are required. */
void setup_from(const arguments *args, const vivid_readings *readings, lab_setup *lab);

/* A VIVID_LANGUAGE_*. */
uint32_t language_from(const arguments *args, uint32_t fallback);

#endif
