/* The errors against the input level, as charts and in JSON. */
#include "testing/report/levels.h"

#include "support/chart/svg.h"
#include "support/text/print.h"

enum {
    WIDTH = 420,
    FRAME_HEIGHT = 170,
    LEVELS_ROOM_RIGHT = 14,
    LEGEND_HEIGHT = 24
};

static double worst_of(const error_level *level, bool is_delta_e)
{
    return level->count == 0 ? NAN : is_delta_e ? level->worst_delta_e : level->worst_codes;
}

static void draw(text_writer *writer, const error_levels *all, bool is_delta_e)
{
    static const svg_pen pens[] = {{SHAPE_DOT, SVG_BLUE, "worst error"},
                                   {SHAPE_DASHES, SVG_RED, "limit"}};
    const char *title = is_delta_e ? "Error in \xCE\x94"
                                     "E ITP"
                                   : "Error in codes";
    const double bottom = SVG_ROOM_ABOVE + FRAME_HEIGHT + SVG_ROOM_BELOW;
    char unit[32];
    double most = is_delta_e ? 1 : fmax(all->limit_codes, 0.1);
    for (size_t i = 0; i < LEVEL_COUNT; i++) {
        most = fmax(most, worst_of(&all->levels[i], is_delta_e));
    }
    vivid_format(unit, sizeof unit, "%u-bit codes", (unsigned)all->bits);
    const svg_chart chart = {writer,
                             SVG_ROOM_LEFT,
                             SVG_ROOM_ABOVE,
                             WIDTH - SVG_ROOM_LEFT - LEVELS_ROOM_RIGHT,
                             FRAME_HEIGHT,
                             {SCALE_LINEAR, 0, 1, "input maxRGB, as a signal"},
                             {SCALE_LINEAR, 0, 1.1 * most,
                              is_delta_e ? "\xCE\x94"
                                           "E ITP"
                                         : unit}};
    vivid_text_put(writer, "<figure class=\"half\">");
    vivid_svg_open(writer, WIDTH, bottom + LEGEND_HEIGHT, title);
    vivid_svg_axes(&chart, title);
    if (!is_delta_e) {
        vivid_svg_line(&chart, &pens[1], 0, all->limit_codes, 1, all->limit_codes);
    }
    for (size_t i = 0; i < LEVEL_COUNT; i++) {
        vivid_svg_mark(&chart, &pens[0], ((double)i + 0.5) / LEVEL_COUNT,
                       worst_of(&all->levels[i], is_delta_e), NULL);
    }
    vivid_svg_legend(writer, SVG_ROOM_LEFT, bottom + LEGEND_HEIGHT / 2.0, pens, is_delta_e ? 1 : 2);
    vivid_svg_close(writer);
    vivid_text_put(writer, "</figure>");
}

void vivid_page_levels(text_writer *writer, const vivid_report *report)
{
    const error_levels *all = vivid_report_levels(report);
    if (!all) {
        return;
    }
    vivid_text_put(writer, "<section>\n<h2>Error against input level</h2>\n");
    draw(writer, all, false);
    if (all->has_delta_e) {
        draw(writer, all, true);
    }
    vivid_text_put(writer, "\n</section>\n");
}

void vivid_json_levels(json_writer *json, const vivid_report *report)
{
    const error_levels *all = vivid_report_levels(report);
    if (!all) {
        return;
    }
    vivid_json_open(json, "levels", '[');
    for (size_t i = 0; i < LEVEL_COUNT; i++) {
        const error_level *level = &all->levels[i];
        vivid_json_open(json, NULL, '{');
        vivid_json_number(json, "low", (double)i / LEVEL_COUNT);
        vivid_json_number(json, "high", (double)(i + 1) / LEVEL_COUNT);
        vivid_json_integer(json, "count", (int64_t)level->count);
        vivid_json_number(json, "codes", worst_of(level, false));
        vivid_json_number(json, "delta_e_itp", all->has_delta_e ? worst_of(level, true) : NAN);
        vivid_json_close(json, '}');
    }
    vivid_json_close(json, ']');
}
