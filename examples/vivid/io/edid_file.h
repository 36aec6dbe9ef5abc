/* An EDID from a file. */
#ifndef TOOL_IO_EDID_FILE_H
#define TOOL_IO_EDID_FILE_H

#include <vivid/edid_check.h>

/* Reads and parses it, binary or as a hex dump, or the tool fails. */
vivid_edid edid_from(const char *path);

#endif
