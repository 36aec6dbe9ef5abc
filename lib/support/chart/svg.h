/* Charts in SVG. A drawing refers to nothing outside itself and has no ids, so it is a file of its
 * own or one of many in an HTML page. All text is escaped. */
#ifndef VIVID_CHART_SVG_H
#define VIVID_CHART_SVG_H

#include "support/text/writer.h"

/* Okabe and Ito's colours, which stay apart for colour-blind readers. */
#define SVG_BLUE "#0072b2"
#define SVG_SKY "#56b4e9"
#define SVG_GREEN "#009e73"
#define SVG_ORANGE "#e69f00"
#define SVG_RED "#d55e00"
#define SVG_PURPLE "#cc79a7"
#define SVG_INK "#1c2430"
#define SVG_GREY "#7b8594"

/* The room that a frame's ticks, labels and title take around it, in pixels. */
enum {
    SVG_ROOM_LEFT = 62,
    SVG_ROOM_BELOW = 44,
    SVG_ROOM_ABOVE = 26
};

typedef enum svg_scale {
    SCALE_LINEAR,
    SCALE_COUNT, /* linear, with ticks on whole numbers only */
    SCALE_LOG,   /* `low` is above 0 */
    SCALE_PQ     /* values are cd/m2, and are spaced as their PQ signals */
} svg_scale;

typedef struct svg_axis {
    svg_scale scale;
    double low, high;  /* an axis of no length has every value at its start */
    const char *label; /* NULL for an axis with a grid but no text */
} svg_axis;

/* A frame in a drawing. Values beyond an axis are drawn on the frame's edge. */
typedef struct svg_chart {
    text_writer *writer;
    double left, top, width, height; /* in pixels */
    svg_axis x, y;
} svg_chart;

typedef enum svg_shape {
    SHAPE_LINE,
    SHAPE_DASHES,
    SHAPE_AREA, /* a closed path with a pale fill */
    SHAPE_TINT, /* the same with no outline, so that pieces may abut */
    SHAPE_DOT,  /* the rest are marks */
    SHAPE_RING,
    SHAPE_DIAMOND,
    SHAPE_CROSS
} svg_shape;

typedef struct svg_pen {
    svg_shape shape;
    const char *color;
    const char *name; /* in a legend */
} svg_pen;

/* Opens a drawing with a white ground. `title` names it for browsers and screen readers. */
void vivid_svg_open(text_writer *writer, double width, double height, const char *title);
void vivid_svg_close(text_writer *writer);

typedef enum svg_text_style {
    LABEL_START,
    LABEL_MIDDLE,
    LABEL_END,
    LABEL_HEADING /* bold, from its start */
} svg_text_style;

/* A line of 12-pixel text, at pixels. A character is about 6.5 wide. */
void vivid_svg_text(text_writer *writer, double x, double baseline, svg_text_style style,
                    const char *text);

/* A row of the pens with their names, from these pixels. */
void vivid_svg_legend(text_writer *writer, double x, double baseline, const svg_pen *pens,
                      size_t count);

/* The frame, with its grid, ticks and labels. `title` may be NULL. */
void vivid_svg_axes(const svg_chart *chart, const char *title);

/* The least of 1, 2 or 5 times a power of ten that is not below `least`. */
double vivid_svg_round_step(double least);

/* How far along its axis a value is, 0 to 1. */
double vivid_svg_place(const svg_axis *axis, double value);

/* The pixel of a value. */
double vivid_svg_x(const svg_chart *chart, double x);
double vivid_svg_y(const svg_chart *chart, double y);

/* A mark at a value; none if either number is NaN. `tip` shows under the pointer, or is NULL. */
void vivid_svg_mark(const svg_chart *chart, const svg_pen *pen, double x, double y,
                    const char *tip);

typedef struct svg_path {
    const svg_chart *chart;
    bool is_area, is_down;
} svg_path;

/* A line or area through values. Nothing else may be written before its end. A NaN breaks it, and
 * a piece of one point shows as a speck. */
svg_path vivid_svg_path(const svg_chart *chart, const svg_pen *pen);
void vivid_svg_path_to(svg_path *path, double x, double y);
void vivid_svg_path_end(svg_path *path);

/* A path of two points. */
void vivid_svg_line(const svg_chart *chart, const svg_pen *pen, double x0, double y0, double x1,
                    double y1);

#endif
