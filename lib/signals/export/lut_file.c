/* A look-up table as text, CSV, a C array or .cube. */
#include "core/base/finding.h"
#include "core/fixed/lut.h"
#include "core/tonemap/lut.h"
#include "signals/export/curve_source.h"
#include "signals/export/describe.h"
#include "support/text/number.h"
#include "support/text/print.h"
#include "support/text/table.h"

#include <float.h>
#include <string.h>
#include <vivid/lut_file.h>

enum {
    LUT_FILE_VERSION = 1,
    FLOAT_DIGITS = 9, /* enough to give any float back */
    C_VALUES_A_LINE = 6
};

static const struct {
    char name[12], key[12], meaning[56];
} kinds[] = {
    [VIVID_LUT_TONE] = {"tone", "output_pq", "output PQ by input maxRGB in PQ"},
    [VIVID_LUT_GAIN] = {"gain", "gain", "factor on light by input maxRGB in PQ"},
    [VIVID_LUT_SATURATION] = {"saturation", "saturation",
                              "factor on colour differences by input maxRGB in PQ"},
    [VIVID_LUT_RGB] = {"rgb", "", "R'G'B' by input R'G'B', red changing fastest"},
};

typedef struct file_walk {
    lut_walk base;
    const vivid_fixed_curve *fixed; /* NULL for the reference */
    vivid_fixed highest_tone;
} file_walk;

/* The entry of vivid_fixed_lut_fill, or with no bits the value that it would round. */
static double fixed_entry(file_walk *walk, size_t index)
{
    const vivid_lut *lut = &walk->base.lut;
    const vivid_fixed x = lut->positions ? fixed_from_double(lut->positions[index])
                                         : vivid_fixed_ratio((uint32_t)index, lut->points - 1);
    if (index == 0) {
        walk->highest_tone = 0;
        walk->base.clipped_count = 0;
    }
    const vivid_fixed tone = vivid_fixed_flagged_tone(
        walk->fixed, lut->flags, vivid_fixed_curve_tone(walk->fixed, x), &walk->highest_tone);
    const vivid_fixed value = lut->kind == VIVID_LUT_TONE ? tone
                              : lut->kind == VIVID_LUT_GAIN
                                  ? vivid_fixed_gain(x, tone)
                                  : vivid_fixed_curve_saturation(walk->fixed, x);
    if (value == FIXED_LIMIT && lut->bits == 0) {
        walk->base.clipped_count++;
    }
    return vivid_lut_encode(&walk->base,
                            lut->bits ? (double)vivid_fixed_multiply(value, lut->unity) / lut->unity
                                      : fixed_to_double(value));
}

static void entry_at(file_walk *walk, size_t index, double encoded[3])
{
    if (walk->base.lut.kind == VIVID_LUT_RGB) {
        vivid_lut3d_entry(&walk->base, index, encoded);
    } else {
        encoded[0] = encoded[1] = encoded[2] =
            walk->fixed ? fixed_entry(walk, index) : vivid_lut_entry(&walk->base, index);
    }
}

static void describe_signals(text_writer *writer, const char *prefix, const file_walk *walk)
{
    vivid_text_print(writer, "%sInput: BT.2020 ", prefix);
    if (walk->base.lut.transfer == VIVID_TRANSFER_HLG) {
        vivid_text_print(writer, "HLG, shown at %g cd/m2", walk->base.curve->hlg_peak_nits);
    } else {
        vivid_text_put(writer, "PQ");
    }
    vivid_text_print(writer, ". Output: %s. Both in full range\n",
                     walk->base.curve->output == VIVID_OUTPUT_SDR ? "BT.709, gamma 2.2"
                                                                  : "BT.2020 PQ");
}

/* What the numbers mean. Each line starts with `prefix`. */
static void describe(text_writer *writer, const char *prefix, const file_walk *walk)
{
    const vivid_lut *lut = &walk->base.lut;
    const vivid_display display = vivid_curve_display(walk->base.curve);
    vivid_text_print(writer, "%svivid-lut version %d, %s: %s\n%s", prefix, LUT_FILE_VERSION,
                     kinds[lut->kind].name, kinds[lut->kind].meaning, prefix);
    vivid_describe_display(writer, &display);
    if (lut->kind == VIVID_LUT_RGB) {
        describe_signals(writer, prefix, walk);
    }
    vivid_text_print(writer, "%s%u %s points%s%s%s\n", prefix, (unsigned)lut->points,
                     lut->positions ? "given" : "evenly spaced",
                     lut->flags & VIVID_LUT_RUNNING_MAXIMUM ? ", running maximum" : "",
                     lut->flags & VIVID_LUT_LIMIT_TO_PEAK ? ", limited to the peak" : "",
                     walk->fixed ? ", by the integer solver" : "");
    if (lut->bits) {
        vivid_text_print(writer, "%s%u-bit integers; %lu stands for 1.0\n", prefix,
                         (unsigned)lut->bits, (unsigned long)lut->unity);
    }
    char names[256];
    if (*vivid_flag_names(walk->base.curve->flags & MARKED_CURVE_FLAGS, names, sizeof names)) {
        vivid_text_print(writer, "%sCurve flags: %s\n", prefix, names);
    }
}

static void fill_row(const void *context, size_t index, table_row *row)
{
    file_walk *walk = *(file_walk *const *)context;
    const size_t channels = lut_channel_count(&walk->base.lut);
    const vivid_rgb in = vivid_lut3d_input(&walk->base.lut, index); /* red alone, in 1D */
    const double inputs[3] = {in.r, in.g, in.b};
    double encoded[3];
    entry_at(walk, index, encoded);
    for (size_t i = 0; i < channels; i++) {
        row->cells[i] = number_cell(inputs[i]);
        row->cells[channels + i] = number_cell(encoded[i]);
    }
}

static void write_rows(text_writer *writer, file_walk *walk, uint32_t form)
{
    const vivid_lut *lut = &walk->base.lut;
    const int32_t decimals = lut->bits ? 0 : 6;
    const table_column columns_1d[] = {{"input_pq", "input PQ", 6},
                                       {kinds[lut->kind].key, kinds[lut->kind].name, decimals}};
    const table_column columns_3d[] = {
        {"input_r", "input R'", 6},          {"input_g", "input G'", 6},
        {"input_b", "input B'", 6},          {"output_r", "output R'", decimals},
        {"output_g", "output G'", decimals}, {"output_b", "output B'", decimals}};
    const table t = {lut->kind == VIVID_LUT_RGB ? columns_3d : columns_1d,
                     2 * lut_channel_count(lut), lut_entry_count(lut), fill_row, &walk};
    if (form == VIVID_LUT_FILE_CSV) {
        vivid_table_csv(writer, &t);
        return;
    }
    describe(writer, "", walk);
    vivid_text_put(writer, "\n");
    vivid_table_text(writer, &t);
}

static void write_c_float(text_writer *writer, double value)
{
    char text[NUMBER_CAPACITY];
    /* Compilers warn of a constant that underflows. */
    vivid_format(text, sizeof text, "%.*g", FLOAT_DIGITS, value < FLT_MIN ? 0 : (float)value);
    vivid_text_print(writer, "%s%sf", text, strpbrk(text, ".e") ? "" : ".0");
}

static const char *c_separator(size_t index)
{
    return index == 0 ? "\n    " : index % C_VALUES_A_LINE == 0 ? ",\n    " : ", ";
}

static void write_c_positions(text_writer *writer, const vivid_lut *lut)
{
    vivid_text_print(writer, "const double hdr_vivid_%s_positions[%u] = {", kinds[lut->kind].name,
                     (unsigned)lut->points);
    for (size_t i = 0; i < lut->points; i++) {
        vivid_text_print(writer, "%s%.*g", c_separator(i), NUMBER_DATA_DIGITS, lut->positions[i]);
    }
    vivid_text_put(writer, "\n};\n\n");
}

static void write_c(text_writer *writer, file_walk *walk)
{
    const vivid_lut *lut = &walk->base.lut;
    const size_t channels = lut_channel_count(lut);
    char type[16];
    vivid_format(type, sizeof type, "uint%zu_t", 8 * lut_value_bytes(lut));
    vivid_text_put(writer, "/*\n");
    describe(writer, " * ", walk);
    vivid_text_put(writer, " */\n#include <stdint.h>\n\n");
    if (lut->positions) {
        write_c_positions(writer, lut);
    }
    vivid_text_print(writer, "const %s hdr_vivid_%s[%zu] = {", lut->bits ? type : "float",
                     kinds[lut->kind].name, lut_entry_count(lut) * channels);
    for (size_t i = 0; i < lut_entry_count(lut) && writer->status == VIVID_OK; i++) {
        double encoded[3];
        entry_at(walk, i, encoded);
        for (size_t channel = 0; channel < channels; channel++) {
            vivid_text_put(writer, c_separator(i * channels + channel));
            if (lut->bits) {
                vivid_text_print(writer, "%lu", (unsigned long)encoded[channel]);
            } else {
                write_c_float(writer, encoded[channel]);
            }
        }
    }
    vivid_text_put(writer, "\n};\n");
}

/* Why .cube cannot hold the table, or NULL. */
static const char *cube_obstacle(const vivid_lut *lut)
{
    if (lut->kind != VIVID_LUT_TONE && lut->kind != VIVID_LUT_RGB) {
        return ".cube maps signals to signals, so it holds a tone or an rgb table only";
    }
    if (lut->positions) {
        return ".cube has a uniform grid, so it cannot take positions";
    }
    if (lut->bits) {
        return ".cube holds floats, not integers";
    }
    return lut->points > VIVID_CUBE_MAX_1D_POINTS ? "a 1D .cube holds up to 65536 points" : NULL;
}

static void write_cube(text_writer *writer, file_walk *walk)
{
    const vivid_lut *lut = &walk->base.lut;
    describe(writer, "# ", walk);
    vivid_text_print(writer, "TITLE \"HDR Vivid\"\nLUT_%zuD_SIZE %u\n", lut_channel_count(lut),
                     (unsigned)lut->points);
    for (size_t i = 0; i < lut_entry_count(lut) && writer->status == VIVID_OK; i++) {
        double v[3];
        entry_at(walk, i, v);
        vivid_text_print(writer, "%.7f %.7f %.7f\n", v[0], v[1], v[2]);
    }
}

static void warn_of_clipping(const file_walk *walk, const vivid_listener *listener)
{
    if (walk->base.clipped_count > 0) {
        char message[128];
        vivid_format(message, sizeof message,
                     "%lu of the %lu gains are too large for their type, and are clipped",
                     (unsigned long)walk->base.clipped_count, (unsigned long)walk->base.lut.points);
        vivid_notify_field(listener, VIVID_SEVERITY_WARNING, "lut.clipped", "", message);
    }
}

static vivid_status write_lut(const vivid_lut *lut, curve_source source, uint32_t form,
                              const vivid_listener *listener, const vivid_sink *sink)
{
    file_walk walk = {.base = {.curve = source.curve}, .fixed = source.fixed};
    const vivid_status status = vivid_lut_load(lut, &walk.base.lut);
    if (status != VIVID_OK || form > VIVID_LUT_FILE_CUBE) {
        return status != VIVID_OK ? status : VIVID_ERROR_UNSUPPORTED;
    }
    const char *obstacle = form == VIVID_LUT_FILE_CUBE ? cube_obstacle(&walk.base.lut) : NULL;
    if (source.fixed && walk.base.lut.kind == VIVID_LUT_RGB) {
        obstacle = "the integer solver makes tone, gain and saturation tables, and no 3D ones";
    }
    if (obstacle) {
        vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "lut.unsupported", "", obstacle);
        return VIVID_ERROR_UNSUPPORTED;
    }
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (form == VIVID_LUT_FILE_CUBE) {
        write_cube(&writer, &walk);
    } else if (form == VIVID_LUT_FILE_C) {
        write_c(&writer, &walk);
    } else {
        write_rows(&writer, &walk, form);
    }
    warn_of_clipping(&walk, listener);
    return vivid_text_flush(&writer);
}

vivid_status vivid_lut_write(const vivid_lut *lut, const vivid_curve *curve, uint32_t form,
                             const vivid_listener *listener, const vivid_sink *sink)
{
    return write_lut(lut, (curve_source){curve, NULL}, form, listener, sink);
}

vivid_status vivid_fixed_lut_write(const vivid_lut *lut, const vivid_fixed_curve *curve,
                                   uint32_t form, const vivid_listener *listener,
                                   const vivid_sink *sink)
{
    vivid_curve coefficients;
    return write_lut(lut, vivid_source_of_fixed(curve, &coefficients), form, listener, sink);
}
