#include "support/text/print.h"

#include "support/text/number.h"
#include "support/text/utf8.h"

#include <string.h>

typedef struct conversion {
    bool left, plus, zeros, is_size_t;
    uint32_t longs;
    int32_t width, precision; /* a precision of -1 is none */
    char type;
} conversion;

static int32_t take_count(const char **at, va_list *arguments)
{
    if (**at == '*') {
        ++*at;
        return va_arg(*arguments, int);
    }
    int32_t count = 0;
    for (; is_digit(**at); ++*at) {
        count = count * 10 + (**at - '0');
    }
    return count;
}

static conversion take_conversion(const char **at, va_list *arguments)
{
    conversion c = {.precision = -1};
    for (; **at == '-' || **at == '+' || **at == '0'; ++*at) {
        *(**at == '-' ? &c.left : **at == '+' ? &c.plus : &c.zeros) = true;
    }
    c.width = take_count(at, arguments);
    if (**at == '.') {
        ++*at;
        c.precision = take_count(at, arguments);
    }
    for (; **at == 'l' || **at == 'z'; ++*at) {
        c.longs += **at == 'l';
        c.is_size_t = **at == 'z';
    }
    c.type = *(*at)++;
    return c;
}

/* NOLINTBEGIN(bugprone-branch-clone): the branches differ in the type that va_arg takes. */
static size_t write_signed(char *text, const conversion *c, va_list *arguments)
{
    const int64_t value = c->longs == 2   ? (int64_t)va_arg(*arguments, long long)
                          : c->longs == 1 ? (int64_t)va_arg(*arguments, long)
                                          : (int64_t)va_arg(*arguments, int);
    const size_t sign = value < 0;
    text[0] = '-';
    return sign +
           vivid_number_unsigned(text + sign, sign ? 0 - (uint64_t)value : (uint64_t)value, 10);
}

static size_t write_unsigned(char *text, const conversion *c, va_list *arguments)
{
    const uint64_t value = c->is_size_t    ? (uint64_t)va_arg(*arguments, size_t)
                           : c->longs == 2 ? (uint64_t)va_arg(*arguments, unsigned long long)
                           : c->longs == 1 ? (uint64_t)va_arg(*arguments, unsigned long)
                                           : (uint64_t)va_arg(*arguments, unsigned);
    const size_t length = vivid_number_unsigned(text, value, c->type == 'u' ? 10 : 16);
    for (size_t i = 0; c->type == 'X' && i < length; i++) {
        text[i] = (char)(is_digit(text[i]) ? text[i] : text[i] - 'a' + 'A');
    }
    return length;
}

/* NOLINTEND(bugprone-branch-clone) */

static size_t write_short_item(char *text, const conversion *c, va_list *arguments)
{
    const uint32_t precision = c->precision < 0 ? 6 : (uint32_t)c->precision;
    switch (c->type) {
    case 'd':
        return write_signed(text, c, arguments);
    case 'u':
    case 'x':
    case 'X':
        return write_unsigned(text, c, arguments);
    case 'f':
        return vivid_number_fixed(text, va_arg(*arguments, double), precision);
    case 'g':
        return vivid_number_general(text, va_arg(*arguments, double), precision);
    default:
        text[0] = (char)(c->type == 'c' ? va_arg(*arguments, int) : c->type);
        return 1;
    }
}

static void write_padded(text_writer *writer, const conversion *c, const char *text, size_t length)
{
    const size_t width = c->width > 0 ? (size_t)c->width : 0;
    const size_t padding = width - min_size(width, length);
    const size_t sign = c->zeros && length > 0 && (text[0] == '-' || text[0] == '+');
    vivid_text_bytes(writer, text, sign);
    vivid_text_repeat(writer, c->zeros ? '0' : ' ', c->left ? 0 : padding);
    vivid_text_bytes(writer, text + sign, length - sign);
    vivid_text_repeat(writer, ' ', c->left ? padding : 0);
}

static void write_conversion(text_writer *writer, const conversion *c, va_list *arguments)
{
    if (c->type == 's') {
        const char *text = va_arg(*arguments, const char *);
        size_t length = 0;
        while ((c->precision < 0 || length < (size_t)c->precision) && text[length] != '\0') {
            length++;
        }
        write_padded(writer, c, text, length);
        return;
    }
    char text[1 + NUMBER_CAPACITY] = "+";
    const size_t length = write_short_item(text + 1, c, arguments);
    const size_t plus = c->plus && text[1] != '-';
    write_padded(writer, c, text + 1 - plus, length + plus);
}

static void print_list(text_writer *writer, const char *pattern, va_list *arguments)
{
    for (const char *mark; (mark = strchr(pattern, '%')) != NULL;) {
        vivid_text_bytes(writer, pattern, (size_t)(mark - pattern));
        pattern = mark + 1;
        const conversion c = take_conversion(&pattern, arguments);
        write_conversion(writer, &c, arguments);
    }
    vivid_text_put(writer, pattern);
}

void vivid_text_print(text_writer *writer, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    print_list(writer, pattern, &arguments);
    va_end(arguments);
}

typedef struct room {
    char *at;
    size_t left;
} room;

static vivid_status fill_room(void *context, const void *bytes, size_t size)
{
    room *r = context;
    const size_t count = min_size(size, r->left);
    memcpy(r->at, bytes, count);
    r->at += count;
    r->left -= count;
    return count < size ? VIVID_ERROR_SPACE : VIVID_OK;
}

char *vivid_format_list(char *text, size_t capacity, const char *pattern, va_list arguments)
{
    room r = {text, capacity};
    const vivid_sink sink = {fill_room, &r};
    text_writer writer;
    va_list copy;
    vivid_text_begin(&writer, &sink);
    va_copy(copy, arguments);
    print_list(&writer, pattern, &copy);
    va_end(copy);
    vivid_text_flush(&writer);
    if (r.left == 0) {
        do {
            r.at--;
        } while (r.at > text && is_utf8_continuation(*r.at));
    }
    *r.at = '\0';
    return text;
}

char *vivid_format(char *text, size_t capacity, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(text, capacity, pattern, arguments);
    va_end(arguments);
    return text;
}
