/* The values of an entry of metadata JSON, gathered in any order and then taken as the message's
 * syntax asks for them. */
#include "core/base/ascii.h"
#include "core/metadata/syntax.h"
#include "support/text/utf8.h"
#include "video/timeline/frames_json.h"

#include <math.h>
#include <string.h>

/* An object: an item of a list, or with zeros the entry itself. */
typedef struct scope {
    uint16_t owner, item;
} scope;

static const scope entry_scope = {0, 0};

/* The same for any letter case. */
static uint32_t hash_of(const char *name)
{
    uint32_t hash = 0;
    for (; *name != '\0'; name++) {
        hash = 33 * hash + ((uint8_t)*name | 0x20U);
    }
    return hash;
}

bool vivid_entry_is(const entry_value *value, const char *name)
{
    return (value->name[0] | 0x20) == (name[0] | 0x20) &&
           (strcmp(value->name, name) == 0 ||
            vivid_text_is(value->name, strlen(value->name), name));
}

static entry_value *find(json_frames *reader, scope in, const char *name)
{
    const uint32_t hash = hash_of(name);
    for (size_t i = in.owner; i < reader->value_count; i++) {
        entry_value *value = &reader->values[i];
        if (value->hash == hash && value->owner == in.owner && value->item == in.item &&
            vivid_entry_is(value, name)) {
            return value;
        }
    }
    return NULL;
}

static uint16_t owner_number(const json_frames *reader, const entry_value *list)
{
    return (uint16_t)(list - reader->values + 1);
}

/* Keeps the token under a name; a long one is cut, and is no field of ours. */
static entry_value *keep(json_frames *reader, scope in, const char *name)
{
    json_scanner *scanner = &reader->scanner;
    if (find(reader, in, name)) {
        vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, scanner->line, "json.duplicate_key", name,
                        "the key stands twice");
        return NULL;
    }
    if (reader->value_count == MAX_ENTRY_VALUES) {
        vivid_json_fail(scanner, VIVID_ERROR_LIMIT, scanner->line, "json.limit", "",
                        "the entry has more values than the limit of %d", MAX_ENTRY_VALUES);
        return NULL;
    }
    entry_value *value = &reader->values[reader->value_count++];
    *value = (entry_value){
        scanner->line, vivid_json_value(scanner), hash_of(name), in.owner, in.item, false, ""};
    size_t length = min_size(strlen(name), MAX_FIELD_NAME);
    while (length > 0 && is_utf8_continuation(name[length])) {
        length--;
    }
    memcpy(value->name, name, length);
    return value;
}

static entry_value *gather(json_frames *reader, scope in, uint32_t depth);

static void gather_list(json_frames *reader, entry_value *value, const field_list *list)
{
    json_scanner *scanner = &reader->scanner;
    bool is_sound = scanner->token == JSON_ARRAY;
    scope in = {owner_number(reader, value), 0};
    while (is_sound && vivid_json_scan(scanner) != JSON_END) {
        const bool is_container = scanner->token == JSON_OBJECT || scanner->token == JSON_ARRAY;
        is_sound = ++in.item <= list->most &&
                   (list->depth == 0 ? !is_container : scanner->token == JSON_OBJECT);
        if (is_sound && list->depth == 0) {
            keep(reader, in, list->first);
        }
        while (is_sound && list->depth > 0 && vivid_json_scan(scanner) != JSON_END) {
            gather(reader, in, list->depth);
        }
    }
    value->number = in.item;
    if (!is_sound) {
        vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, scanner->line, "json.bad_value", list->key,
                        "the value must be an array of up to %d %s", list->most,
                        list->depth == 0 ? "numbers" : "objects");
    }
}

/* It recurses only into a list that belongs at this depth, so twice at most. Null is absence. */
static entry_value *gather(json_frames *reader, scope in, uint32_t depth)
{
    json_scanner *scanner = &reader->scanner;
    entry_value *value = scanner->token == JSON_NULL ? NULL : keep(reader, in, scanner->key.bytes);
    for (size_t i = 0; value && i < FIELD_LIST_COUNT; i++) {
        const field_list *list = &vivid_field_lists[i];
        if (owner_depth(list) == depth && vivid_entry_is(value, list->key)) {
            gather_list(reader, value, list);
            return value;
        }
    }
    vivid_json_skip(scanner);
    return value;
}

entry_value *vivid_entry_gather(json_frames *reader)
{
    return gather(reader, entry_scope, 0);
}

static const entry_value *take(json_frames *reader, scope in, const char *name)
{
    entry_value *value = find(reader, in, name);
    if (value) {
        value->is_used = true;
    }
    return value;
}

const entry_value *vivid_entry_take(json_frames *reader, const char *name)
{
    return take(reader, entry_scope, name);
}

static uint16_t integer_in(json_frames *reader, const entry_value *value, uint32_t least,
                           uint32_t most)
{
    const double number = value->number;
    if (number >= least && number <= most && number == floor(number)) {
        return (uint16_t)number;
    }
    char found[40] = "";
    if (!isnan(number)) {
        vivid_format(found, sizeof found, ", not %.15g", number);
    }
    vivid_json_fail(&reader->scanner, VIVID_ERROR_MALFORMED, value->line, "json.bad_value",
                    value->name, "the value must be a whole number from %u to %u%s",
                    (unsigned)least, (unsigned)most, found);
    return 0;
}

uint16_t vivid_entry_integer(json_frames *reader, const entry_value *value, uint32_t most)
{
    return integer_in(reader, value, 0, most);
}

typedef struct entry_walk {
    syntax_walk walk;
    json_frames *reader;
    int64_t line;   /* of the field taken last, beside which a missing one belongs */
    scope in;       /* the object at hand */
    scope items[3]; /* the latest item of the list of each depth */
} entry_walk;

static void refuse_missing(entry_walk *walker, const char *name)
{
    vivid_json_fail(&walker->reader->scanner, VIVID_ERROR_MALFORMED, walker->line,
                    "json.missing_key", name, "the field is missing");
}

static uint16_t take_field(entry_walk *walker, const char *name, uint32_t bits)
{
    const entry_value *value = take(walker->reader, walker->in, name);
    if (!value) {
        refuse_missing(walker, name);
        return 0;
    }
    walker->line = value->line;
    return strcmp(name, "system_start_code") == 0
               ? integer_in(walker->reader, value, 1, 7)
               : integer_in(walker->reader, value, 0, (1U << bits) - 1);
}

/* Without its flag, a list speaks for itself. */
static uint16_t take_flag(entry_walk *walker, const field_list *list)
{
    if (find(walker->reader, walker->in, list->flag)) {
        return take_field(walker, list->flag, 1);
    }
    const entry_value *items = take(walker->reader, walker->in, list->key);
    return items && items->number >= list->count_bias;
}

static uint16_t take_count(entry_walk *walker, const field_list *list, uint32_t bits)
{
    json_frames *reader = walker->reader;
    const entry_value *items = take(reader, walker->in, list->key);
    if (!items) {
        refuse_missing(walker, list->key);
        return 0;
    }
    const int32_t length = (int32_t)items->number, coded = length - list->count_bias;
    if (coded < 0) {
        vivid_json_fail(&reader->scanner, VIVID_ERROR_MALFORMED, items->line, "json.bad_value",
                        list->key, "the array is empty, so %s must be 0", list->flag);
        return 0;
    }
    if (find(reader, walker->in, list->count) && take_field(walker, list->count, bits) != coded) {
        vivid_json_fail(&reader->scanner, VIVID_ERROR_MALFORMED, walker->line, "json.bad_value",
                        list->count, "%s has %d, so the value must be %d", list->key, (int)length,
                        (int)coded);
    }
    walker->items[list->depth] = (scope){owner_number(reader, items), 0};
    return (uint16_t)coded;
}

static void visit_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    entry_walk *walker = (entry_walk *)walk;
    const field_role role = vivid_field_role(name);
    if (role.kind == ROLE_FLAG) {
        walker->in = owner_depth(role.list) == 0 ? entry_scope : walker->in;
        *value = take_flag(walker, role.list);
    } else if (role.kind == ROLE_COUNT) {
        *value = take_count(walker, role.list, bits);
    } else {
        if (role.kind == ROLE_FIRST) {
            walker->items[role.list->depth].item++;
            walker->in = walker->items[role.list->depth];
        }
        *value = take_field(walker, name, bits);
    }
}

void vivid_entry_take_metadata(json_frames *reader, int64_t line, vivid_metadata *metadata)
{
    entry_walk walker = {.walk = {visit_field}, .reader = reader, .line = line};
    if (reader->scanner.status == VIVID_OK) {
        vivid_syntax_walk(&walker.walk, metadata);
    }
}
