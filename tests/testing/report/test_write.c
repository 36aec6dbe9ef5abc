/* The four forms of a report. */
#include "helpers/random.h"
#include "helpers/reports.h"

#include <math.h>
#include <vivid/standards.h>

/* It lasts until the next call. */
static const char *written(const vivid_report *report, uint32_t format)
{
    static buffer out;
    out.size = 0;
    const vivid_sink sink = buffer_sink(&out);
    assert_ok(vivid_report_write(report, format, &sink));
    return buffer_text(&out);
}

static const char *written_alone(vivid_report_item item, uint32_t format)
{
    vivid_report *report = new_report(1);
    assert_ok(vivid_report_add_item(report, &item));
    const char *text = written(report, format);
    free(report);
    return text;
}

static void add_luminance(vivid_report *report, const char *id, const char *series, double expected,
                          double measured, uint32_t verdict)
{
    vivid_report_point point;
    vivid_report_point_init(&point, sizeof point, id, series);
    point.expected_nits = expected;
    point.measured_nits = measured;
    point.tolerance_percent = 15;
    point.verdict = verdict;
    assert_ok(vivid_report_add_point(report, &point));
}

static void add_colors(vivid_report *report)
{
    const vivid_uv gamut[] = {{0.5, 0.52}, {0.1, 0.57}, {0.17, 0.16}};
    vivid_report_point point;
    vivid_report_point_init(&point, sizeof point, "sky", NULL);
    point.expected_uv = (vivid_uv){0.15, 0.4};
    point.measured_uv = (vivid_uv){0.170001, 0.39};
    point.tolerance_uv = 0.02;
    point.verdict = VIVID_VERDICT_FAIL;
    vivid_report_add_point(report, &point);
    point.id = "white";
    point.expected_uv = point.measured_uv = (vivid_uv){0.2, 0.45}; /* x = y = 0.3 */
    point.tolerance_uv = NAN;
    point.low_xy = (vivid_xy){0.29, 0.28};
    point.high_xy = (vivid_xy){0.31, 0.32};
    point.verdict = VIVID_VERDICT_PASS;
    vivid_report_add_point(report, &point);
    vivid_report_set_gamut(report, gamut, VIVID_PRIMARIES_BT2020);
}

static vivid_report *example(void)
{
    vivid_report *report = new_report(16);
    vivid_report_item items[] = {
        judged_item("peak", 1012.5, 300, NAN, 0),
        judged_item("contrast", 1e6, 400, NAN, VIVID_ITEM_LOWER_BOUND),
        judged_item("white_x", 0.32, 0.31, 0.315, VIVID_ITEM_ADVISORY),
        judged_item("logo", NAN, NAN, NAN, 0),
    };
    items[0].title = "Peak";
    items[0].unit = "cd/m2";
    items[0].clause = "7.5.1";
    items[0].place = "peak/2";
    items[1].note = items[2].note = "Twice.";
    items[3].section = "Functions";
    items[3].limit_text = "yes";
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        vivid_report_add_item(report, &items[i]);
    }
    vivid_report_set_subject(report, VIVID_STANDARD_DISPLAY, "Display test");
    vivid_report_set_title(report, "Sample");
    vivid_report_mark_simulated(report);
    vivid_report_add_figure(report, "peak_nits", "Configured peak", 1000, "cd/m2");
    vivid_report_add_fact(report, "interface", "Interface", "HDMI");
    vivid_report_add_note(report, "A note.");
    add_luminance(report, "grey2", "Scene 1", 100, 115.0004, VIVID_VERDICT_FAIL);
    add_luminance(report, "other", "Scene 2", 50, NAN, VIVID_VERDICT_MISSING);
    add_luminance(report, "grey1", "Scene 1", 50, 49, VIVID_VERDICT_PASS);
    add_colors(report);
    return report;
}

static size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text++) {
        count++;
    }
    return count;
}

TEST(text_gives_the_verdict_first)
{
    vivid_report *report = example();
    const char *text = written(report, VIVID_FORMAT_TEXT);
    assert_ptr_equal(
        strstr(
            text,
            "INCOMPLETE: 1 missing, 2 passed; advisory: 1 failed - Advisory failures: white_x.\n"),
        text);
    assert_contains(text, "Configured peak: 1000 cd/m2\n");
    assert_contains(text, "> 1000000");
    assert_contains(text, "fail (advisory)  white_x   0.32        0.31 to 0.315  -0.005\n");
    assert_contains(text, "  contrast, white_x: Twice.\n");
    free(report);
}

/* A later release may add columns and keys, so each stored line must still start a line. */
static void assert_keeps(const char *text, const char *fixture)
{
    buffer stored = read_data(fixture);
    for (char *line = strtok((char *)stored.bytes, "\n"); line; line = strtok(NULL, "\n")) {
        size_t length = strlen(line);
        while (length > 0 && strchr(",}", line[length - 1])) {
            line[--length] = '\0';
        }
        if (!strstr(line, "library_version")) {
            assert_contains(text, line);
        }
    }
    free(stored.bytes);
}

TEST(csv_and_json_keep_version_1)
{
    vivid_report *report = example();
    assert_keeps(written(report, VIVID_FORMAT_CSV), "formats/report-v1.csv");
    assert_keeps(written(report, VIVID_FORMAT_JSON), "formats/report-v1.json");
    free(report);
}

TEST(the_page_has_a_chart_for_each_series_and_every_reading)
{
    vivid_report *report = example();
    const char *page = written(report, VIVID_FORMAT_HTML);
    assert_true(strstr(page, ">INCOMPLETE<") < strstr(page, "<table"));
    assert_int_equal(count_of(page, "<figure"), 3);
    assert_true(strstr(page, "<td>grey1") < strstr(page, "<td>grey2"));
    assert_true(strstr(page, "<td>grey2") < strstr(page, "<td>other"));
    assert_contains(page, ">115.0004</td><td class=\"n\">+15.0004<");
    assert_contains(page, ">0.170001</td><td class=\"n\">+0.020001<");
    assert_contains(page, ">0.3000</td><td class=\"n\">0.2800 to 0.3200<");
    assert_contains(page, "\xE2\x89\xA5 300 cd/m\xC2\xB2");
    free(report);
}

TEST(the_page_takes_any_number_and_any_count)
{
    static const double odd[] = {0, -1, 1e-300, 1e300, INFINITY, 5};
    vivid_report *report = new_report(700);
    for (size_t i = 0; i < 600; i++) {
        const char series[] = {(char)('a' + i % 6), '\0'};
        add_luminance(report, "r", series, odd[i % 6], odd[i / 6 % 6], VIVID_VERDICT_FAIL);
    }
    for (size_t i = 0; i < 10; i++) {
        const vivid_report_item item = judged_item("x", odd[i % 6], NAN, -2, 0);
        vivid_report_add_item(report, &item);
    }
    const char *page = written(report, VIVID_FORMAT_HTML);
    assert_int_equal(count_of(page, "<td>r</td>"), 600);
    assert_contains(page, " and 2 more");
    assert_int_equal(count_of(page, "nan"), count_of(page, "luminance"));
    free(report);
}

TEST(a_section_that_does_not_apply_is_one_line)
{
    vivid_report *report = new_report(2);
    vivid_report_item item = judged_item("x", NAN, 1, 2, 0);
    item.verdict = VIVID_VERDICT_NOT_APPLICABLE;
    item.note = "No HDMI.";
    vivid_report_add_item(report, &item);
    vivid_report_add_item(report, &item);
    assert_string_equal(written(report, VIVID_FORMAT_TEXT),
                        "INCOMPLETE: 2 not applicable\n\nn/a, 2 items: No HDMI.\n");
    assert_contains(written(report, VIVID_FORMAT_HTML), "2 items do not apply. No HDMI.");
    assert_int_equal(count_of(written(report, VIVID_FORMAT_CSV), ",n/a,"), 2);
    free(report);
}

TEST(numbers_get_the_digits_that_they_need)
{
    static const struct {
        double value, low, high;
        uint32_t flags;
        const char *text, *csv;
    } cases[] = {
        {14.99996, NAN, 15, 0, "15     <= 15  0\n", "14.99996,15,pass,,at_most"},
        {15.00004, NAN, 15, 0, "15.00004  <= 15  -0.00004\n", "15.00004,15,fail"},
        {14.9996, NAN, 15, VIVID_ITEM_STRICT, "14.9996  < 15", "pass,,below"},
        {5, 5, NAN, VIVID_ITEM_STRICT, "5      > 5", "5,5,fail,,above"},
        {1.25, 1, 2, VIVID_ITEM_STRICT, "> 1 and < 2", "1.25,1,pass,,between"},
        {1302084, NAN, 1302083, 0, "1302084  <= 1302083  -1\n", "1302084,1302083,fail"},
        {0.1 + 1e-16, NAN, 0.1, 0, "0.100000000001  <= 0.1", "0.100000000001,0.1,fail"},
        {24, 24, 24, 0, "24     24     0\n", "24,24,pass,,within"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const vivid_report_item item =
            judged_item("x", cases[i].value, cases[i].low, cases[i].high, cases[i].flags);
        assert_contains(written_alone(item, VIVID_FORMAT_TEXT), cases[i].text);
        assert_contains(written_alone(item, VIVID_FORMAT_CSV), cases[i].csv);
    }
}

TEST(a_verdict_that_rests_on_more_leaves_the_value_alone)
{
    vivid_report_item item = judged_item("x", 0, NAN, 0, 0);
    item.verdict = VIVID_VERDICT_FAIL;
    assert_contains(written_alone(item, VIVID_FORMAT_CSV), "\nx,0,0,fail");
}

/* The C library reads the numbers back, and compares them as a reader would. */
static void assert_agrees(const char *row, bool is_upper, bool passes)
{
    char *end;
    const double value = strtod(row + strcspn(row, "0123456789"), &end);
    const double limit = strtod(end + strcspn(end, "0123456789"), &end);
    assert_int_equal(is_upper ? value <= limit : value >= limit, passes);
}

TEST(no_rounded_value_contradicts_its_verdict)
{
    rng r = {4};
    for (size_t i = 0; i < 5000; i++) {
        const double raw = pow(10, random_between(&r, -7, 9));
        const double limit = i % 4 < 2 ? raw : ceil(raw * 100) / 100;
        const double gap = random_between(&r, -1, 1) * pow(10, random_between(&r, -17, -1));
        const bool is_upper = i % 2 == 0;
        const vivid_report_item item =
            judged_item("@", limit * (1 + gap), is_upper ? NAN : limit, is_upper ? limit : NAN, 0);
        const bool passes = item.verdict == VIVID_VERDICT_PASS;
        assert_agrees(strchr(written_alone(item, VIVID_FORMAT_CSV), '@'), is_upper, passes);
        const char *row = strchr(written_alone(item, VIVID_FORMAT_TEXT), '@');
        assert_agrees(row, is_upper, passes);
        assert_int_equal(strtod(strrchr(row, ' '), NULL) >= 0, passes);
    }
}

TEST(passes_on_failures)
{
    vivid_report *report = new_report(1);
    const vivid_sink sink = failing_sink();
    assert_contains(written(report, VIVID_FORMAT_TEXT), "INCOMPLETE: nothing was judged");
    for (uint32_t format = VIVID_FORMAT_TEXT; format <= VIVID_FORMAT_SVG; format++) {
        assert_int_equal(vivid_report_write(report, format, &sink),
                         format == VIVID_FORMAT_SVG ? VIVID_ERROR_UNSUPPORTED : VIVID_ERROR_IO);
    }
    free(report);
}

TEST(every_text_stays_text)
{
    const char *text = "=<i>\"\x1B\n\xFF";
    vivid_report *report = new_report(4);
    vivid_report_item item = judged_item(text, 1, 2, 3, 0);
    item.section = item.title = item.clause = item.unit = item.place = item.note = text;
    vivid_report_add_item(report, &item);
    item.value = item.low = item.high = NAN;
    item.value_text = item.limit_text = text;
    vivid_report_add_item(report, &item);
    vivid_report_set_subject(report, 0, text);
    vivid_report_set_title(report, text);
    vivid_report_add_fact(report, text, text, text);
    vivid_report_add_note(report, text);
    add_luminance(report, text, text, 1, 1, VIVID_VERDICT_PASS);
    for (uint32_t format = VIVID_FORMAT_TEXT; format <= VIVID_FORMAT_HTML; format++) {
        assert_null(strpbrk(written(report, format), "\x1B\xFF"));
    }
    assert_null(strstr(written(report, VIVID_FORMAT_HTML), "<i>"));
    assert_null(strstr(written(report, VIVID_FORMAT_JSON), "<i>\""));
    const char *csv = written(report, VIVID_FORMAT_CSV);
    assert_int_equal(count_of(csv, "\"'=<i>\"\""), 16);
    assert_int_equal(count_of(csv, "\n"), 3);
    free(report);
}

RUN_TESTS(CASE(text_gives_the_verdict_first), CASE(csv_and_json_keep_version_1),
          CASE(the_page_has_a_chart_for_each_series_and_every_reading),
          CASE(the_page_takes_any_number_and_any_count),
          CASE(a_section_that_does_not_apply_is_one_line),
          CASE(numbers_get_the_digits_that_they_need),
          CASE(a_verdict_that_rests_on_more_leaves_the_value_alone),
          CASE(no_rounded_value_contradicts_its_verdict), CASE(passes_on_failures),
          CASE(every_text_stays_text))
