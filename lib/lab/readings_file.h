/* What the readers of sheets and of .ti3 files share. */
#ifndef VIVID_LAB_READINGS_FILE_H
#define VIVID_LAB_READINGS_FILE_H

#include "lab/readings.h"
#include "text/csv_reader.h"

#include <string.h>

#define SHEET_SEPARATORS ",;\t|"

typedef struct readings_file {
    vivid_readings readings; /* a copy, which takes the caller's place if all goes well */
    const vivid_listener *listener;
    int64_t lines[MAX_STEPS]; /* on which each step was met, or 0 */
    csv_reader csv;
    csv_cells cells;
} readings_file;

/* The row at hand. */
reading_origin vivid_file_origin(const readings_file *file);

/* As vivid_readings_put, but a file may name a step only once. */
vivid_status vivid_file_put(readings_file *file, size_t place, const vivid_reading *reading);

/* Gives a reading the chromaticity of these tristimulus values, if they are light. */
vivid_status vivid_file_chromaticity(const readings_file *file, vivid_xyz xyz,
                                     vivid_reading *reading);

/* Whether the text is one of the '|'-separated words, in any letter case. */
bool vivid_is_one_of(const char *text, const char *words);

/* Both start with the file's first row that is not empty at hand. */
vivid_status vivid_sheet_read(readings_file *file);
vivid_status vivid_ti3_read(readings_file *file);

#endif
