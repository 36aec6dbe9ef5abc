/* Reading an entry of metadata JSON: what it says of its frame, around the message's fields. */
#include "core/carriage/sei.h"
#include "support/text/number.h"
#include "video/bytestream/frame_message.h"
#include "video/timeline/frames_json.h"

static void refuse(json_frames *reader, const entry_value *value, const char *message)
{
    vivid_json_fail(&reader->scanner, VIVID_ERROR_MALFORMED, value->line, "json.bad_value",
                    value->name, "%s", message);
}

static bool decode_hex(const json_text *text, vivid_frame *frame)
{
    for (const char *at = text->bytes; *at != '\0'; at++) {
        if (*at == ' ') {
            continue;
        }
        const int32_t high = vivid_hex_digit((uint8_t)*at++), low = vivid_hex_digit((uint8_t)*at);
        if (high < 0 || low < 0 || frame->message_size == sizeof frame->message) {
            return false;
        }
        frame->message[frame->message_size++] = (uint8_t)(high << 4 | low);
    }
    return vivid_t35_is_ours(frame->message, frame->message_size);
}

/* Strings are not kept, so these are read as they pass. */
static void read_string(json_frames *reader, const entry_value *value, vivid_frame *frame)
{
    json_scanner *scanner = &reader->scanner;
    const struct {
        const char *key;
        const word_list *words;
        uint32_t *value;
    } choices[] = {{"origin", &vivid_origin_words, &frame->origin},
                   {"transfer", &vivid_transfer_words, &frame->transfer},
                   {"range", &vivid_range_words, &frame->range}};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (vivid_entry_is(value, choices[i].key)) {
            *choices[i].value = vivid_json_read_word(scanner, choices[i].words);
        }
    }
    if (vivid_entry_is(value, "message") && !decode_hex(&scanner->text, frame)) {
        refuse(reader, value,
               "the value must be up to 256 bytes in hexadecimal, from the header 2600040005 on");
    }
}

static void take_frame_facts(json_frames *reader, vivid_frame *frame)
{
    const entry_value *number = vivid_entry_take(reader, "frame");
    if (number && number->number != (double)frame->index && !reader->has_misnumbered) {
        reader->has_misnumbered = true;
        vivid_json_warn(&reader->scanner, number->line, "json.frame_number", number->name,
                        "this is not the entry's place in the list, which is what counts");
    }
    const entry_value *mastering = vivid_entry_take(reader, "mastering_nits");
    if (mastering && !(mastering->number > 0 && mastering->number <= VIVID_PQ_MAX_NITS)) {
        refuse(reader, mastering, "the value must be above 0 and up to 10000 cd/m2");
    }
    frame->mastering_nits = mastering ? mastering->number : 0;
    vivid_entry_take(reader, "transfer");
    vivid_entry_take(reader, "range");
}

static void take_padding(json_frames *reader, vivid_frame *frame)
{
    const entry_value *padded = vivid_entry_take(reader, "padded_size");
    const uint32_t size = padded ? vivid_entry_integer(reader, padded, sizeof frame->message) : 0;
    if (size >= frame->message_size) {
        frame->message_size = size;
    } else if (padded) {
        vivid_json_warn(&reader->scanner, padded->line, "json.unused_key", padded->name,
                        "the message is longer than this, and is not padded");
    }
}

/* An entry may give the bytes alone. Beside fields, they only say how those were padded. */
static void take_metadata(json_frames *reader, int64_t line, vivid_frame *frame)
{
    const entry_value *message = vivid_entry_take(reader, "message");
    if (!message || vivid_entry_take(reader, "system_start_code")) {
        vivid_entry_take_metadata(reader, line, &frame->metadata);
    } else if (vivid_metadata_parse(frame->message, frame->message_size, &frame->metadata) !=
               VIVID_OK) {
        refuse(reader, message, "the message stops early, or is of a later version");
    }
    if (reader->scanner.status != VIVID_OK) {
        return;
    }
    if (message && !vivid_frame_message_agrees(frame)) {
        vivid_json_warn(&reader->scanner, message->line, "json.unused_key", message->name,
                        "the bytes say something other than the fields, and are ignored");
    }
    if (frame->origin == VIVID_ORIGIN_CARRIED) {
        vivid_frame_settle_message(frame);
        take_padding(reader, frame);
    }
}

static void warn_of_unused(const json_frames *reader)
{
    for (size_t i = 0; i < reader->value_count; i++) {
        const entry_value *value = &reader->values[i];
        const bool is_in_unused = value->owner && !reader->values[value->owner - 1].is_used;
        if (!value->is_used && !is_in_unused && !vivid_entry_is(value, "comment")) {
            vivid_json_warn(&reader->scanner, value->line, "json.unused_key", value->name,
                            "the key is unknown here, or a flag, a mode or the origin leaves it "
                            "out; it is ignored");
        }
    }
}

void vivid_json_read_entry(json_frames *reader, vivid_frame *frame)
{
    json_scanner *scanner = &reader->scanner;
    const int64_t line = scanner->line;
    reader->value_count = 0;
    frame->origin = VIVID_ORIGIN_CARRIED;
    while (vivid_json_scan(scanner) != JSON_END) {
        const entry_value *value = vivid_entry_gather(reader);
        if (value) {
            read_string(reader, value, frame);
        }
    }
    vivid_entry_take(reader, "origin");
    take_frame_facts(reader, frame);
    if (has_metadata(frame)) {
        take_metadata(reader, line, frame);
    } else if (frame->origin == VIVID_ORIGIN_UNDECODED && !vivid_entry_take(reader, "message")) {
        vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, line, "json.missing_key", "message",
                        "an undecoded frame needs its bytes");
    }
    if (frame->origin != VIVID_ORIGIN_CARRIED) {
        vivid_frame_settle_message(frame);
    }
    warn_of_unused(reader);
}
