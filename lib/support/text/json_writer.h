/* Writing JSON. Each `key` is the member's name inside an object, and NULL elsewhere. */
#ifndef VIVID_TEXT_JSON_WRITER_H
#define VIVID_TEXT_JSON_WRITER_H

#include "support/text/writer.h"

typedef struct json_writer {
    text_writer *text;
    uint32_t depth;
    uint32_t flat_from; /* containers this deep or deeper stay on one line */
    bool has_item;
} json_writer;

/* Opens the top object of one of our formats, with its "format" and "version". Close it with
 * vivid_json_close(json, '}'). */
json_writer vivid_json_document(text_writer *text, const char *format, uint32_t version,
                                uint32_t flat_from);

/* `bracket` is '{' or '[' to open, and '}' or ']' to close. */
void vivid_json_open(json_writer *json, const char *key, char bracket);
void vivid_json_close(json_writer *json, char bracket);

void vivid_json_string(json_writer *json, const char *key, const char *value);
void vivid_json_integer(json_writer *json, const char *key, int64_t value);
/* A value that is not finite is written as null. */
void vivid_json_number(json_writer *json, const char *key, double value);
void vivid_json_numbers(json_writer *json, const char *key, const double *values, size_t count);
void vivid_json_boolean(json_writer *json, const char *key, bool value);
void vivid_json_null(json_writer *json, const char *key);

#endif
