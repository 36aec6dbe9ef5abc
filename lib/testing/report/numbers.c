#include "testing/report/numbers.h"

#include "support/text/print.h"
#include "testing/report/item.h"

#include <math.h>

judged vivid_judged_item(const vivid_report_item *item)
{
    return (judged){item->value, item->low, item->high, item->margin, item->flags, item->verdict};
}

judged vivid_judged_part(const vivid_report_point *point, double value, double low, double high)
{
    /* A point may fail by another of its numbers, but passes only by all of them. */
    const uint32_t verdict = point->verdict == VIVID_VERDICT_PASS
                                 ? VIVID_VERDICT_PASS
                                 : vivid_verdict_of(value, low, high, 0);
    return (judged){value, low, high, vivid_margin_of(value, low, high), 0, verdict};
}

double vivid_deciding_limit(const judged *j)
{
    return isnan(j->high) || j->value - j->low < j->high - j->value ? j->low : j->high;
}

/* What a reader gets from the text; `value` itself if that is not finite. */
static double read_back(const char *text, size_t length, double value)
{
    double read;
    return vivid_number_parse(text, length, &read) ? read : value;
}

double vivid_round_to_digits(double value, int32_t digits)
{
    char text[NUMBER_CAPACITY];
    return read_back(text, vivid_number_general(text, value, (uint32_t)digits), value);
}

static double round_to_decimals(double value, int32_t decimals)
{
    char text[NUMBER_CAPACITY];
    const size_t kept = min_size((size_t)decimals, NUMBER_MAX_DIGITS);
    return read_back(text, vivid_number_fixed(text, value, (uint32_t)kept), value);
}

/* The power of ten of the first digit. */
static double magnitude_of(double value)
{
    return isfinite(value) && value != 0 ? floor(log10(fabs(value))) : 0;
}

static bool gives_its_verdict(const judged *j)
{
    return vivid_verdict_of(j->value, j->low, j->high, j->flags) == j->verdict;
}

static bool margin_contradicts(const judged *j)
{
    return (j->verdict == VIVID_VERDICT_PASS && j->margin < 0) ||
           (j->verdict == VIVID_VERDICT_FAIL && j->margin > 0);
}

/* Unchanged if one step is not enough: then the verdict rests on more than these numbers. */
static judged step_to_verdict(judged j)
{
    const double step = pow(10, magnitude_of(j.value) + 1 - NUMBER_DATA_DIGITS);
    for (int32_t side = -1; side <= 1 && !gives_its_verdict(&j); side += 2) {
        judged moved = j;
        moved.value = vivid_round_to_digits(j.value + side * step, NUMBER_DATA_DIGITS);
        j = gives_its_verdict(&moved) ? moved : j;
    }
    return j;
}

judged vivid_round_for_data(judged exact)
{
    judged j = exact;
    j.value = vivid_round_to_digits(exact.value, NUMBER_DATA_DIGITS);
    j.low = vivid_round_to_digits(exact.low, NUMBER_DATA_DIGITS);
    j.high = vivid_round_to_digits(exact.high, NUMBER_DATA_DIGITS);
    if (exact.value != vivid_deciding_limit(&exact)) {
        j = step_to_verdict(j);
    }
    if (gives_its_verdict(&j) && margin_contradicts(&j)) {
        j.margin = vivid_margin_of(j.value, j.low, j.high);
    }
    return j;
}

static judged with_decimals(judged j, int32_t decimals)
{
    const double margin = round_to_decimals(j.margin, decimals);
    j.value = round_to_decimals(j.value, decimals);
    j.low = round_to_decimals(j.low, decimals + 2);
    j.high = round_to_decimals(j.high, decimals + 2);
    j.margin = margin == 0 && j.margin < 0 ? vivid_round_to_digits(j.margin, 1) : margin;
    return j;
}

judged vivid_round_for_people(judged exact, int32_t *decimals)
{
    const judged data = vivid_round_for_data(exact);
    for (; *decimals <= NUMBER_MAX_DIGITS; ++*decimals) {
        const judged shown = with_decimals(data, *decimals);
        if (gives_its_verdict(&shown) || !gives_its_verdict(&data)) {
            return shown;
        }
    }
    *decimals = NUMBER_MAX_DIGITS;
    return data;
}

int32_t vivid_decimals_for(double value, int32_t digits)
{
    return (int32_t)fmax(digits - 1 - magnitude_of(value), 0);
}

char *vivid_show_number(char text[NUMBER_CAPACITY], double value, int32_t decimals)
{
    if (isnan(value)) {
        text[0] = '\0';
        return text;
    }
    for (; decimals <= NUMBER_MAX_DIGITS; decimals++) {
        if (round_to_decimals(value, decimals) == value) {
            return vivid_format(text, NUMBER_CAPACITY, "%.*f", (int)decimals, value);
        }
    }
    return vivid_format(text, NUMBER_CAPACITY, "%.*g", NUMBER_DATA_DIGITS, value);
}
