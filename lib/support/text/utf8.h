/* UTF-8. */
#ifndef VIVID_TEXT_UTF8_H
#define VIVID_TEXT_UTF8_H

#include "core/base/common.h"

#define UTF8_INVALID UINT32_C(0xFFFFFFFF)
#define UTF8_REPLACEMENT "\xEF\xBF\xBD"

/* Decodes the character at the start of `text`, which is not empty, and returns its length. A byte
 * that starts no valid character is UTF8_INVALID, of length 1. */
size_t vivid_utf8_decode(const char *text, size_t length, uint32_t *character);

/* Encodes a character up to U+10FFFF, and returns its length. */
size_t vivid_utf8_encode(uint32_t character, char bytes[4]);

static inline bool is_utf8_continuation(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

static inline bool is_ascii(const char *text)
{
    while (*text && (uint8_t)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

#endif
