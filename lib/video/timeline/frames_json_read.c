/* Reading metadata JSON: its top object, and the list of entries. */
#include "core/base/ascii.h"
#include "support/text/number.h"
#include "video/codec/hevc.h"
#include "video/timeline/frames_json.h"

#include <math.h>
#include <string.h>

enum {
    KEY_FORMAT,
    KEY_VERSION,
    KEY_ORDER,
    KEY_FRAME_RATE,
    KEY_FRAMES,
    KEY_COUNT,
    ALL_KEYS = (1 << KEY_COUNT) - 1
};

enum {
    DECIMAL_RATE_STEPS = 1000
};

static const char *const top_keys[KEY_COUNT] = {"format", "version", "order", "frame_rate",
                                                "frames"};

static bool has_seen(const json_frames *reader, uint32_t key)
{
    return reader->keys_seen >> key & 1;
}

static void refuse_format(json_scanner *scanner)
{
    vivid_json_fail(scanner, VIVID_ERROR_FOREIGN, scanner->line, "json.format", "",
                    "this is not HDR Vivid metadata JSON, which is an object with \"format\": "
                    "\"" FRAMES_JSON_FORMAT "\", \"version\" and \"frames\"");
}

static void read_version(json_scanner *scanner)
{
    const double version = vivid_json_value(scanner);
    if (version > FRAMES_JSON_VERSION) {
        vivid_json_fail(scanner, VIVID_ERROR_VERSION, scanner->line, "json.version", "version",
                        "version %g needs a later libvivid; this one reads version %d", version,
                        FRAMES_JSON_VERSION);
    } else if (version != FRAMES_JSON_VERSION) {
        vivid_json_refuse_value(scanner, "1");
    }
}

/* A whole number or a fraction. */
static bool parse_ratio(const char *text, uint64_t *numerator, uint64_t *denominator)
{
    const char *slash = strchr(text, '/');
    return vivid_number_parse_unsigned(text, strcspn(text, "/"), UINT32_MAX, numerator) &&
           (!slash ||
            vivid_number_parse_unsigned(slash + 1, strlen(slash + 1), UINT32_MAX, denominator));
}

static void read_frame_rate(json_scanner *scanner, vivid_frame_list *list)
{
    uint64_t numerator = 0, denominator = 1;
    if (scanner->token == JSON_NULL) {
        return;
    }
    if (!parse_ratio(scanner->text.bytes, &numerator, &denominator)) {
        const double steps = round(vivid_json_value(scanner) * DECIMAL_RATE_STEPS);
        const bool is_rate = scanner->text.length > 0 && steps > 0 && steps <= UINT32_MAX;
        numerator = is_rate ? (uint64_t)steps : 0;
        denominator = DECIMAL_RATE_STEPS;
    }
    if (numerator == 0 || denominator == 0) {
        vivid_json_refuse_value(scanner,
                                "a number above 0, a fraction such as \"24000/1001\", or null");
        return;
    }
    vivid_stream_facts reduced = {0};
    vivid_facts_set_frame_rate(&reduced, (uint32_t)numerator, (uint32_t)denominator);
    list->frame_rate_numerator = reduced.frame_rate_numerator;
    list->frame_rate_denominator = reduced.frame_rate_denominator;
}

static void read_top_value(json_frames *reader, uint32_t key)
{
    json_scanner *scanner = &reader->scanner;
    if (has_seen(reader, key)) {
        vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, scanner->line, "json.duplicate_key",
                        top_keys[key], "the key stands twice");
    }
    reader->keys_seen |= 1U << key;
    if (key == KEY_FORMAT &&
        !vivid_text_is(scanner->text.bytes, scanner->text.length, FRAMES_JSON_FORMAT)) {
        refuse_format(scanner);
    } else if (key == KEY_VERSION) {
        read_version(scanner);
    } else if (key == KEY_ORDER) {
        reader->list->order = vivid_json_read_word(scanner, &vivid_order_words);
    } else if (key == KEY_FRAME_RATE) {
        read_frame_rate(scanner, reader->list);
    } else if (key == KEY_FRAMES && scanner->token != JSON_ARRAY) {
        vivid_json_refuse_value(scanner, "an array with an entry for each frame");
    }
}

static void warn_of_key(json_scanner *scanner, int64_t line, const char *key)
{
    vivid_json_warn(scanner, line, "json.unused_key", key,
                    "the key is unknown here, and is ignored");
}

/* Until a file has said that it is ours, its keys are no news: the first unknown one waits. */
static void read_top_member(json_frames *reader)
{
    json_scanner *scanner = &reader->scanner;
    for (uint32_t key = 0; key < KEY_COUNT; key++) {
        if (vivid_json_key_is(scanner, top_keys[key])) {
            read_top_value(reader, key);
            if (key == KEY_FORMAT && reader->early_key_line > 0) {
                warn_of_key(scanner, reader->early_key_line, reader->early_key);
            }
            return;
        }
    }
    if (vivid_json_key_is(scanner, "comment")) {
        return;
    }
    if (has_seen(reader, KEY_FORMAT)) {
        warn_of_key(scanner, scanner->line, scanner->key.bytes);
    } else if (reader->early_key_line == 0) {
        reader->early_key_line = scanner->line;
        vivid_format(reader->early_key, sizeof reader->early_key, "%s", scanner->key.bytes);
    }
}

/* True inside "frames"; false after the top object. */
static bool read_to_frames(json_frames *reader)
{
    json_scanner *scanner = &reader->scanner;
    while (vivid_json_scan(scanner) != JSON_END) {
        if (!reader->has_whole_top) {
            read_top_member(reader);
        }
        if (vivid_json_key_is(scanner, top_keys[KEY_FRAMES])) {
            return scanner->status == VIVID_OK;
        }
        vivid_json_skip(scanner);
    }
    return false;
}

static void end_document(json_frames *reader)
{
    json_scanner *scanner = &reader->scanner;
    if (!has_seen(reader, KEY_FORMAT)) {
        refuse_format(scanner);
    } else if (!has_seen(reader, KEY_VERSION) || !has_seen(reader, KEY_FRAMES)) {
        vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, scanner->decoder.line, "json.missing_key",
                        top_keys[has_seen(reader, KEY_VERSION) ? KEY_FRAMES : KEY_VERSION],
                        "the key is missing");
    }
    vivid_json_scan(scanner);
}

static void start_pass(json_frames *reader, const vivid_source *source,
                       const vivid_listener *listener)
{
    vivid_json_scan_begin(&reader->scanner, source, listener);
    if (vivid_json_scan(&reader->scanner) != JSON_OBJECT) {
        refuse_format(&reader->scanner);
    }
    if (!read_to_frames(reader)) {
        end_document(reader);
    }
}

vivid_status vivid_json_frames_begin(json_frames *reader, const vivid_source *source,
                                     const vivid_listener *listener, vivid_frame_list *list)
{
    json_scanner *scanner = &reader->scanner;
    memset(reader, 0, sizeof *reader);
    vivid_frame_list_init(list, sizeof *list, VIVID_LIST_JSON);
    reader->list = list;
    start_pass(reader, source, listener);
    /* Programs that sort keys put some after "frames". A file lets us fetch them first. */
    if (reader->keys_seen != ALL_KEYS && source->length >= 0) {
        vivid_json_skip(scanner);
        read_to_frames(reader);
        end_document(reader);
        reader->has_whole_top = true;
        if (scanner->status == VIVID_OK) {
            start_pass(reader, source, listener);
        }
    }
    return scanner->status;
}

static void read_after_frames(json_frames *reader)
{
    json_scanner *scanner = &reader->scanner;
    const vivid_frame_list used = *reader->list;
    scanner->frame = VIVID_NOWHERE;
    read_to_frames(reader);
    if (memcmp(&used, reader->list, sizeof used) != 0) {
        vivid_json_fail(scanner, VIVID_ERROR_UNSUPPORTED, scanner->line, "json.late_key",
                        top_keys[used.order != reader->list->order ? KEY_ORDER : KEY_FRAME_RATE],
                        "on a pipe, this key must stand before \"frames\"; give a file instead");
    }
    end_document(reader);
}

vivid_status vivid_json_frames_next(json_frames *reader, vivid_frame *frame)
{
    json_scanner *scanner = &reader->scanner;
    const bool is_displayed = reader->list->order == VIVID_ORDER_DISPLAY;
    scanner->frame = is_displayed ? reader->count : VIVID_NOWHERE;
    const json_token token = vivid_json_scan(scanner);
    if (token == JSON_END) {
        read_after_frames(reader);
        return scanner->status == VIVID_OK ? VIVID_END : scanner->status;
    }
    frame->index = reader->count++;
    frame->decode_index = is_displayed ? VIVID_NOWHERE : frame->index;
    if (token == JSON_OBJECT) {
        vivid_json_read_entry(reader, frame);
    } else if (token != JSON_NULL) {
        vivid_json_refuse_value(scanner, "an object, or null for a frame without metadata");
    }
    return scanner->status;
}
