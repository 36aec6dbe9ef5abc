#include "options/report.h"

#include <stdlib.h>
#include <string.h>

#define REPORT_FORMATS "text|csv|json|html"

const option report_options[] = {
    {"format", 0, "NAME", "text (default), csv, json or html"},
    {"title", 0, "TEXT", "the report's title, such as the device's name"},
    {"output", 'o', "FILE", "write the report here; its ending gives the default format"},
    {0},
};

vivid_report *report_from(const arguments *args, size_t entries)
{
    format_from(args, REPORT_FORMATS);
    const char *title = option_text(args, "title");
    const size_t size = vivid_report_size(entries);
    vivid_report *report;
    require(size > 0 ? VIVID_OK : VIVID_ERROR_LIMIT, "the report");
    const size_t size_with_title = size + (title ? strlen(title) : 0);
    require(vivid_report_init(allocate(size_with_title), size_with_title, &report), "the report");
    require(vivid_report_set_title(report, title), "--title");
    return report;
}

int finish_report(const arguments *args, vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    const int status = summary->verdict == VIVID_VERDICT_PASS ? EXIT_DONE : EXIT_NEGATIVE;
    require(summary->status, "the report");
    output *out = output_from(args);
    require(vivid_report_write(report, format_from(args, REPORT_FORMATS), &out->sink), out->name);
    output_commit(out);
    free(report);
    return status;
}
