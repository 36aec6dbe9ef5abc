/* A drawing, its scales, and the text, marks and paths in it. */
#include "support/chart/svg.h"

#include "support/language/say.h"
#include "support/text/escape.h"
#include "support/text/print.h"

#include <math.h>
#include <string.h>
#include <vivid/transfer.h>

void vivid_svg_open(text_writer *writer, double width, double height, const char *title)
{
    vivid_text_print(writer,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%g\" "
                     "height=\"%g\" viewBox=\"0 0 %g %g\" font-size=\"12\" fill=\"" SVG_INK "\" "
                     "font-family=\"Helvetica, Arial, sans-serif\" stroke-linejoin=\"round\" "
                     "stroke-linecap=\"round\">\n<title>",
                     width, height, width, height);
    vivid_text_markup(writer, SAY(writer, title));
    vivid_text_put(writer, "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
}

void vivid_svg_close(text_writer *writer)
{
    vivid_text_put(writer, "</svg>\n");
}

void vivid_svg_text(text_writer *writer, double x, double baseline, svg_text_style style,
                    const char *text)
{
    static const char *const attributes[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\"",
                                             " font-weight=\"bold\" font-size=\"13\""};
    vivid_text_print(writer, "<text x=\"%.1f\" y=\"%.1f\"%s>", x, baseline, attributes[style]);
    vivid_text_markup(writer, SAY(writer, text));
    vivid_text_put(writer, "</text>\n");
}

static bool is_area(const svg_pen *pen)
{
    return pen->shape == SHAPE_AREA || pen->shape == SHAPE_TINT;
}

/* Leaves the path's data open. */
static void open_path(text_writer *writer, const svg_pen *pen)
{
    static const char *const attributes[] = {
        [SHAPE_LINE] = "stroke-width=\"1.6\"",
        [SHAPE_DASHES] = "stroke-dasharray=\"4 4\"",
        [SHAPE_AREA] = "fill-opacity=\".22\" stroke-opacity=\".7\" stroke-width=\".6\"",
        [SHAPE_TINT] = "fill-opacity=\".3\" stroke-width=\"0\"",
        [SHAPE_DOT] = "stroke-width=\".5\"",
        [SHAPE_RING] = "stroke-width=\"1.2\"",
        [SHAPE_DIAMOND] = "stroke-width=\".5\"",
        [SHAPE_CROSS] = "stroke-width=\"2.2\"",
    };
    const bool filled = is_area(pen) || pen->shape == SHAPE_DOT || pen->shape == SHAPE_DIAMOND;
    vivid_text_print(writer, "<path stroke=\"%s\" fill=\"%s\" %s d=\"", pen->color,
                     filled ? pen->color : "none", attributes[pen->shape]);
}

/* A line or an area gives the sample that a legend shows. */
static void draw_shape(text_writer *writer, const svg_pen *pen, double x, double y, const char *tip)
{
    static const char *const outlines[] = {
        [SHAPE_LINE] = "m-9 0h18",
        [SHAPE_DASHES] = "m-9 0h20",
        [SHAPE_AREA] = "m-9-5h18v10h-18z",
        [SHAPE_TINT] = "m-9-5h18v10h-18z",
        [SHAPE_DOT] = "m-2.6 0a2.6 2.6 0 1 0 5.2 0a2.6 2.6 0 1 0-5.2 0",
        [SHAPE_RING] = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
        [SHAPE_DIAMOND] = "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z",
        [SHAPE_CROSS] = "m-3.5-3.5l7 7m0-7l-7 7",
    };
    open_path(writer, pen);
    vivid_text_print(writer, "M%.1f %.1f%s\">", x, y, outlines[pen->shape]);
    if (tip) {
        vivid_text_put(writer, "<title>");
        vivid_text_markup(writer, tip);
        vivid_text_put(writer, "</title>");
    }
    vivid_text_put(writer, "</path>\n");
}

void vivid_svg_legend(text_writer *writer, double x, double baseline, const svg_pen *pens,
                      size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double half_width = pens[i].shape >= SHAPE_DOT ? 4 : 9;
        draw_shape(writer, &pens[i], x + half_width, baseline - 4, NULL);
        x += 2 * half_width + 6;
        vivid_svg_text(writer, x, baseline, LABEL_START, pens[i].name);
        x += 26 + 6.5 * (double)strlen(pens[i].name); /* enough for a wide fallback font */
    }
}

static double warp(svg_scale scale, double value)
{
    return scale == SCALE_LOG  ? log10(value)
           : scale == SCALE_PQ ? vivid_pq_from_nits(value)
                               : value;
}

double vivid_svg_place(const svg_axis *axis, double value)
{
    const double start = warp(axis->scale, axis->low);
    const double length = warp(axis->scale, axis->high) - start;
    return length > 0 ? clamp_unit((warp(axis->scale, value) - start) / length) : 0;
}

double vivid_svg_x(const svg_chart *chart, double x)
{
    return chart->left + chart->width * vivid_svg_place(&chart->x, x);
}

double vivid_svg_y(const svg_chart *chart, double y)
{
    return chart->top + chart->height * (1 - vivid_svg_place(&chart->y, y));
}

void vivid_svg_mark(const svg_chart *chart, const svg_pen *pen, double x, double y, const char *tip)
{
    if (!isnan(x) && !isnan(y)) {
        draw_shape(chart->writer, pen, vivid_svg_x(chart, x), vivid_svg_y(chart, y), tip);
    }
}

svg_path vivid_svg_path(const svg_chart *chart, const svg_pen *pen)
{
    open_path(chart->writer, pen);
    return (svg_path){.chart = chart, .is_area = is_area(pen)};
}

static void lift_pen(svg_path *path)
{
    vivid_text_put(path->chart->writer, path->is_area && path->is_down ? "z" : "");
    path->is_down = false;
}

void vivid_svg_path_to(svg_path *path, double x, double y)
{
    if (isnan(x) || isnan(y)) {
        lift_pen(path);
        return;
    }
    /* A step of no length gives a lone point its round caps. */
    vivid_text_print(path->chart->writer, path->is_down ? "L%.1f %.1f" : "M%.1f %.1fh0",
                     vivid_svg_x(path->chart, x), vivid_svg_y(path->chart, y));
    path->is_down = true;
}

void vivid_svg_path_end(svg_path *path)
{
    lift_pen(path);
    vivid_text_put(path->chart->writer, "\"/>\n");
}

void vivid_svg_line(const svg_chart *chart, const svg_pen *pen, double x0, double y0, double x1,
                    double y1)
{
    svg_path path = vivid_svg_path(chart, pen);
    vivid_svg_path_to(&path, x0, y0);
    vivid_svg_path_to(&path, x1, y1);
    vivid_svg_path_end(&path);
}
