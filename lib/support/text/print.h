/* The part of printf that we need, without the locale: %% %c %s %d %u %x %X %f %g, with the flags
 * '-', '+' and '0', a width and a precision (either may be '*'), and the sizes l, ll and z.
 * Cast a 64-bit integer to long long. */
#ifndef VIVID_TEXT_PRINT_H
#define VIVID_TEXT_PRINT_H

#include "support/text/writer.h"

#include <stdarg.h>

#if defined(__clang__)
#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#elif defined(__GNUC__)
#define PRINTF_LIKE(pattern, first) __attribute__((format(gnu_printf, pattern, first)))
#else
#define PRINTF_LIKE(pattern, first)
#endif

void vivid_text_print(text_writer *writer, const char *pattern, ...) PRINTF_LIKE(2, 3);

/* Prints into `text`, cut between characters if need be, and NUL-terminated. Returns `text`. */
char *vivid_format(char *text, size_t capacity, const char *pattern, ...) PRINTF_LIKE(3, 4);
char *vivid_format_list(char *text, size_t capacity, const char *pattern, va_list arguments)
    PRINTF_LIKE(3, 0);

#endif
