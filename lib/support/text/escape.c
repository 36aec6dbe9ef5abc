#include "support/text/escape.h"

#include "support/text/print.h"
#include "support/text/utf8.h"

#include <string.h>

/* Writes what stands for the character and returns true, or returns false to leave it as it is. */
typedef bool substitute_fn(text_writer *writer, uint32_t character);

static void write_with(text_writer *writer, const char *text, substitute_fn *substitute)
{
    for (size_t left = strlen(text); left > 0;) {
        uint32_t character;
        const size_t size = vivid_utf8_decode(text, left, &character);
        if (character == UTF8_INVALID) {
            vivid_text_put(writer, UTF8_REPLACEMENT);
        } else if (!substitute(writer, character)) {
            vivid_text_bytes(writer, text, size);
        }
        text += size;
        left -= size;
    }
}

static bool is_control(uint32_t character)
{
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}

static bool substitute_plain(text_writer *writer, uint32_t character)
{
    vivid_text_repeat(writer, ' ', is_control(character));
    return is_control(character);
}

static bool substitute_markup(text_writer *writer, uint32_t character)
{
    const char *entity = character == '&'    ? "&amp;"
                         : character == '<'  ? "&lt;"
                         : character == '>'  ? "&gt;"
                         : character == '"'  ? "&quot;"
                         : character == '\'' ? "&#39;"
                                             : NULL;
    if (character == 0xFFFE || character == 0xFFFF) { /* XML 1.0 forbids them */
        entity = UTF8_REPLACEMENT;
    }
    if (!entity) {
        return substitute_plain(writer, character);
    }
    vivid_text_put(writer, entity);
    return true;
}

static bool substitute_json(text_writer *writer, uint32_t character)
{
    if (is_control(character)) {
        vivid_text_print(writer, "\\u%04x", (unsigned)character);
        return true;
    }
    vivid_text_repeat(writer, '\\', character == '"' || character == '\\');
    return false;
}

static bool substitute_csv(text_writer *writer, uint32_t character)
{
    vivid_text_repeat(writer, '"', character == '"');
    return substitute_plain(writer, character);
}

void vivid_text_plain(text_writer *writer, const char *text)
{
    write_with(writer, text, substitute_plain);
}

void vivid_text_markup(text_writer *writer, const char *text)
{
    write_with(writer, text, substitute_markup);
}

void vivid_text_json(text_writer *writer, const char *text)
{
    vivid_text_put(writer, "\"");
    write_with(writer, text, substitute_json);
    vivid_text_put(writer, "\"");
}

void vivid_text_csv(text_writer *writer, const char *text)
{
    const char first = text[strspn(text, " \t\r\n")];
    /* Semicolons too: they separate fields where the decimal mark is a comma. */
    const bool quoted = strpbrk(text, ",;\"") != NULL;
    vivid_text_repeat(writer, '"', quoted);
    vivid_text_repeat(writer, '\'', first != '\0' && strchr("=+-@", first) != NULL);
    write_with(writer, text, substitute_csv);
    vivid_text_repeat(writer, '"', quoted);
}
