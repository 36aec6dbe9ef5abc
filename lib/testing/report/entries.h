/* What only our own checks put in a report, and the facts that its forms set apart. */
#ifndef VIVID_REPORT_ENTRIES_H
#define VIVID_REPORT_ENTRIES_H

#include "core/base/common.h"

#include <string.h>
#include <vivid/report.h>

#define FACT_CAVEAT "caveat/"
#define FACT_ABOUT "about/"

/* A reading or an answer, as it was given. */
typedef struct raw_reading {
    double nits, value;
    vivid_xy xy;
    bool is_bound;
    const char *id, *value_text, *time, *meter;
    const char *doubt; /* why it was set aside */
} raw_reading;

void vivid_report_add_reading(vivid_report *report, raw_reading reading);

/* NULL beyond the last. */
const raw_reading *vivid_report_reading_at(const vivid_report *report, size_t index);

static inline bool is_fact_of(const vivid_report_fact *fact, const char *kind)
{
    return strncmp(fact->id, kind, strlen(kind)) == 0;
}

#endif
