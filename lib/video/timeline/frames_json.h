/* Our metadata JSON. Its fields are those of the walk in metadata/syntax.h; this adds how they are
 * grouped, and what surrounds them. doc/metadata.md describes it. */
#ifndef VIVID_TIMELINE_FRAMES_JSON_H
#define VIVID_TIMELINE_FRAMES_JSON_H

#include "support/text/json_scanner.h"
#include "support/text/json_writer.h"

#include <vivid/frames.h>

#define FRAMES_JSON_FORMAT "vivid-metadata"

enum {
    FRAMES_JSON_VERSION = 1,
    MAX_ENTRY_VALUES = 256,
    MAX_FIELD_NAME = 63
};

/* The words for an enumeration, in the order of its values. */
typedef struct word_list {
    uint32_t count;
    char words[4][12];
} word_list;

extern const word_list vivid_order_words, vivid_origin_words, vivid_transfer_words,
    vivid_range_words;

/* A part of the syntax that repeats, and is an array in JSON. */
typedef struct field_list {
    const char *key, *flag, *count;
    const char *first;   /* the field that starts each item */
    uint16_t count_bias; /* 1 where the count is coded minus 1 */
    uint16_t most;
    uint32_t depth; /* of its items: a set's is 1 and a spline's 2. A gain is a bare number, at 0 */
} field_list;

enum {
    FIELD_LIST_COUNT = 3
};

extern const field_list vivid_field_lists[FIELD_LIST_COUNT];

/* The depth of the object that holds a list. */
static inline uint32_t owner_depth(const field_list *list)
{
    return list->depth > 0 ? list->depth - 1 : 0;
}

/* What a field of the walk is to the lists. */
typedef struct field_role {
    enum {
        ROLE_PLAIN,
        ROLE_FLAG,
        ROLE_COUNT,
        ROLE_FIRST
    } kind;
    const field_list *list; /* NULL for a plain field */
} field_role;

field_role vivid_field_role(const char *name);

/* ---- Writing ---- */

/* The members "order" and "frame_rate". */
void vivid_json_list_facts(json_writer *json, const vivid_frame_list *list);

/* A word, or null for the value 0, which stands for unknown. */
void vivid_json_stated_word(json_writer *json, const char *key, const word_list *words,
                            uint32_t value);

/* One entry. The frame is in range, and a carried one has its message. */
void vivid_json_frame(json_writer *json, int64_t index, const vivid_frame *frame);

/* ---- Reading ---- */

/* A value inside an entry. All are gathered before any is used, since keys come in any order. */
typedef struct entry_value {
    int64_t line;
    double number;  /* NaN if it is none; for one of the lists, its length */
    uint32_t hash;  /* of the name */
    uint16_t owner; /* the list that it is in, as its place among the values plus 1; or 0 */
    uint16_t item;  /* its item in that list, from 1; or 0 */
    bool is_used;
    char name[MAX_FIELD_NAME + 1];
} entry_value;

typedef struct json_frames {
    json_scanner scanner;
    vivid_frame_list *list;
    uint32_t keys_seen;     /* of the top object, as bits */
    bool has_whole_top;     /* a first pass has read the keys after "frames" too */
    bool has_misnumbered;   /* warned of once, since one cut shifts every later entry */
    int64_t early_key_line; /* of the first unknown key before "format", or 0 */
    char early_key[MAX_FIELD_NAME + 1];
    int64_t count;
    size_t value_count;
    entry_value values[MAX_ENTRY_VALUES];
} json_frames;

/* Fills in `list`, which must outlive the reader. */
vivid_status vivid_json_frames_begin(json_frames *reader, const vivid_source *source,
                                     const vivid_listener *listener, vivid_frame_list *list);

/* `frame` starts as a frame with no metadata. */
vivid_status vivid_json_frames_next(json_frames *reader, vivid_frame *frame);

/* The entry that the scanner has just opened. */
void vivid_json_read_entry(json_frames *reader, vivid_frame *frame);

/* Refuses the scanner's token; `wanted` completes "the value must be". */
void vivid_json_refuse_value(json_scanner *scanner, const char *wanted);

/* The place of the scanner's token among the words; any other token is refused. */
uint32_t vivid_json_read_word(json_scanner *scanner, const word_list *words);

/* Keeps the scanner's token as a value of the entry itself, with all that is in it. Returns NULL
 * for a null, or after a failure. */
entry_value *vivid_entry_gather(json_frames *reader);

/* Whether a value has this name, in any letter case. */
bool vivid_entry_is(const entry_value *value, const char *name);

/* A value of the entry itself, which is then used; or NULL. */
const entry_value *vivid_entry_take(json_frames *reader, const char *name);

/* The value if it is a whole number up to `most`; any other is refused. */
uint16_t vivid_entry_integer(json_frames *reader, const entry_value *value, uint32_t most);

/* Takes every field of a message. `line` is the entry's. */
void vivid_entry_take_metadata(json_frames *reader, int64_t line, vivid_metadata *metadata);

#endif
