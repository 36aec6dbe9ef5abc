#include "support/archive/inflate.h"

#include "core/base/source.h"

#include <string.h>

enum {
    END_OF_BLOCK = 256,
    LAST_LENGTH = 285,
    DISTANCE_SYMBOLS = 30,
    ADLER_MODULUS = 65521,
    ADLER_RUN = 5552 /* bytes before the sums could overflow */
};

static uint32_t fail(inflater *z, vivid_status status)
{
    z->status = z->status == VIVID_OK ? status : z->status;
    return 0;
}

static void fill_bits(inflater *z)
{
    while (z->bit_count <= 56) {
        if (z->at == z->size) {
            const uint64_t left = z->status == VIVID_OK ? z->end - z->offset : 0;
            z->at = 0;
            z->size = left < sizeof z->input ? (size_t)left : sizeof z->input;
            if (z->size == 0) {
                return;
            }
            fail(z, vivid_source_read_all(z->source, z->offset, z->input, z->size));
            z->offset += z->size;
        }
        z->bits |= (uint64_t)z->input[z->at++] << z->bit_count;
        z->bit_count += 8;
    }
}

/* Up to 16. */
static uint32_t take(inflater *z, uint32_t count)
{
    if (z->bit_count < count) {
        fill_bits(z);
    }
    if (z->bit_count < count) {
        return fail(z, VIVID_ERROR_TRUNCATED);
    }
    const uint32_t value = (uint32_t)z->bits & ((1U << count) - 1);
    z->bits >>= count;
    z->bit_count -= count;
    return value;
}

static void add_quick(huffman_code *h, uint32_t code, uint32_t length, uint32_t symbol)
{
    uint32_t reversed = 0;
    for (uint32_t bit = 0; bit < length; bit++) {
        reversed = reversed << 1 | (code >> bit & 1);
    }
    for (; length <= INFLATE_QUICK_BITS && reversed < COUNT_OF(h->quick);
         reversed += 1U << length) {
        h->quick[reversed] = (uint16_t)(symbol << 4 | length);
    }
}

/* 3.2.2. A code may leave bit patterns unused; meeting one is the error. */
static void build(inflater *z, huffman_code *h, const uint8_t *lengths, uint32_t count)
{
    uint32_t codes[INFLATE_MAX_BITS + 2] = {0}, places[INFLATE_MAX_BITS + 2] = {0};
    memset(h, 0, sizeof *h);
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        h->counts[lengths[symbol]]++;
    }
    for (uint32_t length = 1; length <= INFLATE_MAX_BITS; length++) {
        if (codes[length] + h->counts[length] > 1U << length) {
            fail(z, VIVID_ERROR_MALFORMED);
            return;
        }
        codes[length + 1] = (codes[length] + h->counts[length]) << 1;
        places[length + 1] = places[length] + h->counts[length];
    }
    for (uint32_t symbol = 0; symbol < count; symbol++) {
        const uint32_t length = lengths[symbol];
        if (length > 0) {
            h->symbols[places[length]++] = (uint16_t)symbol;
            add_quick(h, codes[length]++, length, symbol);
        }
    }
}

static uint32_t decode(inflater *z, const huffman_code *h)
{
    if (z->bit_count < INFLATE_MAX_BITS) {
        fill_bits(z);
    }
    const uint32_t quick = h->quick[z->bits % COUNT_OF(h->quick)];
    if (quick) {
        take(z, quick & 15);
        return quick >> 4;
    }
    uint32_t rank = 0, place = 0; /* among the codes of this length, and of the first of them */
    for (uint32_t length = 1; length <= INFLATE_MAX_BITS; length++) {
        rank = rank << 1 | take(z, 1);
        if (rank < h->counts[length]) {
            return h->symbols[place + rank];
        }
        rank -= h->counts[length];
        place += h->counts[length];
    }
    return fail(z, VIVID_ERROR_MALFORMED);
}

/* 3.2.6 */
static void use_fixed_codes(inflater *z)
{
    uint8_t lengths[INFLATE_SYMBOLS];
    for (uint32_t i = 0; i < INFLATE_SYMBOLS; i++) {
        lengths[i] = i < 144 || i >= 280 ? 8 : i < 256 ? 9 : 7;
    }
    build(z, &z->literals, lengths, INFLATE_SYMBOLS);
    memset(lengths, 5, DISTANCE_SYMBOLS);
    build(z, &z->distances, lengths, DISTANCE_SYMBOLS);
}

/* 3.2.7 */
static void read_codes(inflater *z)
{
    static const uint8_t order[] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                    11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[INFLATE_SYMBOLS + 32] = {0};
    const uint32_t literals = 257 + take(z, 5);
    const uint32_t total = literals + 1 + take(z, 5);
    for (uint32_t i = 0, count = 4 + take(z, 4); i < count; i++) {
        lengths[order[i]] = (uint8_t)take(z, 3);
    }
    build(z, &z->literals, lengths, COUNT_OF(order));
    for (uint32_t at = 0; at < total && z->status == VIVID_OK;) {
        const uint32_t symbol = decode(z, &z->literals);
        const uint32_t run = symbol < 16   ? 1
                             : symbol < 18 ? 3 + take(z, symbol - 14)
                                           : 11 + take(z, 7);
        if (at + run > total || (symbol == 16 && at == 0)) {
            fail(z, VIVID_ERROR_MALFORMED);
            return;
        }
        memset(lengths + at, symbol < 16 ? (int)symbol : symbol == 16 ? lengths[at - 1] : 0, run);
        at += run;
    }
    build(z, &z->literals, lengths, literals);
    build(z, &z->distances, lengths + literals, total - literals);
}

static void start_block(inflater *z)
{
    z->is_last_block = take(z, 1) != 0;
    const uint32_t type = take(z, 2);
    z->in_codes = type != 0;
    if (type == 0) {
        take(z, z->bit_count % 8);
        z->stored_left = take(z, 16);
        fail(z, (z->stored_left ^ take(z, 16)) == 0xFFFF ? VIVID_OK : VIVID_ERROR_MALFORMED);
    } else if (type == 1 && !z->has_fixed_codes) {
        use_fixed_codes(z);
    } else if (type == 2) {
        read_codes(z);
    } else if (type == 3) {
        fail(z, VIVID_ERROR_MALFORMED);
    }
    z->has_fixed_codes = type == 1;
}

/* 3.2.5: after 2 `group` symbols that stand alone, each group has one more extra bit. */
static uint32_t with_extra_bits(inflater *z, uint32_t symbol, uint32_t group)
{
    if (symbol < 2 * group) {
        return symbol;
    }
    const uint32_t extra = symbol / group - 1;
    return ((group + symbol % group) << extra) + take(z, extra);
}

static void start_copy(inflater *z, uint32_t symbol)
{
    z->copy_left = symbol >= LAST_LENGTH ? 258 : 3 + with_extra_bits(z, symbol - 257, 4);
    const uint32_t far = decode(z, &z->distances);
    z->distance = 1 + with_extra_bits(z, far, 2);
    if (symbol > LAST_LENGTH || far >= DISTANCE_SYMBOLS || z->distance > z->produced) {
        fail(z, VIVID_ERROR_MALFORMED);
    }
}

/* -1 if there is none. */
static int32_t next_byte(inflater *z)
{
    while (z->status == VIVID_OK) {
        if (z->copy_left > 0) {
            z->copy_left--;
            return z->window[(z->produced - z->distance) % INFLATE_WINDOW];
        }
        if (z->stored_left > 0) {
            z->stored_left--;
            return (int32_t)take(z, 8);
        }
        if (z->in_codes) {
            const uint32_t symbol = decode(z, &z->literals);
            if (symbol < END_OF_BLOCK) {
                return (int32_t)symbol;
            }
            z->in_codes = symbol != END_OF_BLOCK;
            if (z->in_codes) {
                start_copy(z, symbol);
            }
        } else if (z->is_last_block) {
            break;
        } else {
            start_block(z);
        }
    }
    return -1;
}

static void add_to_checksum(inflater *z, const uint8_t *bytes, size_t size)
{
    for (size_t start = 0; start < size; start += ADLER_RUN) {
        for (size_t i = start; i < min_size(size, start + ADLER_RUN); i++) {
            z->adler[1] += z->adler[0] += bytes[i];
        }
        z->adler[0] %= ADLER_MODULUS;
        z->adler[1] %= ADLER_MODULUS;
    }
}

static void test_checksum(inflater *z)
{
    uint32_t stated = 0;
    take(z, z->bit_count % 8);
    for (size_t i = 0; i < 4; i++) {
        stated = stated << 8 | take(z, 8);
    }
    fail(z, stated == (z->adler[1] << 16 | z->adler[0]) ? VIVID_OK : VIVID_ERROR_MALFORMED);
}

void vivid_inflate_begin(inflater *z, const vivid_source *source, uint64_t offset, uint64_t size,
                         bool is_zlib)
{
    memset(z, 0, offsetof(inflater, input));
    z->source = source;
    z->offset = offset;
    z->end = offset + size;
    z->is_zlib = is_zlib;
    z->adler[0] = 1;
    if (is_zlib) {
        const uint32_t method = take(z, 8);
        const uint32_t header = method << 8 | take(z, 8);
        /* Deflate, with a window of up to 32 KiB and no preset dictionary */
        fail(z, (header & 0x8F20) == 0x0800 && header % 31 == 0 ? VIVID_OK : VIVID_ERROR_MALFORMED);
    }
}

size_t vivid_inflate(inflater *z, uint8_t *bytes, size_t size)
{
    size_t count = 0;
    for (int32_t byte; count < size && (byte = next_byte(z)) >= 0; count++) {
        bytes[count] = z->window[z->produced++ % INFLATE_WINDOW] = (uint8_t)byte;
    }
    if (z->is_zlib && !z->has_ended) {
        add_to_checksum(z, bytes, count);
        z->has_ended = count < size;
        if (z->has_ended) {
            test_checksum(z);
        }
    }
    return z->status == VIVID_OK ? count : 0;
}
