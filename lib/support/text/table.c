#include "support/text/table.h"

#include "support/text/escape.h"
#include "support/text/number.h"
#include "support/text/print.h"
#include "support/text/utf8.h"

#include <string.h>

static void fetch(const table *t, size_t index, table_row *row)
{
    memset(row->cells, 0, sizeof row->cells);
    row->scratch[0] = '\0';
    t->fill(t->context, index, row);
}

void vivid_table_line(const table *t, size_t line, bool keys, table_row *row)
{
    if (line > 0) {
        fetch(t, line - 1, row);
        return;
    }
    for (size_t c = 0; c < t->column_count; c++) {
        row->cells[c] = text_cell(keys ? t->columns[c].key : t->columns[c].heading);
    }
}

static const char *shown_text(const table_column *column, const table_cell *cell,
                              char number[NUMBER_CAPACITY])
{
    if (cell->text || !cell->has_number) {
        return cell->text ? cell->text : "";
    }
    if (column->decimals == COLUMN_OF_TEXT) {
        return vivid_format(number, NUMBER_CAPACITY, "%g", cell->number);
    }
    return vivid_format(number, NUMBER_CAPACITY, "%.*f", (int)column->decimals, cell->number);
}

/* A terminal gives a Chinese character two columns. */
static size_t width_of(const char *text)
{
    size_t count = 0;
    for (; *text; text++) {
        count += (size_t)!is_utf8_continuation(*text) + ((uint8_t)*text >= 0xE3);
    }
    return count;
}

/* Spaces are held back until text follows them, so that no line ends in any. */
static void write_aligned(text_writer *writer, const table *t, const table_row *row,
                          const size_t *widths)
{
    size_t spaces = 0;
    for (size_t c = 0; c < t->column_count; c++) {
        if (!t->columns[c].heading) {
            continue;
        }
        char number[NUMBER_CAPACITY];
        const char *text = shown_text(&t->columns[c], &row->cells[c], number);
        const size_t padding = widths[c] - width_of(text);
        const bool left = t->columns[c].decimals == COLUMN_OF_TEXT;
        spaces += left ? 0 : padding;
        if (*text) {
            vivid_text_repeat(writer, ' ', spaces);
            vivid_text_plain(writer, text);
            spaces = 0;
        }
        spaces += 2 + (left ? padding : 0);
    }
    vivid_text_put(writer, "\n");
}

void vivid_table_text(text_writer *writer, const table *t)
{
    size_t widths[TABLE_MAX_COLUMNS] = {0};
    table_row row;
    for (size_t line = 0; line <= t->row_count; line++) {
        vivid_table_line(t, line, false, &row);
        for (size_t c = 0; c < t->column_count; c++) {
            char number[NUMBER_CAPACITY];
            const size_t width = width_of(shown_text(&t->columns[c], &row.cells[c], number));
            widths[c] = width > widths[c] ? width : widths[c];
        }
    }
    for (size_t line = 0; line <= t->row_count && writer->status == VIVID_OK; line++) {
        vivid_table_line(t, line, false, &row);
        write_aligned(writer, t, &row, widths);
    }
}

static void write_csv_row(text_writer *writer, const table *t, const table_row *row)
{
    const char *separator = "";
    for (size_t c = 0; c < t->column_count; c++) {
        const table_cell *cell = &row->cells[c];
        if (!t->columns[c].key) {
            continue;
        }
        vivid_text_put(writer, separator);
        separator = ",";
        if (cell->text) {
            vivid_text_csv(writer, cell->text);
        } else if (cell->has_number) {
            vivid_text_print(writer, "%.*g", NUMBER_DATA_DIGITS, cell->number);
        }
    }
    vivid_text_put(writer, "\n");
}

void vivid_table_csv(text_writer *writer, const table *t)
{
    table_row row;
    for (size_t line = 0; line <= t->row_count && writer->status == VIVID_OK; line++) {
        vivid_table_line(t, line, true, &row);
        write_csv_row(writer, t, &row);
    }
}

static void write_json_cell(json_writer *json, const char *key, const table_cell *cell)
{
    if (cell->text) {
        vivid_json_string(json, key, cell->text);
    } else if (cell->has_number) {
        vivid_json_number(json, key, cell->number);
    } else {
        vivid_json_null(json, key);
    }
}

void vivid_table_json(json_writer *json, const char *key, const table *t)
{
    table_row row;
    vivid_json_open(json, key, '[');
    for (size_t index = 0; index < t->row_count && json->text->status == VIVID_OK; index++) {
        fetch(t, index, &row);
        vivid_json_open(json, NULL, '{');
        for (size_t c = 0; c < t->column_count; c++) {
            if (t->columns[c].key) {
                write_json_cell(json, t->columns[c].key, &row.cells[c]);
            }
        }
        vivid_json_close(json, '}');
    }
    vivid_json_close(json, ']');
}
