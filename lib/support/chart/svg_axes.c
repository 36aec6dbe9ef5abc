/* The frame of a chart, with its ticks. */
#include "support/chart/svg.h"
#include "support/text/number.h"
#include "support/text/print.h"

#include <math.h>

enum {
    MAX_TICKS = 40,
    LEAST_GAP_ACROSS = 36, /* pixels between the ticks of x */
    LEAST_GAP_UP = 18
};

typedef struct ticks {
    double values[MAX_TICKS];
    size_t count;
} ticks;

double vivid_svg_round_step(double least)
{
    const double decade = pow(10, floor(log10(least)));
    const double factor = least / decade;
    return decade * (factor <= 1 ? 1 : factor <= 2 ? 2 : factor <= 5 ? 5 : 10);
}

/* `gap` is the least distance between ticks, as a share of the axis. */
static ticks linear_ticks(const svg_axis *axis, double gap)
{
    const double least = (axis->high - axis->low) * gap;
    const double step = vivid_svg_round_step(axis->scale == SCALE_COUNT ? fmax(least, 1) : least);
    const double slack = 1e-9;
    const double first = ceil(axis->low / step - slack);
    ticks t = {{0}, 0};
    for (; t.count < MAX_TICKS && first + (double)t.count <= axis->high / step + slack; t.count++) {
        t.values[t.count] = (first + (double)t.count) * step;
    }
    return t;
}

/* Powers of ten from the top down, less those that would crowd a neighbour or PQ's 0. */
static ticks decade_ticks(const svg_axis *axis, double gap)
{
    const bool has_zero = axis->scale == SCALE_PQ && axis->low <= 0;
    const double top = floor(log10(axis->high) + 1e-9);
    double above = 2;
    ticks t = {{0}, has_zero};
    for (int32_t i = 0; i < MAX_TICKS - 1; i++) {
        const double value = pow(10, top - i);
        const double place = vivid_svg_place(axis, value);
        if (value >= axis->low * (1 - 1e-9) && above - place >= gap &&
            (!has_zero || place >= gap)) {
            t.values[t.count++] = value;
            above = place;
        }
    }
    return t;
}

/* 1, 2 and 5 times each power of ten, for a logarithmic axis that has the room. */
static ticks fine_ticks(const svg_axis *axis)
{
    ticks t = {{0}, 0};
    double value = vivid_svg_round_step(axis->low);
    while (t.count < MAX_TICKS && value <= axis->high) {
        t.values[t.count++] = value;
        value = vivid_svg_round_step(1.5 * value);
    }
    return t;
}

static ticks ticks_of(const svg_axis *axis, double gap)
{
    if (axis->scale == SCALE_LOG && log10(2) >= gap * log10(axis->high / axis->low)) {
        return fine_ticks(axis);
    }
    const bool decades = axis->scale == SCALE_LOG || axis->scale == SCALE_PQ;
    return decades ? decade_ticks(axis, gap) : linear_ticks(axis, 1.5 * gap);
}

static void draw_tick(const svg_chart *chart, bool across, double value)
{
    const double x = across ? vivid_svg_x(chart, value) : chart->left;
    const double y = across ? chart->top + chart->height : vivid_svg_y(chart, value);
    vivid_text_print(chart->writer, "<path stroke=\"#e3e7ec\" d=\"M%.1f %.1f%c%.1f\"/>\n", x, y,
                     across ? 'V' : 'h', across ? chart->top : chart->width);
    if ((across ? chart->x : chart->y).label) {
        char text[NUMBER_CAPACITY];
        vivid_format(text, sizeof text, "%.10g", value == 0 ? 0 : value);
        vivid_svg_text(chart->writer, across ? x : x - 6, y + (across ? 16 : 4),
                       across ? LABEL_MIDDLE : LABEL_END, text);
    }
}

static void draw_labels(const svg_chart *chart)
{
    text_writer *writer = chart->writer;
    if (chart->x.label) {
        vivid_svg_text(writer, chart->left + chart->width / 2,
                       chart->top + chart->height + SVG_ROOM_BELOW - 10, LABEL_MIDDLE,
                       chart->x.label);
    }
    if (chart->y.label) {
        vivid_text_put(writer, "<g transform=\"rotate(-90)\">");
        vivid_svg_text(writer, -(chart->top + chart->height / 2), chart->left - SVG_ROOM_LEFT + 14,
                       LABEL_MIDDLE, chart->y.label);
        vivid_text_put(writer, "</g>\n");
    }
}

void vivid_svg_axes(const svg_chart *chart, const char *title)
{
    const ticks across = ticks_of(&chart->x, LEAST_GAP_ACROSS / chart->width);
    const ticks up = ticks_of(&chart->y, LEAST_GAP_UP / chart->height);
    for (size_t i = 0; i < across.count; i++) {
        draw_tick(chart, true, across.values[i]);
    }
    for (size_t i = 0; i < up.count; i++) {
        draw_tick(chart, false, up.values[i]);
    }
    vivid_text_print(chart->writer,
                     "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"none\" "
                     "stroke=\"" SVG_GREY "\"/>\n",
                     chart->left, chart->top, chart->width, chart->height);
    draw_labels(chart);
    if (title) {
        vivid_svg_text(chart->writer, chart->left, chart->top - 9, LABEL_HEADING, title);
    }
}
