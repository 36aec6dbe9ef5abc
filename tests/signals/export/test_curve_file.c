/* A curve as a document, and the charts that draw it. */
#include "helpers/curves.h"
#include "helpers/random.h"
#include "support/chart/svg.h"

#include <math.h>
#include <vivid/curve_file.h>

static buffer out;

/* It lasts until the next call. */
static const char *written(const vivid_curve *curve, uint32_t points, uint32_t format)
{
    out.size = 0;
    const vivid_sink sink = buffer_sink(&out);
    assert_ok(vivid_curve_write(curve, points, format, &sink));
    return buffer_text(&out);
}

static vivid_curve scene_curve(uint32_t scene)
{
    return solved(scene_of(VIVID_STANDARD_DISPLAY, scene), hdr_display(1000, 0.05));
}

/* The next number in the text, which moves past it. */
static double take_number(const char **text)
{
    char *end;
    const double number = strtod(*text + strcspn(*text, "-0123456789"), &end);
    *text = end;
    return number;
}

TEST(csv_samples_the_curve_evenly)
{
    const vivid_curve curve = scene_curve(VIVID_SCENE_5);
    const char *text = written(&curve, 5, VIVID_FORMAT_CSV);
    assert_ptr_equal(strstr(text, "input_pq,output_pq,saturation,input_nits,output_nits\n"), text);
    for (size_t i = 0; i < 5; i++) {
        const double x = (double)i / 4, y = vivid_curve_tone(&curve, x);
        const double row[] = {x, y, vivid_curve_saturation(&curve, x), vivid_pq_to_nits(x),
                              vivid_pq_to_nits(y)};
        for (size_t c = 0; c < COUNT_OF(row); c++) {
            assert_close(take_number(&text), row[c], 1e-11 * row[c]);
        }
    }
    assert_string_equal(text, "\n");
}

TEST(text_and_json_say_what_was_solved)
{
    vivid_curve curve = scene_curve(VIVID_SCENE_1);
    assert_contains(written(&curve, 2, VIVID_FORMAT_TEXT), "black 0.05 cd/m2");
    assert_contains(buffer_text(&out), "Statistics mode");
    assert_null(strstr(written(&curve, 2, VIVID_FORMAT_JSON), "\"bright\""));
    curve = scene_curve(VIVID_SCENE_5);
    curve.flags = VIVID_CURVE_FALLS;
    assert_contains(written(&curve, 2, VIVID_FORMAT_TEXT), "Bright knots");
    assert_contains(written(&curve, 2, VIVID_FORMAT_JSON), "\"falls\"");
    const char *knots = strstr(buffer_text(&out), "\"bright\"");
    assert_close(take_number(&knots), curve.bright.x[0], 1e-11);
    assert_contains(written(&curve, 2, VIVID_FORMAT_SVG), ">falls<");
}

/* T's frame is 480 pixels square from (62, 66), and linear in PQ. */
static void assert_marks(const char *svg, const char *color, const vivid_bridge *bridge)
{
    svg = strstr(svg, color) + 1; /* the first is in the key */
    for (size_t i = 0; i < 3; i++) {
        svg = strstr(strstr(strchr(svg, '\n'), color), " d=");
        assert_close(take_number(&svg), 62 + 480 * bridge->x[i], 0.06);
        assert_close(take_number(&svg), 66 + 480 * (1 - bridge->y[i]), 0.06);
    }
}

TEST(svg_marks_the_knots)
{
    vivid_curve curve = scene_curve(VIVID_SCENE_5);
    assert_marks(written(&curve, 9, VIVID_FORMAT_SVG), SVG_GREEN, &curve.dark);
    assert_marks(buffer_text(&out), SVG_ORANGE, &curve.bright);
    curve.bright.x[2] = 1.25;
    assert_contains(written(&curve, 9, VIVID_FORMAT_SVG), "beyond the signal, at PQ 1.2500");
}

TEST(any_curve_is_written_in_finite_numbers)
{
    rng r = {3};
    for (uint32_t i = 0; i < 300; i++) {
        const vivid_curve curve = solved(random_metadata(&r), random_display(&r));
        const char *text = written(&curve, 9, i % 2 ? VIVID_FORMAT_SVG : VIVID_FORMAT_CSV);
        assert_true(!strstr(text, "nan") && !strstr(text, "inf"));
    }
}

TEST(refuses_bad_requests)
{
    const vivid_curve curve = scene_curve(VIVID_SCENE_1);
    const vivid_sink sink = failing_sink();
    assert_int_equal(vivid_curve_write(&curve, 1, VIVID_FORMAT_CSV, &sink), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_curve_write(&curve, 2, VIVID_FORMAT_HTML, &sink),
                     VIVID_ERROR_UNSUPPORTED);
    assert_int_equal(vivid_curve_write(&curve, 2, VIVID_FORMAT_SVG, &sink), VIVID_ERROR_IO);
}

TEST(axes_place_values_and_round_ticks)
{
    const vivid_sink sink = buffer_sink(&out);
    text_writer writer;
    const svg_chart chart = {
        &writer, 10, 20, 300, 100, {SCALE_LOG, 1, 100, "x"}, {SCALE_COUNT, 0, 2, "y"}};
    assert_close(vivid_svg_x(&chart, 10), 160, 1e-9);
    assert_close(vivid_svg_x(&chart, -1), 10, 0);
    assert_close(vivid_svg_y(&chart, 0.5), 95, 0);
    assert_close(vivid_svg_y(&chart, INFINITY), 20, 0);
    out.size = 0;
    vivid_text_begin(&writer, &sink);
    vivid_svg_axes(&chart, NULL);
    assert_ok(vivid_text_flush(&writer));
    assert_contains(buffer_text(&out), ">50<");
    assert_null(strstr(buffer_text(&out), ">0.5<"));
}

RUN_TESTS(CASE(csv_samples_the_curve_evenly), CASE(text_and_json_say_what_was_solved),
          CASE(svg_marks_the_knots), CASE(any_curve_is_written_in_finite_numbers),
          CASE(refuses_bad_requests), CASE(axes_place_values_and_round_ticks))
