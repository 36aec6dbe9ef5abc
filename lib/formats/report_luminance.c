/* The page's expected against measured luminance. Each series has two frames: the luminances, and
 * below them the errors, where a band of a few percent is wide enough to see. */
#include "formats/report_page.h"
#include "text/print.h"

#include <math.h>
#include <string.h>

enum {
    SMALL_WIDTH = 284, /* three to a row, if there are more than two series */
    LARGE_WIDTH = 420,
    LEVELS_HEIGHT = 140,
    ERRORS_HEIGHT = 76,
    FRAME_GAP = 12,
    ROOM_RIGHT = 14,
    LEGEND_WIDTH = 380,
    ERROR_DIGITS = 3,
    NITS_DIGITS = 5
};

/* The axes stay within these, whatever was read; a value beyond them is drawn on the edge. */
#define LEAST_NITS 1e-6
#define MOST_NITS 1e6
#define MOST_ERROR_PERCENT 100.0

static const svg_pen expected_pen = {SHAPE_LINE, SVG_BLUE, "expected"};
static const svg_pen band_pen = {SHAPE_TINT, SVG_SKY, "tolerance"};

/* Neighbours among the points with a luminance that share a series. */
typedef struct series {
    const vivid_report *report;
    size_t first, end;
} series;

/* The first point with a luminance from `index` on, or the count of all. */
static size_t next_luminance(const vivid_report *report, size_t index)
{
    const vivid_report_point *point;
    while ((point = vivid_report_point_at(report, index)) && isnan(point->expected_nits)) {
        index++;
    }
    return index;
}

static const vivid_report_point *point_of(const series *s, size_t index)
{
    return index < s->end ? vivid_report_point_at(s->report, index) : NULL;
}

static size_t after(const series *s, size_t index)
{
    return next_luminance(s->report, index + 1);
}

/* Start from one that ends at 0. */
static bool next_series(series *s)
{
    s->first = s->end = next_luminance(s->report, s->end);
    const vivid_report_point *first = vivid_report_point_at(s->report, s->first), *point = first;
    while (point && strcmp(point->series, first->series) == 0) {
        s->end = after(s, s->end);
        point = vivid_report_point_at(s->report, s->end);
    }
    return first != NULL;
}

static double input_of(const vivid_report_point *point)
{
    return isnan(point->input_nits) ? point->expected_nits : point->input_nits;
}

static double error_percent(const vivid_report_point *point)
{
    return 100 * (point->measured_nits - point->expected_nits) / point->expected_nits;
}

static void include(svg_axis *axis, double nits)
{
    const double air = 1.5;
    if (nits > 0) {
        axis->low = fmin(axis->low, clamp(nits, LEAST_NITS, MOST_NITS) / air);
        axis->high = fmax(axis->high, clamp(nits, LEAST_NITS, MOST_NITS) * air);
    }
}

/* A logarithmic axis needs a power of ten on it, to have a tick. */
static void include_a_decade(svg_axis *axis)
{
    include(axis, isnan(axis->low) ? 1 : pow(10, floor(log10(axis->high))));
}

static void fit_axes(const series *s, svg_chart *levels, svg_chart *errors)
{
    double reach = 1;
    const vivid_report_point *point;
    levels->x = (svg_axis){SCALE_LOG, NAN, NAN, NULL};
    levels->y = (svg_axis){SCALE_LOG, NAN, NAN, "output, " PAGE_NITS};
    for (size_t i = s->first; (point = point_of(s, i)) != NULL; i = after(s, i)) {
        include(&levels->x, input_of(point));
        include(&levels->y, point->expected_nits);
        include(&levels->y, point->measured_nits);
        reach = fmax(reach, fmax(point->tolerance_percent, fabs(error_percent(point))));
    }
    include_a_decade(&levels->x);
    include_a_decade(&levels->y);
    reach = 1.2 * fmin(reach, MOST_ERROR_PERCENT);
    errors->x = levels->x;
    errors->x.label = "input, " PAGE_NITS;
    errors->y = (svg_axis){SCALE_LINEAR, -reach, reach, "error, %"};
}

/* The band from one reading to the next, at which a tolerance changes halfway. */
static void draw_band_between(const vivid_report_point *from, const vivid_report_point *to,
                              bool as_error, svg_path *path)
{
    const double x = input_of(from), far_x = sqrt(x * input_of(to));
    const double y = from->expected_nits, far_y = sqrt(y * to->expected_nits);
    const double corners[4][3] = {{x, y, -1}, {far_x, far_y, -1}, {far_x, far_y, 1}, {x, y, 1}};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const double percent = corners[i][2] * from->tolerance_percent;
        vivid_svg_path_to(path, corners[i][0],
                          as_error ? percent : fmax(corners[i][1] * (1 + percent / 100), 0));
    }
    vivid_svg_path_to(path, NAN, NAN);
}

static void draw_band(const series *s, const svg_chart *chart, bool as_error)
{
    svg_path path = vivid_svg_path(chart, &band_pen);
    const vivid_report_point *point, *before = NULL;
    for (size_t i = s->first; (point = point_of(s, i)) != NULL; before = point, i = after(s, i)) {
        /* The first and the last reading get a little band beyond them. */
        vivid_report_point left = *point, right = *point;
        const vivid_report_point *next = point_of(s, after(s, i));
        left.input_nits = input_of(point) / 1.5;
        right.input_nits = input_of(point) * 1.5;
        if (!isnan(point->tolerance_percent)) {
            draw_band_between(point, before ? before : &left, as_error, &path);
            draw_band_between(point, next ? next : &right, as_error, &path);
        }
    }
    vivid_svg_path_end(&path);
}

static void draw_frame(const series *s, const svg_chart *chart, bool as_error, const char *title)
{
    const vivid_report_point *point;
    vivid_svg_axes(chart, title);
    draw_band(s, chart, as_error);
    svg_path path = vivid_svg_path(chart, &expected_pen);
    for (size_t i = s->first; (point = point_of(s, i)) != NULL; i = after(s, i)) {
        vivid_svg_path_to(&path, input_of(point), as_error ? 0 : point->expected_nits);
    }
    vivid_svg_path_end(&path);
    for (size_t i = s->first; (point = point_of(s, i)) != NULL; i = after(s, i)) {
        const svg_pen pen = measured_pen(point->verdict);
        vivid_svg_mark(chart, &pen, input_of(point),
                       as_error ? error_percent(point) : point->measured_nits, point->id);
    }
}

static void draw_series(text_writer *writer, const series *s, bool is_small)
{
    const char *title = text_or(point_of(s, s->first)->series, "Luminance");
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

static int32_t decimals_for(double nits, int32_t digits)
{
    return (int32_t)clamp(digits - 1 - floor(log10(fmax(nits, LEAST_NITS))), 0, NUMBER_MAX_DIGITS);
}

static void write_row(text_writer *writer, const vivid_report_point *point)
{
    const double tolerance = point->tolerance_percent;
    int32_t error_decimals;
    const judged error = vivid_round_for_people(
        vivid_judged_part(point, error_percent(point), -tolerance, tolerance), ERROR_DIGITS,
        &error_decimals);
    /* The luminances have the digits that it takes to work the error out again. */
    const int32_t digits = error_decimals + 4 > NITS_DIGITS ? error_decimals + 4 : NITS_DIGITS;
    const int32_t decimals = decimals_for(point->expected_nits, digits);
    vivid_page_open_row(writer, point->verdict, false);
    vivid_page_element(writer, "<td>", point->id, "</td>");
    vivid_page_number(writer, input_of(point), decimals_for(input_of(point), NITS_DIGITS));
    vivid_page_number(writer, point->expected_nits, decimals);
    vivid_page_number(writer, point->measured_nits, decimals);
    vivid_page_error(writer, error.value, error_decimals);
    vivid_page_tolerance(writer, tolerance);
    vivid_page_close_row(writer, point->verdict);
}

static void write_table(text_writer *writer, const vivid_report *report)
{
    const vivid_report_point *point;
    vivid_text_put(writer, "<table class=\"readings\">\n<thead><tr><th>Reading</th>"
                           "<th class=\"n\">Input, " PAGE_NITS "</th><th class=\"n\">Expected</th>"
                           "<th class=\"n\">Measured</th><th class=\"n\">Error, %</th>"
                           "<th class=\"n\">Tolerance, %</th><th class=\"v\">Verdict</th></tr>"
                           "</thead>\n");
    for (size_t i = next_luminance(report, 0); (point = vivid_report_point_at(report, i)) != NULL;
         i = next_luminance(report, i + 1)) {
        write_row(writer, point);
    }
    vivid_text_put(writer, "</table>\n");
}

void vivid_page_luminance(text_writer *writer, const vivid_report *report)
{
    size_t count = 0;
    for (series s = {report, 0, 0}; next_series(&s);) {
        count++;
    }
    if (count == 0) {
        return;
    }
    vivid_text_put(writer, "<section>\n<h2>Expected and measured luminance</h2>\n");
    draw_legend(writer);
    for (series s = {report, 0, 0}; next_series(&s);) {
        draw_series(writer, &s, count > 2);
    }
    write_table(writer, report);
    vivid_text_put(writer, "</section>\n");
}
