#include "core/carriage/sei.h"

#include <vivid/metadata.h>

enum {
    BEFORE_MESSAGE,
    IN_TYPE,
    BEFORE_SIZE,
    IN_SIZE,
    IN_PAYLOAD
};

/* A type or a size is the sum of its bytes, of which all but the last are this. */
enum {
    MORE_FOLLOWS = 0xFF
};

size_t vivid_escape_byte(uint32_t *zeros, uint8_t byte, uint8_t escaped[2])
{
    size_t count = 0;
    if (*zeros == 2 && byte <= 3) {
        escaped[count++] = 3;
        *zeros = 0;
    }
    escaped[count++] = byte;
    *zeros = byte == 0 ? *zeros + 1 : 0;
    return count;
}

byte_span vivid_sei_payload(const sei_message *message)
{
    const size_t capacity = sizeof message->payload;
    return (byte_span){message->payload,
                       message->received < capacity ? (size_t)message->received : capacity};
}

bool vivid_t35_is_ours(const uint8_t *bytes, size_t size)
{
    vivid_metadata unused;
    return size >= VIVID_T35_HEADER_SIZE &&
           vivid_metadata_parse(bytes, VIVID_T35_HEADER_SIZE, &unused) != VIVID_ERROR_FOREIGN;
}

bool vivid_sei_is_ours(const sei_message *message)
{
    const byte_span payload = vivid_sei_payload(message);
    return message->type == SEI_TYPE_T35 && vivid_t35_is_ours(payload.bytes, payload.size);
}

static uint32_t stage_after(uint32_t stage, uint8_t byte, sei_message *message)
{
    if (stage == BEFORE_MESSAGE) {
        message->type = message->size = message->received = 0;
    }
    if (stage <= IN_TYPE) {
        message->type += byte;
        return byte == MORE_FOLLOWS ? IN_TYPE : BEFORE_SIZE;
    }
    if (stage <= IN_SIZE) {
        message->size += byte;
        if (byte == MORE_FOLLOWS) {
            return IN_SIZE;
        }
    } else if (message->received++ < sizeof message->payload) {
        message->payload[message->received - 1] = byte;
    }
    return message->received < message->size ? IN_PAYLOAD : BEFORE_MESSAGE;
}

bool vivid_sei_next(sei_scanner *scanner, byte_span *input)
{
    while (input->size > 0) {
        const uint8_t byte = input->bytes[0];
        span_skip(input, 1);
        if (is_escape(&scanner->zeros, byte)) {
            continue;
        }
        scanner->stage = stage_after(scanner->stage, byte, &scanner->message);
        if (scanner->stage == BEFORE_MESSAGE) {
            return true;
        }
    }
    return false;
}

/* The stop bit reads as the type of a message that has no size. */
sei_ending vivid_sei_ending(const sei_scanner *scanner)
{
    if (scanner->stage == BEFORE_SIZE && scanner->message.type == RBSP_STOP_BYTE) {
        return SEI_ENDS_WELL;
    }
    return scanner->stage == BEFORE_MESSAGE ? SEI_LACKS_STOP_BIT : SEI_IS_CUT;
}

size_t vivid_sei_write(const uint8_t *payload, size_t size, uint8_t *written)
{
    size_t count = 0;
    size_t left = size;
    written[count++] = SEI_TYPE_T35;
    for (; left >= MORE_FOLLOWS; left -= MORE_FOLLOWS) {
        written[count++] = MORE_FOLLOWS;
    }
    uint32_t zeros = 0;
    count += vivid_escape_byte(&zeros, (uint8_t)left, written + count);
    for (size_t i = 0; i < size; i++) {
        count += vivid_escape_byte(&zeros, payload[i], written + count);
    }
    written[count++] = RBSP_STOP_BYTE;
    return count;
}
