/* Rounding a judged number so that what is shown still gives its verdict: 15.0004 against a limit
 * of 15 is never shown as 15.00. */
#ifndef VIVID_REPORT_NUMBERS_H
#define VIVID_REPORT_NUMBERS_H

#include "support/text/number.h"

#include <vivid/report.h>

/* The members are those of vivid_report_item. */
typedef struct judged {
    double value, low, high, margin;
    uint32_t flags, verdict;
} judged;

judged vivid_judged_item(const vivid_report_item *item);

/* One of the numbers that make up a point's verdict. */
judged vivid_judged_part(const vivid_report_point *point, double value, double low, double high);

/* The limit that the value is nearer to or beyond; with no value, the upper one if there is one. */
double vivid_deciding_limit(const judged *j);

/* To NUMBER_DATA_DIGITS. Where those cannot tell the value from its limit, the last one is moved to
 * the side of the verdict. */
judged vivid_round_for_data(judged exact);

/* To `decimals`, which is raised for as long as the verdict needs more. */
judged vivid_round_for_people(judged exact, int32_t *decimals);

/* The decimals that show this many digits of a value; 0 if its whole part has more. */
int32_t vivid_decimals_for(double value, int32_t digits);

double vivid_round_to_digits(double value, int32_t digits);

/* A rounded number with at least that many decimals, or "" for NaN. Returns `text`. */
char *vivid_show_number(char text[NUMBER_CAPACITY], double value, int32_t decimals);

#endif
