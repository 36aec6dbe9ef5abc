/* A solved curve as text, CSV, JSON and SVG. */
#include "signals/export/curve_svg.h"
#include "signals/export/describe.h"
#include "support/text/print.h"
#include "support/text/table.h"

#include <vivid/curve_file.h>

enum {
    CURVE_JSON_VERSION = 1
};

static const table_column curve_columns[] = {
    {"input_pq", "input PQ", 6},        {"output_pq", "output PQ", 6},
    {"saturation", "saturation", 6},    {"input_nits", "input cd/m2", 4},
    {"output_nits", "output cd/m2", 4},
};

typedef struct sampled_curve {
    const curve_source *source;
    uint32_t points;
} sampled_curve;

static void fill_point(const void *context, size_t index, table_row *row)
{
    const sampled_curve *sampled = context;
    const double input = (double)index / (sampled->points - 1);
    const double output = vivid_source_tone(sampled->source, input);
    row->cells[0] = number_cell(input);
    row->cells[1] = number_cell(output);
    row->cells[2] = number_cell(vivid_source_saturation(sampled->source, input));
    row->cells[3] = number_cell(vivid_pq_to_nits(input));
    row->cells[4] = number_cell(vivid_pq_to_nits(output));
}

static void describe_bridge(text_writer *writer, const char *name, const vivid_bridge *bridge)
{
    vivid_text_print(writer, "%s knots:", name);
    for (size_t i = 0; i < 3; i++) {
        vivid_text_print(writer, " (%.6f, %.6f)", bridge->x[i], bridge->y[i]);
    }
    vivid_text_print(writer, "; slopes %.6f, %.6f, %.6f\n", bridge->slope[0], bridge->slope[1],
                     bridge->slope[2]);
}

static void write_curve_text(text_writer *writer, const curve_source *source, const table *t)
{
    const vivid_curve *curve = source->curve;
    const vivid_display display = vivid_curve_display(curve);
    const vivid_base_curve *f = &curve->base;
    vivid_describe_display(writer, &display);
    vivid_text_put(writer, source->fixed ? "By the integer solver\n" : "");
    if (curve->parameter_set < 0) {
        vivid_text_put(writer, "Statistics mode");
    } else {
        vivid_text_print(writer, "Curve mode, parameter set %d", (int)curve->parameter_set);
    }
    vivid_text_print(writer, "; source peak %.1f cd/m2\n", vivid_pq_to_nits(curve->source_pq));
    vivid_text_print(writer,
                     "Base curve: p %.6f, m %g, n %g, k1 %g, k2 %g, k3 %g, a %.6f, b %.6f\n", f->p,
                     f->m, f->n, f->k1, f->k2, f->k3, f->a, f->b);
    describe_bridge(writer, "Dark", &curve->dark);
    if (curve->bright_mode) {
        describe_bridge(writer, "Bright", &curve->bright);
    }
    vivid_describe_flags(writer, curve->flags & MARKED_CURVE_FLAGS);
    vivid_text_put(writer, "Outputs are before the limit to the peak.\n\n");
    vivid_table_text(writer, t);
}

static void write_json_base(json_writer *json, const vivid_base_curve *f)
{
    const char *const keys[] = {"p", "m", "n", "k1", "k2", "k3", "a", "b"};
    const double values[] = {f->p, f->m, f->n, f->k1, f->k2, f->k3, f->a, f->b};
    vivid_json_open(json, "base", '{');
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        vivid_json_number(json, keys[i], values[i]);
    }
    vivid_json_close(json, '}');
}

static void write_json_bridge(json_writer *json, const char *key, const vivid_bridge *bridge)
{
    vivid_json_open(json, key, '{');
    vivid_json_numbers(json, "x", bridge->x, 3);
    vivid_json_numbers(json, "y", bridge->y, 3);
    vivid_json_numbers(json, "slope", bridge->slope, 3);
    vivid_json_close(json, '}');
}

static void write_json_flags(json_writer *json, uint32_t flags)
{
    vivid_json_open(json, "flags", '[');
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (vivid_curve_flag_name(flags & flag)) {
            vivid_json_string(json, NULL, vivid_curve_flag_name(flag));
        }
    }
    vivid_json_close(json, ']');
}

static void write_curve_json(text_writer *writer, const curve_source *source, const table *t)
{
    const vivid_curve *curve = source->curve;
    const vivid_display display = vivid_curve_display(curve);
    json_writer json = vivid_json_document(writer, "vivid-curve", CURVE_JSON_VERSION, 3);
    vivid_json_display(&json, &display);
    vivid_json_integer(&json, "parameter_set", curve->parameter_set);
    write_json_flags(&json, curve->flags);
    vivid_json_number(&json, "largest_fall_pq", curve->largest_fall_pq);
    vivid_json_number(&json, "source_pq", curve->source_pq);
    write_json_base(&json, &curve->base);
    vivid_json_number(&json, "lift", curve->lift);
    write_json_bridge(&json, "dark", &curve->dark);
    vivid_json_integer(&json, "bright_mode", curve->bright_mode);
    if (curve->bright_mode) {
        write_json_bridge(&json, "bright", &curve->bright);
    }
    vivid_table_json(&json, "points", t);
    vivid_json_close(&json, '}');
}

static vivid_status write_curve(const curve_source *source, uint32_t points, uint32_t format,
                                const vivid_sink *sink)
{
    if (points < 2 || points > VIVID_CURVE_MAX_POINTS) {
        return VIVID_ERROR_ARGUMENT;
    }
    const sampled_curve sampled = {source, points};
    const table t = {curve_columns, COUNT_OF(curve_columns), points, fill_point, &sampled};
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (format == VIVID_FORMAT_TEXT) {
        write_curve_text(&writer, source, &t);
    } else if (format == VIVID_FORMAT_CSV) {
        vivid_table_csv(&writer, &t);
    } else if (format == VIVID_FORMAT_JSON) {
        write_curve_json(&writer, source, &t);
    } else if (format == VIVID_FORMAT_SVG) {
        vivid_curve_svg(&writer, source, points);
    } else {
        return VIVID_ERROR_UNSUPPORTED;
    }
    return vivid_text_flush(&writer);
}

vivid_status vivid_curve_write(const vivid_curve *curve, uint32_t points, uint32_t format,
                               const vivid_sink *sink)
{
    const curve_source source = {curve, NULL};
    return write_curve(&source, points, format, sink);
}

vivid_status vivid_fixed_curve_write(const vivid_fixed_curve *curve, uint32_t points,
                                     uint32_t format, const vivid_sink *sink)
{
    vivid_curve coefficients;
    const curve_source source = vivid_source_of_fixed(curve, &coefficients);
    return write_curve(&source, points, format, sink);
}
