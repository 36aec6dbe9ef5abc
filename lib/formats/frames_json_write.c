/* Writing the parts of metadata JSON. */
#include "formats/frames_json.h"
#include "formats/frames_message.h"
#include "metadata/syntax.h"

#include <string.h>

void vivid_json_list_facts(json_writer *json, const vivid_frame_list *list)
{
    vivid_json_string(json, "order", vivid_order_words.words[list->order]);
    if (list->frame_rate_numerator == 0) {
        vivid_json_null(json, "frame_rate");
        return;
    }
    char rate[24];
    vivid_format(rate, sizeof rate, "%lu/%lu", (unsigned long)list->frame_rate_numerator,
                 (unsigned long)list->frame_rate_denominator);
    vivid_json_string(json, "frame_rate", rate);
}

void vivid_json_stated_word(json_writer *json, const char *key, const word_list *words,
                            uint32_t value)
{
    if (value == 0) {
        vivid_json_null(json, key);
    } else {
        vivid_json_string(json, key, words->words[value]);
    }
}

typedef struct json_walk {
    syntax_walk walk;
    json_writer *json;
    uint32_t entry_depth;
} json_walk;

/* From the entry inwards, arrays and objects alternate. */
static void close_to(json_walk *writer, uint32_t open_count)
{
    while (writer->json->depth > writer->entry_depth + open_count) {
        vivid_json_close(writer->json, (writer->json->depth - writer->entry_depth) % 2 ? ']' : '}');
    }
}

/* A count that is coded minus 1 misleads an editor, and its array says the same: it is left out. */
static void write_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    (void)bits;
    json_walk *writer = (json_walk *)walk;
    const field_role role = vivid_field_role(name);
    json_writer *json = writer->json;
    if (role.kind == ROLE_FLAG && owner_depth(role.list) == 0) {
        close_to(writer, 0);
    } else if (role.kind == ROLE_FIRST && role.list->depth == 0) {
        name = NULL;
    } else if (role.kind == ROLE_FIRST) {
        close_to(writer, 2 * role.list->depth - 1);
        vivid_json_open(json, NULL, '{');
    }
    if (role.kind != ROLE_COUNT || role.list->count_bias == 0) {
        vivid_json_integer(json, name, *value);
    }
    if (role.kind == ROLE_COUNT) {
        vivid_json_open(json, role.list->key, '[');
    }
}

static void write_fields(json_writer *json, vivid_metadata metadata)
{
    json_walk writer = {{write_field}, json, json->depth};
    vivid_syntax_walk(&writer.walk, &metadata);
    close_to(&writer, 0);
}

/* What the fields do not say about the bytes. */
static void write_message(json_writer *json, const vivid_frame *frame)
{
    uint8_t plain[VIVID_FRAME_MESSAGE_CAPACITY] = {0};
    size_t size = 0;
    if (frame->origin == VIVID_ORIGIN_CARRIED) {
        vivid_metadata_serialize(&frame->metadata, plain, sizeof plain, &size);
    }
    if (memcmp(plain, frame->message, frame->message_size) != 0) {
        char hex[MESSAGE_HEX_SIZE];
        vivid_json_string(json, "message", vivid_message_hex(frame, hex));
    } else if (frame->message_size > size) {
        vivid_json_integer(json, "padded_size", frame->message_size);
    }
}

void vivid_json_frame(json_writer *json, int64_t index, const vivid_frame *frame)
{
    vivid_json_open(json, NULL, '{');
    vivid_json_integer(json, "frame", index);
    vivid_json_string(json, "origin", vivid_origin_words.words[frame->origin]);
    if (frame->transfer != VIVID_TRANSFER_UNKNOWN) {
        vivid_json_string(json, "transfer", vivid_transfer_words.words[frame->transfer]);
    }
    if (frame->range != VIVID_RANGE_UNKNOWN) {
        vivid_json_string(json, "range", vivid_range_words.words[frame->range]);
    }
    if (frame->mastering_nits > 0) {
        vivid_json_number(json, "mastering_nits", frame->mastering_nits);
    }
    if (has_metadata(frame)) {
        write_fields(json, frame->metadata);
    }
    write_message(json, frame);
    vivid_json_close(json, '}');
}
