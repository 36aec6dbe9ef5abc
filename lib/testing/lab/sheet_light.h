/* A sheet's numbers, whose decimal mark only the whole sheet may show, and the light that they
 * give. */
#ifndef VIVID_LAB_SHEET_LIGHT_H
#define VIVID_LAB_SHEET_LIGHT_H

#include "support/text/local_number.h"
#include "testing/lab/sheet_columns.h"

/* How the sheet has used '.' or ',' so far. */
typedef struct mark_use {
    bool is_decimal;        /* in a number that can be read only so */
    int64_t ambiguous_line; /* of the first that could also have grouped thousands, or 0 */
    char ambiguous_text[16];
} mark_use;

typedef struct decimal_marks {
    mark_use point, comma;
} decimal_marks;

void vivid_marks_note(decimal_marks *marks, const local_number *number, const char *text,
                      int64_t line);

/* Finds the mark that groups thousands, or 0. Refuses a sheet that leaves a number in doubt. */
vivid_status vivid_marks_settle(const decimal_marks *marks, char separator,
                                const vivid_listener *listener, char *grouper);

/* The cells of a row, by their roles. */
typedef struct light_row {
    int64_t line; /* 0 for no row */
    double values[LIGHT_COLUMN_COUNT];
    char doubtful_marks[LIGHT_COLUMN_COUNT]; /* of a number such as 1,234; else 0 */
    bool is_bound, has_value;
} light_row;

static inline double settled_value(const light_row *row, size_t role, char grouper)
{
    const bool is_grouped = grouper && row->doubtful_marks[role] == grouper;
    return is_grouped ? round(row->values[role] * 1000) : row->values[role];
}

vivid_status vivid_light_put(readings_file *file, size_t place, const light_row *row, char grouper);

#endif
