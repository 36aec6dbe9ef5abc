/* Readings from sheets, workbooks and .ti3 files. */
#ifndef TOOL_IO_SHEETS_H
#define TOOL_IO_SHEETS_H

#include <vivid/record.h>

/* Readings with none in them, to be freed. */
vivid_readings *readings_new(uint32_t standard);

void readings_add_file(vivid_readings *readings, const char *path);

typedef struct sheet_form {
    uint32_t format, language;
} sheet_form;

/* A workbook counts as English. */
sheet_form sheet_form_of(const char *path);

/* Lets a sheet that has been read be written anew. It fails if the setup contradicts it. If the
 * file holds what would be lost, such as a column of the lab's own, a copy is kept as PATH.bak. */
void prepare_update(const char *path, const vivid_setup *setup, const vivid_readings *readings,
                    uint32_t format);

/* Then writes it, and keeps a copy likewise if someone has changed it since. */
void update_sheet(const char *path, const vivid_setup *setup, const vivid_readings *readings,
                  uint32_t format);

#endif
