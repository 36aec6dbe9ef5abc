/* A caller's setup, checked, with what follows from it. */
#ifndef VIVID_LAB_SETUP_H
#define VIVID_LAB_SETUP_H

#include "signals/standards/steps.h"

typedef struct known_setup {
    vivid_setup given;
    uint32_t interfaces;            /* complete, and with what the EDID implies */
    vivid_display display, monitor; /* if a display is given; the second is for monitor mode */
    const char *monitor_source;     /* where the monitor's luminances are from, in words */
} known_setup;

/* `scopes` has a bit at each step_scope that has readings, whose interfaces join the setup's. */
vivid_status vivid_setup_load(const vivid_setup *theirs, uint32_t scopes,
                              const vivid_listener *listener, known_setup *setup);

/* Reports setup.invalid, and returns VIVID_ERROR_ARGUMENT. */
vivid_status vivid_setup_refuse(const vivid_listener *listener, const char *member,
                                const char *message);

/* The display for which the signals of a scope are mapped. */
const vivid_display *vivid_setup_display(const known_setup *setup, step_scope scope);

/* Gives the XYZ, chromaticity and curve flags. False if the step has no expected values, or they
 * need a display and there is none. */
bool vivid_setup_expect(const known_setup *setup, const plan_step *step, vivid_expected *expected);

#endif
