/* Tells a sheet from a .ti3 file, and hands it to its reader. */
#include "core/base/ascii.h"
#include "testing/lab/readings_file.h"

static bool is_blank(const char *row)
{
    return row[strspn(row, " \t")] == '\0';
}

/* The first word of a .ti3 file says what it is. */
static bool starts_ti3(const char *row)
{
    const char *word = row + strspn(row, " \t");
    return vivid_text_is(word, strcspn(word, " \t"), "CTI3");
}

vivid_status vivid_file_read(readings_file *file, const vivid_source *source)
{
    memset(file->lines, 0, sizeof file->lines);
    vivid_csv_begin(&file->csv, source, file->listener);
    vivid_status status;
    do {
        status = vivid_csv_next(&file->csv, SHEET_SEPARATORS);
    } while (status == VIVID_OK && is_blank(file->csv.row));
    if (status == VIVID_END) {
        vivid_reading_refuse(vivid_file_origin(file), "readings.foreign", "", "the file is empty");
        return VIVID_ERROR_FOREIGN;
    }
    if (status != VIVID_OK) {
        return status;
    }
    return starts_ti3(file->csv.row) ? vivid_ti3_read(file) : vivid_sheet_read(file);
}

vivid_status vivid_readings_read(vivid_readings *readings, const vivid_source *source,
                                 const vivid_listener *listener)
{
    readings_file file;
    file.readings = *readings;
    file.listener = listener;
    file.first_day = 0;
    const vivid_status status = vivid_file_read(&file, source);
    if (status == VIVID_OK) {
        *readings = file.readings;
    }
    return status;
}
