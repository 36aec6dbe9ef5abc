#include "helpers/cinema.h"

#include <vivid/dci_rules.h>

enum {
    PASS = VIVID_VERDICT_PASS,
    FAIL = VIVID_VERDICT_FAIL,
    MISSING = VIVID_VERDICT_MISSING
};

static vivid_dci_format format_of(uint32_t width, uint32_t height, uint32_t rate, bool is_3d)
{
    return (vivid_dci_format){width, height, rate, 1, is_3d, {0}};
}

TEST(the_flag_needs_all_four_texts)
{
    const char *right[4] = {"http://www.dcimovies.com/schemas/2018/HDR-Metadata",
                            "Image Encoding Parameters", "EOTF", "ST 2084"};
    const char *wrong[4] = {"http://www.dolby.com/schemas/2014/EDR-Metadata",
                            "image encoding parameters", "", "ST2084"};
    assert_int_equal(vivid_dci_judge_playlist_flag(right[0], right[1], right[2], right[3]), PASS);
    for (size_t i = 0; i < 8; i++) {
        const char *t[4] = {right[0], right[1], right[2], right[3]};
        t[i % 4] = i < 4 ? wrong[i] : NULL;
        assert_int_equal(vivid_dci_judge_playlist_flag(t[0], t[1], t[2], t[3]), FAIL);
    }
}

TEST(every_byte_of_the_label_counts_but_its_version)
{
    uint8_t label[16];
    assert_int_equal(vivid_dci_judge_transfer_label(NULL), FAIL);
    for (size_t i = 0; i < 16; i++) {
        from_hex(HDR_LABEL_HEX, label, sizeof label);
        assert_int_equal(vivid_dci_judge_transfer_label(label), PASS);
        label[i] ^= 1;
        assert_int_equal(vivid_dci_judge_transfer_label(label), i == 7 ? PASS : FAIL);
    }
}

TEST(sizes_follow_tables_2_and_3)
{
    static const uint32_t cases[][4] = {
        {2048, 1080, PASS, PASS}, {2049, 1080, PASS, FAIL},    {2048, 1081, PASS, FAIL},
        {4096, 2160, PASS, FAIL}, {4097, 2160, FAIL, FAIL},    {4096, 2161, FAIL, FAIL},
        {0, 0, MISSING, MISSING}, {1998, 0, MISSING, MISSING},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const uint32_t *c = cases[i / 2];
        const vivid_dci_format format = format_of(c[0], c[1], 24, i % 2);
        assert_int_equal(vivid_dci_judge_picture_size(&format), c[2 + i % 2]);
    }
}

TEST(rates_follow_table_2)
{
    for (uint32_t rate = 1; rate <= 240; rate++) {
        const bool is_common = rate == 24 || rate == 48 || rate == 60;
        const bool is_high = rate == 96 || rate == 120;
        const vivid_dci_format formats[] = {
            format_of(2048, 1080, rate, false), format_of(2049, 858, rate, false),
            format_of(2048, 1080, rate, true), format_of(0, 0, rate, false)};
        const uint32_t common = is_common ? PASS : FAIL;
        assert_int_equal(vivid_dci_judge_edit_rate(&formats[0]), is_high ? PASS : common);
        assert_int_equal(vivid_dci_judge_edit_rate(&formats[1]), common);
        assert_int_equal(vivid_dci_judge_edit_rate(&formats[2]), common);
        assert_int_equal(vivid_dci_judge_edit_rate(&formats[3]), is_high ? MISSING : common);
    }
    vivid_dci_format format = format_of(2048, 1080, 24000, false);
    static const uint32_t denominators[][2] = {{1000, PASS}, {1001, FAIL}, {0, MISSING}};
    for (size_t i = 0; i < COUNT_OF(denominators); i++) {
        format.rate_denominator = denominators[i][0];
        assert_int_equal(vivid_dci_judge_edit_rate(&format), denominators[i][1]);
    }
}

/* Table 5 worked out by long division. */
static const struct {
    uint32_t rate;
    bool is_3d;
    uint32_t limits[3];
} table_5[] = {
    {24, false, {2343750, 2343750, 1171875}}, {48, false, {1171875, 1171875, 585937}},
    {60, false, {937500, 937500, 468750}},    {96, false, {585937, 585937, 292968}},
    {120, false, {468750, 468750, 234375}},   {24, true, {1171875, 585937, 585937}},
    {48, true, {585937, 292968, 292968}},     {60, true, {468750, 234375, 234375}},
};

static const char *const column_ids[] = {"codestream_size", "component_1_size",
                                         "components_2_3_size"};

/* A track whose last frame has `bytes` in one column. */
static void check_track_of(track_plan plan, uint32_t column, uint32_t bytes, uint32_t limit)
{
    plan.odd_frame = plan.is_3d ? 5 : 2;
    plan.components[0] = column == 1 ? bytes : 1000;
    plan.components[1] = column == 2 ? bytes / 2 : 1000;
    plan.components[2] = column == 2 ? bytes - bytes / 2 : 1000;
    if (column == 0) {
        plan.comment = 2000;
        plan.components[0] = bytes / 2 - 500;
        plan.components[1] = bytes - plan.components[0] - 3000 - CODESTREAM_OVERHEAD;
    }
    const vivid_report *report = check_buffer(make_track(plan));
    const vivid_report_item *item =
        item_with(report, column_ids[column], bytes <= limit ? PASS : FAIL);
    assert_close(item->value, bytes, 0);
    assert_close(item->high, limit, 0);
    assert_string_equal(item->place, plan.is_3d ? "file, frame 2 (right eye)" : "file, frame 2");
    /* In 2D, a component 1 at its limit leaves no room for the rest of the codestream. */
    const uint32_t failures = (uint32_t)(bytes > limit) + (column == 1 && !plan.is_3d);
    assert_int_equal(vivid_report_summary_of(report)->verdict_counts[FAIL], failures);
}

TEST(table_5_holds_to_the_byte_at_every_rate)
{
    for (size_t i = 0; i < 3 * COUNT_OF(table_5); i++) {
        const uint32_t column = (uint32_t)(i % 3);
        const uint32_t limit = table_5[i / 3].limits[column];
        const track_plan plan = {.rate = table_5[i / 3].rate, .is_3d = table_5[i / 3].is_3d};
        const vivid_dci_format format = format_of(1998, 1080, plan.rate, plan.is_3d);
        track_plan plan_4k = {.width = 4096, .height = 2160, .has_six_parts = true};
        plan_4k.rate = plan.rate;
        for (uint32_t bytes = limit - 1; bytes <= limit + 1; bytes++) {
            assert_int_equal(vivid_dci_judge_size(&format, column, bytes),
                             bytes <= limit ? PASS : FAIL);
            check_track_of(plan, column, bytes, limit);
            if (plan.rate <= 60 && !plan.is_3d) {
                check_track_of(plan_4k, column, bytes, limit);
            }
        }
    }
}

TEST(a_size_needs_a_rate_and_a_column)
{
    uint64_t limit = 7;
    vivid_dci_format format = format_of(0, 0, 24, false);
    assert_int_equal(vivid_dci_size_limit(&format, 3, &limit), VIVID_ERROR_ARGUMENT);
    format.rate_numerator = 0;
    assert_int_equal(vivid_dci_size_limit(&format, 0, &limit), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_judge_size(&format, 0, 1), MISSING);
    assert_int_equal(limit, 7);
}

TEST(subtitle_colours_are_judged_as_xyz)
{
    assert_int_equal(vivid_dci_judge_subtitle_color(0x6E6F71), PASS); /* 6.2's white */
    assert_int_equal(vivid_dci_judge_subtitle_color(0xFF000000), PASS);
    assert_int_equal(vivid_dci_judge_subtitle_color(0xFF9D9FA1), PASS); /* 300 cd/m2, rounded */
    assert_int_equal(vivid_dci_judge_subtitle_color(0xFF9FA1A3), FAIL);
    assert_int_equal(vivid_dci_judge_subtitle_color(0xFF400000), FAIL); /* X alone is no colour */
    assert_int_equal(vivid_dci_judge_subtitle_color(VIVID_DCI_SUBTITLE_DEFAULT_COLOR), FAIL);
}

TEST(paths_stay_in_the_folder)
{
    static const char *const staying[] = {"a.mxf", "./a.mxf", "reel 1/a..b", "..a/b..",     "a//b",
                                          "100%",  "a%20b",   "a/b:c",       "%252e%252e/a"};
    static const char *const leaving[] = {
        "",      "..",       "../a",   "a/../../b", "a/..",          "/etc/a",   "\\a",
        "..\\a", "C:\\a",    "c:a",    "file:///a", "http://host/a", "%2e%2E/a", "..%2fa",
        "%2Fa",  ".%2e%5ca", "a%00.x", "a\n.mxf",   "C%3A/a"};
    for (size_t i = 0; i < COUNT_OF(staying); i++) {
        assert_int_equal(vivid_dci_judge_asset_path(staying[i]), PASS);
    }
    for (size_t i = 0; i < COUNT_OF(leaving); i++) {
        assert_int_equal(vivid_dci_judge_asset_path(leaving[i]), FAIL);
    }
}

RUN_TESTS(CASE(the_flag_needs_all_four_texts), CASE(every_byte_of_the_label_counts_but_its_version),
          CASE(sizes_follow_tables_2_and_3), CASE(rates_follow_table_2),
          CASE(table_5_holds_to_the_byte_at_every_rate), CASE(a_size_needs_a_rate_and_a_column),
          CASE(subtitle_colours_are_judged_as_xyz), CASE(paths_stay_in_the_folder))
