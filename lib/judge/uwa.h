/* The parts of the verdict of T/UWA 005.3-1, 3-2 and 3-7. */
#ifndef VIVID_JUDGE_UWA_H
#define VIVID_JUDGE_UWA_H

#include "judge/judge.h"

/* The VIVID_CURVE_* of a scene on the configured display. */
uint32_t vivid_judge_scene_flags(const judge *j, uint32_t scene);

/* Adds the items of Table 3. Returns Pm (7.6.1.3 e), or NaN if one of its readings is missing. */
double vivid_judge_performance(judge *j);

/* Adds the luminance and colour items of Table 4, or of Table 5, for the judge's scope. */
void vivid_judge_scenes(judge *j, double measured_peak_nits);

#endif
