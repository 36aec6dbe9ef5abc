/* Reading JSON (RFC 8259) a value at a time, in constant memory. The first failure sticks.
 * What editing by hand leaves behind is accepted too: comments, a comma after the last item, and
 * spaces at the ends of a key or string, which are dropped. */
#ifndef VIVID_TEXT_JSON_SCANNER_H
#define VIVID_TEXT_JSON_SCANNER_H

#include "support/text/decode.h"
#include "support/text/print.h"

enum {
    JSON_MAX_DEPTH = 32,
    JSON_MAX_TEXT = 8192 /* bytes of UTF-8 in a key, a string or a number */
};

typedef enum json_token {
    JSON_END, /* of an object, an array or the document; also after a failure */
    JSON_OBJECT,
    JSON_ARRAY,
    JSON_STRING,
    JSON_NUMBER,
    JSON_TRUE,
    JSON_FALSE,
    JSON_NULL
} json_token;

typedef struct json_text {
    size_t length;
    char bytes[JSON_MAX_TEXT + 1]; /* ends in NUL; an escaped NUL or surrogate is U+FFFD */
} json_text;

typedef struct json_scanner {
    vivid_status status;
    json_token token;
    int64_t line;   /* where the token starts */
    int64_t frame;  /* for findings; the caller sets it */
    json_text key;  /* the token's name in an object, else empty */
    json_text text; /* of a string, or a number as written */
    uint32_t depth; /* containers that are open */
    /* The rest is the scanner's own. */
    bool is_object[JSON_MAX_DEPTH + 1];
    bool has_item;
    text_decoder decoder;
} json_scanner;

/* `listener` may be NULL. Besides the decoder's, the failures are
 *   json.syntax     VIVID_ERROR_MALFORMED
 *   json.truncated  VIVID_ERROR_TRUNCATED
 *   json.limit      VIVID_ERROR_LIMIT */
void vivid_json_scan_begin(json_scanner *scanner, const vivid_source *source,
                           const vivid_listener *listener);

/* The next item of the open container. After the top value, JSON_END if only space follows. */
json_token vivid_json_scan(json_scanner *scanner);

/* Passes over the contents of the token, if it opens a container. */
void vivid_json_skip(json_scanner *scanner);

/* Reports an error at `line`, and fails with `status`, unless the scanner has failed already. */
void vivid_json_fail(json_scanner *scanner, vivid_status status, int64_t line, const char *code,
                     const char *field, const char *pattern, ...) PRINTF_LIKE(6, 7);

/* Reports a warning at `line`, unless the scanner has failed. */
void vivid_json_warn(const json_scanner *scanner, int64_t line, const char *code, const char *field,
                     const char *message);

/* Whether the token has this key, in any letter case. */
bool vivid_json_key_is(const json_scanner *scanner, const char *name);

/* The token as a number, which may stand in quotes; true is 1 and false 0. Otherwise NaN. */
double vivid_json_value(const json_scanner *scanner);

/* Also the spaces that pasted text brings, a stray byte-order mark, and DOS's end-of-file mark. */
static inline bool is_json_space(int32_t c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == 0xA0 || c == 0x3000 || c == 0x200B ||
           c == 0xFEFF || c == 0x1A;
}

#endif
