/* The report model: judging, the overall verdict, and its memory. */
#include "helpers/reports.h"

#include <math.h>

enum {
    PASS = VIVID_VERDICT_PASS,
    FAIL = VIVID_VERDICT_FAIL,
    MISSING = VIVID_VERDICT_MISSING,
    BOUND = VIVID_ITEM_LOWER_BOUND
};

TEST(judges_numbers_exactly)
{
    static const struct {
        double value, low, high;
        uint32_t flags, verdict;
    } cases[] = {
        {5, 5, NAN, 0, PASS},
        {5, NAN, 5, 0, PASS},
        {4.999, 5, 6, 0, FAIL},
        {6.001, 5, 6, 0, FAIL},
        {5, 5, NAN, VIVID_ITEM_STRICT, FAIL},
        {NAN, 5, 6, 0, MISSING},
        {5, NAN, NAN, 0, MISSING},
        {5, 5, NAN, BOUND, PASS},
        {4, 5, NAN, BOUND, MISSING},
        {4, NAN, 5, BOUND, MISSING},
        {5, NAN, 5, BOUND, FAIL},
        {INFINITY, NAN, 5, 0, FAIL},
        {5, 5, NAN, 1 << 9, MISSING},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(
            judged_item("x", cases[i].value, cases[i].low, cases[i].high, cases[i].flags).verdict,
            cases[i].verdict);
    }
}

TEST(the_worst_item_with_a_say_decides)
{
    static const uint32_t steps[][3] = {
        {VIVID_VERDICT_NOT_APPLICABLE, 0, MISSING},
        {PASS, VIVID_ITEM_ADVISORY, MISSING},
        {PASS, 0, PASS},
        {FAIL, VIVID_ITEM_ADVISORY, PASS},
        {MISSING, VIVID_ITEM_REPEAT, PASS},
        {MISSING, 0, MISSING},
        {FAIL, 0, FAIL},
        {PASS, 0, FAIL},
    };
    vivid_report *report = new_report(COUNT_OF(steps));
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        vivid_report_item item = judged_item("x", NAN, NAN, NAN, steps[i][1]);
        item.verdict = steps[i][0];
        assert_ok(vivid_report_add_item(report, &item));
        assert_int_equal(vivid_report_summary_of(report)->verdict, steps[i][2]);
    }
    free(report);
}

TEST(keeps_a_copy_and_works_out_the_margin)
{
    vivid_report *report = new_report(1);
    char id[] = "peak";
    const vivid_report_item item = judged_item(id, 7, 0, 10, 0);
    assert_ok(vivid_report_add_item(report, &item));
    id[0] = 'l';
    assert_null(vivid_report_find_item(report, id));
    assert_close(vivid_report_find_item(report, "peak")->margin, 3, 0);
    assert_string_equal(vivid_report_item_at(report, 0)->note, "");
    assert_null(vivid_report_item_at(report, 1));
    free(report);
}

static vivid_status spoil(vivid_report *report, size_t way)
{
    static const vivid_uv corners[3];
    static char long_text[4096];
    vivid_report_item item = judged_item("x", 1, 0, 2, 0);
    vivid_report_point point;
    vivid_report_point_init(&point, sizeof point, "", NULL);
    memset(long_text, 'a', sizeof long_text - 1);
    switch (way) {
    case 0:
        return vivid_report_add_item(report, &item);
    case 1:
        return vivid_report_set_title(report, long_text);
    case 2:
        return vivid_report_add_note(report, long_text);
    case 3:
        return vivid_report_add_point(report, &point);
    case 4:
        return vivid_report_add_fact(report, NULL, "", "");
    case 5:
        return vivid_report_set_subject(report, 5, "");
    case 6:
        return vivid_report_set_gamut(report, corners, 3);
    default:
        item.size = 8;
        return vivid_report_add_item(report, &item);
    }
}

TEST(a_report_that_lost_something_neither_passes_nor_is_written)
{
    const vivid_report_item item = judged_item("x", 1, 0, 2, 0);
    for (size_t way = 0; way < 8; way++) {
        const vivid_status status = way < 3 ? VIVID_ERROR_SPACE : VIVID_ERROR_ARGUMENT;
        vivid_report *report = new_report(1);
        buffer out = {0};
        const vivid_sink sink = buffer_sink(&out);
        assert_ok(vivid_report_add_item(report, &item));
        assert_int_equal(spoil(report, way), status);
        assert_int_equal(vivid_report_summary_of(report)->verdict, MISSING);
        assert_int_equal(vivid_report_write(report, VIVID_FORMAT_TEXT, &sink), status);
        assert_int_equal(out.size, 0);
        free(report);
    }
}

TEST(refuses_sizes_beyond_its_limits)
{
    uint64_t memory[8];
    vivid_report *report;
    assert_int_equal(vivid_report_size(0), 0);
    assert_int_equal(vivid_report_size(VIVID_REPORT_MAX_ENTRIES + 1), 0);
    assert_int_equal(vivid_report_init(memory, sizeof memory, &report), VIVID_ERROR_SPACE);
}

RUN_TESTS(CASE(judges_numbers_exactly), CASE(the_worst_item_with_a_say_decides),
          CASE(keeps_a_copy_and_works_out_the_margin),
          CASE(a_report_that_lost_something_neither_passes_nor_is_written),
          CASE(refuses_sizes_beyond_its_limits))
