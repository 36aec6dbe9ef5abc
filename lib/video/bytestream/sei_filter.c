#include "video/bytestream/sei_filter.h"

#include "core/carriage/sei.h"

/* Whether what follows the last whole message is a damaged message of someone else's. Bytes after
 * a stop bit are not. */
static bool ends_in_other(const sei_scanner *scanner)
{
    return vivid_sei_ending(scanner) == SEI_IS_CUT && !vivid_sei_is_ours(&scanner->message) &&
           scanner->message.type != RBSP_STOP_BYTE;
}

sei_census vivid_sei_census(byte_span body)
{
    sei_scanner scanner = {.zeros = 0};
    sei_census census = {0, false};
    while (vivid_sei_next(&scanner, &body)) {
        census.ours += vivid_sei_is_ours(&scanner.message);
        census.has_others = census.has_others || !vivid_sei_is_ours(&scanner.message);
    }
    census.ours += vivid_sei_ending(&scanner) == SEI_IS_CUT && vivid_sei_is_ours(&scanner.message);
    census.has_others = census.has_others || ends_in_other(&scanner);
    return census;
}

typedef struct escaper {
    const vivid_sink *sink;
    vivid_status status;
    uint32_t zeros;
    size_t size;
    uint8_t bytes[256];
} escaper;

static void flush(escaper *out)
{
    if (out->status == VIVID_OK) {
        out->status = out->sink->write(out->sink->context, out->bytes, out->size);
    }
    out->size = 0;
}

static void put(escaper *out, uint8_t byte)
{
    if (out->size + 2 > sizeof out->bytes) {
        flush(out);
    }
    out->size += vivid_escape_byte(&out->zeros, byte, out->bytes + out->size);
}

/* `zeros` is the state of the escaping where `escaped` starts. */
static void copy(escaper *out, const uint8_t *escaped, const uint8_t *end, uint32_t zeros)
{
    for (; escaped < end; escaped++) {
        if (!is_escape(&zeros, *escaped)) {
            put(out, *escaped);
        }
    }
}

vivid_status vivid_sei_write_others(byte_span body, const vivid_sink *sink)
{
    sei_scanner scanner = {.zeros = 0};
    escaper out = {.sink = sink};
    for (bool is_whole = true; is_whole;) {
        const uint8_t *start = body.bytes;
        const uint32_t zeros = scanner.zeros;
        is_whole = vivid_sei_next(&scanner, &body);
        if (is_whole ? !vivid_sei_is_ours(&scanner.message) : ends_in_other(&scanner)) {
            copy(&out, start, body.bytes, zeros);
        }
    }
    if (!ends_in_other(&scanner)) {
        put(&out, RBSP_STOP_BYTE);
    }
    flush(&out);
    return out.status;
}
