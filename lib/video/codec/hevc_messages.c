/* The SEI messages of an HEVC stream. */
#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "video/bytestream/phrase.h"
#include "video/codec/hevc_state.h"

#include <string.h>

enum {
    SEI_TYPE_MASTERING = 137,
    SEI_TYPE_LIGHT_LEVEL = 144,
    SEI_TYPE_PREFERRED_TRANSFER = 147
};

enum {
    MASTERING_SIZE = 24,
    MASTERING_CODES_PER_NIT = 10000,
    LEAST_MASTERING_NITS = 5
};

static void warn_of_unit(vivid_hevc *reader, const char *code, const char *message)
{
    vivid_warn_at(&reader->listener, reader->unit.offset, code, message);
}

static void warn_of_stray(vivid_hevc *reader, const held_message *message)
{
    vivid_warn_at(&reader->listener, message->offset, "stream.stray_message",
                  "an HDR Vivid message belongs to no picture, and is ignored");
}

/* A message that we decode is never replaced by one that we do not. */
static void hold(vivid_hevc *reader, held_message *place, const held_message *message)
{
    if (place->origin == message->origin) {
        vivid_warn_at(
            &reader->listener, message->offset, "stream.duplicate_message",
            "a picture has a second HDR Vivid message, which is used in place of the first");
    }
    if (place->origin != VIVID_ORIGIN_CARRIED || message->origin == VIVID_ORIGIN_CARRIED) {
        *place = *message;
    }
}

static void give(vivid_hevc *reader, hevc_picture *picture, const held_message *message)
{
    if (picture) {
        hold(reader, &picture->message, message);
    } else {
        warn_of_stray(reader, message);
    }
}

void vivid_hevc_place_pending(vivid_hevc *reader, hevc_picture *picture)
{
    if (reader->pending.origin != VIVID_ORIGIN_NONE) {
        give(reader, picture, &reader->pending);
        reader->pending.origin = VIVID_ORIGIN_NONE;
    }
}

static void warn_of_damage(vivid_hevc *reader)
{
    warn_of_unit(reader, "stream.damaged_message",
                 "an HDR Vivid message stops early, and is ignored");
}

static void take_ours(vivid_hevc *reader, const sei_message *sei)
{
    const byte_span payload = vivid_sei_payload(sei);
    vivid_metadata unused;
    const vivid_status status = vivid_metadata_parse(payload.bytes, payload.size, &unused);
    reader->facts.message_count++;
    if (status == VIVID_ERROR_TRUNCATED) {
        warn_of_damage(reader);
        return;
    }
    if (status != VIVID_OK) {
        warn_of_unit(reader, "stream.unsupported_version",
                     "an HDR Vivid message is of an unsupported version, and is not decoded");
    }
    if (sei->size > payload.size) {
        warn_of_unit(reader, "stream.long_message",
                     "an HDR Vivid message is cut to its first 256 bytes");
    }
    held_message message = {
        .offset = reader->unit.offset,
        .origin = status == VIVID_OK ? VIVID_ORIGIN_CARRIED : VIVID_ORIGIN_UNDECODED,
        .size = (uint32_t)payload.size,
    };
    memcpy(message.bytes, payload.bytes, payload.size);
    if (hevc_nal_of(reader->unit.head).type == HEVC_PREFIX_SEI) {
        hold(reader, &reader->pending, &message);
    } else {
        give(reader, hevc_open_picture(reader), &message);
    }
}

/* As when an encoder is given a payload that starts with its own size, or type and size. */
static void check_for_late_header(vivid_hevc *reader, byte_span payload)
{
    static const char *const delays[] = {"one byte", "two bytes", "three bytes", "four bytes"};
    for (size_t late = 1; late <= COUNT_OF(delays) && late < payload.size; late++) {
        if (vivid_t35_is_ours(payload.bytes + late, payload.size - late)) {
            phrase text = {0};
            vivid_phrase_add(&text, "a payload holds the T.35 header of HDR Vivid ");
            vivid_phrase_add(&text, delays[late - 1]);
            vivid_phrase_add(&text, " late, so it is no message; its size may be written twice");
            warn_of_unit(reader, "stream.misplaced_header", text.text);
        }
    }
}

/* By country, provider and the provider's own codes. */
static uint32_t other_format_of(byte_span payload)
{
    static const struct {
        uint8_t start[8], size, format;
    } formats[] = {
        {{0xB5, 0x00, 0x3C, 0x00, 0x01, 0x04}, 6, VIVID_OTHER_HDR10_PLUS},
        {{0xB5, 0x00, 0x31, 'G', 'A', '9', '4', 0x09}, 8, VIVID_OTHER_DOLBY_VISION},
        {{0xB5, 0x00, 0x3B, 0x00, 0x00, 0x08, 0x00}, 7, VIVID_OTHER_DOLBY_VISION},
        {{0xB5, 0x00, 0x3A, 0x00}, 4, VIVID_OTHER_SL_HDR},
    };
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (payload.size >= formats[i].size &&
            memcmp(payload.bytes, formats[i].start, formats[i].size) == 0) {
            return formats[i].format;
        }
    }
    return 0;
}

/* D.2.28. An encoder that is given cd/m2 for units of 0.0001 writes a maximum below 1. */
static void take_mastering(vivid_hevc *reader, const uint8_t payload[MASTERING_SIZE])
{
    const double nits = (double)load_be(payload + 16, 4) / MASTERING_CODES_PER_NIT;
    const bool is_bad = nits < LEAST_MASTERING_NITS || nits > VIVID_PQ_MAX_NITS;
    vivid_stream_facts *facts = &reader->facts;
    facts->has_mastering_message = 1;
    if (is_bad && !reader->has_bad_mastering) {
        warn_of_unit(reader, "stream.bad_mastering",
                     "the mastering display's maximum is outside 5 to 10000 cd/m2, and is ignored");
    }
    reader->has_bad_mastering = is_bad;
    if (is_bad) {
        reader->lasting.mastering_nits = 0;
        return;
    }
    reader->stated.mastering_nits = nits;
    if (facts->mastering_nits == 0) {
        facts->mastering_nits = nits;
        facts->mastering_black_nits = (double)load_be(payload + 20, 4) / MASTERING_CODES_PER_NIT;
    }
}

/* D.2.35 */
static void take_light_level(vivid_stream_facts *facts, const uint8_t payload[4])
{
    if (facts->max_content_light_nits == 0 && facts->max_frame_average_nits == 0) {
        facts->max_content_light_nits = (uint32_t)load_be(payload, 2);
        facts->max_frame_average_nits = (uint32_t)load_be(payload + 2, 2);
    }
}

/* D.2.38 */
static void take_preferred_transfer(vivid_hevc *reader, uint32_t code)
{
    vivid_stream_facts *facts = &reader->facts;
    const uint32_t transfer = vivid_transfer_of_code(code);
    reader->stated.preferred_transfer = transfer;
    if (transfer != VIVID_TRANSFER_UNKNOWN &&
        facts->preferred_transfer_characteristics == VIVID_COLOR_UNSPECIFIED) {
        facts->preferred_transfer_characteristics = code;
        facts->transfer = transfer;
    }
}

void vivid_hevc_take_message(vivid_hevc *reader)
{
    const sei_message *sei = &reader->unit.scanner.message;
    const bool is_prefix = hevc_nal_of(reader->unit.head).type == HEVC_PREFIX_SEI;
    if (vivid_sei_is_ours(sei)) {
        take_ours(reader, sei);
    } else if (sei->type == SEI_TYPE_T35) {
        reader->facts.other_formats |= other_format_of(vivid_sei_payload(sei));
        check_for_late_header(reader, vivid_sei_payload(sei));
    } else if (is_prefix && sei->type == SEI_TYPE_MASTERING && sei->size >= MASTERING_SIZE) {
        take_mastering(reader, sei->payload);
    } else if (is_prefix && sei->type == SEI_TYPE_LIGHT_LEVEL && sei->size >= 4) {
        take_light_level(&reader->facts, sei->payload);
    } else if (is_prefix && sei->type == SEI_TYPE_PREFERRED_TRANSFER && sei->size >= 1) {
        take_preferred_transfer(reader, sei->payload[0]);
    }
}

void vivid_hevc_end_messages(vivid_hevc *reader)
{
    const sei_scanner *scanner = &reader->unit.scanner;
    const sei_ending ending = vivid_sei_ending(scanner);
    if (ending == SEI_LACKS_STOP_BIT) {
        warn_of_unit(reader, "stream.missing_stop_bit", "an SEI NAL unit lacks its stop bit");
    } else if (ending == SEI_IS_CUT && vivid_sei_is_ours(&scanner->message)) {
        reader->facts.message_count++;
        warn_of_damage(reader);
    } else if (ending == SEI_IS_CUT) {
        warn_of_unit(reader, "stream.damaged_sei",
                     "an SEI message is longer than its NAL unit, and is ignored");
    }
}
