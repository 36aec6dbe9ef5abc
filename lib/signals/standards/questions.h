/* What the standards leave to an observer, as questions. */
#ifndef VIVID_STANDARDS_QUESTIONS_H
#define VIVID_STANDARDS_QUESTIONS_H

#include "core/base/common.h"

/* When a step is part of a plan (6.4). */
typedef enum step_scope {
    SCOPE_ALWAYS,
    SCOPE_UNNAMED, /* no input is named */
    SCOPE_FILE,
    SCOPE_STREAM,
    SCOPE_HDMI,
    SCOPE_DECODER, /* the main interface is not HDMI */
    SCOPE_LIVE,    /* there is a stream input, or the main interface is not a file input */
    SCOPE_EDID,    /* there is HDMI, in any role */
    SCOPE_VERIFY,
    SCOPE_MONITOR
} step_scope;

enum {
    QUESTION_REPEATS = 1 << 0,  /* on the verification interface */
    QUESTION_ADVISORY = 1 << 1, /* its clause is informative */
    QUESTION_IN_BITS = 1 << 2,  /* its answer, which is otherwise yes or no */
    QUESTION_ON_SYNC = 1 << 3,  /* it is reported with the dynamic metadata */
    QUESTION_OPTIONAL = 1 << 4  /* a device need not have what it asks about */
};

typedef struct question {
    uint32_t standards; /* a set of standard_set.h */
    const char *id, *title;
    const char *clause; /* NULL for bit depth, whose clause is with its limit */
    const char *text;
    const char *pattern, *timing; /* either may be NULL */
    step_scope scope;
    uint32_t flags; /* QUESTION_* */
} question;

/* A standard's n-th question; NULL after the last. */
const question *vivid_question_at(uint32_t standard, size_t index);

#endif
