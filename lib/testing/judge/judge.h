/* From readings to the items of a report: what the four standards' verdicts share. */
#ifndef VIVID_JUDGE_JUDGE_H
#define VIVID_JUDGE_JUDGE_H

#include "testing/judge/screen.h"
#include "testing/lab/setup.h"

#include <vivid/report.h>

#define NITS "cd/m2"

typedef struct judge {
    vivid_report *report;
    const vivid_readings *readings;
    const vivid_listener *listener;
    screened kept;
    known_setup setup;
    const char *section; /* of the items to come */
    step_scope scope;    /* of the items to come, and of the readings that they take */
    bool is_direct;      /* whether the direct curve is so on the configured display */
} judge;

typedef struct limits {
    double low, high; /* either may be NaN */
} limits;

/* An item in the making. */
typedef struct draft {
    vivid_report_item item;
    char id[VIVID_ID_SIZE], title[96], note[640];
    size_t wanted_count, missing_count;
    const char *first_missing;
    const char *doubt;              /* on the first of its readings that was set aside, or NULL */
    bool has_bound;                 /* one of its readings is only an upper bound */
    bool has_variants, other_fails; /* the algorithm's other variant */
} draft;

/* A step with what is known of it. */
typedef struct sample {
    const plan_step *step;
    const step_result *result;
    const char *doubt;
} sample;

limits vivid_at_least(double low);
limits vivid_at_most(double high);
limits vivid_around(double nominal, double tolerance);

sample vivid_judge_sample_at(const judge *j, size_t place);

/* The next step after `*place` (start from 0) that is in the judge's scope and whose id, after the
 * scope's prefix, is `name`, or starts with it if `name` ends in '/'. False if there is none. */
bool vivid_judge_next(const judge *j, const char *name, size_t *place, sample *found);

/* The one such step, which must exist. */
sample vivid_judge_sample(const judge *j, const char *name);

/* The id gets the prefix of the judge's scope. The draft must not be moved. */
void vivid_draft_begin(draft *d, const judge *j, const char *id, const char *title,
                       const char *clause, const char *unit, limits limit);

/* Adds a sentence to the note. */
void vivid_draft_note(draft *d, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Counts a number that the item needs from a sample, and returns whether it is there. */
bool vivid_draft_need(draft *d, sample s, double number);

/* Makes this the item's value if it is the worst so far. NaN changes nothing. */
void vivid_draft_offer(draft *d, const char *place, double value);

/* Both of the above, for a value that comes from one sample. Returns that value's own verdict. */
uint32_t vivid_draft_weigh(draft *d, sample s, double value);

/* The same value by the other variant, which only decides whether the item is disputed. */
void vivid_draft_weigh_other(draft *d, double value);

/* Gives the verdict, and adds the item to the report. */
void vivid_draft_finish(draft *d, judge *j);

/* Adds the item as not applicable: for this reason, or if NULL for want of its interface. */
void vivid_draft_dismiss(draft *d, judge *j, const char *reason);

/* Adds the item of a yes-or-no step. */
void vivid_judge_question(judge *j, size_t place);

/* Puts a sentence in the headline, as the fact caveat/NAME. `code` is its warning's, check.NAME. */
void vivid_judge_caveat(const judge *j, const char *code, const char *pattern, ...)
    PRINTF_LIKE(3, 4);

void vivid_judge_uwa(judge *j);
void vivid_judge_dci(judge *j);

#endif
