/* Drawing a plot. */
#include "support/chart/svg.h"
#include "support/text/print.h"
#include "video/timeline/frames_list.h"
#include "video/timeline/plot.h"

#include <math.h>

enum {
    WIDTH = 1040,
    HEIGHT = 520,
    MARGIN = 24,
    CHART_TOP = 108,
    STRIP_HEIGHT = 7,
    MAX_CHANGE_LINES = 40 /* more would hide the statistics; they go in a strip instead */
};

static const svg_pen statistic_pens[STATISTIC_COUNT] = {
    {SHAPE_LINE, SVG_BLUE, "Minimum"},
    {SHAPE_LINE, SVG_GREEN, "Average"},
    {SHAPE_LINE, SVG_RED, "Maximum"},
};

static const svg_pen event_pens[EVENT_COUNT] = {
    {SHAPE_AREA, SVG_PURPLE, "Change of curve parameters"},
    {SHAPE_AREA, SVG_GREY, "No message of its own"},
};

static const svg_pen change_pen = {SHAPE_DASHES, SVG_PURPLE, "Change of curve parameters"};

static bool has_lines_for(const vivid_plot *plot, size_t event)
{
    return event == EVENT_CURVE_CHANGE && plot->event_counts[event] <= MAX_CHANGE_LINES;
}

typedef struct drawing {
    const vivid_plot *plot;
    svg_chart chart;
    size_t column_count;
    double frames_per_unit; /* of the x axis */
} drawing;

/* Where a column starts, on the x axis. */
static double start_of(const drawing *d, size_t column)
{
    const double frame = (double)column * (double)d->plot->column_frames;
    return fmin(frame, (double)d->plot->frame_count) / d->frames_per_unit;
}

/* One side of one statistic's range, over the columns from `first` to before `end`. */
typedef struct edge {
    size_t statistic, first, end;
    bool is_upper;
} edge;

static uint16_t code_at(const drawing *d, const edge *e, size_t column)
{
    const statistics_range *range = &d->plot->columns[column].range;
    return (e->is_upper ? range->highest : range->lowest)[e->statistic];
}

/* A level stretch is two points. Once columns are thin, a lone one is a single point. The lower
 * side runs backwards, so that the two close an area. */
static void trace(const drawing *d, const edge *e, svg_path *path)
{
    const size_t length = e->end - e->first;
    for (size_t done = 0, level = 1; done < length; done += level) {
        const size_t column = e->is_upper ? e->first + done : e->end - 1 - done;
        const uint16_t code = code_at(d, e, column);
        for (level = 1; done + level < length &&
                        code_at(d, e, e->is_upper ? column + level : column - level) == code;
             level++) {
        }
        const double from = start_of(d, e->is_upper ? column : column + 1);
        const double to = start_of(d, e->is_upper ? column + level : column + 1 - level);
        if (level == 1 && d->column_count > PLOT_MAX_COLUMNS / 2) {
            vivid_svg_path_to(path, (from + to) / 2, nits_of_code(code));
        } else {
            vivid_svg_path_to(path, from, nits_of_code(code));
            vivid_svg_path_to(path, to, nits_of_code(code));
        }
    }
}

/* An area has both sides. A line has the outer one. Columns without metadata break either. */
static void draw_statistic(const drawing *d, size_t statistic, svg_shape shape)
{
    const svg_pen pen = {shape, statistic_pens[statistic].color, NULL};
    svg_path path = vivid_svg_path(&d->chart, &pen);
    for (edge e = {statistic, 0, 0, false}; e.first < d->column_count; e.first = e.end + 1) {
        for (e.end = e.first; e.end < d->column_count && d->plot->columns[e.end].range.has_values;
             e.end++) {
        }
        e.is_upper = shape == SHAPE_AREA || statistic != STATISTIC_MINIMUM;
        trace(d, &e, &path);
        if (shape == SHAPE_AREA) {
            e.is_upper = false;
            trace(d, &e, &path);
        }
        vivid_svg_path_to(&path, NAN, NAN);
    }
    vivid_svg_path_end(&path);
}

/* A row above the chart, with a block for each stretch of columns that have the event. */
static void draw_strip(const drawing *d, size_t event)
{
    svg_chart strip = d->chart;
    strip.top -= (double)(event + 1) * (STRIP_HEIGHT + 3);
    strip.height = STRIP_HEIGHT;
    strip.y = (svg_axis){SCALE_LINEAR, 0, 1, NULL};
    svg_path path = vivid_svg_path(&strip, &event_pens[event]);
    for (size_t first = 0, end; first < d->column_count; first = end + 1) {
        for (end = first; end < d->column_count && d->plot->columns[end].has_event[event]; end++) {
        }
        if (end > first) {
            vivid_svg_path_to(&path, start_of(d, first), 0);
            vivid_svg_path_to(&path, start_of(d, first), 1);
            vivid_svg_path_to(&path, start_of(d, end), 1);
            vivid_svg_path_to(&path, start_of(d, end), 0);
            vivid_svg_path_to(&path, NAN, NAN);
        }
    }
    vivid_svg_path_end(&path);
}

static void draw_change_lines(const drawing *d)
{
    const svg_pen mark = {SHAPE_DIAMOND, SVG_PURPLE, NULL};
    for (size_t i = 0; i < d->column_count; i++) {
        const plot_column *column = &d->plot->columns[i];
        if (column->has_event[EVENT_CURVE_CHANGE]) {
            const double x = (double)column->first_change / d->frames_per_unit;
            char tip[64];
            vivid_format(tip, sizeof tip, "The curve changes at frame %llu",
                         (unsigned long long)column->first_change);
            vivid_svg_line(&d->chart, &change_pen, x, 0, x, VIVID_PQ_MAX_NITS);
            vivid_svg_mark(&d->chart, &mark, x, VIVID_PQ_MAX_NITS, tip);
        }
    }
}

static void draw_heading(const drawing *d, const char *title)
{
    const vivid_plot *plot = d->plot;
    text_writer *writer = d->chart.writer;
    statistics_range all = {0};
    for (size_t i = 0; i < d->column_count; i++) {
        vivid_range_widen(&all, &plot->columns[i].range);
    }
    const double maximum = nits_of_code(all.highest[STATISTIC_MAXIMUM]);
    const double average = nits_of_code(all.highest[STATISTIC_AVERAGE]);
    char merged[96] = "", facts[256];
    if (plot->column_frames > 1) {
        vivid_format(merged, sizeof merged, " A band spans %llu frames at a time.",
                     (unsigned long long)plot->column_frames);
    }
    vivid_format(facts, sizeof facts,
                 "Frames: %llu. Highest maximum: %.*f cd/m\xC2\xB2. Highest average: %.*f "
                 "cd/m\xC2\xB2. Parameter changes: %llu.%s",
                 (unsigned long long)plot->frame_count, vivid_nits_decimals(maximum), maximum,
                 vivid_nits_decimals(average), average,
                 (unsigned long long)plot->event_counts[EVENT_CURVE_CHANGE], merged);
    svg_pen legend[STATISTIC_COUNT + EVENT_COUNT] = {statistic_pens[STATISTIC_MAXIMUM],
                                                     statistic_pens[STATISTIC_AVERAGE],
                                                     statistic_pens[STATISTIC_MINIMUM]};
    size_t count = STATISTIC_COUNT;
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        if (plot->event_counts[event] > 0) {
            legend[count++] = has_lines_for(plot, event) ? change_pen : event_pens[event];
        }
    }
    vivid_svg_text(writer, d->chart.left, MARGIN, LABEL_HEADING, title);
    vivid_svg_text(writer, d->chart.left, MARGIN + 22, LABEL_START, facts);
    vivid_svg_legend(writer, d->chart.left, MARGIN + 46, legend, count);
}

static svg_axis time_axis(drawing *d, const vivid_frame_list *list)
{
    const double frames = (double)d->plot->frame_count, rate = frame_rate_of(list);
    if (rate == 0 || list->order == VIVID_ORDER_DECODE) {
        d->frames_per_unit = 1;
        return (svg_axis){SCALE_COUNT, 0, frames,
                          list->order == VIVID_ORDER_DECODE ? "Picture, in decode order" : "Frame"};
    }
    const bool is_long = frames / rate > 10 * 60;
    d->frames_per_unit = is_long ? 60 * rate : rate;
    return (svg_axis){SCALE_LINEAR, 0, frames / d->frames_per_unit,
                      is_long ? "Time (minutes)" : "Time (seconds)"};
}

static void draw_data(const drawing *d)
{
    const vivid_plot *plot = d->plot;
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        if (has_lines_for(plot, event)) {
            draw_change_lines(d);
        } else if (plot->event_counts[event] > 0) {
            draw_strip(d, event);
        }
    }
    for (size_t i = 0; plot->column_frames > 1 && i < STATISTIC_COUNT; i++) {
        draw_statistic(d, i, SHAPE_AREA);
    }
    for (size_t i = 0; i < STATISTIC_COUNT; i++) {
        draw_statistic(d, i, SHAPE_LINE);
    }
}

vivid_status vivid_plot_write(const vivid_plot *plot, const vivid_frame_list *list,
                              const char *title, const vivid_sink *sink)
{
    vivid_frame_list ours;
    const vivid_status status = vivid_frame_list_load(list, &ours);
    if (status != VIVID_OK || !plot->has_last) {
        return status != VIVID_OK ? status : VIVID_ERROR_NOT_FOUND;
    }
    text_writer writer;
    vivid_text_begin(&writer, sink);
    drawing d = {
        .plot = plot,
        .chart = {.writer = &writer,
                  .left = SVG_ROOM_LEFT + 8,
                  .top = CHART_TOP,
                  .width = WIDTH - SVG_ROOM_LEFT - 8 - MARGIN,
                  .height = HEIGHT - CHART_TOP - SVG_ROOM_BELOW,
                  .y = {SCALE_PQ, 0, VIVID_PQ_MAX_NITS, "maxRGB (cd/m\xC2\xB2, spaced as PQ)"}},
        .column_count = (size_t)((plot->frame_count - 1) / plot->column_frames + 1),
    };
    d.chart.x = time_axis(&d, &ours);
    vivid_svg_open(&writer, WIDTH, HEIGHT, title);
    draw_heading(&d, title);
    vivid_svg_axes(&d.chart, NULL);
    draw_data(&d);
    vivid_svg_close(&writer);
    return vivid_text_flush(&writer);
}
