/* The raw readings, as a table for every form. */
#ifndef VIVID_REPORT_READINGS_H
#define VIVID_REPORT_READINGS_H

#include "testing/report/words.h"

/* The readings as they were given. `said` holds the words of the row at hand. */
typedef struct readings_view {
    const vivid_report *report;
    uint32_t language;
    bool is_data; /* answers are then not translated */
    char *said;
} readings_view;

table vivid_readings_table(const readings_view *view);

#endif
