#include "helpers/boxes.h"

#include "core/base/bytes.h"

#include <stdio.h>

static const char *put_counted(buffer *b, const char *text)
{
    char *end;
    const uint64_t number = (uint64_t)strtoll(text + 1, &end, 10);
    if (text[0] == '#') {
        put_number(b, 4, number);
    } else if (text[0] == '*') {
        put_filler(b, 0, (size_t)number);
    } else {
        put_picture(b, (uint32_t)number, 4, 0);
    }
    return end;
}

/* Returns what follows the ")" that closes the list. */
static const char *put_list(buffer *b, const char *text)
{
    while (*text && *text != ')') {
        if (*text == ' ') {
            text++;
        } else if (strchr("#*@", *text)) {
            text = put_counted(b, text);
        } else if (*text == '\'') {
            const size_t size = strcspn(text + 1, "'");
            buffer_append(b, text + 1, size);
            text += size + 2;
        } else if (strcspn(text, "( )") == 4 && text[4] == '(') {
            const size_t start = b->size;
            put_number(b, 4, 0);
            buffer_append(b, text, 4);
            text = put_list(b, text + 5);
            store_be(b->bytes + start, 4, b->size - start);
        } else {
            put_hex(b, (char[]){text[0], text[1], '\0'});
            text += 2;
        }
    }
    return *text ? text + 1 : text;
}

void put_boxes(buffer *b, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = malloc((size_t)length + 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    assert_string_equal(put_list(b, text), "");
    free(text);
}
