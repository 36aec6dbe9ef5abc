/* A comparison's errors against the input level, which a report may carry. */
#ifndef VIVID_REPORT_LEVELS_H
#define VIVID_REPORT_LEVELS_H

#include "support/text/json_writer.h"

#include <math.h>
#include <vivid/report.h>

#define REFERENCE_NOTE                                                                             \
    "The reference is libvivid's reading of the algorithm, made without the text of T/UWA 005.1. " \
    "Agreeing with it certifies nothing."

enum {
    LEVEL_COUNT = 64 /* equal steps of the input signal */
};

typedef struct error_level {
    uint64_t count;
    double worst_codes, worst_delta_e;
} error_level;

typedef struct error_levels {
    uint32_t bits; /* of the codes */
    bool has_delta_e;
    double limit_codes;
    error_level levels[LEVEL_COUNT];
} error_levels;

static inline void merge_level(error_level *level, error_level other)
{
    level->count += other.count;
    level->worst_codes = fmax(level->worst_codes, other.worst_codes);
    level->worst_delta_e = fmax(level->worst_delta_e, other.worst_delta_e);
}

static inline void count_error(error_levels *all, double input, double codes, double delta_e)
{
    merge_level(&all->levels[(size_t)clamp(input * LEVEL_COUNT, 0, LEVEL_COUNT - 1)],
                (error_level){1, codes, delta_e});
}

/* They are copied in. NULL is read back if none were set. */
vivid_status vivid_report_set_levels(vivid_report *report, const error_levels *levels);
const error_levels *vivid_report_levels(const vivid_report *report);

/* Each writes nothing if the report has none. */
void vivid_page_levels(text_writer *writer, const vivid_report *report);
void vivid_json_levels(json_writer *json, const vivid_report *report);

#endif
