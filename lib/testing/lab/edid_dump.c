/* Every program dumps in its own way, so the row that holds the EDID header teaches the layout:
 * how many words lead up to the bytes, whether one is an address, and whether text trails them. */
#include "testing/lab/edid_dump.h"

#include "core/base/finding.h"
#include "core/hdmi/data_block.h"
#include "core/hdmi/edid.h"
#include "core/hdmi/oui.h"
#include "support/text/hex_words.h"

enum {
    WORD_BYTES = HEX_WORD_DIGITS / 2,
    RADIX_COUNT = 3
};

/* Of addresses, the likeliest first; od counts in octal. */
static const uint32_t radixes[RADIX_COUNT] = {16, 8, 10};

typedef struct row {
    uint8_t bytes[HEX_LINE_WORDS * WORD_BYTES];
    size_t size;
    bool ends_line;
} row;

typedef struct layout {
    size_t lead;      /* words before the bytes */
    size_t row_size;  /* of the first row */
    bool is_swapped;  /* each word is little-endian, as plain hexdump writes it */
    bool has_trailer; /* such as the bytes as characters */
    bool has_address;
    size_t address_word;
    bool may_be_radix[RADIX_COUNT];
    uint32_t first_address[RADIX_COUNT];
} layout;

typedef struct dump {
    hex_line line;
    layout layout;
    uint8_t *bytes;
    size_t kept; /* the size of the first EDID once it has ended; later ones must equal it */
    size_t size; /* of the EDID at hand; 0 between EDIDs */
    int64_t first_line, last_line;
    bool after_star; /* the last row repeats up to the next address */
    const vivid_listener *listener;
    vivid_status status;
} dump;

static void fail(dump *d, vivid_status status, int64_t line, const char *code, const char *message)
{
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_ERROR, code, "", message);
    finding.line = line;
    vivid_notify(d->listener, &finding);
    d->status = status;
}

/* The bytes of the words from `first` on, until there are `enough` or a word has none. */
static void read_dump_row(const hex_line *line, size_t first, size_t enough, bool is_swapped,
                          row *r)
{
    uint8_t bytes[WORD_BYTES];
    size_t count;
    r->size = 0;
    for (; first < line->count && r->size < enough &&
           (count = vivid_hex_word_bytes(&line->words[first], bytes)) > 0;
         first++) {
        for (size_t i = 0; i < count; i++) {
            r->bytes[r->size++] = bytes[is_swapped ? count - 1 - i : i];
        }
    }
    r->ends_line = first >= line->count;
}

static size_t announced_size(const dump *d)
{
    return vivid_edid_announced_size(d->bytes, d->kept ? min_size(d->kept, d->size) : d->size);
}

static bool is_whole(const dump *d)
{
    return d->size >= announced_size(d);
}

static bool is_between_blocks(size_t size)
{
    return size % VIVID_EDID_BLOCK_SIZE == 0;
}

static void append_byte(dump *d, uint8_t byte)
{
    if (d->size == VIVID_EDID_MAX_SIZE) {
        fail(d, VIVID_ERROR_LIMIT, d->line.number, "edid.limit", EDID_LIMIT_WORDS);
    } else if (d->kept == 0) {
        d->bytes[d->size++] = byte;
    } else if (is_whole(d) || (d->size < d->kept && d->bytes[d->size] == byte)) {
        d->size++;
    } else {
        fail(d, VIVID_ERROR_UNSUPPORTED, d->first_line, "edid.several", EDID_SEVERAL_WORDS);
    }
}

static void append(dump *d, const row *r)
{
    for (size_t i = 0; i < r->size && d->status == VIVID_OK; i++) {
        append_byte(d, r->bytes[i]);
    }
    d->last_line = d->line.number;
}

/* Whether the row goes on with the header, of which `known` bytes have been seen. */
static bool fits_header(const row *r, size_t known)
{
    return known >= EDID_HEADER_SIZE ||
           memcmp(r->bytes, &EDID_HEADER[known], min_size(r->size, EDID_HEADER_SIZE - known)) == 0;
}

/* Where the most of the header is. Returns how much, since a narrow row holds only its start. */
static size_t find_header(const hex_line *line, layout *found)
{
    size_t most = 0;
    row r;
    for (size_t attempt = 0; attempt < 2 * line->count && most < EDID_HEADER_SIZE; attempt++) {
        const size_t lead = attempt % line->count;
        const bool is_swapped = attempt >= line->count;
        read_dump_row(line, lead, EDID_HEADER_SIZE, is_swapped, &r);
        if (r.size > most && fits_header(&r, 0)) {
            most = r.size;
            *found = (layout){.lead = lead, .is_swapped = is_swapped};
        }
    }
    return most;
}

/* A lead of numbers alone starts with the address. A log's lead may end in one, from 00. */
static void learn_address(const hex_line *line, layout *l)
{
    size_t numbers = 0;
    uint32_t last;
    while (numbers < l->lead && line->words[numbers].digit_count > 0) {
        numbers++;
    }
    if (l->lead == 0 || !vivid_hex_word_number(&line->words[l->lead - 1], 16, &last)) {
        return;
    }
    l->address_word = numbers == l->lead ? 0 : l->lead - 1;
    l->has_address = numbers == l->lead || (last == 0 && line->words[l->lead - 1].digit_count > 1);
    for (size_t i = 0; i < RADIX_COUNT; i++) {
        l->may_be_radix[i] =
            vivid_hex_word_number(&line->words[l->address_word], radixes[i], &l->first_address[i]);
    }
}

static void start(dump *d, const layout *found)
{
    row r;
    d->layout = *found;
    read_dump_row(&d->line, found->lead, SIZE_MAX, found->is_swapped, &r);
    d->layout.row_size = r.size;
    d->layout.has_trailer = !r.ends_line;
    learn_address(&d->line, &d->layout);
    d->first_line = d->line.number;
    d->after_star = false;
    append(d, &r);
}

/* A lost byte or line shifts the count of blocks too, and must not pass for the display's fault.
 * So a dump may run on beyond its blocks only if they add up. */
static bool may_end(const dump *d)
{
    return is_whole(d) &&
           (is_between_blocks(d->size) || byte_sum(d->bytes, announced_size(d)) == 0);
}

/* Ends the EDID at hand; `fault` is why, should that be too early. A header alone was only a
 * mention of one, and a second copy that breaks off has shown no difference. */
static void finish(dump *d, int64_t line, const char *fault)
{
    if (d->kept == 0 && d->size > EDID_HEADER_SIZE) {
        if (fault && !may_end(d)) {
            fail(d, VIVID_ERROR_MALFORMED, line, "edid.dump", fault);
        }
        d->kept = d->size;
    }
    d->size = 0;
}

/* An EDID that stops between blocks is a sound dump, which the parser finds truncated. */
static void finish_at_last_row(dump *d)
{
    finish(d, d->last_line,
           is_between_blocks(d->size) ? NULL
                                      : "the dump ends inside a block of 128 bytes: a byte or a "
                                        "line is missing or repeated, here or above");
}

static bool offset_of_line(const dump *d, size_t radix, uint32_t *offset)
{
    const layout *l = &d->layout;
    if (!l->may_be_radix[radix] || l->address_word >= d->line.count ||
        !vivid_hex_word_number(&d->line.words[l->address_word], radixes[radix], offset)) {
        return false;
    }
    *offset -= l->first_address[radix];
    return true;
}

static void repeat_last_row(dump *d)
{
    const size_t row_size = d->layout.row_size;
    uint32_t offset = 0;
    size_t radix = 0;
    while (radix < RADIX_COUNT && !offset_of_line(d, radix, &offset)) {
        radix++;
    }
    /* A later copy is compared with the first, whose bytes it has matched so far. */
    while (d->size < offset && d->status == VIVID_OK) {
        append_byte(d, is_whole(d) && d->kept ? 0 : d->bytes[d->size - row_size]);
    }
    d->after_star = false;
}

/* Some programs count from 0 again in each block, or in each pair of them. */
static bool take_address(dump *d)
{
    bool fits[RADIX_COUNT], any = false;
    for (size_t radix = 0; radix < RADIX_COUNT; radix++) {
        uint32_t offset;
        fits[radix] = offset_of_line(d, radix, &offset) &&
                      (offset == d->size || offset == d->size % 128 || offset == d->size % 256);
        any = any || fits[radix];
    }
    if (any) {
        memcpy(d->layout.may_be_radix, fits, sizeof fits);
    }
    return any;
}

/* Whether the line is a row of the dump. Only a row that ends a block may be irregular. */
static bool read_next_row(const dump *d, row *r)
{
    const layout *l = &d->layout;
    const size_t enough = l->has_trailer ? l->row_size : SIZE_MAX;
    if (!l->has_address) {
        /* What led the first row, such as a declaration, need not lead the others. */
        read_dump_row(&d->line, 0, SIZE_MAX, l->is_swapped, r);
        if (r->size > 0 && r->ends_line && (l->lead > 0 || !l->has_trailer)) {
            return true;
        }
    }
    /* Trailing characters can pass for half as many bytes again. More means that the first row
     * was broken, and taught too short a length. */
    read_dump_row(&d->line, l->lead, SIZE_MAX, l->is_swapped, r);
    if (l->has_trailer && 2 * r->size > 3 * l->row_size) {
        return false;
    }
    read_dump_row(&d->line, l->lead, enough, l->is_swapped, r);
    if (r->size == l->row_size) {
        return true;
    }
    read_dump_row(&d->line, l->has_address ? l->lead : 0, enough, l->is_swapped, r);
    return r->size > 0 && is_between_blocks(d->size + r->size);
}

static void go_on(dump *d)
{
    const hex_line *line = &d->line;
    row r;
    if (line->count == 1 && line->words[0].is_star) {
        d->after_star = d->layout.has_address && d->size >= EDID_HEADER_SIZE;
        return;
    }
    if (d->after_star) {
        repeat_last_row(d);
    }
    if (d->status != VIVID_OK) {
        return;
    }
    if (!read_next_row(d, &r) || !fits_header(&r, d->size)) {
        /* A heading may stand between blocks. */
        if (is_whole(d) || !is_between_blocks(d->size)) {
            finish(d, line->number, "this line is not a whole row of hex bytes like the first");
        }
    } else if (d->layout.has_address && !take_address(d)) {
        finish(d, line->number, "the address does not follow on: a line is missing or repeated");
    } else {
        append(d, &r);
    }
}

static void take_line(dump *d)
{
    layout found;
    const size_t header = find_header(&d->line, &found);
    const bool may_start = is_between_blocks(d->size) || d->size <= EDID_HEADER_SIZE;
    if (header >= EDID_HEADER_SIZE && may_start) {
        finish_at_last_row(d);
    } else if (d->size > 0) {
        go_on(d);
    }
    if (d->size == 0 && header > 0 && d->status == VIVID_OK) {
        start(d, &found);
    }
}

vivid_status vivid_edid_read_dump(text_decoder *decoder, const vivid_listener *listener,
                                  uint8_t bytes[VIVID_EDID_MAX_SIZE], size_t *size)
{
    dump d = {.bytes = bytes, .listener = listener};
    while (d.status == VIVID_OK && vivid_hex_line_read(decoder, &d.line)) {
        if (d.line.count > 0) {
            take_line(&d);
        }
        /* In prose, or among the bytes as characters, what looks like a comment is none. */
        d.line.in_comment &= d.size > 0 && !d.layout.has_address && !d.layout.has_trailer;
    }
    if (d.status == VIVID_OK && decoder->status == VIVID_OK) {
        finish_at_last_row(&d);
    }
    *size = d.kept;
    return d.status;
}
