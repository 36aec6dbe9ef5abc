/* Readings from sheets, workbooks and .ti3 files. */
#ifndef TOOL_IO_SHEETS_H
#define TOOL_IO_SHEETS_H

#include <vivid/readings.h>

/* Readings with none in them, to be freed. */
vivid_readings *readings_new(uint32_t standard);

void readings_add_file(vivid_readings *readings, const char *path);

#endif
