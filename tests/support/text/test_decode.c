#include "helpers/check.h"
#include "support/text/decode.h"
#include "support/text/utf8.h"

static buffer decode_all(text_decoder *decoder)
{
    buffer text = {0};
    buffer_append(&text, "", 0);
    while (decoder->current != TEXT_END) {
        char bytes[4];
        buffer_append(&text, bytes,
                      vivid_utf8_encode((uint32_t)vivid_decoder_take(decoder), bytes));
    }
    return text;
}

static void check_bytes(const void *bytes, size_t size, const char *expected,
                        text_encoding encoding)
{
    const vivid_source source = vivid_memory_source(bytes, size);
    text_decoder decoder;
    vivid_decoder_begin(&decoder, &source, NULL);
    buffer text = decode_all(&decoder);
    assert_ok(decoder.status);
    assert_string_equal(buffer_text(&text), expected);
    assert_int_equal(decoder.encoding, encoding);
    free(text.bytes);
}

static void check_hex(const char *hex, const char *expected, text_encoding encoding)
{
    uint8_t bytes[64];
    check_bytes(bytes, from_hex(hex, bytes, sizeof bytes), expected, encoding);
}

#define LOST UTF8_REPLACEMENT

/* The bytes in these tests are those of Python's codecs. */
TEST(every_unicode_form_gives_the_same_text)
{
    const char *text = "a亮\n😀b";
    check_hex("61 e4baae 0a f09f9880 62", text, TEXT_UTF8);
    check_hex("efbbbf efbbbf 61 e4baae 0d0a f09f9880 62", text, TEXT_UTF8);
    check_hex("fffe 6100 ae4e 0d00 0a00 3dd800de 6200", text, TEXT_UTF16);
    check_hex("feff 0061 4eae 000d d83dde00 0062", text, TEXT_UTF16);
    check_hex("6100 ae4e 0a00 3dd800de 6200", text, TEXT_UTF16);
    check_hex("0061 4eae 000a d83dde00 0062", text, TEXT_UTF16);
    check_hex("fffe0000 61000000 ae4e0000 0a000000 00f60100 62000000", text, TEXT_UTF32);
    check_hex("00000061 00004eae 0000000a 0001f600 00000062", text, TEXT_UTF32);
    check_hex("", "", TEXT_ASCII);
}

TEST(a_mark_outweighs_text_that_looks_like_the_other_byte_order)
{
    check_hex("feff 4e00 4e00", "一一", TEXT_UTF16);
}

TEST(broken_sequences_are_replaced)
{
    check_hex("efbbbf 61 e4 22", "a" LOST "\"", TEXT_UTF8);
    check_hex("c3a9 ff 5c c3a9 c3a9", "é" LOST "\\éé", TEXT_UTF8);
    check_hex("fffe 3dd8 6100 00de 62", LOST "a" LOST LOST, TEXT_UTF16);
    check_hex("0000feff 00110000", LOST, TEXT_UTF32);
}

TEST(a_gbk_trail_byte_is_not_ascii)
{
    check_hex("22 815c 22", "\"" LOST "\"", TEXT_DOUBLE_BYTE);
    check_hex("c1c1 967c 7c 8141 2c", "亮" LOST "|" LOST ",", TEXT_DOUBLE_BYTE);
    check_hex("6d 81308535 2c 31", "m" LOST ",1", TEXT_DOUBLE_BYTE);
    check_hex("b0a1 d7f9 d7fa d8a1 f7fe a1cc a1c1 a6a4", "啊座" LOST "亍齄√×Δ", TEXT_DOUBLE_BYTE);
    check_hex("cac7", "是", TEXT_DOUBLE_BYTE);
    check_hex("cda8b9fd 2c d6a7b3d6", "通过,支持", TEXT_DOUBLE_BYTE);
    check_hex("b7f1 b2bbbacfb8f1 a1e4 a1af", "否不合格′’", TEXT_DOUBLE_BYTE);
    check_hex("a3b1 a3ac a1a1 a3a4", "１，　￥", TEXT_DOUBLE_BYTE);
}

TEST(a_western_letter_does_not_swallow_its_neighbour)
{
    check_hex("5b 6d b2 5d 7c e8 72", "[m²]|èr", TEXT_SINGLE_BYTE);
    check_hex("f6 df 65 20 e9 2c 80 b0 31", "öße é," LOST "°1", TEXT_SINGLE_BYTE);
}

TEST(characters_and_line_ends_may_straddle_the_window)
{
    for (size_t lead = TEXT_WINDOW_SIZE - 12; lead <= TEXT_WINDOW_SIZE; lead++) {
        char saved[TEXT_WINDOW_SIZE + 16], expected[sizeof saved];
        memset(saved, 'x', lead);
        memset(expected, 'x', lead);
        memcpy(saved + lead, "\r\n😀亮", 10);
        memcpy(expected + lead, "\n😀亮", 9);
        check_bytes(saved, lead + 9, expected, TEXT_UTF8);
    }
}

TEST(gbk_that_starts_like_utf8_is_judged_again)
{
    char saved[TEXT_WINDOW_SIZE + 8], expected[sizeof saved];
    memset(saved, 'x', sizeof saved);
    memcpy(saved, "\xC2\xB2", 3);
    saved[2] = 'x';
    memcpy(expected, saved, sizeof saved);
    memcpy(saved + TEXT_WINDOW_SIZE, "\x81\x5C\"", 4);
    memcpy(expected + TEXT_WINDOW_SIZE, LOST "\"", 5);
    check_bytes(saved, strlen(saved), expected, TEXT_DOUBLE_BYTE);
}

TEST(lines_are_counted_and_a_nul_ends_the_text)
{
    const vivid_source source = vivid_memory_source("one\r\ntwo\r\rfour\0five", 19);
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    text_decoder decoder;
    vivid_decoder_begin(&decoder, &source, &listener);
    buffer text = decode_all(&decoder);
    assert_string_equal(buffer_text(&text), "one\ntwo\n\nfour");
    assert_int_equal(vivid_decoder_take(&decoder), TEXT_END);
    assert_int_equal(decoder.status, VIVID_ERROR_FOREIGN);
    assert_int_equal(heard.count, 1);
    assert_int_equal(finding_with(&heard, "text.binary")->line, 4);
    free(text.bytes);
}

/* A pipe that gives a byte at a time, and fails after the first window. */
static int64_t read_failing(void *context, uint64_t offset, void *bytes, size_t size)
{
    uint64_t *next = context;
    assert_true(size > 0);
    assert_int_equal(offset, (*next)++);
    *(uint8_t *)bytes = offset == 9 ? 0xE9 : 'x';
    return offset < TEXT_WINDOW_SIZE ? 1 : -1;
}

TEST(a_failing_pipe_is_reported_once)
{
    uint64_t next = 0;
    const vivid_source source = {VIVID_LENGTH_UNKNOWN, read_failing, &next};
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    text_decoder decoder;
    vivid_decoder_begin(&decoder, &source, &listener);
    free(decode_all(&decoder).bytes);
    assert_int_equal(decoder.status, VIVID_ERROR_IO);
    assert_int_equal(heard.count, 1);
    assert_non_null(finding_with(&heard, "text.unreadable"));
}

RUN_TESTS(CASE(every_unicode_form_gives_the_same_text),
          CASE(a_mark_outweighs_text_that_looks_like_the_other_byte_order),
          CASE(broken_sequences_are_replaced), CASE(a_gbk_trail_byte_is_not_ascii),
          CASE(a_western_letter_does_not_swallow_its_neighbour),
          CASE(characters_and_line_ends_may_straddle_the_window),
          CASE(gbk_that_starts_like_utf8_is_judged_again),
          CASE(lines_are_counted_and_a_nul_ends_the_text), CASE(a_failing_pipe_is_reported_once))
