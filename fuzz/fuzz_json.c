/* The JSON scanner: it ends, within its limits, and a failure has exactly one cause. A string
 * comes back the same through the writer. */
#include "fuzz.h"
#include "support/text/escape.h"
#include "support/text/json_scanner.h"

#include <string.h>

static void count(void *context, const vivid_finding *finding)
{
    MUST(finding->line >= 1);
    ++*(size_t *)context;
}

static vivid_status append(void *context, const void *bytes, size_t size)
{
    char **end = context;
    memcpy(*end, bytes, size);
    *end += size;
    return VIVID_OK;
}

static void write_and_scan(const json_text *text)
{
    static char written[JSON_MAX_TEXT * sizeof "\\u0000"];
    static json_scanner again;
    char *end = written;
    const vivid_sink sink = {append, &end};
    text_writer writer;
    vivid_text_begin(&writer, &sink);
    vivid_text_json(&writer, text->bytes);
    MUST(vivid_text_flush(&writer) == VIVID_OK);
    const vivid_source source = vivid_memory_source(written, (size_t)(end - written));
    vivid_json_scan_begin(&again, &source, NULL);
    MUST(vivid_json_scan(&again) == JSON_STRING && strcmp(again.text.bytes, text->bytes) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static json_scanner scanner;
    size_t errors = 0, tokens = 0;
    const vivid_source source = vivid_memory_source(data, size);
    const vivid_listener listener = {count, &errors};
    vivid_json_scan_begin(&scanner, &source, &listener);
    do {
        if (vivid_json_scan(&scanner) == JSON_STRING) {
            write_and_scan(&scanner.text);
        }
        MUST(tokens++ <= size && scanner.depth <= JSON_MAX_DEPTH);
        MUST(strlen(scanner.key.bytes) == scanner.key.length);
        MUST(strlen(scanner.text.bytes) == scanner.text.length);
    } while (scanner.status == VIVID_OK && scanner.depth > 0);
    MUST(vivid_json_scan(&scanner) == JSON_END);
    MUST(errors == (scanner.status != VIVID_OK));
    return 0;
}
