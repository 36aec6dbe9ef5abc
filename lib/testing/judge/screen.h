/* Setting aside the readings that cannot be true. doc/lab.md states the rules. */
#ifndef VIVID_JUDGE_SCREEN_H
#define VIVID_JUDGE_SCREEN_H

#include "testing/lab/readings.h"

enum {
    DOUBT_SIZE = 200
};

typedef struct screened {
    step_result results[MAX_STEPS];     /* without what was set aside */
    char doubts[MAX_STEPS][DOUBT_SIZE]; /* a sentence on why, or "" */
} screened;

void vivid_screen(const vivid_readings *readings, screened *kept);

#endif
