/* Numbers, printing, escaping and tables, against the C library where it has the same thing. */
#include "helpers/check.h"
#include "helpers/random.h"
#include "support/text/escape.h"
#include "support/text/number.h"
#include "support/text/print.h"
#include "support/text/table.h"
#include "support/text/utf8.h"

#include <math.h>
#include <stdio.h>

#define ASSERT_LIKE_PRINTF(...)                                                                    \
    do {                                                                                           \
        char ours[200];                                                                            \
        char theirs[200];                                                                          \
        snprintf(theirs, sizeof theirs, __VA_ARGS__);                                              \
        assert_string_equal(vivid_format(ours, sizeof ours, __VA_ARGS__), theirs);                 \
    } while (0)

TEST(patterns_print_as_printf_does)
{
    ASSERT_LIKE_PRINTF("%d|%5d|%-5d|%05d|%+d|%ld|%lld", -1, 2, 3, -4, 5, -6L, (long long)INT64_MIN);
    ASSERT_LIKE_PRINTF("%u|%zu|%lu|%llu|%02x|%X", 1U, (size_t)2, 3UL, ~0ULL, 10U, 0xAB1U);
    ASSERT_LIKE_PRINTF("%s|%6s|%-6s|%.*s|%*c|100%%", "a", "b", "c", 2, "def", 3, 'g');
    ASSERT_LIKE_PRINTF("%g %g %g %g %g %g", 0.0, 1e5, 1e6, 999999.5, 1e-4, 9.9999999e-5);
    ASSERT_LIKE_PRINTF("%g %g %g %+.1f %.0f", 5e-324, 1.7e308, -INFINITY, 2.0, 2.5);
    char text[16];
    assert_string_equal(vivid_format(text, sizeof text, "%.2f %.1f", -0.001, 1e30), "0.00 1e+30");
}

TEST(random_numbers_print_and_parse_as_the_c_library_does)
{
    rng r = {5};
    for (int i = 0; i < 20000; i++) {
        const double mantissa = random_between(&r, -10, 10);
        const double value = mantissa * pow(10, random_between(&r, -9, 6));
        ASSERT_LIKE_PRINTF("%.9g %.3g %.4f", value, value * 1e200, fabs(value));
        char text[40];
        double parsed = 0;
        snprintf(text, sizeof text, "%.10g", value);
        assert_true(vivid_number_parse(text, strlen(text), &parsed));
        assert_close(parsed, strtod(text, NULL), 0);
    }
}

TEST(only_whole_decimal_numbers_parse)
{
    const char *const good[] = {"+1.",
                                "-.5",
                                "1E3",
                                "0.1000000000000000000000000",
                                "1e-999999999999",
                                "000000000000000000000000012"};
    const char *const bad[] = {"",   ".",   "-",   "1e",   "1e+",   "e1",    "1,5", " 1",
                               "1 ", "nan", "inf", "0x10", "1e999", "1.2.3", "+-1"};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        assert_true(vivid_number_parse(good[i], strlen(good[i]), &value));
        assert_close(value, strtod(good[i], NULL), 0);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(vivid_number_parse(bad[i], strlen(bad[i]), &value));
    }
    uint64_t whole = 0;
    assert_true(vivid_number_parse_unsigned("4095", 4, 4095, &whole) && whole == 4095);
    assert_false(vivid_number_parse_unsigned("4096", 4, 4095, &whole));
    assert_false(vivid_number_parse_unsigned("2", 1, 1, &whole));
    assert_false(vivid_number_parse_unsigned("18446744073709551616", 20, UINT64_MAX, &whole));
    assert_false(vivid_number_parse_unsigned("", 0, 9, &whole));
    assert_true(vivid_hex_digit('B') == 11 && vivid_hex_digit('7') == 7 &&
                vivid_hex_digit('g') < 0);
}

TEST(utf8_round_trips_and_refuses_what_is_not_utf8)
{
    const uint32_t characters[] = {0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF};
    const char *const bad[] = {"\x80",   "\xC0\x80",     "\xE4\xB8",
                               "\xE4xx", "\xED\xA0\x80", "\xF4\x90\x80\x80"};
    char bytes[8];
    uint32_t back = 0;
    assert_int_equal(vivid_utf8_encode(0x4E2D, bytes), 3);
    assert_memory_equal(bytes, "\xE4\xB8\xAD", 3);
    for (size_t i = 0; i < COUNT_OF(characters); i++) {
        const size_t size = vivid_utf8_encode(characters[i], bytes);
        assert_int_equal(vivid_utf8_decode(bytes, size, &back), size);
        assert_int_equal(back, characters[i]);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(vivid_utf8_decode(bad[i], strlen(bad[i]), &back), 1);
        assert_int_equal(back, UTF8_INVALID);
    }
    assert_string_equal(vivid_format(bytes, 4, "a%s", "\xE4\xB8\xAD"), "a");
    assert_string_equal(vivid_format(bytes, 5, "a%s", "\xE4\xB8\xAD"), "a\xE4\xB8\xAD");
}

static void assert_escapes(void (*write)(text_writer *, const char *), const char *text,
                           const char *expected)
{
    buffer out = {0};
    const vivid_sink sink = buffer_sink(&out);
    text_writer writer;
    vivid_text_begin(&writer, &sink);
    write(&writer, text);
    assert_ok(vivid_text_flush(&writer));
    assert_string_equal(buffer_text(&out), expected);
    free(out.bytes);
}

TEST(text_stays_text)
{
    assert_escapes(vivid_text_markup, "<a b='\"'>&\x01", "&lt;a b=&#39;&quot;&#39;&gt;&amp; ");
    assert_escapes(vivid_text_json, "\"\\\n\xFF", "\"\\\"\\\\\\u000a\xEF\xBF\xBD\"");
    assert_escapes(vivid_text_json, "\xEF\xBF\xBF", "\"\xEF\xBF\xBF\"");
    assert_escapes(vivid_text_markup, "\xEF\xBF\xBE\xEF\xBF\xBF", "\xEF\xBF\xBD\xEF\xBF\xBD");
    assert_escapes(vivid_text_csv, "a,\"b\"", "\"a,\"\"b\"\"\"");
    assert_escapes(vivid_text_csv, " =1+1", "' =1+1");
    assert_escapes(vivid_text_plain, "\x1B[2J", " [2J");
}

static void fill(const void *context, size_t index, table_row *row)
{
    (void)context;
    row->cells[0] = text_cell(index ? "b" : "long one");
    if (index == 0) {
        row->cells[1] = number_cell(1.0 / 3);
    }
}

TEST(one_table_has_three_forms)
{
    static const table_column columns[] = {{"id", "name", COLUMN_OF_TEXT}, {"n", "number", 2}};
    const table t = {columns, 2, 2, fill, NULL};
    buffer out = {0};
    const vivid_sink sink = buffer_sink(&out);
    text_writer writer;
    vivid_text_begin(&writer, &sink);
    vivid_table_text(&writer, &t);
    vivid_table_csv(&writer, &t);
    json_writer json = vivid_json_document(&writer, "f", 1, 3);
    vivid_json_boolean(&json, "yes", true);
    vivid_json_number(&json, "nan", NAN);
    vivid_table_json(&json, "rows", &t);
    vivid_json_close(&json, '}');
    assert_ok(vivid_text_flush(&writer));
    assert_string_equal(buffer_text(&out), "name      number\nlong one    0.33\nb\n"
                                           "id,n\nlong one,0.333333333333\nb,\n"
                                           "{\n  \"format\": \"f\",\n  \"version\": 1,\n"
                                           "  \"yes\": true,\n  \"nan\": null,\n  \"rows\": [\n"
                                           "    {\"id\": \"long one\", \"n\": 0.333333333333},\n"
                                           "    {\"id\": \"b\", \"n\": null}\n  ]\n}\n");
    free(out.bytes);
}

TEST(a_failed_write_sticks)
{
    const vivid_sink sink = failing_sink();
    text_writer writer;
    vivid_text_begin(&writer, &sink);
    vivid_text_repeat(&writer, 'x', sizeof writer.buffer + 1);
    assert_int_equal(writer.status, VIVID_ERROR_IO);
    assert_int_equal(vivid_text_flush(&writer), VIVID_ERROR_IO);
}

RUN_TESTS(CASE(patterns_print_as_printf_does),
          CASE(random_numbers_print_and_parse_as_the_c_library_does),
          CASE(only_whole_decimal_numbers_parse),
          CASE(utf8_round_trips_and_refuses_what_is_not_utf8), CASE(text_stays_text),
          CASE(one_table_has_three_forms), CASE(a_failed_write_sticks))
