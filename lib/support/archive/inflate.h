/* DEFLATE (RFC 1951), pulled in pieces from a span of a source, in fixed memory. */
#ifndef VIVID_ARCHIVE_INFLATE_H
#define VIVID_ARCHIVE_INFLATE_H

#include "core/base/common.h"

#include <vivid/io.h>

enum {
    INFLATE_WINDOW = 32768,
    INFLATE_MAX_BITS = 15,
    INFLATE_QUICK_BITS = 9,
    INFLATE_SYMBOLS = 288
};

typedef struct huffman_code {
    uint16_t counts[INFLATE_MAX_BITS + 1];   /* of the codes of each length */
    uint16_t symbols[INFLATE_SYMBOLS];       /* in the order of their codes */
    uint16_t quick[1 << INFLATE_QUICK_BITS]; /* symbol << 4 | length, for the short ones; or 0 */
} huffman_code;

typedef struct inflater {
    vivid_status status; /* the first failure: malformed, truncated or I/O */
    const vivid_source *source;
    uint64_t offset, end, produced;
    uint64_t bits;
    uint32_t bit_count;
    uint32_t stored_left, copy_left, distance;
    uint32_t adler[2];
    bool is_zlib, in_codes, has_fixed_codes, is_last_block, has_ended;
    size_t at, size;
    uint8_t input[4096], window[INFLATE_WINDOW];
    huffman_code literals, distances;
} inflater;

/* With `is_zlib` the data have RFC 1950's header and checksum, which is tested at their end. */
void vivid_inflate_begin(inflater *z, const vivid_source *source, uint64_t offset, uint64_t size,
                         bool is_zlib);

/* Returns how many bytes it gave: fewer than `size` only at the end, or after a failure. */
size_t vivid_inflate(inflater *z, uint8_t *bytes, size_t size);

#endif
