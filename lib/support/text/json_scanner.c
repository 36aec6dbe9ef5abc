#include "support/text/json_scanner.h"

#include "core/base/ascii.h"
#include "core/base/finding.h"
#include "support/text/number.h"
#include "support/text/utf8.h"

#include <math.h>
#include <string.h>

static void report(const json_scanner *scanner, vivid_finding finding, int64_t line)
{
    finding.line = line;
    finding.frame = scanner->frame;
    vivid_notify(&scanner->decoder.listener, &finding);
}

void vivid_json_fail(json_scanner *scanner, vivid_status status, int64_t line, const char *code,
                     const char *field, const char *pattern, ...)
{
    if (scanner->status != VIVID_OK) {
        return;
    }
    scanner->token = JSON_END;
    scanner->status = scanner->decoder.status;
    if (scanner->status != VIVID_OK) {
        return; /* the decoder has given the real cause */
    }
    char message[256];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(message, sizeof message, pattern, arguments);
    va_end(arguments);
    scanner->status = status;
    report(scanner, vivid_finding_of(VIVID_SEVERITY_ERROR, code, field, message), line);
    scanner->decoder.listener.report = NULL; /* it may move on a little, and find a second cause */
}

void vivid_json_warn(const json_scanner *scanner, int64_t line, const char *code, const char *field,
                     const char *message)
{
    if (scanner->status == VIVID_OK) {
        report(scanner, vivid_finding_of(VIVID_SEVERITY_WARNING, code, field, message), line);
    }
}

static void fail_expecting(json_scanner *scanner, const char *wanted)
{
    const int32_t found = scanner->decoder.current;
    const int64_t line = scanner->decoder.line;
    const char *field = scanner->key.bytes;
    if (found == TEXT_END) {
        vivid_json_fail(scanner, VIVID_ERROR_TRUNCATED, line, "json.truncated", field,
                        "the JSON is cut short: %s should follow", wanted);
        return;
    }
    char name[16];
    vivid_format(name, sizeof name, found > ' ' && found < 0x7F ? "'%c'" : "U+%04X", (int)found);
    vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, line, "json.syntax", field,
                    "JSON needs %s here, not %s", wanted, found == '\n' ? "a line end" : name);
}

static bool accept(json_scanner *scanner, char character)
{
    const bool is_there = scanner->decoder.current == character;
    if (is_there) {
        vivid_decoder_take(&scanner->decoder);
    }
    return is_there;
}

/* After its first slash. */
static void skip_json_comment(json_scanner *scanner)
{
    text_decoder *decoder = &scanner->decoder;
    if (accept(scanner, '/')) {
        while (decoder->current != TEXT_END && vivid_decoder_take(decoder) != '\n') {
        }
        return;
    }
    if (!accept(scanner, '*')) {
        fail_expecting(scanner, "'/' or '*' to start a comment");
        return;
    }
    while (decoder->current != TEXT_END) {
        if (vivid_decoder_take(decoder) == '*' && accept(scanner, '/')) {
            return;
        }
    }
    fail_expecting(scanner, "the end of the comment");
}

static void skip_space(json_scanner *scanner)
{
    while (scanner->status == VIVID_OK) {
        if (is_json_space(scanner->decoder.current)) {
            vivid_decoder_take(&scanner->decoder);
        } else if (accept(scanner, '/')) {
            skip_json_comment(scanner);
        } else {
            return;
        }
    }
}

static void clear(json_text *text)
{
    text->length = 0;
    text->bytes[0] = '\0';
}

static void append_any(json_scanner *scanner, json_text *text, uint32_t character)
{
    char bytes[4] = {(char)character};
    const size_t size = character < 0x80 ? 1 : vivid_utf8_encode(character, bytes);
    if (character == ' ' && text->length == 0) {
        return; /* a leading space, escaped or not */
    }
    if (text->length + size > JSON_MAX_TEXT) {
        vivid_json_fail(scanner, VIVID_ERROR_LIMIT, scanner->decoder.line, "json.limit", "",
                        "a key or value is longer than the limit of %d bytes", JSON_MAX_TEXT);
        return;
    }
    for (size_t i = 0; i < size; i++) {
        text->bytes[text->length++] = bytes[i];
    }
    text->bytes[text->length] = '\0';
}

static inline void append(json_scanner *scanner, json_text *text, uint32_t character)
{
    if (character <= ' ' || character >= 0x80 || text->length == JSON_MAX_TEXT) {
        append_any(scanner, text, character);
        return;
    }
    text->bytes[text->length++] = (char)character;
    text->bytes[text->length] = '\0';
}

/* Returns the UTF-16 unit that the escape after a backslash stands for. */
static uint32_t scan_escape(json_scanner *scanner)
{
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    for (size_t i = 0; letters[i] != '\0'; i++) {
        if (accept(scanner, letters[i])) {
            return (uint32_t)meanings[i];
        }
    }
    if (!accept(scanner, 'u')) {
        fail_expecting(scanner, "an escape such as \\\\ after a backslash");
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < 4 && scanner->status == VIVID_OK; i++) {
        const int32_t digit = vivid_hex_digit((uint32_t)scanner->decoder.current);
        if (digit < 0) {
            fail_expecting(scanner, "four hexadecimal digits");
        }
        unit = unit << 4 | ((uint32_t)digit & 0xF);
        vivid_decoder_take(&scanner->decoder);
    }
    return unit;
}

/* No format of ours keeps a string beyond ASCII, so escaped surrogates are not paired up. */
static void scan_string(json_scanner *scanner, json_text *text)
{
    while (scanner->status == VIVID_OK && !accept(scanner, '"')) {
        if (scanner->decoder.current < ' ') {
            fail_expecting(scanner, "a closing quote");
        } else if (accept(scanner, '\\')) {
            const uint32_t unit = scan_escape(scanner);
            append(scanner, text, unit == 0 || unit >> 11 == 0x1B ? TEXT_REPLACEMENT : unit);
        } else {
            append(scanner, text, (uint32_t)vivid_decoder_take(&scanner->decoder));
        }
    }
    while (text->length > 0 && text->bytes[text->length - 1] == ' ') {
        text->bytes[--text->length] = '\0';
    }
}

static bool keep(json_scanner *scanner, char character)
{
    const bool is_there = accept(scanner, character);
    if (is_there) {
        append(scanner, &scanner->text, (uint32_t)character);
    }
    return is_there;
}

static bool is_at_digit(const json_scanner *scanner)
{
    return scanner->decoder.current >= '0' && scanner->decoder.current <= '9';
}

static void keep_digits(json_scanner *scanner)
{
    if (!is_at_digit(scanner)) {
        fail_expecting(scanner, "a digit");
    }
    while (scanner->status == VIVID_OK && is_at_digit(scanner)) {
        append(scanner, &scanner->text, (uint32_t)vivid_decoder_take(&scanner->decoder));
    }
}

static json_token scan_number(json_scanner *scanner)
{
    keep(scanner, '-');
    if (!keep(scanner, '0')) {
        keep_digits(scanner);
    }
    if (keep(scanner, '.')) {
        keep_digits(scanner);
    }
    if (keep(scanner, 'e') || keep(scanner, 'E')) {
        if (!keep(scanner, '-')) {
            keep(scanner, '+');
        }
        keep_digits(scanner);
    }
    return JSON_NUMBER;
}

static json_token scan_word(json_scanner *scanner, const char *word, json_token token)
{
    for (const char *letter = word; *letter != '\0'; letter++) {
        if (!accept(scanner, *letter)) {
            fail_expecting(scanner, word);
        }
    }
    return token;
}

static json_token open_container(json_scanner *scanner, json_token token)
{
    if (scanner->depth == JSON_MAX_DEPTH) {
        vivid_json_fail(scanner, VIVID_ERROR_LIMIT, scanner->line, "json.limit", "",
                        "the JSON is nested deeper than the limit of %d", JSON_MAX_DEPTH);
        return JSON_END;
    }
    vivid_decoder_take(&scanner->decoder);
    scanner->is_object[++scanner->depth] = token == JSON_OBJECT;
    scanner->has_item = false;
    return token;
}

static json_token scan_value(json_scanner *scanner)
{
    scanner->line = scanner->decoder.line;
    scanner->has_item = true;
    switch (scanner->decoder.current) {
    case '{':
        return open_container(scanner, JSON_OBJECT);
    case '[':
        return open_container(scanner, JSON_ARRAY);
    case 't':
        return scan_word(scanner, "true", JSON_TRUE);
    case 'f':
        return scan_word(scanner, "false", JSON_FALSE);
    case 'n':
        return scan_word(scanner, "null", JSON_NULL);
    default:
        break;
    }
    if (accept(scanner, '"')) {
        scan_string(scanner, &scanner->text);
        return JSON_STRING;
    }
    if (scanner->decoder.current != '-' && !is_at_digit(scanner)) {
        fail_expecting(scanner, "a value");
    }
    return scan_number(scanner);
}

static void expect(json_scanner *scanner, char character, const char *wanted)
{
    if (!accept(scanner, character)) {
        fail_expecting(scanner, wanted);
    }
}

static void scan_key(json_scanner *scanner)
{
    expect(scanner, '"', "a key in double quotes");
    scan_string(scanner, &scanner->key);
    skip_space(scanner);
    expect(scanner, ':', "':'");
    skip_space(scanner);
}

static json_token scan_item(json_scanner *scanner)
{
    const bool is_object = scanner->is_object[scanner->depth];
    skip_space(scanner);
    if (scanner->depth == 0 && scanner->has_item) {
        if (scanner->decoder.current != TEXT_END) {
            fail_expecting(scanner, "the end of the file");
        }
        return JSON_END;
    }
    const char closing = is_object ? '}' : ']';
    if (scanner->has_item && scanner->decoder.current != closing) {
        expect(scanner, ',', is_object ? "',' or '}'" : "',' or ']'");
        skip_space(scanner);
    }
    clear(&scanner->key);
    if (scanner->depth > 0 && accept(scanner, closing)) {
        scanner->depth--;
        scanner->has_item = true;
        return JSON_END;
    }
    if (is_object) {
        scan_key(scanner);
    }
    return scan_value(scanner);
}

void vivid_json_scan_begin(json_scanner *scanner, const vivid_source *source,
                           const vivid_listener *listener)
{
    memset(scanner, 0, sizeof *scanner);
    scanner->frame = VIVID_NOWHERE;
    vivid_decoder_begin(&scanner->decoder, source, listener);
}

json_token vivid_json_scan(json_scanner *scanner)
{
    clear(&scanner->text);
    const json_token token = scanner->status == VIVID_OK ? scan_item(scanner) : JSON_END;
    if (scanner->status == VIVID_OK) {
        scanner->status = scanner->decoder.status;
    }
    scanner->token = scanner->status == VIVID_OK ? token : JSON_END;
    return scanner->token;
}

void vivid_json_skip(json_scanner *scanner)
{
    if (scanner->token != JSON_OBJECT && scanner->token != JSON_ARRAY) {
        return;
    }
    const uint32_t depth = scanner->depth;
    while (scanner->status == VIVID_OK && scanner->depth >= depth) {
        vivid_json_scan(scanner);
    }
}

bool vivid_json_key_is(const json_scanner *scanner, const char *name)
{
    return vivid_text_is(scanner->key.bytes, scanner->key.length, name);
}

double vivid_json_value(const json_scanner *scanner)
{
    double value;
    if (scanner->token == JSON_TRUE || scanner->token == JSON_FALSE) {
        return scanner->token == JSON_TRUE;
    }
    return vivid_number_parse(scanner->text.bytes, scanner->text.length, &value) ? value : NAN;
}
