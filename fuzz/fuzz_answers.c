/* Answers to the kit: a refusal has one cause and adds nothing, and a failure names a branch. */
#include "fuzz.h"

#include <vivid/kit.h>

static void count_error(void *context, const vivid_finding *finding)
{
    MUST(finding->line >= 1 && *finding->message);
    ++*(size_t *)context;
}

static vivid_status discard(void *context, const void *bytes, size_t size)
{
    (void)context;
    (void)bytes;
    (void)size;
    return VIVID_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static vivid_kit *kit;
    MUST(kit || vivid_kit_init(malloc(vivid_kit_size()), vivid_kit_size(), VIVID_KIT_AGREED,
                               &kit) == VIVID_OK);
    size_t errors = 0;
    const vivid_listener listener = {count_error, &errors};
    const vivid_source source = vivid_memory_source(data, size);
    const vivid_sink sink = {discard, NULL};
    const size_t report_size = vivid_report_size(VIVID_COMPARE_ENTRIES);
    void *memory = malloc(report_size);
    vivid_report *report = NULL;
    MUST(memory && vivid_report_init(memory, report_size, &report) == VIVID_OK);
    const vivid_status status = vivid_kit_compare(kit, &source, 1, &listener, report);
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    MUST(errors == (status != VIVID_OK) && (status == VIVID_OK) == (summary->item_count > 0));
    MUST((summary->verdict == VIVID_VERDICT_FAIL) ==
         (vivid_report_find_item(report, "branch") != NULL));
    MUST(vivid_report_write(report, size % 2 ? VIVID_FORMAT_HTML : VIVID_FORMAT_JSON, &sink) ==
         VIVID_OK);
    free(memory);
    return 0;
}
