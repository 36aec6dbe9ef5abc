/* Numbers as spreadsheets write them in any country. */
#ifndef VIVID_TEXT_LOCAL_NUMBER_H
#define VIVID_TEXT_LOCAL_NUMBER_H

#include "core/base/common.h"

typedef struct local_number {
    double value;
    char mark;         /* its decimal mark, '.' or ',', or 0 if it has none */
    bool is_ambiguous; /* as in 1,234: the mark could also be one that groups thousands */
} local_number;

/* Reads a number with a decimal point or comma, whose thousands may be grouped by the other mark,
 * a space or an apostrophe. False for anything else. */
bool vivid_local_number_parse(const char *text, local_number *number);

#endif
