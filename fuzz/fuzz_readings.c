/* Sheets and .ti3 files: a refusal has one cause and keeps nothing, and whatever is accepted can be
 * judged and written. */
#include "fuzz.h"

#include <string.h>
#include <vivid/check.h>
#include <vivid/record.h>

static void count_error(void *context, const vivid_finding *finding)
{
    MUST(finding->line >= 1 && *finding->message);
    *(size_t *)context += finding->severity == VIVID_SEVERITY_ERROR;
}

static vivid_status discard(void *context, const void *bytes, size_t size)
{
    (void)context;
    MUST(!memchr(bytes, 0, size));
    return VIVID_OK;
}

static void judge(uint32_t standard, const vivid_readings *readings, vivid_status read_status)
{
    const size_t size = vivid_report_size(VIVID_CHECK_ENTRIES);
    const vivid_sink sink = {discard, NULL};
    void *memory = malloc(size);
    vivid_report *report = NULL;
    vivid_display display;
    vivid_setup setup;
    vivid_display_init(&display, sizeof display, 1000, 0.05);
    vivid_setup_init(&setup, sizeof setup, standard);
    if (standard == VIVID_STANDARD_DCI) {
        setup.device = VIVID_DEVICE_PROJECTOR;
        setup.room = VIVID_ROOM_REVIEW;
    } else {
        setup.display = &display;
    }
    MUST(memory && vivid_report_init(memory, size, &report) == VIVID_OK);
    MUST(vivid_record_setup(readings, &setup, &display) == VIVID_OK);
    MUST(vivid_report_set_language(report, VIVID_LANGUAGE_CHINESE) == VIVID_OK);
    const vivid_status status = vivid_check(report, &setup, readings, NULL);
    MUST(status == VIVID_OK ||
         status == VIVID_ERROR_ARGUMENT); /* a record's setup may be invalid */
    const uint32_t *counts = vivid_report_summary_of(report)->verdict_counts;
    if (read_status == VIVID_OK) {
        MUST(vivid_report_write(report, VIVID_FORMAT_HTML, &sink) == VIVID_OK);
    } else {
        MUST(counts[VIVID_VERDICT_PASS] == 0 && counts[VIVID_VERDICT_FAIL] == 0);
    }
    free(memory);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint32_t standards[] = {VIVID_STANDARD_DISPLAY + (uint32_t)(size % 3),
                                  VIVID_STANDARD_DCI};
    const vivid_source source = vivid_memory_source(data, size);
    void *memory = malloc(vivid_readings_size());
    MUST(memory);
    for (size_t i = 0; i < sizeof standards / sizeof *standards; i++) {
        size_t errors = 0;
        const vivid_listener listener = {count_error, &errors};
        vivid_readings *readings = NULL;
        MUST(vivid_readings_init(memory, vivid_readings_size(), standards[i], &readings) ==
             VIVID_OK);
        const vivid_status status = vivid_readings_read(readings, &source, &listener);
        MUST(status <= VIVID_OK && errors == (status != VIVID_OK));
        /* Judging is slow, so only some of the refused inputs are followed up. */
        if (status == VIVID_OK || size % 16 == 0) {
            judge(standards[i], readings, status);
        }
    }
    free(memory);
    return 0;
}
