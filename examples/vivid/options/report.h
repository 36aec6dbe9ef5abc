/* What the commands that end in a report share: --format, --title, -o and the exit status. */
#ifndef TOOL_OPTIONS_REPORT_H
#define TOOL_OPTIONS_REPORT_H

#include "options/options.h"

#include <vivid/report.h>

extern const option report_options[]; /* --format --title -o */

/* An empty report with room for that many entries, under --title. Refuses a bad --format. */
vivid_report *report_from(const arguments *args, size_t entries);

/* Writes the report, frees it, and returns the exit status of its verdict. */
int finish_report(const arguments *args, vivid_report *report);

#endif
