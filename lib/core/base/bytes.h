/* Integers in byte strings, whatever the host's byte order. Widths are 1 to 8 bytes. */
#ifndef VIVID_BASE_BYTES_H
#define VIVID_BASE_BYTES_H

#include <stddef.h>
#include <stdint.h>

static inline uint64_t load_be(const uint8_t *bytes, size_t width)
{
    uint64_t value = 0;
    for (size_t i = 0; i < width; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

static inline uint64_t load_le(const uint8_t *bytes, size_t width)
{
    uint64_t value = 0;
    for (size_t i = width; i > 0; i--) {
        value = value << 8 | bytes[i - 1];
    }
    return value;
}

static inline void store_be(uint8_t *bytes, size_t width, uint64_t value)
{
    for (size_t i = width; i > 0; i--, value >>= 8) {
        bytes[i - 1] = (uint8_t)value;
    }
}

static inline void store_le(uint8_t *bytes, size_t width, uint64_t value)
{
    for (size_t i = 0; i < width; i++, value >>= 8) {
        bytes[i] = (uint8_t)value;
    }
}

#endif
