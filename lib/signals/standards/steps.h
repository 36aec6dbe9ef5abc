/* Every step that a plan of a standard can have. */
#ifndef VIVID_STANDARDS_STEPS_H
#define VIVID_STANDARDS_STEPS_H

#include "signals/standards/questions.h"
#include "signals/standards/requirements.h"

#include <vivid/plan.h>

enum {
    MAX_STEPS = 128,
    STEP_ID_SIZE = 32,
    ASKS_LIGHT = VIVID_ASKS_LUMINANCE | VIVID_ASKS_CHROMATICITY
};

enum {
    DECODING_INPUTS = VIVID_INTERFACE_FILE | VIVID_INTERFACE_STREAM,
    NAMED_INPUTS = DECODING_INPUTS | VIVID_INTERFACE_HDMI
};

typedef struct plan_step {
    char id[STEP_ID_SIZE];
    const char *pattern; /* NULL if the id names it, after any prefix; "" for none */
    const char *clause, *instruction;
    step_timing timing;
    const question *question;  /* NULL for light */
    const test_signal *signal; /* if it has expected values */
    uint32_t scene;            /* that maps the signal, or 0 */
    uint32_t asks;             /* VIVID_ASKS_* */
    step_scope scope;
    bool needs_person; /* to mask the corners, or to move the meter */
    bool is_black;     /* less light is always better */
} plan_step;

/* Readings of light come first. Their places, from 1, are the sample numbers, and must not move. */
typedef struct step_list {
    uint32_t standard;
    size_t count;
    plan_step steps[MAX_STEPS];
} step_list;

/* `standard` is a known one. */
void vivid_steps_list(uint32_t standard, step_list *list);

/* The place of the step with this id, in any letter case; the count if there is none. */
size_t vivid_steps_find(const step_list *list, const char *id);

/* The id of the pattern that a step is taken on, or "". */
const char *vivid_step_pattern(const plan_step *step);

/* "verify/", "monitor/" or "". */
const char *vivid_scope_prefix(step_scope scope);

/* `interfaces` with what they imply. */
uint32_t vivid_interfaces_complete(uint32_t interfaces);

/* Whether a device with these complete interfaces has the steps of a scope. */
bool vivid_scope_applies(step_scope scope, uint32_t interfaces);

/* The interface that a device must have for a step of this scope to be taken, or 0. */
uint32_t vivid_scope_interface(step_scope scope);

#endif
