/* What the cinema targets share: a check gives items, or one error and none. */
#ifndef VIVID_FUZZ_DCI_CHECK_H
#define VIVID_FUZZ_DCI_CHECK_H

#include "fuzz.h"

#include <vivid/dci_check.h>

enum {
    MOST_ASSETS = 8
};

typedef struct check_run {
    vivid_report *report;
    vivid_listener listener;
    size_t errors;
} check_run;

static inline void count_error(void *context, const vivid_finding *finding)
{
    MUST(finding->severity == VIVID_SEVERITY_ERROR && *finding->code && *finding->message);
    ((check_run *)context)->errors++;
}

static inline void begin_run(check_run *run, size_t files)
{
    static double memory[1 << 16];
    const size_t size = vivid_report_size(files * VIVID_DCI_FILE_ENTRIES);
    *run = (check_run){.listener = {count_error, run}};
    MUST(size <= sizeof memory && vivid_report_init(memory, size, &run->report) == VIVID_OK);
}

static inline void end_run(const check_run *run, vivid_status status)
{
    MUST(run->errors == (status != VIVID_OK));
    MUST((vivid_report_summary_of(run->report)->item_count > 0) == (status == VIVID_OK));
}

#endif
