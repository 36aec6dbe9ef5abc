/* What the readers of sheets and of .ti3 files share. */
#ifndef VIVID_LAB_READINGS_FILE_H
#define VIVID_LAB_READINGS_FILE_H

#include "support/text/csv_reader.h"
#include "testing/lab/readings.h"

#include <string.h>

#define SHEET_SEPARATORS ",;\t|"

typedef struct readings_file {
    vivid_readings readings; /* a copy, which takes the caller's place if all goes well */
    const vivid_listener *listener;
    int64_t lines[MAX_STEPS]; /* on which each step was met, or 0 */
    csv_reader csv;
    csv_cells cells;
    double first_day; /* for a workbook, the number of its day 1970-01-01; else 0 */
} readings_file;

/* The row at hand. */
reading_origin vivid_file_origin(const readings_file *file);

/* Notes that the row at hand names this step, which a file may do only once. */
vivid_status vivid_file_claim(readings_file *file, size_t place);

/* That, and vivid_readings_put. */
vivid_status vivid_file_put(readings_file *file, size_t place, const vivid_reading *reading);

/* Gives a reading the chromaticity of these tristimulus values, if they are light. Where
 * the step asks for none, they may be any noise, but not bright with a Y of 0. */
vivid_status vivid_file_chromaticity(reading_origin origin, const plan_step *step, vivid_xyz xyz,
                                     vivid_reading *reading);

/* Whether the text is one of the '|'-separated words, in any letter case. */
bool vivid_is_one_of(const char *text, const char *words);

/* Reads a text file into `file->readings`; the members up to `listener`, and `first_day`,
 * are set. */
vivid_status vivid_file_read(readings_file *file, const vivid_source *source);

/* Both start with the file's first row that is not empty at hand. */
vivid_status vivid_sheet_read(readings_file *file);
vivid_status vivid_ti3_read(readings_file *file);

#endif
