/* EDID files, from their bytes to a report; and that an EDID dumped as hex is read back
 * the same. */
#include "fuzz.h"

#include <string.h>
#include <vivid/edid_check.h>

static vivid_status discard(void *context, const void *bytes, size_t size)
{
    (void)context;
    (void)bytes;
    (void)size;
    return VIVID_OK;
}

static void report_on(const vivid_edid *edid)
{
    const vivid_sink sink = {discard, NULL};
    const size_t size = vivid_report_size(VIVID_EDID_CHECK_ENTRIES);
    void *memory = malloc(size);
    vivid_report *report;
    MUST(memory && vivid_report_init(memory, size, &report) == VIVID_OK);
    MUST(vivid_edid_check(report, edid, 1000, 0.05) == VIVID_OK);
    MUST(vivid_report_write(report, edid->product_code % 4U, &sink) == VIVID_OK);
    MUST(vivid_report_summary_of(report)->verdict != VIVID_VERDICT_PASS ||
         (edid->vsvdb_count > 0 && edid->bad_checksum_count == 0));
    free(memory);
}

static void dump_and_read(const uint8_t *bytes, size_t size)
{
    static char text[3 * VIVID_EDID_MAX_SIZE + 1];
    static uint8_t again[VIVID_EDID_MAX_SIZE];
    for (size_t i = 0; i < size; i++) {
        snprintf(text + 3 * i, 4, "%02x%c", bytes[i], i % 16 == 15 ? '\n' : ' ');
    }
    const vivid_source source = vivid_memory_source(text, 3 * size);
    size_t count = 0;
    const vivid_status status = vivid_edid_read(&source, NULL, again, &count);
    /* A later block that starts with the header is taken for another display's. */
    if (!strstr(text + (size_t)3 * VIVID_EDID_BLOCK_SIZE, "00 ff ff ff ff ff ff 00")) {
        MUST(status == VIVID_OK && count == size && memcmp(again, bytes, size) == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static uint8_t bytes[VIVID_EDID_MAX_SIZE];
    const vivid_source source = vivid_memory_source(data, size);
    vivid_edid edid;
    size_t count = 0;
    if (vivid_edid_parse(data, size, NULL, &edid) == VIVID_OK) {
        const size_t announced = (size_t)edid.block_count * VIVID_EDID_BLOCK_SIZE;
        MUST(announced <= size);
        report_on(&edid);
        dump_and_read(data, announced);
    }
    if (vivid_edid_read(&source, NULL, bytes, &count) == VIVID_OK) {
        MUST(count <= sizeof bytes);
        MUST(vivid_edid_parse(bytes, count, NULL, &edid) != VIVID_ERROR_FOREIGN);
    }
    return 0;
}
