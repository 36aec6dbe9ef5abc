/* A finding's message, put together from parts. Start from {0}. What does not fit is left out. */
#ifndef VIVID_BYTESTREAM_PHRASE_H
#define VIVID_BYTESTREAM_PHRASE_H

#include "core/base/common.h"

typedef struct phrase {
    size_t size;
    char text[400];
} phrase;

void vivid_phrase_add(phrase *p, const char *text);
void vivid_phrase_add_number(phrase *p, uint64_t number);

/* In quotes, with '?' for a byte that is not printable. */
void vivid_phrase_add_fourcc(phrase *p, uint32_t fourcc);

#endif
