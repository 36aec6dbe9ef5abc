/* Finding the message in one access unit. */
#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "core/base/memory.h"
#include "core/carriage/avs_message.h"
#include "core/carriage/carriage.h"
#include "core/carriage/sei.h"
#include "core/carriage/start_code.h"

typedef struct message_search {
    uint32_t codec;
    const uint8_t *damage; /* the first unit that has some */
    size_t size;
    uint8_t message[VIVID_FRAME_MESSAGE_CAPACITY];
} message_search;

static void note_message(message_search *s, byte_span message)
{
    s->size = min_size(message.size, sizeof s->message);
    memcpy(s->message, message.bytes, s->size);
}

static void note_damage(message_search *s, const uint8_t *unit)
{
    s->damage = s->damage ? s->damage : unit;
}

static byte_span without_trailing_zeros(byte_span span)
{
    while (span.size > 0 && span.bytes[span.size - 1] == 0) {
        span.size--;
    }
    return span;
}

/* 0 unless it is an SEI NAL unit of the base layer. */
static size_t sei_header_size(uint32_t codec, byte_span nal)
{
    if (nal.size < 2) {
        return 0;
    }
    if (codec == VIVID_CODEC_AVC) {
        return (nal.bytes[0] & 0x9F) == AVC_SEI ? 1 : 0;
    }
    const uint64_t type_and_layer = load_be(nal.bytes, 2) >> 3;
    if (codec == VIVID_CODEC_VVC) {
        return type_and_layer == VVC_PREFIX_SEI || type_and_layer == VVC_SUFFIX_SEI ? 2 : 0;
    }
    return type_and_layer == HEVC_PREFIX_SEI << 6 || type_and_layer == HEVC_SUFFIX_SEI << 6 ? 2 : 0;
}

static void search_nal(message_search *s, byte_span nal)
{
    const byte_span header = span_take(&nal, sei_header_size(s->codec, nal));
    if (header.size == 0) {
        return;
    }
    sei_scanner scanner = {0};
    while (vivid_sei_next(&scanner, &nal)) {
        if (vivid_sei_is_ours(&scanner.message)) {
            note_message(s, vivid_sei_payload(&scanner.message));
        }
    }
    if (vivid_sei_ending(&scanner) == SEI_IS_CUT && vivid_sei_is_ours(&scanner.message)) {
        note_damage(s, header.bytes);
    }
}

static void search_avs_unit(message_search *s, byte_span unit)
{
    const byte_span message = vivid_avs_message(s->codec, without_trailing_zeros(unit));
    if (message.size > 0) {
        note_message(s, message);
    }
}

static void search_after_start_codes(message_search *s, byte_span rest,
                                     void (*search_unit)(message_search *, byte_span))
{
    span_take(&rest, vivid_annexb_find(rest.bytes, rest.size));
    while (span_take(&rest, 3).size > 0) {
        const byte_span unit = span_take(&rest, vivid_annexb_find(rest.bytes, rest.size));
        search_unit(s, unit);
    }
}

static void search_after_lengths(message_search *s, byte_span rest, size_t width)
{
    while (rest.size > 0) {
        const byte_span field = span_take(&rest, width);
        const uint64_t size = load_be(field.bytes, field.size);
        if (field.size < width || size > rest.size) {
            note_damage(s, field.bytes);
            return;
        }
        search_nal(s, span_take(&rest, (size_t)size));
    }
}

/* UINT64_MAX if it does not end. */
static uint64_t take_leb128(byte_span *rest)
{
    uint64_t value = 0;
    for (uint32_t shift = 0; shift < 56 && rest->size > 0; shift += 7) {
        const uint8_t byte = span_take(rest, 1).bytes[0];
        value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < LEB128_MORE) {
            return value;
        }
    }
    return UINT64_MAX;
}

/* The payload ends before the trailing bits, which some writers leave out. */
static void search_metadata_obu(message_search *s, byte_span payload)
{
    if (take_leb128(&payload) != OBU_METADATA_T35 ||
        !vivid_t35_is_ours(payload.bytes, payload.size)) {
        return;
    }
    const byte_span trimmed = without_trailing_zeros(payload);
    if (trimmed.bytes[trimmed.size - 1] == RBSP_STOP_BYTE) {
        payload.size = trimmed.size - 1;
    }
    note_message(s, payload);
}

static void search_obus(message_search *s, byte_span rest)
{
    while (rest.size > 0) {
        const uint8_t *header = rest.bytes;
        span_take(&rest, header[0] & OBU_HAS_EXTENSION ? 2 : 1);
        const uint64_t size = header[0] & OBU_HAS_SIZE ? take_leb128(&rest) : rest.size;
        if (size > rest.size) {
            note_damage(s, header);
            return;
        }
        const byte_span payload = span_take(&rest, (size_t)size);
        if (header[0] >> 3 == OBU_METADATA) {
            search_metadata_obu(s, payload);
        }
    }
}

static void search_access_unit(message_search *s, const vivid_carriage *carriage, byte_span bytes)
{
    if (s->codec == VIVID_CODEC_AV1) {
        search_obus(s, bytes);
    } else if (s->codec == VIVID_CODEC_AVS2 || s->codec == VIVID_CODEC_AVS3) {
        search_after_start_codes(s, bytes, search_avs_unit);
    } else if (carriage->framing == VIVID_FRAMING_START_CODES) {
        search_after_start_codes(s, bytes, search_nal);
    } else if (carriage->framing == VIVID_FRAMING_LENGTHS) {
        search_after_lengths(s, bytes, carriage->length_size);
    } else {
        search_nal(s, bytes);
    }
}

vivid_status vivid_carriage_find(const vivid_carriage *carriage, const uint8_t *access_unit,
                                 size_t size, const vivid_listener *listener, uint8_t *message,
                                 size_t capacity, size_t *message_size)
{
    vivid_carriage c;
    const vivid_status status = vivid_carriage_load(carriage, &c);
    if (status < 0 || size == 0) {
        return status < 0 ? status : VIVID_ERROR_NOT_FOUND;
    }
    message_search s = {.codec = c.codec};
    search_access_unit(&s, &c, (byte_span){access_unit, size});
    if (s.damage) {
        const char *code = "carriage.damaged";
        const char *cause = "a unit or a message is longer than what holds it";
        const uint64_t offset = (uint64_t)(s.damage - access_unit);
        if (s.size == 0) {
            return vivid_fail_at(listener, VIVID_ERROR_MALFORMED, offset, code, cause);
        }
        vivid_warn_at(listener, offset, code, cause);
    }
    if (s.size == 0 || s.size > capacity) {
        return s.size == 0 ? VIVID_ERROR_NOT_FOUND : VIVID_ERROR_SPACE;
    }
    memcpy(message, s.message, s.size);
    *message_size = s.size;
    return VIVID_OK;
}
