#include "options/integer.h"
#include "options/number_list.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/lut_file.h>

#define FORMS "text|csv|c|cube"          /* in the order of VIVID_LUT_FILE_* */
#define KINDS "tone|gain|saturation|rgb" /* in the order of VIVID_LUT_* */

static const option options[] = {
    {"table", 0, "KIND", "tone (default), gain, saturation, or rgb (3D; the default for cube)"},
    {"points", 0, "N", "how many evenly spaced inputs, on each axis (default 33)"},
    {"positions", 0, "LIST", "the inputs themselves, rising, such as 0,0.01,0.1,1"},
    {"position-scale", 0, "N", "the position that stands for 1.0, such as 4095 (default 1)"},
    {"bits", 0, "N", "write integers of 1 to 32 bits instead of floats"},
    {"unity", 0, "N", "the integer for 1.0 (default 2^bits - 1; for gain 2^(bits - 4))"},
    {"running-maximum", 0, NULL, "tone and gain: never let the curve fall"},
    {"limit-to-peak", 0, NULL, "tone and gain: stop the curve at the display's peak"},
    {"transfer", 0, "NAME", "rgb: the input is pq or hlg (default: the stream's, else pq)"},
    {"format", 0, "NAME", "text (default), csv, c or cube"},
    {0},
};

static uint32_t form_from(const arguments *args)
{
    const char *path = option_text(args, "output");
    const char *ending = path ? strrchr(path, '.') : NULL;
    const int32_t implied =
        ending ? find_choice(strcmp(ending, ".h") == 0 ? "c" : ending + 1, FORMS) : -1;
    return option_choice(args, "format", FORMS,
                         implied < 0 ? VIVID_LUT_FILE_TEXT : (uint32_t)implied);
}

/* Returns the positions, to be freed, or NULL for a uniform grid. */
static double *take_grid(const arguments *args, vivid_lut *lut)
{
    const uint32_t most =
        lut->kind == VIVID_LUT_RGB ? VIVID_LUT3D_MAX_POINTS : VIVID_LUT_MAX_POINTS;
    if (!option_given(args, "positions")) {
        refuse_options(args, "position-scale", "without --positions");
        lut->points = (uint32_t)option_integer(args, "points", 2, most, 33);
        return NULL;
    }
    refuse_options(args, "points", "with --positions");
    const double scale = (double)option_integer(args, "position-scale", 1, UINT32_MAX, 1);
    size_t count = 0;
    double *positions = option_rising_list(args, "positions", scale, &count);
    if (count < 2 || count > most) {
        fail_usage(args, "--positions needs 2 to %lu numbers", (unsigned long)most);
    }
    for (size_t i = 0; i < count; i++) {
        positions[i] /= scale;
    }
    lut->points = (uint32_t)count;
    lut->positions = positions;
    return positions;
}

static void take_values(const arguments *args, vivid_lut *lut)
{
    lut->bits = (uint32_t)option_integer(args, "bits", 1, 32, 0);
    if (lut->bits == 0) {
        refuse_options(args, "unity", "without --bits");
    }
    lut->unity = (uint32_t)option_integer(args, "unity", 1, (INT64_C(1) << lut->bits) - 1, 0);
    if (lut->kind != VIVID_LUT_TONE && lut->kind != VIVID_LUT_GAIN) {
        refuse_options(args, "running-maximum|limit-to-peak", "except to tone and gain tables");
    }
    lut->flags = (option_given(args, "running-maximum") ? VIVID_LUT_RUNNING_MAXIMUM : 0U) |
                 (option_given(args, "limit-to-peak") ? VIVID_LUT_LIMIT_TO_PEAK : 0U);
}

static void take_transfer(const arguments *args, uint32_t stated, const vivid_curve *curve,
                          vivid_lut *lut)
{
    if (lut->kind != VIVID_LUT_RGB) {
        refuse_options(args, "transfer", "to a 1D table, whose input is always PQ");
        if (stated == VIVID_TRANSFER_HLG) {
            warn("the stream is HLG, and a 1D table's input is PQ: apply it to the light of an "
                 "HLG display of %g cd/m2",
                 curve->hlg_peak_nits);
        }
        return;
    }
    refuse_options(args, "integer", "to a 3D table; give --table tone, gain or saturation");
    const uint32_t transfer = transfer_from(args, stated);
    if (transfer == VIVID_TRANSFER_OTHER) {
        fail("the stream states a transfer that is neither PQ nor HLG; give --transfer");
    }
    lut->transfer = transfer == VIVID_TRANSFER_UNKNOWN ? VIVID_TRANSFER_PQ : transfer;
}

static int run(const arguments *args)
{
    const uint32_t form = form_from(args);
    const uint32_t usual_kind = form == VIVID_LUT_FILE_CUBE ? VIVID_LUT_RGB : VIVID_LUT_TONE;
    vivid_lut lut;
    vivid_lut_init(&lut, sizeof lut, option_choice(args, "table", KINDS, usual_kind), 0);
    take_values(args, &lut);
    double *positions = take_grid(args, &lut);
    const chosen_metadata chosen = metadata_from(args);
    const vivid_curve curve = curve_from(args, &chosen);
    take_transfer(args, chosen.transfer, &curve, &lut);
    vivid_fixed_curve fixed;
    const bool by_integers = integer_curve_from(args, &chosen, &curve, &fixed);
    warn_of_flags(by_integers ? fixed.flags : curve.flags);
    output *out = output_from(args);
    const vivid_listener listener = listener_for("the table");
    const vivid_status status =
        by_integers ? vivid_fixed_lut_write(&lut, &fixed, form, &listener, &out->sink)
                    : vivid_lut_write(&lut, &curve, form, &listener, &out->sink);
    free(positions);
    require(status, out->name);
    output_commit(out);
    return EXIT_DONE;
}

const command command_lut = {
    .name = "lut",
    .operands = "",
    .summary = "Write a look-up table for hardware: CSV, a C array or .cube",
    .example = "vivid lut --scene 5 --peak 1000 --points 65 --format cube -o scene5.cube",
    .options = {display_options, message_options, metadata_options, standard_options,
                integer_options, options, output_options},
    .run = run,
};
