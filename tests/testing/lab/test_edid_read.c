/* The reader of EDID files, byte for byte. tests/cli/test_edid.py has other programs' dumps. */
#include "helpers/check.h"
#include "helpers/random.h"

#include <stdio.h>
#include <vivid/edid_check.h>

enum {
    SIZE = 256
};

static uint8_t edid[SIZE], bytes[VIVID_EDID_MAX_SIZE];

static void make_edid(uint64_t seed)
{
    rng r = {seed};
    for (size_t i = 0; i < SIZE; i++) {
        edid[i] = (uint8_t)random_below(&r, 256);
    }
    from_hex("00ffffffffffff00", edid, 8);
    edid[126] = 1;
    edid[128] = 0x40;
}

static void put(buffer *text, const char *words)
{
    buffer_append(text, words, strlen(words));
}

static void put_number(buffer *text, const char *pattern, size_t number)
{
    char words[64];
    snprintf(words, sizeof words, pattern, (unsigned)number);
    put(text, words);
}

typedef struct style {
    const char *before, *lead, *byte, *after;
    size_t width;
    bool has_characters;
} style;

static const style plain = {"", "", "%02x ", "", 16, false};
static const style addressed = {"", "%04x: ", "%02x ", "", 16, false};

static void put_rows(buffer *text, const style *s, size_t from, size_t to)
{
    for (size_t at = from; at < to; at += s->width) {
        const size_t end = min_size(at + s->width, to);
        put_number(text, s->lead, at);
        for (size_t i = at; i < end; i++) {
            put_number(text, s->byte, edid[i]);
        }
        put(text, s->has_characters ? " |" : "");
        for (size_t i = at; s->has_characters && i < end; i++) {
            put_number(text, "%c", edid[i] >= ' ' && edid[i] <= '~' ? edid[i] : '.');
        }
        put(text, "\n");
    }
}

/* These two free the text. */
static void assert_reads(buffer text)
{
    const vivid_source source = vivid_memory_source(text.bytes, text.size);
    size_t size = 0;
    assert_ok(vivid_edid_read(&source, NULL, bytes, &size));
    assert_int_equal(size, SIZE);
    assert_memory_equal(bytes, edid, SIZE);
    free(text.bytes);
}

static void assert_source_refused(vivid_source source, vivid_status status, const char *code,
                                  int64_t line)
{
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    size_t size = 0;
    assert_int_equal(vivid_edid_read(&source, &listener, bytes, &size), status);
    assert_int_equal(heard.count, 1);
    assert_string_equal(heard.items[0].finding.code, code);
    assert_int_equal(heard.items[0].finding.line, line);
}

static void assert_refused(buffer text, vivid_status status, const char *code, int64_t line)
{
    assert_source_refused(vivid_memory_source(text.bytes, text.size), status, code, line);
    free(text.bytes);
}

TEST(reads_random_edids_in_every_style)
{
    static const style styles[] = {
        {"", "", "%02x", "", 256, false},
        {"*x 0 a/b\n", "", "%02X\xEF\xBC\x8C", "the end\n", 1, false},
        {"uint8_t e[] = { /* two\n00 lines */\n", "/* %u */ ", "0x%xu, ", "}; // 00\n", 12, false},
        {"# 00 ff ff ff ff ff ff 00 01\n", "%08x  ", "%02x ", "00000100\n", 16, true},
        {"", "%07o ", "%02x ", "", 8, true},
        {"", "%u: ", "$%02X ", "", 10, false},
        {"", "", "%02x ", "", 16, true},
        {"", "[ 1.5] drm: ", "%02x", "[ 1.6] drm: done\n", 32, false},
        {"", "%08x: ", "\x1B[1;32m%02x\x1B[0m", "", 16, true},
        {"", "drm: %02x: ", "%02x ", "", 16, false},
    };
    for (uint64_t seed = 0; seed < 50 * COUNT_OF(styles); seed++) {
        const style *s = &styles[seed % COUNT_OF(styles)];
        buffer text = {0};
        make_edid(seed);
        for (size_t copy = 0; copy <= seed % 2 * (s->width == 16); copy++) {
            put(&text, s->before);
            put_rows(&text, s, 0, SIZE);
            put(&text, s->after);
        }
        assert_reads(text);
    }
}

TEST(a_star_repeats_the_row_above)
{
    buffer text = {0};
    make_edid(1);
    for (size_t i = 48; i < 112; i++) {
        edid[i] = edid[i - 16];
    }
    put_rows(&text, &addressed, 0, 48);
    put(&text, "*\n");
    put_rows(&text, &addressed, 112, SIZE);
    assert_reads(text);
}

TEST(a_lost_or_repeated_row_is_never_read_as_an_edid)
{
    make_edid(2);
    for (size_t row = 16; row < SIZE - 16; row += 16) {
        for (size_t way = 0; way < 4; way++) {
            const style *s = way < 2 ? &plain : &addressed;
            buffer text = {0};
            size_t size;
            put_rows(&text, s, 0, row + 16 * (way % 2));
            put_rows(&text, s, row + 16 * (1 - way % 2), SIZE);
            const vivid_source source = vivid_memory_source(text.bytes, text.size);
            assert_int_equal(vivid_edid_read(&source, NULL, bytes, &size), VIVID_ERROR_MALFORMED);
            free(text.bytes);
        }
    }
}

TEST(a_mistyped_digit_is_never_read_as_an_edid)
{
    make_edid(4);
    for (size_t at = 0; at < SIZE; at++) {
        buffer text = {0};
        size_t size = 0;
        vivid_edid parsed;
        put_rows(&text, &plain, 0, SIZE);
        text.bytes[3 * at + at / 16] = 'O';
        const vivid_source source = vivid_memory_source(text.bytes, text.size);
        assert_true(vivid_edid_read(&source, NULL, bytes, &size) != VIVID_OK ||
                    vivid_edid_parse(bytes, size, NULL, &parsed) != VIVID_OK);
        free(text.bytes);
    }
}

TEST(refuses_two_displays)
{
    buffer text = {0}, binary = {0};
    for (uint64_t seed = 1; seed <= 2; seed++) {
        make_edid(seed);
        put_rows(&text, &plain, 0, SIZE);
        buffer_append(&binary, edid, SIZE);
    }
    assert_refused(text, VIVID_ERROR_UNSUPPORTED, "edid.several", 17);
    assert_refused(binary, VIVID_ERROR_UNSUPPORTED, "edid.several", VIVID_NOWHERE);
}

/* Blank lines without end, or with a context, a failure from that offset on. */
static int64_t read_blank(void *context, uint64_t offset, void *into, size_t size)
{
    memset(into, '\n', size);
    return context && offset >= *(const uint64_t *)context ? -1 : (int64_t)size;
}

TEST(has_limits)
{
    buffer binary = {0}, text = {0};
    make_edid(3);
    buffer_append(&binary, edid, SIZE);
    assert_reads(binary);
    binary = (buffer){0};
    while (binary.size <= VIVID_EDID_MAX_SIZE) {
        buffer_append(&binary, edid, SIZE);
    }
    assert_refused(binary, VIVID_ERROR_LIMIT, "edid.limit", VIVID_NOWHERE);
    put_rows(&text, &addressed, 0, 32);
    put(&text, "*\nffffff00\n");
    assert_refused(text, VIVID_ERROR_LIMIT, "edid.limit", 4);
    assert_source_refused((vivid_source){VIVID_LENGTH_UNKNOWN, read_blank, NULL}, VIVID_ERROR_LIMIT,
                          "edid.limit", VIVID_NOWHERE);
    assert_source_refused((vivid_source){VIVID_EDID_MAX_FILE_SIZE + 1, NULL, NULL},
                          VIVID_ERROR_LIMIT, "edid.limit", VIVID_NOWHERE);
}

TEST(refuses_other_files_and_failing_sources)
{
    assert_source_refused(vivid_memory_source("\x89PNG\0\0\0\0\1", 9), VIVID_ERROR_FOREIGN,
                          "edid.foreign", VIVID_NOWHERE);
    assert_source_refused(vivid_memory_source("0: 00\n*\n80\n", 11), VIVID_ERROR_FOREIGN,
                          "edid.foreign", VIVID_NOWHERE);
    for (uint64_t offset = 0; offset <= 8; offset += 8) {
        assert_source_refused((vivid_source){VIVID_LENGTH_UNKNOWN, read_blank, &offset},
                              VIVID_ERROR_IO, "text.unreadable", VIVID_NOWHERE);
    }
}

RUN_TESTS(CASE(reads_random_edids_in_every_style), CASE(a_star_repeats_the_row_above),
          CASE(a_lost_or_repeated_row_is_never_read_as_an_edid),
          CASE(a_mistyped_digit_is_never_read_as_an_edid), CASE(refuses_two_displays),
          CASE(has_limits), CASE(refuses_other_files_and_failing_sources))
