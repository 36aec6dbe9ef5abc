/* A faultless device whose readings a test may spoil, and the verdict on it. */
#ifndef TESTS_HELPERS_LAB_H
#define TESTS_HELPERS_LAB_H

#include "helpers/check.h"

#include <vivid/check.h>

enum {
    PASS = VIVID_VERDICT_PASS,
    FAIL = VIVID_VERDICT_FAIL,
    MISSING = VIVID_VERDICT_MISSING,
    NOT_APPLICABLE = VIVID_VERDICT_NOT_APPLICABLE
};

typedef struct lab {
    vivid_setup setup;
    vivid_display display;
    size_t count;
    vivid_step steps[128];
    vivid_reading readings[128];
    void *report_memory;
} lab;

/* For one of the three parts, with a black of 0. */
lab *lab_open(uint32_t standard, double peak_nits, uint32_t interfaces);
lab *lab_open_dci(uint32_t device, uint32_t room);
void lab_close(lab *l);

vivid_reading *lab_reading(lab *l, const char *id);

/* Sets the luminance of every reading whose id starts so. */
void lab_set_nits(lab *l, const char *start, double nits);

/* Gives a reading as u'v' in place of xy. */
void lab_set_uv(lab *l, const char *id, double u, double v);

/* Empties a reading. */
void lab_forget(lab *l, const char *id);

/* Each of these checks the readings anew; the result lasts until the next. */
const vivid_report *lab_report(lab *l);
const vivid_report_item *lab_item(lab *l, const char *id);

#define assert_verdict(l, id, expected) assert_int_equal(lab_item(l, id)->verdict, expected)

/* Readings with none in them, to be freed. */
vivid_readings *empty_readings(uint32_t standard);

#endif
