#include "testing/lab/sheet_header.h"

enum {
    MOST_LINES_ABOVE_HEADER = 1000
};

static bool is_empty_row(const char *row)
{
    return !row[strspn(row, SHEET_SEPARATORS " \"")];
}

vivid_status vivid_sheet_next(readings_file *file, const sheet_layout *layout)
{
    vivid_status status;
    do {
        status = vivid_csv_next(&file->csv, layout->separators);
        if (status == VIVID_OK) {
            status = vivid_csv_split(&file->csv, layout->separators[0], &file->cells);
        }
    } while (status == VIVID_OK && is_empty_row(file->csv.row));
    return status;
}

/* The first column of the row at hand that has an id of the standard; false if none does. */
static bool find_ids(const readings_file *file, sheet_columns *columns)
{
    const step_list *list = &file->readings.list;
    for (size_t i = 0; i < file->cells.count; i++) {
        const char *text = csv_cell(&file->cells, i);
        if (vivid_steps_find(list, text) < list->count ||
            vivid_entry_find(list->standard, text) < ENTRY_COUNT) {
            columns->places[COLUMN_ID] = i;
            return true;
        }
    }
    return false;
}

/* VIVID_END if the row at hand has no id heading under any separator. If it would be a header but
 * for that, `layout` is its own; else it has no separator. */
static vivid_status try_header(readings_file *file, sheet_layout *layout)
{
    const reading_origin origin = vivid_file_origin(file), silent = {NULL, origin.line};
    layout->separators[0] = '\0';
    for (const char *separator = SHEET_SEPARATORS; *separator; separator++) {
        sheet_columns columns;
        const vivid_status status = vivid_csv_split(&file->csv, *separator, &file->cells);
        if (status != VIVID_OK) {
            return status;
        }
        if (vivid_is_sheet_header(&file->cells)) {
            layout->separators[0] = *separator;
            return vivid_sheet_columns(&file->cells, origin, &layout->columns);
        }
        if (file->cells.count > 1 &&
            vivid_sheet_columns(&file->cells, silent, &columns) == VIVID_OK) {
            *layout = (sheet_layout){{*separator}, columns};
        }
    }
    return VIVID_END;
}

/* A column named id may only number the rows. */
static vivid_status start_rows(readings_file *file, sheet_layout *layout)
{
    const vivid_status status = vivid_sheet_next(file, layout);
    const char *id =
        status == VIVID_OK ? csv_cell(&file->cells, layout->columns.places[COLUMN_ID]) : "";
    if (*id && !id[strspn(id, "0123456789")]) {
        find_ids(file, &layout->columns);
    }
    return status;
}

vivid_status vivid_sheet_begin(readings_file *file, sheet_layout *layout)
{
    const reading_origin start = vivid_file_origin(file);
    vivid_status status = VIVID_OK;
    while (status == VIVID_OK && file->csv.line <= MOST_LINES_ABOVE_HEADER) {
        status = try_header(file, layout);
        if (status != VIVID_END) {
            return status == VIVID_OK ? start_rows(file, layout) : status;
        }
        if (!layout->separators[0]) {
            status = vivid_csv_next(&file->csv, SHEET_SEPARATORS);
        } else if ((status = vivid_sheet_next(file, layout)) == VIVID_OK &&
                   find_ids(file, &layout->columns)) {
            return VIVID_OK;
        }
    }
    if (status < 0) {
        return status;
    }
    vivid_reading_refuse(start, "readings.foreign", "id",
                         "this is neither a .ti3 file nor a sheet: it has no header row with an id "
                         "column, such as id,Y,x,y,value");
    return VIVID_ERROR_FOREIGN;
}
