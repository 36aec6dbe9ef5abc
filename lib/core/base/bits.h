/* Bit strings, most significant bit first. Running off the end is remembered, not fatal, so a
 * caller reads a whole structure and asks once. */
#ifndef VIVID_BASE_BITS_H
#define VIVID_BASE_BITS_H

#include "core/base/integer.h"

typedef struct bit_reader {
    const uint8_t *bytes;
    size_t size;
    size_t position; /* in bits */
    bool overrun;
} bit_reader;

/* Reads 0 to 32 bits. Bits beyond the end are 0. */
uint32_t vivid_bits_read(bit_reader *reader, uint32_t count);

/* The bytes must start as zeros. */
typedef struct bit_writer {
    uint8_t *bytes;
    size_t size;
    size_t position; /* in bits */
    bool overrun;
} bit_writer;

/* Writes the low `count` bits of `value`. */
void vivid_bits_write(bit_writer *writer, uint32_t count, uint32_t value);

#endif
