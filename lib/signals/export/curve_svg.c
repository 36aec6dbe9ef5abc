#include "signals/export/curve_svg.h"

#include "signals/export/describe.h"
#include "support/chart/svg.h"
#include "support/text/print.h"

enum {
    TOP = 66,
    SIDE = 480, /* of T's frame, which is square so that no change is a diagonal */
    SATURATION_HEIGHT = 100,
    FRAME_GAP = 14,
    KEY_LEFT = SVG_ROOM_LEFT + SIDE + 24,
    WIDTH = KEY_LEFT + 250,
    LINE = 19,
    LINE_CAPACITY = 160
};

#define NITS "cd/m\xC2\xB2"

static const svg_pen tone_pen = {SHAPE_LINE, SVG_BLUE, "tone curve T"};
static const svg_pen saturation_pen = {SHAPE_LINE, SVG_PURPLE, "saturation S"};
static const svg_pen unchanged_pen = {SHAPE_DASHES, SVG_GREY, "no change"};
static const svg_pen peak_pen = {SHAPE_DASHES, SVG_RED, "the display's peak"};
static const svg_pen dark_pen = {SHAPE_RING, SVG_GREEN, "dark knots"};
static const svg_pen bright_pen = {SHAPE_DIAMOND, SVG_ORANGE, "bright knots"};

static double tone_nits(const curve_source *source, double input_pq)
{
    return vivid_pq_to_nits(vivid_source_tone(source, input_pq));
}

static void draw_function(const svg_chart *chart, const svg_pen *pen, const curve_source *source,
                          double (*function)(const curve_source *, double), uint32_t points)
{
    svg_path path = vivid_svg_path(chart, pen);
    for (uint32_t i = 0; i < points && chart->writer->status == VIVID_OK; i++) {
        const double input_pq = (double)i / (points - 1);
        vivid_svg_path_to(&path, vivid_pq_to_nits(input_pq), function(source, input_pq));
    }
    vivid_svg_path_end(&path);
}

/* The key runs down the right side; each of these moves `baseline` on. */
static void key_pen(text_writer *writer, const svg_pen *pen, double *baseline)
{
    vivid_svg_legend(writer, KEY_LEFT, *baseline += LINE, pen, 1);
}

static void key_text(text_writer *writer, const char *text, double *baseline)
{
    vivid_svg_text(writer, KEY_LEFT + 14, *baseline += LINE, LABEL_START, text);
}

static void draw_knots(const svg_chart *chart, const svg_pen *pen, const vivid_bridge *bridge,
                       double *baseline)
{
    *baseline += LINE;
    key_pen(chart->writer, pen, baseline);
    for (size_t i = 0; i < COUNT_OF(bridge->x); i++) {
        const double input = vivid_pq_to_nits(bridge->x[i]);
        const double output = vivid_pq_to_nits(bridge->y[i]);
        char text[LINE_CAPACITY];
        if (bridge->x[i] > 1) {
            vivid_format(text, sizeof text, "beyond the signal, at PQ %.4f", bridge->x[i]);
        } else {
            vivid_format(text, sizeof text, "%.5g \xE2\x86\x92 %.5g " NITS, input, output);
            vivid_svg_mark(chart, pen, input, output, text);
        }
        key_text(chart->writer, text, baseline);
    }
}

static void draw_flags(text_writer *writer, uint32_t flags, double *baseline)
{
    if (flags != 0) {
        vivid_svg_text(writer, KEY_LEFT, *baseline += 2 * LINE, LABEL_START, "flags");
    }
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (vivid_curve_flag_name(flags & flag)) {
            key_text(writer, vivid_curve_flag_name(flag), baseline);
        }
    }
}

static void draw_heading(text_writer *writer, const vivid_curve *curve)
{
    char text[LINE_CAPACITY];
    vivid_format(text, sizeof text,
                 "%s display: peak %.10g, black %.10g, mastering %.10g " NITS
                 ". T is drawn before the limit to the peak.",
                 curve->output == VIVID_OUTPUT_SDR ? "SDR" : "HDR", curve->peak_nits,
                 curve->black_nits, curve->mastering_nits);
    vivid_svg_text(writer, SVG_ROOM_LEFT, TOP - 2 * LINE, LABEL_HEADING,
                   curve->parameter_set < 0 ? "Tone curve in statistics mode"
                                            : "Tone curve in curve mode");
    vivid_svg_text(writer, SVG_ROOM_LEFT, TOP - LINE, LABEL_START, text);
}

void vivid_curve_svg(text_writer *writer, const curve_source *source, uint32_t points)
{
    const vivid_curve *curve = source->curve;
    const double top_nits = vivid_pq_to_nits(1);
    const svg_chart tone = {writer,
                            SVG_ROOM_LEFT,
                            TOP,
                            SIDE,
                            SIDE,
                            {SCALE_PQ, 0, top_nits, NULL},
                            {SCALE_PQ, 0, top_nits, "output, " NITS}};
    const svg_chart saturation = {writer,
                                  SVG_ROOM_LEFT,
                                  TOP + SIDE + FRAME_GAP,
                                  SIDE,
                                  SATURATION_HEIGHT,
                                  {SCALE_PQ, 0, top_nits, "input maxRGB, " NITS ", spaced as PQ"},
                                  {SCALE_LINEAR, 0, 1.1, "saturation"}};
    const svg_pen lines[] = {tone_pen, saturation_pen, unchanged_pen, peak_pen};
    double baseline = TOP;
    vivid_svg_open(writer, WIDTH, saturation.top + saturation.height + SVG_ROOM_BELOW,
                   "HDR Vivid tone curve");
    draw_heading(writer, curve);
    vivid_svg_axes(&tone, NULL);
    vivid_svg_axes(&saturation, NULL);
    vivid_svg_line(&tone, &unchanged_pen, 0, 0, top_nits, top_nits);
    vivid_svg_line(&tone, &peak_pen, 0, curve->peak_nits, top_nits, curve->peak_nits);
    draw_function(&tone, &tone_pen, source, tone_nits, points);
    draw_function(&saturation, &saturation_pen, source, vivid_source_saturation, points);
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        key_pen(writer, &lines[i], &baseline);
    }
    draw_knots(&tone, &dark_pen, &curve->dark, &baseline);
    if (curve->bright_mode) {
        draw_knots(&tone, &bright_pen, &curve->bright, &baseline);
    }
    draw_flags(writer, curve->flags & MARKED_CURVE_FLAGS, &baseline);
    vivid_svg_close(writer);
}
