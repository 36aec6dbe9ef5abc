/* What the integer topics ask of <string.h>, which a freestanding compiler does not have. */
#ifndef VIVID_BASE_MEMORY_H
#define VIVID_BASE_MEMORY_H

#include <stddef.h>
#include <stdint.h>

#if __STDC_HOSTED__
#include <string.h>
#else
/* Compilers emit calls to these themselves, so every environment defines them. */
void *memcpy(void *to, const void *from, size_t size);
void *memset(void *to, int value, size_t size);
int memcmp(const void *a, const void *b, size_t size);
#endif

/* As memchr, which is used where there is one because it searches with vectors. */
static inline const uint8_t *find_byte(const uint8_t *bytes, uint8_t value, size_t size)
{
#if __STDC_HOSTED__
    return memchr(bytes, value, size);
#else
    for (size_t i = 0; i < size; i++) {
        if (bytes[i] == value) {
            return bytes + i;
        }
    }
    return NULL;
#endif
}

/* As strlen. */
static inline size_t text_length(const char *text)
{
    size_t length = 0;
    while (text[length] != '\0') {
        length++;
    }
    return length;
}

#endif
