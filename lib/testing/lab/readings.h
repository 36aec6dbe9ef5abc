/* The store behind vivid_readings. */
#ifndef VIVID_LAB_READINGS_H
#define VIVID_LAB_READINGS_H

#include "signals/standards/steps.h"
#include "support/text/print.h"
#include "testing/lab/entries.h"

#include <math.h>
#include <vivid/readings.h>

/* Two forms of one chromaticity, each rounded to three decimals, are closer than this. */
#define LARGEST_DISAGREEMENT_UV 0.002
/* Meters that cannot tell the colour of dim light give (0, 0). */
#define DIM_NITS 2.0

/* The answer to a question on something that a device need not have. */
#define ANSWER_NOT_OFFERED (-1.0)

enum {
    READINGS_TEXTS_SIZE = 24576 /* the particulars, and each reading's time and meter */
};

/* What is known of one step. A number that was not taken is NaN. */
typedef struct step_result {
    double nits;
    vivid_xy xy;
    vivid_uv uv;
    double value;
    double planned_nits;  /* what the sheet says is expected */
    uint16_t time, meter; /* among the texts */
    bool is_bound;        /* the luminance was given as "less than" */
    bool is_displaced;    /* it seems to have changed places with x or y */
    bool is_unconfirmed;  /* no mark has yet shown that it was taken on its patch */
    bool is_listed;       /* it was added, if only with no numbers */
} step_result;

struct vivid_readings {
    step_list list;
    step_result results[MAX_STEPS]; /* by the places in `list` */
    bool is_simulated, is_record;
    double settings[SETTING_COUNT]; /* NaN where none is stated */
    uint16_t entries[ENTRY_COUNT];  /* the particulars, among the texts */
    size_t texts_size;
    char texts[READINGS_TEXTS_SIZE]; /* starts with an empty one */
};

static inline bool has_numbers(const step_result *result)
{
    return !isnan(result->nits) || !isnan(result->xy.x) || !isnan(result->value);
}

/* A result with nothing in it. */
extern const step_result vivid_no_result;

/* "yes", "no" or "n/a"; NULL for any other kind of result. */
const char *vivid_answer_text(const plan_step *step, const step_result *result);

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

/* Keeps a text, or finds the same one. The error is readings.entry. */
vivid_status vivid_readings_keep(vivid_readings *readings, const char *text, reading_origin origin,
                                 uint16_t *place);

/* As vivid_readings_add, for the step at `place`. A file's untrue readings are kept. */
vivid_status vivid_readings_put(vivid_readings *readings, size_t place,
                                const vivid_reading *reading, reading_origin origin);

#endif
