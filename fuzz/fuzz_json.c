/* The JSON scanner: it ends, within its limits, and a failure has exactly one cause. */
#include "fuzz.h"
#include "text/json_scanner.h"

#include <string.h>

static void count(void *context, const vivid_finding *finding)
{
    MUST(finding->line >= 1);
    ++*(size_t *)context;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static json_scanner scanner;
    size_t errors = 0, tokens = 0;
    const vivid_source source = vivid_memory_source(data, size);
    const vivid_listener listener = {count, &errors};
    vivid_json_scan_begin(&scanner, &source, &listener);
    do {
        vivid_json_scan(&scanner);
        MUST(tokens++ <= size && scanner.depth <= JSON_MAX_DEPTH);
        MUST(strlen(scanner.key.bytes) == scanner.key.length);
        MUST(strlen(scanner.text.bytes) == scanner.text.length);
    } while (scanner.status == VIVID_OK && scanner.depth > 0);
    MUST(vivid_json_scan(&scanner) == JSON_END);
    MUST(errors == (scanner.status != VIVID_OK));
    return 0;
}
