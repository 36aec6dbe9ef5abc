#include "video/bytestream/phrase.h"

#include <string.h>

void vivid_phrase_add(phrase *p, const char *text)
{
    const size_t size = min_size(strlen(text), sizeof p->text - 1 - p->size);
    memcpy(p->text + p->size, text, size);
    p->size += size;
    p->text[p->size] = '\0';
}

void vivid_phrase_add_number(phrase *p, uint64_t number)
{
    char digits[21] = "";
    size_t first = sizeof digits - 1;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    vivid_phrase_add(p, digits + first);
}

void vivid_phrase_add_fourcc(phrase *p, uint32_t fourcc)
{
    char text[] = "'....'";
    for (size_t i = 4; i > 0; i--, fourcc >>= 8) {
        const uint8_t byte = (uint8_t)fourcc;
        text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
    }
    vivid_phrase_add(p, text);
}
