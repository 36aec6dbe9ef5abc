/* Short ways to a report. */
#ifndef TESTS_HELPERS_REPORTS_H
#define TESTS_HELPERS_REPORTS_H

#include "helpers/check.h"

#include <vivid/report.h>

/* To be freed. */
static inline vivid_report *new_report(size_t entries)
{
    vivid_report *report = NULL;
    const size_t size = vivid_report_size(entries);
    void *memory = malloc(size);
    assert_ok(vivid_report_init(memory, size, &report));
    return memory;
}

/* With the verdict that its numbers give. */
static inline vivid_report_item judged_item(const char *id, double value, double low, double high,
                                            uint32_t flags)
{
    vivid_report_item item;
    vivid_report_item_init(&item, sizeof item, id, NULL);
    item.value = value;
    item.low = low;
    item.high = high;
    item.flags = flags;
    item.verdict = vivid_report_item_judge(&item);
    return item;
}

#endif
