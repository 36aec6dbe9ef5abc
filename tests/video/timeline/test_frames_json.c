/* Metadata JSON as people write and edit it. In these texts ' stands for a double quote. */
#include "helpers/frames.h"

#include <stdio.h>

#define TOP "'format': 'vivid-metadata', 'version': 1"
#define STATISTICS                                                                                 \
    "'system_start_code': 1, 'minimum_maxrgb_pq': 0, 'average_maxrgb_pq': 1893, "                  \
    "'variance_maxrgb_pq': 4055, 'maximum_maxrgb_pq': 4094"
#define SCENE_1 STATISTICS ", 'color_saturation_gain': [38, 25]"
#define SET "'targeted_system_display_maximum_luminance_pq': 2080, 'base_enable_flag': 0"

static const frames_read *read_text(const char *text, bool is_pipe)
{
    char json[8192];
    size_t size = 0;
    for (; text[size] != '\0'; size++) {
        json[size] = (char)(text[size] == '\'' ? '"' : text[size]);
    }
    return read_frames(json, size, is_pipe);
}

/* The members are those of frame 1, on line 3. */
static const frames_read *read_entry(const char *members)
{
    char text[8192];
    snprintf(text, sizeof text, "{" TOP ",\n'frames': [null,\n{%s}]}", members);
    return read_text(text, true);
}

static const vivid_finding *only_finding(const frames_read *read, const char *code,
                                         const char *field)
{
    assert_int_equal(read->heard.count, 1);
    assert_string_equal(read->heard.items[0].finding.code, code);
    assert_string_equal(read->heard.items[0].field, field);
    return &read->heard.items[0].finding;
}

TEST(spellings_of_one_message)
{
    static const char *const entries[] = {
        SCENE_1,
        SCENE_1 ", 'parameter_sets': [], 'comment': {'a': [1]}, 'transfer': null,",
        "'color_saturation_gain': [38.0, '25'], 'Color_Saturation_Num': 2, 'ORIGIN': 'Carried', "
        "'tone_mapping_enable_mode_flag': false, " STATISTICS,
        "'message': '26 00 04 00 05 01000765FD7FFE5130C8'",
        SCENE_1 ", 'padded_size': 15",
    };
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        const frames_read *read = read_entry(entries[i]);
        assert_int_equal(read->status, VIVID_END);
        assert_int_equal(read->heard.count, 0);
        assert_int_equal(read->frames[0].origin, VIVID_ORIGIN_NONE);
        check_message(&read->frames[1], SCENE_1_HEX);
    }
}

TEST(what_is_ignored_is_named)
{
    static const char *const cases[][3] = {
        {SCENE_1 ", 'mastering': 1000", "json.unused_key", "mastering"},
        {SCENE_1 ", 'splines': [{'a': 1}]", "json.unused_key", "splines"},
        {SCENE_1 ", 'tone_mapping_enable_mode_flag': 0, 'parameter_sets': [{" SET "}]",
         "json.unused_key", "parameter_sets"},
        {SCENE_1 ", 'message': '" SCENE_5_HEX "'", "json.unused_key", "message"},
        {SCENE_1 ", 'padded_size': 14", "json.unused_key", "padded_size"},
        {SCENE_1 ", 'frame': 7}, {'origin': 'none', 'frame': 8", "json.frame_number", "frame"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const frames_read *read = read_entry(cases[i][0]);
        assert_int_equal(read->status, VIVID_END);
        assert_int_equal(only_finding(read, cases[i][1], cases[i][2])->line, 3);
        check_message(&read->frames[1], SCENE_1_HEX);
    }
    const frames_read *read = read_entry("'origin': 'none', 'message': '" SCENE_1_HEX "'");
    only_finding(read, "json.unused_key", "message");
    assert_int_equal(read->frames[1].message_size, 0);
    only_finding(read_text("{" TOP ", 'x': [], 'comment': 1, 'frames': []}", false),
                 "json.unused_key", "x");
    for (int is_pipe = 0; is_pipe < 2; is_pipe++) {
        only_finding(read_text("{'comment': 1, 'ordre': 1, " TOP ", 'frames': []}", is_pipe),
                     "json.unused_key", "ordre");
    }
    only_finding(read_entry(SCENE_1 ", 'origin': 'inherited', 'message': '" SCENE_5_HEX "'"),
                 "json.unused_key", "message");
}

TEST(spellings_of_a_frame_rate)
{
    static const struct {
        const char *text;
        uint32_t numerator, denominator;
    } cases[] = {{"25", 25, 1},         {"25.0", 25, 1},        {"'50/2'", 25, 1},
                 {"23.976", 2997, 125}, {"'29.97'", 2997, 100}, {"'30000/1001'", 30000, 1001}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[128];
        snprintf(text, sizeof text, "{" TOP ", 'frame_rate': %s, 'frames': []}", cases[i].text);
        const frames_read *read = read_text(text, true);
        assert_int_equal(read->list.frame_rate_numerator, cases[i].numerator);
        assert_int_equal(read->list.frame_rate_denominator, cases[i].denominator);
    }
}

TEST(a_bad_entry_names_its_field)
{
    static const char *const cases[][4] = {
        {"", "json.missing_key", "system_start_code", "missing"},
        {"'system_start_code': 8", "json.bad_value", "system_start_code", "1 to 7, not 8"},
        {"'system_start_code': 1, 'minimum_maxrgb_pq': 0.5", "json.bad_value", "minimum_maxrgb_pq",
         "0 to 4095, not 0.5"},
        {"'system_start_code': 1, 'minimum_maxrgb_pq': 65536", "json.bad_value",
         "minimum_maxrgb_pq", "not 65536"},
        {"'system_start_code': [1]", "json.bad_value", "system_start_code", "whole number"},
        {SCENE_1 ", 'Average_maxrgb_pq': 1", "json.duplicate_key", "Average_maxrgb_pq", "twice"},
        {SCENE_1 ", 'color_saturation_num': 3", "json.bad_value", "color_saturation_num", "be 2"},
        {STATISTICS ", 'color_saturation_gain': [-1]", "json.bad_value", "color_saturation_gain",
         "0 to 255"},
        {STATISTICS ", 'color_saturation_gain': [[1]]", "json.bad_value", "color_saturation_gain",
         "7 numbers"},
        {SCENE_1 ", 'tone_mapping_enable_mode_flag': 1", "json.missing_key", "parameter_sets", ""},
        {SCENE_1 ", 'parameter_sets': [{}, {}, {}]", "json.bad_value", "parameter_sets", "up to 2"},
        {SCENE_1 ", 'parameter_sets': {}", "json.bad_value", "parameter_sets", "an array"},
        {SCENE_1 ", 'parameter_sets': [{" SET "}], 'tone_mapping_param_enable_num': 1",
         "json.bad_value", "tone_mapping_param_enable_num", "has 1, so the value must be 0"},
        {SCENE_1 ", 'parameter_sets': [{" SET ", '3Spline_enable_flag': 1, 'splines': []}]",
         "json.bad_value", "splines", "3Spline_enable_flag must be 0"},
        {SCENE_1 ", 'parameter_sets': [{" SET ", 'splines': [{'3Spline_TH_enable_mode': 2}]}]",
         "json.missing_key", "3Spline_TH_enable_MB", "missing"},
        {SCENE_1 ", 'transfer': 'sdr'", "json.bad_value", "transfer", "\"hlg\""},
        {SCENE_1 ", 'mastering_nits': 40000000", "json.bad_value", "mastering_nits", "10000"},
        {SCENE_1 ", 'padded_size': 257", "json.bad_value", "padded_size", "256"},
        {"'message': '26000400050'", "json.bad_value", "message", "hexadecimal"},
        {"'message': 'b5003c0001'", "json.bad_value", "message", "header"},
        {"'message': '260004000501'", "json.bad_value", "message", "stops early"},
        {"'origin': 'undecoded'", "json.missing_key", "message", "its bytes"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const frames_read *read = read_entry(cases[i][0]);
        const vivid_finding *finding = only_finding(read, cases[i][1], cases[i][2]);
        assert_int_equal(read->status, VIVID_ERROR_MALFORMED);
        assert_true(finding->line == 3 && finding->frame == 1 && read->count == 1);
        assert_contains(read->heard.items[0].message, cases[i][3]);
    }
}

TEST(an_entry_has_a_limit)
{
    char members[4096] = "'origin': 'none'";
    for (int i = 1; i <= 256; i++) {
        if (i == 256) {
            assert_int_equal(read_entry(members)->status, VIVID_END);
        }
        snprintf(members + strlen(members), 24, ",'k%d':0", i);
    }
    only_finding(read_entry(members), "json.limit", "");
}

TEST(a_bad_document)
{
    static const char *const cases[][3] = {
        {"[1]", "json.format", ""},
        {"{'JSONInfo': {}, 'SceneInfo': []}", "json.format", ""},
        {"{'format': 'vivid-curve', 'version': 1}", "json.format", ""},
        {"{'format': 'vivid-metadata', 'version': 2, 'frames': 1}", "json.version", "version"},
        {"{'format': 'vivid-metadata', 'version': 0}", "json.bad_value", "version"},
        {"{'format': 'vivid-metadata', 'frames': []}", "json.missing_key", "version"},
        {"{" TOP "}", "json.missing_key", "frames"},
        {"{" TOP ", 'frames': {}}", "json.bad_value", "frames"},
        {"{" TOP ", 'frames': [1]}", "json.bad_value", ""},
        {"{" TOP ", 'frames': [], 'frames': []}", "json.duplicate_key", "frames"},
        {"{" TOP ", 'frame_rate': -25}", "json.bad_value", "frame_rate"},
        {"{" TOP ", 'frame_rate': true}", "json.bad_value", "frame_rate"},
        {"{" TOP ", 'frame_rate': 1e30}", "json.bad_value", "frame_rate"},
        {"{" TOP ", 'frame_rate': '25/0'}", "json.bad_value", "frame_rate"},
        {"{" TOP ", 'frames': [null", "json.truncated", ""},
        {"{" TOP ", 'frames': []} {", "json.syntax", ""},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const frames_read *read = read_text(cases[i / 2][0], i % 2);
        assert_true(read->status < 0);
        only_finding(read, cases[i / 2][1], cases[i / 2][2]);
    }
}

TEST(keys_after_the_frames)
{
    const char *late = "{'frames': [{" SCENE_1 "}], 'order': 'decode', 'frame_rate': 25, " TOP "}";
    const frames_read *read = read_text(late, false);
    assert_true(read->status == VIVID_END && read->count == 1 && read->heard.count == 0);
    assert_int_equal(read->frames[0].decode_index, 0);
    assert_int_equal(read->list.frame_rate_numerator, 25);
    only_finding(read_text(late, true), "json.late_key", "order");
    assert_int_equal(read_text("{'frames': [], 'order': 'display', " TOP "}", true)->status,
                     VIVID_END);
    only_finding(read_text("{'format': 'vivid-metadata', 'frames': [7], 'version': 2}", false),
                 "json.version", "version");
}

RUN_TESTS(CASE(spellings_of_one_message), CASE(what_is_ignored_is_named),
          CASE(spellings_of_a_frame_rate), CASE(a_bad_entry_names_its_field),
          CASE(an_entry_has_a_limit), CASE(a_bad_document), CASE(keys_after_the_frames))
