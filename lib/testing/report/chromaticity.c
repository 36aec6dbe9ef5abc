/* The page's u'v' diagram, and the table of its readings. */
#include "signals/standards/locus.h"
#include "support/text/print.h"
#include "testing/report/page.h"

#include <math.h>

enum {
    DIAGRAM_SIZE = 400, /* of its frame, in pixels */
    KEY_WIDTH = 170,
    KEY_LINE = 20,
    UV_DECIMALS = 4
};

#define DIAGRAM_REACH 0.65
#define U_PRIME "u" PAGE_PRIME
#define V_PRIME "v" PAGE_PRIME
#define DELTA "\xCE\x94"

static const svg_pen locus_pen = {SHAPE_AREA, "#c3cad4", "visible colours"};
static const svg_pen gamut_pen = {SHAPE_LINE, SVG_GREEN, "measured gamut"};
static const svg_pen expected_color_pen = {SHAPE_RING, SVG_BLUE, "expected"};
static const svg_pen tolerance_pen = {SHAPE_AREA, SVG_SKY, "tolerance"};

static bool has_color(const vivid_report_point *point)
{
    return !isnan(point->expected_uv.u);
}

static bool has_xy_box(const vivid_report_point *point)
{
    return has_color(point) && !isnan(point->low_xy.x);
}

static bool has_no_xy_box(const vivid_report_point *point)
{
    return has_color(point) && !has_xy_box(point);
}

static bool any_point(const vivid_report *report, bool (*is_wanted)(const vivid_report_point *))
{
    const vivid_report_point *point;
    size_t i = 0;
    while ((point = vivid_report_point_at(report, i)) && !is_wanted(point)) {
        i++;
    }
    return point != NULL;
}

/* Both are NaN where the other has no such chromaticity. */
static vivid_uv uv_of(vivid_xy xy)
{
    vivid_uv uv = {NAN, NAN};
    vivid_xy_to_uv(xy, &uv);
    return uv;
}

static vivid_xy xy_of(vivid_uv uv)
{
    vivid_xy xy = {NAN, NAN};
    vivid_uv_to_xy(uv, &xy);
    return xy;
}

static void draw_outline(const svg_chart *chart, const svg_pen *pen, const vivid_uv *corners,
                         size_t count)
{
    svg_path path = vivid_svg_path(chart, pen);
    for (size_t i = 0; i <= count; i++) {
        vivid_svg_path_to(&path, corners[i % count].u, corners[i % count].v);
    }
    vivid_svg_path_end(&path);
}

static void draw_xy_outline(const svg_chart *chart, const svg_pen *pen, const vivid_xy *corners,
                            size_t count)
{
    vivid_uv converted[LOCUS_POINTS];
    for (size_t i = 0; i < count; i++) {
        converted[i] = uv_of(corners[i]);
    }
    draw_outline(chart, pen, converted, count);
}

static void draw_tolerance(const svg_chart *chart, const vivid_report_point *point)
{
    const vivid_xy low = point->low_xy, high = point->high_xy;
    const double u = point->expected_uv.u, v = point->expected_uv.v, t = point->tolerance_uv;
    if (has_xy_box(point)) {
        const vivid_xy corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
        draw_xy_outline(chart, &tolerance_pen, corners, COUNT_OF(corners));
    } else if (!isnan(t)) {
        const vivid_uv corners[] = {{u - t, v - t}, {u + t, v - t}, {u + t, v + t}, {u - t, v + t}};
        draw_outline(chart, &tolerance_pen, corners, COUNT_OF(corners));
    }
}

static void draw_reading(const svg_chart *chart, const vivid_report_point *point)
{
    const vivid_uv expected = point->expected_uv, measured = point->measured_uv;
    const svg_pen pen = measured_pen(point->verdict), link = {SHAPE_DASHES, SVG_RED, NULL};
    if (point->verdict == VIVID_VERDICT_FAIL) {
        vivid_svg_line(chart, &link, expected.u, expected.v, measured.u, measured.v);
    }
    vivid_svg_mark(chart, &expected_color_pen, expected.u, expected.v, point->id);
    vivid_svg_mark(chart, &pen, measured.u, measured.v, point->id);
}

static void draw_points(const svg_chart *chart, const vivid_report *report,
                        void (*draw)(const svg_chart *, const vivid_report_point *))
{
    const vivid_report_point *point;
    for (size_t i = 0; (point = vivid_report_point_at(report, i)) != NULL; i++) {
        if (has_color(point)) {
            draw(chart, point);
        }
    }
}

static void draw_key(const svg_chart *chart, const svg_pen *pens, size_t count, double *baseline)
{
    for (size_t i = 0; i < count; i++, *baseline += KEY_LINE) {
        vivid_svg_legend(chart->writer, chart->left + chart->width + 24, *baseline, &pens[i], 1);
    }
}

static void draw_gamuts(const svg_chart *chart, const vivid_report_summary *summary,
                        double *baseline)
{
    const vivid_primaries *space = vivid_primaries_of(summary->gamut_reference);
    const vivid_xy corners[] = {space->red, space->green, space->blue};
    const svg_pen pens[] = {{SHAPE_DASHES, SVG_INK, vivid_gamut_name(summary->gamut_reference)},
                            gamut_pen};
    draw_xy_outline(chart, &pens[0], corners, COUNT_OF(corners));
    draw_outline(chart, &pens[1], summary->gamut, COUNT_OF(summary->gamut));
    draw_key(chart, pens, COUNT_OF(pens), baseline);
}

static void draw_diagram(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    const svg_chart chart = {.writer = writer,
                             .left = SVG_ROOM_LEFT,
                             .top = 8,
                             .width = DIAGRAM_SIZE,
                             .height = DIAGRAM_SIZE,
                             .x = {SCALE_LINEAR, 0, DIAGRAM_REACH, U_PRIME},
                             .y = {SCALE_LINEAR, 0, DIAGRAM_REACH, V_PRIME}};
    const svg_pen pens[] = {expected_color_pen, tolerance_pen, measured_pen(VIVID_VERDICT_PASS),
                            measured_pen(VIVID_VERDICT_FAIL)};
    double baseline = chart.top + KEY_LINE;
    vivid_text_put(writer, "<figure>");
    vivid_svg_open(writer, chart.left + chart.width + KEY_WIDTH,
                   chart.top + chart.height + SVG_ROOM_BELOW,
                   "CIE 1976 " U_PRIME V_PRIME " diagram");
    vivid_svg_axes(&chart, NULL);
    draw_xy_outline(&chart, &locus_pen, vivid_locus, LOCUS_POINTS);
    draw_key(&chart, &locus_pen, 1, &baseline);
    draw_points(&chart, report, draw_tolerance);
    if (summary->has_gamut) {
        draw_gamuts(&chart, summary, &baseline);
    }
    draw_points(&chart, report, draw_reading);
    draw_key(&chart, pens, any_point(report, has_color) ? COUNT_OF(pens) : 0, &baseline);
    vivid_svg_close(writer);
    vivid_text_put(writer, "</figure>\n");
}

static void write_uv_cells(text_writer *writer, const vivid_report_point *point)
{
    const double tolerance = point->tolerance_uv;
    const double expected[] = {point->expected_uv.u, point->expected_uv.v};
    const double measured[] = {point->measured_uv.u, point->measured_uv.v};
    for (size_t i = 0; i < 2; i++) {
        int32_t decimals = UV_DECIMALS;
        const judged error = vivid_round_for_people(
            vivid_judged_part(point, measured[i] - expected[i], -tolerance, tolerance), &decimals);
        vivid_page_number(writer, expected[i], decimals);
        vivid_page_number(writer, measured[i], decimals);
        vivid_page_error(writer, error.value, decimals);
    }
    vivid_page_tolerance(writer, tolerance);
}

static void write_box_cells(text_writer *writer, const vivid_report_point *point)
{
    const vivid_xy xy = xy_of(point->measured_uv);
    const judged parts[] = {vivid_judged_part(point, xy.x, point->low_xy.x, point->high_xy.x),
                            vivid_judged_part(point, xy.y, point->low_xy.y, point->high_xy.y)};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char low[NUMBER_CAPACITY], high[NUMBER_CAPACITY];
        int32_t decimals = UV_DECIMALS;
        const judged shown = vivid_round_for_people(parts[i], &decimals);
        vivid_page_number(writer, shown.value, decimals);
        vivid_text_print(writer, "<td class=\"n\">%s %s %s</td>",
                         vivid_show_number(low, shown.low, UV_DECIMALS), SAY(writer, "to"),
                         vivid_show_number(high, shown.high, UV_DECIMALS));
    }
}

static const struct table_kind {
    bool (*is_wanted)(const vivid_report_point *);
    void (*write_cells)(text_writer *, const vivid_report_point *);
    const char *headings[8];
} table_kinds[] = {
    {has_no_xy_box,
     write_uv_cells,
     {"Expected " U_PRIME, "Measured " U_PRIME, DELTA U_PRIME, "Expected " V_PRIME,
      "Measured " V_PRIME, DELTA V_PRIME, "Tolerance"}},
    {has_xy_box, write_box_cells, {"Measured x", "Limits of x", "Measured y", "Limits of y"}},
};

static void write_color_table(text_writer *writer, const vivid_report *report,
                              const struct table_kind *kind)
{
    const vivid_report_point *point;
    vivid_page_headings(writer, kind->headings);
    for (size_t i = 0; (point = vivid_report_point_at(report, i)) != NULL; i++) {
        if (kind->is_wanted(point)) {
            vivid_page_open_row(writer, point->verdict, false);
            vivid_page_element(writer, "<td>", point->id, "</td>");
            kind->write_cells(writer, point);
            vivid_page_close_row(writer, point->verdict);
        }
    }
    vivid_text_put(writer, "</table>\n");
}

void vivid_page_chromaticity(text_writer *writer, const vivid_report *report)
{
    if (!vivid_report_summary_of(report)->has_gamut && !any_point(report, has_color)) {
        return;
    }
    vivid_page_prose(writer, "<section>\n<h2>", "Chromaticity", "</h2>\n");
    draw_diagram(writer, report);
    for (size_t i = 0; i < COUNT_OF(table_kinds); i++) {
        if (any_point(report, table_kinds[i].is_wanted)) {
            write_color_table(writer, report, &table_kinds[i]);
        }
    }
    vivid_text_put(writer, "</section>\n");
}
