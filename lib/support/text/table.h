/* One description of a table, written as aligned text, as CSV or as JSON. */
#ifndef VIVID_TEXT_TABLE_H
#define VIVID_TEXT_TABLE_H

#include "support/text/json_writer.h"

#include <math.h>

enum {
    TABLE_MAX_COLUMNS = 24,
    TABLE_SCRATCH_SIZE = 512,
    COLUMN_OF_TEXT = -1
};

typedef struct table_column {
    const char *key;     /* in CSV and JSON; NULL to leave the column out of them */
    const char *heading; /* in text; NULL to leave the column out of it */
    int32_t decimals;    /* of its numbers in text, or COLUMN_OF_TEXT to align it left */
} table_column;

/* A cell is its text if it has one, else its number if it has one, else empty. */
typedef struct table_cell {
    const char *text;
    bool has_number;
    double number;
} table_cell;

typedef struct table_row {
    table_cell cells[TABLE_MAX_COLUMNS];
    char scratch[TABLE_SCRATCH_SIZE]; /* for text that is made for this row */
} table_row;

typedef struct table {
    const table_column *columns;
    size_t column_count, row_count;
    /* Fills a row that starts empty. Text output asks for each row twice. */
    void (*fill)(const void *context, size_t index, table_row *row);
    const void *context;
} table;

static inline table_cell text_cell(const char *text)
{
    return (table_cell){.text = text};
}

static inline table_cell number_cell(double number)
{
    return (table_cell){.has_number = true, .number = number};
}

/* Empty for NaN. */
static inline table_cell optional_cell(double number)
{
    return (table_cell){.has_number = !isnan(number), .number = number};
}

/* Line 0 is the headings, or the keys; the rows follow. */
void vivid_table_line(const table *t, size_t line, bool keys, table_row *row);

void vivid_table_text(text_writer *writer, const table *t);
void vivid_table_csv(text_writer *writer, const table *t);
/* An array of objects; an empty cell is null. */
void vivid_table_json(json_writer *json, const char *key, const table *t);

#endif
