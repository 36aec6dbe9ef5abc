/* Writing the parts of metadata JSON. */
#include "core/metadata/syntax.h"
#include "support/text/number.h"
#include "video/bytestream/frame_message.h"
#include "video/timeline/frames_json.h"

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

/* As the JSON writer's members, within an entry's line and with no escaping, which our names and
 * words do not need. Entries are nearly all of a file, and so of the time that extracting takes. */
typedef struct member {
    char text[sizeof ", \"\": " + MAX_FIELD_NAME + NUMBER_CAPACITY];
    size_t size;
} member;

static void add_quoted(member *m, const char *word)
{
    const size_t length = strlen(word);
    m->text[m->size++] = '"';
    memcpy(m->text + m->size, word, length + 1);
    m->size += length;
    m->text[m->size++] = '"';
}

static void begin_member(const json_writer *json, const char *name, member *m)
{
    m->size = 0;
    if (json->has_item) {
        m->text[m->size++] = ',';
        m->text[m->size++] = ' ';
    }
    if (name) {
        add_quoted(m, name);
        m->text[m->size++] = ':';
        m->text[m->size++] = ' ';
    }
}

static void put_field(json_writer *json, const char *name, uint64_t value)
{
    member m;
    begin_member(json, name, &m);
    m.size += vivid_number_unsigned(m.text + m.size, value, 10);
    vivid_text_bytes(json->text, m.text, m.size);
    json->has_item = true;
}

static void put_word(json_writer *json, const char *name, const word_list *words, uint32_t value)
{
    member m;
    begin_member(json, name, &m);
    add_quoted(&m, words->words[value]);
    vivid_text_bytes(json->text, m.text, m.size);
    json->has_item = true;
}

static void open_list(json_writer *json, const char *name)
{
    member m;
    begin_member(json, name, &m);
    vivid_text_bytes(json->text, m.text, m.size);
    json->has_item = false;
    vivid_json_open(json, NULL, '[');
}

typedef struct json_walk {
    syntax_walk walk;
    json_writer *json;
    uint32_t entry_depth;
    size_t bit_count;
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
    json_walk *writer = (json_walk *)walk;
    const field_role role = vivid_field_role(name);
    json_writer *json = writer->json;
    writer->bit_count += bits;
    if (role.kind == ROLE_FLAG && owner_depth(role.list) == 0) {
        close_to(writer, 0);
    } else if (role.kind == ROLE_FIRST && role.list->depth == 0) {
        name = NULL;
    } else if (role.kind == ROLE_FIRST) {
        close_to(writer, 2 * role.list->depth - 1);
        vivid_json_open(json, NULL, '{');
    }
    if (role.kind != ROLE_COUNT || role.list->count_bias == 0) {
        put_field(json, name, *value);
    }
    if (role.kind == ROLE_COUNT) {
        open_list(json, role.list->key);
    }
}

/* Returns how many bits the header and the fields take in a message. */
static size_t write_fields(json_writer *json, vivid_metadata metadata)
{
    json_walk writer = {{write_field}, json, json->depth, 8 * (size_t)VIVID_T35_HEADER_SIZE};
    vivid_syntax_walk(&writer.walk, &metadata);
    close_to(&writer, 0);
    return writer.bit_count;
}

static bool has_data_from(const vivid_frame *frame, size_t bit)
{
    uint32_t data = 0, mask = 0xFFU >> bit % 8;
    for (size_t i = bit / 8; i < frame->message_size; i++, mask = 0xFF) {
        data |= frame->message[i] & mask;
    }
    return data != 0;
}

/* What the fields do not say about the bytes. */
static void write_message(json_writer *json, const vivid_frame *frame, size_t field_bits)
{
    if (has_data_from(frame, field_bits)) {
        char hex[MESSAGE_HEX_SIZE];
        vivid_json_string(json, "message", vivid_message_hex(frame, hex));
    } else if (frame->message_size > (field_bits + 7) / 8) {
        put_field(json, "padded_size", frame->message_size);
    }
}

void vivid_json_frame(json_writer *json, int64_t index, const vivid_frame *frame)
{
    vivid_json_open(json, NULL, '{');
    put_field(json, "frame", (uint64_t)index);
    put_word(json, "origin", &vivid_origin_words, frame->origin);
    if (frame->transfer != VIVID_TRANSFER_UNKNOWN) {
        put_word(json, "transfer", &vivid_transfer_words, frame->transfer);
    }
    if (frame->range != VIVID_RANGE_UNKNOWN) {
        put_word(json, "range", &vivid_range_words, frame->range);
    }
    if (frame->mastering_nits > 0) {
        vivid_json_number(json, "mastering_nits", frame->mastering_nits);
    }
    const size_t field_bits = has_metadata(frame) ? write_fields(json, frame->metadata) : 0;
    write_message(json, frame, field_bits);
    vivid_json_close(json, '}');
}
