#include "helpers/check.h"
#include "support/text/json_scanner.h"

#include <math.h>
#include <stdio.h>

static json_scanner scanner;
static findings heard;

static void begin_with(const char *text, size_t size)
{
    const vivid_source source = vivid_memory_source(text, size);
    const vivid_listener listener = findings_listener(memset(&heard, 0, sizeof heard));
    vivid_json_scan_begin(&scanner, &source, &listener);
}

static void begin(const char *text)
{
    begin_with(text, strlen(text));
}

/* A letter for each token, with its key and text. */
static const char *trace(const char *text)
{
    static char tokens[16384];
    size_t used = 0;
    begin(text);
    do {
        const json_token token = vivid_json_scan(&scanner);
        used += (size_t)snprintf(tokens + used, sizeof tokens - used, "%.20s%c%.20s ",
                                 scanner.key.bytes, ".{[$#TFN"[token], scanner.text.bytes);
    } while (scanner.depth > 0 && scanner.status == VIVID_OK);
    vivid_json_scan(&scanner);
    return tokens;
}

TEST(every_kind_of_value)
{
    assert_string_equal(trace("{\"a\": [0, -1.5E+3, 2e-1, true, false, null], \"b\": {}}"),
                        "{ a[ #0 #-1.5E+3 #2e-1 T F N . b{ . . ");
    assert_string_equal(trace("\"\\\"\\\\\\/\\n\\u00e9\\u0000\\ud83d\""),
                        "$\"\\/\n\xC3\xA9\xEF\xBF\xBD\xEF\xBF\xBD ");
    assert_ok(scanner.status);
}

TEST(what_editing_leaves_behind)
{
    assert_string_equal(trace("// a\n{\" k \"/* b **/:\xC2\xA0[\" v \",],} // c"), "{ k[ $v . . ");
    assert_string_equal(trace("\"\\u0020 a b \\u0020\""), "$a b ");
    assert_ok(scanner.status);
}

TEST(faults_have_a_cause_and_a_line)
{
    static const struct {
        const char *text, *cause;
        vivid_status status;
    } cases[] = {
        {"[\n1 2]", "',' or ']' here, not '2'", VIVID_ERROR_MALFORMED},
        {"[\n1,,2]", "a value", VIVID_ERROR_MALFORMED},
        {"[\n,]", "a value", VIVID_ERROR_MALFORMED},
        {"[\n01]", "not '1'", VIVID_ERROR_MALFORMED},
        {"[\n1.]", "a digit", VIVID_ERROR_MALFORMED},
        {"[\n1}", "not '}'", VIVID_ERROR_MALFORMED},
        {"[\ntru]", "true", VIVID_ERROR_MALFORMED},
        {"{\n'a': 1}", "double quotes", VIVID_ERROR_MALFORMED},
        {"{\n\xE2\x80\x9C", "U+201C", VIVID_ERROR_MALFORMED},
        {"{\n\"a\" 1}", "':'", VIVID_ERROR_MALFORMED},
        {"[\n\"a\n\"]", "a line end", VIVID_ERROR_MALFORMED},
        {"[\n\"\\x\"]", "an escape", VIVID_ERROR_MALFORMED},
        {"[\n\"\\u12g4\"]", "hexadecimal", VIVID_ERROR_MALFORMED},
        {"[\n/ 1]", "a comment", VIVID_ERROR_MALFORMED},
        {"{}\n{}", "the end of the file", VIVID_ERROR_MALFORMED},
        {"[\n/* 1]", "the end of the comment", VIVID_ERROR_TRUNCATED},
        {"[\n1,", "cut short", VIVID_ERROR_TRUNCATED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        trace(cases[i].text);
        assert_int_equal(scanner.status, cases[i].status);
        assert_int_equal(heard.count, 1);
        assert_int_equal(heard.items[0].finding.line, 2);
        assert_contains(heard.items[0].message, cases[i].cause);
    }
}

TEST(a_nul_character_is_the_cause_only_if_it_comes_first)
{
    static const char texts[][16] = {"[1,2,3,4,5,6,\0 ", "{{ \0 4,5,6,7,8,"};
    static const char *const codes[] = {"text.binary", "json.syntax"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        begin_with(texts[i], sizeof texts[i] - 1);
        vivid_json_scan(&scanner);
        vivid_json_skip(&scanner);
        assert_int_equal(heard.count, 1);
        assert_string_equal(heard.items[0].finding.code, codes[i]);
    }
}

TEST(limits_are_exact)
{
    static char text[JSON_MAX_TEXT + 4];
    for (size_t beyond = 0; beyond < 2; beyond++) {
        const size_t depth = JSON_MAX_DEPTH + beyond;
        memset(text, 0, sizeof text);
        memset(text, '[', depth);
        memset(text + depth, ']', depth);
        trace(text);
        assert_int_equal(scanner.status, beyond ? VIVID_ERROR_LIMIT : VIVID_OK);
        memset(text, '1', JSON_MAX_TEXT + beyond);
        trace(text);
        assert_int_equal(scanner.status, beyond ? VIVID_ERROR_LIMIT : VIVID_OK);
    }
}

TEST(skipping_and_values)
{
    begin("{\"a\": [[1], {\"b\": 2}], \"Key\": \"12.5\", \"t\": true, \"s\": \"x\"}");
    vivid_json_scan(&scanner);
    vivid_json_scan(&scanner);
    vivid_json_skip(&scanner);
    vivid_json_scan(&scanner);
    assert_true(vivid_json_key_is(&scanner, "key"));
    assert_close(vivid_json_value(&scanner), 12.5, 0);
    vivid_json_scan(&scanner);
    assert_close(vivid_json_value(&scanner), 1, 0);
    vivid_json_scan(&scanner);
    assert_true(isnan(vivid_json_value(&scanner)));
}

RUN_TESTS(CASE(every_kind_of_value), CASE(what_editing_leaves_behind),
          CASE(faults_have_a_cause_and_a_line),
          CASE(a_nul_character_is_the_cause_only_if_it_comes_first), CASE(limits_are_exact),
          CASE(skipping_and_values))
