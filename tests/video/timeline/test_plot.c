#include "helpers/frames.h"
#include "helpers/random.h"
#include "support/chart/svg.h"

#include <math.h>
#include <stdio.h>
#include <vivid/plot.h>

static vivid_plot *new_plot(void)
{
    vivid_plot *plot = NULL;
    assert_ok(vivid_plot_init(malloc(vivid_plot_size()), vivid_plot_size(), &plot));
    return plot;
}

/* Frees the plot. */
static buffer draw(vivid_plot *plot, uint32_t form, uint32_t rate)
{
    vivid_frame_list list = list_of_form(form);
    list.frame_rate_numerator = rate;
    list.frame_rate_denominator = 1;
    buffer svg = {0};
    const vivid_sink sink = buffer_sink(&svg);
    assert_ok(vivid_plot_write(plot, &list, "a<b>&", &sink));
    free(plot);
    return svg;
}

static double attribute(const char *element, const char *name)
{
    return strtod(strstr(element, name) + strlen(name) + 2, NULL);
}

typedef struct point {
    double across, code; /* a share of the axis, and a PQ code */
} point;

typedef struct extent {
    point lowest, highest;
    size_t pieces;
} extent;

/* Reads the chart's path with this colour and fill back into values, by its frame. */
static extent extent_of(const buffer *svg, const char *color, const char *fill)
{
    char opening[64];
    snprintf(opening, sizeof opening, "<path stroke=\"%s\" fill=\"%s\"", color, fill);
    const char *frame = strstr(buffer_text(svg), "<rect x=");
    const char *at = strstr(strstr(frame, opening), " d=\"") + 4;
    extent e = {{0, INFINITY}, {0, -INFINITY}, 0};
    for (; *at != '"'; at += strcspn(at, "ML\"")) {
        char *end;
        e.pieces += *at == 'M';
        const double x = strtod(at + 1, &end), y = strtod(end, &end);
        const point p = {(x - attribute(frame, " x")) / attribute(frame, "width"),
                         4095 * (1 - (y - attribute(frame, " y")) / attribute(frame, "height"))};
        e.lowest = p.code < e.lowest.code ? p : e.lowest;
        e.highest = p.code > e.highest.code ? p : e.highest;
        at = end;
    }
    return e;
}

static void check_point(point p, double across, double code)
{
    assert_close(p.across, across, 0.003);
    assert_close(p.code, code, 1);
}

TEST(a_film_stays_small_and_keeps_single_frames)
{
    const uint32_t count = 768 * 256; /* fills every column */
    vivid_plot *plot = new_plot();
    vivid_frame frame = scene_frame(1);
    vivid_metadata *m = &frame.metadata;
    rng r = {3};
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t level = i / 256 * 37 % 400 + random_below(&r, 50);
        m->minimum_maxrgb_pq = (uint16_t)(i == count / 8 ? 0 : 100 + level);
        m->average_maxrgb_pq = (uint16_t)(i == count / 2 + 1 ? 2900 : 1500 + level);
        m->maximum_maxrgb_pq = (uint16_t)(i == 77 ? 4000 : i == count - 1 ? 2100 : 3000 + level);
        m->color_saturation_gain[0] = i / 512 % 2;
        frame.origin = i % 512 == 300 ? VIVID_ORIGIN_INHERITED : VIVID_ORIGIN_CARRIED;
        assert_ok(vivid_plot_add(plot, &frame));
    }
    buffer svg = draw(plot, VIVID_LIST_JSON, 24);
    assert_in_range(svg.size, 1, 150000);
    check_point(extent_of(&svg, SVG_RED, "none").highest, 0, 4000);
    check_point(extent_of(&svg, SVG_RED, SVG_RED).lowest, 1, 2100);
    check_point(extent_of(&svg, SVG_GREEN, "none").highest, 0.5, 2900);
    check_point(extent_of(&svg, SVG_BLUE, "none").lowest, 0.125, 0);
    assert_int_equal(extent_of(&svg, SVG_PURPLE, SVG_PURPLE).pieces, 383);
    assert_int_equal(extent_of(&svg, SVG_GREY, SVG_GREY).pieces, 384);
    assert_contains(buffer_text(&svg), "Time (minutes)");
    free(svg.bytes);
}

static buffer draw_clip(uint32_t form, uint32_t rate)
{
    const vivid_frame frames[] = {scene_frame(1), scene_frame(3), {0}, scene_frame(5)};
    vivid_plot *plot = new_plot();
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        assert_ok(vivid_plot_add(plot, &frames[i]));
    }
    return draw(plot, form, rate);
}

TEST(a_clip_has_steps_gaps_and_marks)
{
    buffer svg = draw_clip(VIVID_LIST_JSON, 25);
    const extent average = extent_of(&svg, SVG_GREEN, "none");
    check_point(average.lowest, 0, 1893);
    check_point(average.highest, 0.25, 3047);
    assert_int_equal(average.pieces, 2);
    assert_contains(buffer_text(&svg), "Parameter changes: 1.");
    assert_contains(buffer_text(&svg), "changes at frame 3<");
    assert_contains(buffer_text(&svg), "Time (seconds)");
    assert_contains(buffer_text(&svg), "a&lt;b&gt;&amp;");
    free(svg.bytes);
    svg = draw_clip(VIVID_LIST_BIN, 25);
    assert_contains(buffer_text(&svg), "in decode order");
    free(svg.bytes);
}

TEST(refusals)
{
    vivid_plot *plot = new_plot(), *other;
    const vivid_frame_list list = list_of_form(VIVID_LIST_JSON), unset = {0};
    const vivid_frame bad = {.origin = VIVID_ORIGIN_CARRIED}, good = scene_frame(1);
    const vivid_sink sink = failing_sink();
    assert_int_equal(vivid_plot_init(plot, 8, &other), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_plot_add(plot, &bad), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_plot_write(plot, &list, "", &sink), VIVID_ERROR_NOT_FOUND);
    assert_ok(vivid_plot_add(plot, &good));
    assert_int_equal(vivid_plot_write(plot, &unset, "", &sink), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_plot_write(plot, &list, "", &sink), VIVID_ERROR_IO);
    free(plot);
}

RUN_TESTS(CASE(a_film_stays_small_and_keeps_single_frames), CASE(a_clip_has_steps_gaps_and_marks),
          CASE(refusals))
