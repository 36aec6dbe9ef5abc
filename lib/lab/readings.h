/* The store behind vivid_readings. */
#ifndef VIVID_LAB_READINGS_H
#define VIVID_LAB_READINGS_H

#include "standards/steps.h"
#include "text/print.h"

#include <vivid/readings.h>

/* Two forms of one chromaticity, each rounded to three decimals, are closer than this. */
#define LARGEST_DISAGREEMENT_UV 0.002
/* Meters that cannot tell the colour of dim light give (0, 0). */
#define DIM_NITS 2.0

/* What is known of one step. A number that was not taken is NaN. */
typedef struct step_result {
    double nits;
    vivid_xy xy;
    vivid_uv uv;
    double value;
    bool is_listed; /* it was added, if only with no numbers */
} step_result;

struct vivid_readings {
    step_list list;
    step_result results[MAX_STEPS]; /* by the places in `list` */
    bool is_simulated;
};

/* Where a reading came from, for its findings. */
typedef struct reading_origin {
    const vivid_listener *listener;
    int64_t line; /* VIVID_NOWHERE for one that a caller gave */
} reading_origin;

/* Reports an error, and returns VIVID_ERROR_MALFORMED for a file or VIVID_ERROR_ARGUMENT. */
vivid_status vivid_reading_refuse(reading_origin origin, const char *code, const char *field,
                                  const char *pattern, ...) PRINTF_LIKE(4, 5);
void vivid_reading_warn(reading_origin origin, const char *code, const char *field,
                        const char *pattern, ...) PRINTF_LIKE(4, 5);

/* The place of the step with this id, or the error readings.unknown_id. */
vivid_status vivid_readings_place(const vivid_readings *readings, const char *id,
                                  reading_origin origin, size_t *place);

/* As vivid_readings_add, for the step at `place`. */
vivid_status vivid_readings_put(vivid_readings *readings, size_t place,
                                const vivid_reading *reading, reading_origin origin);

#endif
