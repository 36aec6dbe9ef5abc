/* The page's expected against measured luminance. Each series has two frames: the luminances, and
 * below them the errors, where a band of a few percent is wide enough to see. */
#include "support/text/print.h"
#include "testing/report/page.h"

#include <math.h>
#include <string.h>

enum {
    BATCH_SIZE = 256,  /* points that are sorted together; more get a further section */
    SMALL_WIDTH = 284, /* three to a row, if there are more than two series */
    LARGE_WIDTH = 420,
    LEVELS_HEIGHT = 140,
    ERRORS_HEIGHT = 96,
    FRAME_GAP = 12,
    ROOM_RIGHT = 14,
    LEGEND_WIDTH = 420,
    ERROR_DECIMALS = 2,
    NITS_DIGITS = 5
};

/* The axes stay within these, whatever was read; a value beyond them is drawn on the edge. */
#define LEAST_NITS 1e-6
#define MOST_NITS 1e6
#define MOST_ERROR_PERCENT 100.0

#define AIR 1.6 /* the factor by which a logarithmic axis reaches past its values */

static const svg_pen expected_pen = {SHAPE_LINE, SVG_BLUE, "expected"};
static const svg_pen band_pen = {SHAPE_TINT, SVG_SKY, "tolerance"};

/* Points with a luminance: the series in the order of their arrival, each by rising input. */
typedef struct batch {
    const vivid_report_point *points[BATCH_SIZE];
    size_t count;
} batch;

typedef struct series {
    const vivid_report_point *const *points;
    size_t count;
} series;

static double input_of(const vivid_report_point *point)
{
    return isnan(point->input_nits) ? point->expected_nits : point->input_nits;
}

static double error_percent(const vivid_report_point *point)
{
    return 100 * (point->measured_nits - point->expected_nits) / point->expected_nits;
}

static bool share_series(const vivid_report_point *a, const vivid_report_point *b)
{
    return strcmp(a->series, b->series) == 0;
}

static void insert(batch *b, const vivid_report_point *point)
{
    size_t at = 0;
    while (at < b->count && !share_series(b->points[at], point)) {
        at++;
    }
    while (at < b->count && share_series(b->points[at], point) &&
           input_of(b->points[at]) <= input_of(point)) {
        at++;
    }
    for (size_t i = b->count++; i > at; i--) {
        b->points[i] = b->points[i - 1];
    }
    b->points[at] = point;
}

/* Takes the points from `index` on, and moves it past them. False if there are none. */
static bool next_batch(const vivid_report *report, size_t *index, batch *b)
{
    const vivid_report_point *point;
    for (b->count = 0; b->count < BATCH_SIZE && (point = vivid_report_point_at(report, *index));
         ++*index) {
        if (!isnan(point->expected_nits)) {
            insert(b, point);
        }
    }
    return b->count > 0;
}

static series series_at(const batch *b, size_t first)
{
    series s = {b->points + first, 1};
    while (first + s.count < b->count && share_series(s.points[0], s.points[s.count])) {
        s.count++;
    }
    return s;
}

static void include(svg_axis *axis, double nits)
{
    if (nits > 0) {
        axis->low = fmin(axis->low, clamp(nits, LEAST_NITS, MOST_NITS) / AIR);
        axis->high = fmax(axis->high, clamp(nits, LEAST_NITS, MOST_NITS) * AIR);
    }
}

static void fit_axes(const series *s, svg_chart *levels, svg_chart *errors)
{
    double worst = 1;
    levels->x = (svg_axis){SCALE_LOG, MOST_NITS, LEAST_NITS, NULL};
    levels->y = (svg_axis){SCALE_LOG, MOST_NITS, LEAST_NITS, "output, " PAGE_NITS};
    for (size_t i = 0; i < s->count; i++) {
        const vivid_report_point *point = s->points[i];
        include(&levels->x, input_of(point));
        include(&levels->y, point->expected_nits);
        include(&levels->y, point->measured_nits);
        worst = fmax(worst, fmax(point->tolerance_percent, fabs(error_percent(point))));
    }
    worst = fmin(worst, MOST_ERROR_PERCENT);
    /* Far enough for a tick to either side of 0. */
    const double reach = fmax(1.15 * worst, vivid_svg_round_step(0.7 * worst));
    errors->x = levels->x;
    errors->x.label = "input, " PAGE_NITS;
    errors->y = (svg_axis){SCALE_LINEAR, -reach, reach, "error, %"};
}

/* A reading's tolerance reaches halfway to its neighbour, or with none a step of `beyond`. */
static void draw_half_band(svg_path *path, const vivid_report_point *point,
                           const vivid_report_point *neighbour, double beyond, bool as_error)
{
    const double x = input_of(point), y = point->expected_nits;
    const double far_x = neighbour ? sqrt(x * input_of(neighbour)) : x * beyond;
    const double far_y = neighbour ? sqrt(y * neighbour->expected_nits) : y;
    const double corners[4][3] = {{x, y, -1}, {far_x, far_y, -1}, {far_x, far_y, 1}, {x, y, 1}};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const double percent = corners[i][2] * point->tolerance_percent;
        vivid_svg_path_to(path, corners[i][0],
                          as_error ? percent : corners[i][1] * (1 + percent / 100));
    }
    vivid_svg_path_to(path, NAN, NAN);
}

static void draw_frame(const series *s, const svg_chart *chart, bool as_error, const char *title)
{
    const double beyond = sqrt(AIR);
    vivid_svg_axes(chart, title);
    svg_path path = vivid_svg_path(chart, &band_pen);
    for (size_t i = 0; i < s->count; i++) {
        draw_half_band(&path, s->points[i], i > 0 ? s->points[i - 1] : NULL, 1 / beyond, as_error);
        draw_half_band(&path, s->points[i], i + 1 < s->count ? s->points[i + 1] : NULL, beyond,
                       as_error);
    }
    vivid_svg_path_end(&path);
    path = vivid_svg_path(chart, &expected_pen);
    for (size_t i = 0; i < s->count; i++) {
        vivid_svg_path_to(&path, input_of(s->points[i]),
                          as_error ? 0 : s->points[i]->expected_nits);
    }
    vivid_svg_path_end(&path);
    for (size_t i = 0; i < s->count; i++) {
        const vivid_report_point *point = s->points[i];
        const svg_pen pen = measured_pen(point->verdict);
        vivid_svg_mark(chart, &pen, input_of(point),
                       as_error ? error_percent(point) : point->measured_nits, point->id);
    }
}

static void draw_series(text_writer *writer, const series *s, bool is_small)
{
    const char *title = text_or(s->points[0]->series, "Luminance");
    const double width = is_small ? SMALL_WIDTH : LARGE_WIDTH;
    svg_chart levels = {.writer = writer,
                        .left = SVG_ROOM_LEFT,
                        .top = SVG_ROOM_ABOVE,
                        .width = width - SVG_ROOM_LEFT - ROOM_RIGHT,
                        .height = LEVELS_HEIGHT};
    svg_chart errors = levels;
    errors.top += LEVELS_HEIGHT + FRAME_GAP;
    errors.height = ERRORS_HEIGHT;
    fit_axes(s, &levels, &errors);
    vivid_text_print(writer, "<figure class=\"%s\">", is_small ? "third" : "half");
    vivid_svg_open(writer, width, errors.top + errors.height + SVG_ROOM_BELOW, title);
    draw_frame(s, &levels, false, title);
    draw_frame(s, &errors, true, NULL);
    vivid_svg_close(writer);
    vivid_text_put(writer, "</figure>");
}

static void draw_legend(text_writer *writer)
{
    const svg_pen pens[] = {expected_pen, band_pen, measured_pen(VIVID_VERDICT_PASS),
                            measured_pen(VIVID_VERDICT_FAIL)};
    vivid_text_put(writer, "<p>");
    vivid_svg_open(writer, LEGEND_WIDTH, 18, "Legend");
    vivid_svg_legend(writer, 1, 13, pens, COUNT_OF(pens));
    vivid_svg_close(writer);
    vivid_text_put(writer, "</p>\n");
}

static void write_point_row(text_writer *writer, const vivid_report_point *point)
{
    const double tolerance = point->tolerance_percent;
    int32_t error_decimals = ERROR_DECIMALS;
    const judged error = vivid_round_for_people(
        vivid_judged_part(point, error_percent(point), -tolerance, tolerance), &error_decimals);
    /* The luminances gain digits with the error, so that it can be worked out from them. */
    const int32_t decimals =
        vivid_decimals_for(point->expected_nits, NITS_DIGITS + error_decimals - ERROR_DECIMALS);
    vivid_page_open_row(writer, point->verdict, false);
    vivid_page_element(writer, "<td>", point->id, "</td>");
    vivid_page_number(writer, input_of(point), vivid_decimals_for(input_of(point), NITS_DIGITS));
    vivid_page_number(writer, point->expected_nits, decimals);
    vivid_page_number(writer, point->measured_nits, decimals);
    vivid_page_error(writer, error.value, error_decimals);
    vivid_page_tolerance(writer, tolerance);
    vivid_page_close_row(writer, point->verdict);
}

static void write_luminance_table(text_writer *writer, const batch *b)
{
    static const char *const headings[] = {"Input, cd/m2", "Expected",     "Measured",
                                           "Error, %",     "Tolerance, %", NULL};
    vivid_page_headings(writer, headings);
    for (size_t i = 0; i < b->count; i++) {
        write_point_row(writer, b->points[i]);
    }
    vivid_text_put(writer, "</table>\n");
}

static void draw_batch(text_writer *writer, const batch *b)
{
    size_t count = 0;
    for (size_t first = 0; first < b->count; first += series_at(b, first).count) {
        count++;
    }
    for (size_t first = 0; first < b->count;) {
        const series s = series_at(b, first);
        draw_series(writer, &s, count > 2);
        first += s.count;
    }
}

void vivid_page_luminance(text_writer *writer, const vivid_report *report)
{
    batch b;
    size_t index = 0;
    while (next_batch(report, &index, &b)) {
        vivid_page_prose(writer, "<section>\n<h2>", "Expected and measured luminance", "</h2>\n");
        vivid_page_prose(writer, "<p class=\"aside\">",
                         "A measured value is given as it is compared: after any screen factor.",
                         "</p>\n");
        draw_legend(writer);
        draw_batch(writer, &b);
        write_luminance_table(writer, &b);
        vivid_text_put(writer, "</section>\n");
    }
}
