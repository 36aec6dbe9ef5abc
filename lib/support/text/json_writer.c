#include "support/text/json_writer.h"

#include "support/text/escape.h"
#include "support/text/number.h"
#include "support/text/print.h"

#include <math.h>

static void new_line(json_writer *json, uint32_t depth)
{
    vivid_text_put(json->text, "\n");
    vivid_text_repeat(json->text, ' ', 2 * (size_t)depth);
}

static bool is_flat(const json_writer *json)
{
    return json->depth >= json->flat_from;
}

static void begin_item(json_writer *json, const char *key)
{
    if (json->has_item) {
        vivid_text_put(json->text, is_flat(json) ? ", " : ",");
    }
    if (json->depth > 0 && !is_flat(json)) {
        new_line(json, json->depth);
    }
    if (key) {
        vivid_text_json(json->text, key);
        vivid_text_put(json->text, ": ");
    }
    json->has_item = true;
}

json_writer vivid_json_document(text_writer *text, const char *format, uint32_t version,
                                uint32_t flat_from)
{
    json_writer json = {.text = text, .flat_from = flat_from};
    vivid_json_open(&json, NULL, '{');
    vivid_json_string(&json, "format", format);
    vivid_json_integer(&json, "version", version);
    return json;
}

void vivid_json_open(json_writer *json, const char *key, char bracket)
{
    begin_item(json, key);
    vivid_text_bytes(json->text, &bracket, 1);
    json->depth++;
    json->has_item = false;
}

void vivid_json_close(json_writer *json, char bracket)
{
    if (json->has_item && !is_flat(json)) {
        new_line(json, json->depth - 1);
    }
    vivid_text_bytes(json->text, &bracket, 1);
    json->depth--;
    json->has_item = true;
    if (json->depth == 0) {
        new_line(json, 0);
    }
}

void vivid_json_string(json_writer *json, const char *key, const char *value)
{
    begin_item(json, key);
    vivid_text_json(json->text, value);
}

void vivid_json_integer(json_writer *json, const char *key, int64_t value)
{
    begin_item(json, key);
    vivid_text_print(json->text, "%lld", (long long)value);
}

void vivid_json_number(json_writer *json, const char *key, double value)
{
    if (!isfinite(value)) {
        vivid_json_null(json, key);
        return;
    }
    begin_item(json, key);
    vivid_text_print(json->text, "%.*g", NUMBER_DATA_DIGITS, value);
}

void vivid_json_numbers(json_writer *json, const char *key, const double *values, size_t count)
{
    vivid_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        vivid_json_number(json, NULL, values[i]);
    }
    vivid_json_close(json, ']');
}

void vivid_json_boolean(json_writer *json, const char *key, bool value)
{
    begin_item(json, key);
    vivid_text_put(json->text, value ? "true" : "false");
}

void vivid_json_null(json_writer *json, const char *key)
{
    begin_item(json, key);
    vivid_text_put(json->text, "null");
}
