/* Decimal numbers as text, whatever the locale. */
#ifndef VIVID_TEXT_NUMBER_H
#define VIVID_TEXT_NUMBER_H

#include "core/base/common.h"

enum {
    NUMBER_CAPACITY = 48, /* room for any number written here; no NUL is added */
    NUMBER_MAX_DIGITS = 15,
    NUMBER_DATA_DIGITS = 12 /* significant digits in CSV and JSON */
};

/* Each returns the length written. */

/* `base` is 10 or 16. */
size_t vivid_number_unsigned(char *text, uint64_t value, uint32_t base);

/* As %g with 1 to 15 digits. A value within one part in 2^52 of a tie may round either way. */
size_t vivid_number_general(char *text, double value, uint32_t digits);

/* As %f with up to 15 decimals, but never "-0", and as %g where it would need over 18 digits. */
size_t vivid_number_fixed(char *text, double value, uint32_t decimals);

/* Reads all of `text` as [+-]digits[.digits][e[+-]digits]; either run of digits around the point
 * may be empty. False for anything else, or an overflow. Correctly rounded up to 15 digits and
 * exponents of 22, and within a few units in the last place beyond. */
bool vivid_number_parse(const char *text, size_t length, double *value);

/* Reads all of `text` as decimal digits. False for anything else, or a value above `largest`. */
bool vivid_number_parse_unsigned(const char *text, size_t length, uint64_t largest,
                                 uint64_t *value);

/* 0 to 15, or -1. */
int32_t vivid_hex_digit(uint32_t character);

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

#endif
