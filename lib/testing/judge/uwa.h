/* The parts of a verdict on T/UWA 005.3-1, 3-2 or 3-7. */
#ifndef VIVID_JUDGE_UWA_H
#define VIVID_JUDGE_UWA_H

#include "testing/judge/judge.h"

/* Table 3. Returns the measured peak of the screen factor, or NaN. */
double vivid_judge_performance(judge *j);

/* Table 4 or 5, in the judge's scope. Returns whether a luminance item fails. */
bool vivid_judge_scenes(judge *j, double measured_peak_nits);

/* Adds the display that explains the greys of a scope best, and a note on what they show. */
void vivid_judge_explain(const judge *j, step_scope scope, double measured_peak_nits);

/* The items of a record's setup, and the caveats on what was and was not tested. */
void vivid_judge_scope(judge *j);

#endif
