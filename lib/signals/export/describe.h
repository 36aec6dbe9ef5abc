/* The display and a curve's flags, worded alike in every table and report. */
#ifndef VIVID_EXPORT_DESCRIBE_H
#define VIVID_EXPORT_DESCRIBE_H

#include "core/tonemap/display.h"
#include "support/text/json_writer.h"

#include <vivid/tonemap.h>

/* The flags that tables and reports mark: what is so, not what might be. */
#define MARKED_CURVE_FLAGS (~(uint32_t)(VIVID_CURVE_OPEN_MAJOR | VIVID_CURVE_OPEN_MINOR))

/* One line. */
void vivid_describe_display(text_writer *writer, const vivid_display *display);

/* The member "display". */
void vivid_json_display(json_writer *json, const vivid_display *display);

/* The flags' names, separated by spaces. Returns `text`. */
char *vivid_flag_names(uint32_t flags, char *text, size_t capacity);

/* A line for each flag: its name and what it means. */
void vivid_describe_flags(text_writer *writer, uint32_t flags);

#endif
