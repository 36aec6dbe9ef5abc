#include "options/integer.h"

#include <vivid/curve_file.h>

static const option options[] = {
    {"points", 0, "N", "how many inputs, evenly spaced in PQ (default 33; 513 for svg)"},
    {"format", 0, "NAME", "text (default), csv, json or svg"},
    {0},
};

static int run(const arguments *args)
{
    const uint32_t format = format_from(args, "text|csv|json|svg");
    const uint32_t points = (uint32_t)option_integer(args, "points", 2, VIVID_CURVE_MAX_POINTS,
                                                     format == VIVID_FORMAT_SVG ? 513 : 33);
    const chosen_metadata chosen = metadata_from(args);
    const vivid_curve curve = curve_from(args, &chosen);
    vivid_fixed_curve fixed;
    const bool by_integers = integer_curve_from(args, &chosen, &curve, &fixed);
    if (format == VIVID_FORMAT_CSV) {
        warn_of_flags(by_integers ? fixed.flags : curve.flags);
    }
    output *out = output_from(args);
    require(by_integers ? vivid_fixed_curve_write(&fixed, points, format, &out->sink)
                        : vivid_curve_write(&curve, points, format, &out->sink),
            out->name);
    output_commit(out);
    return EXIT_DONE;
}

const command command_curve = {
    .name = "curve",
    .operands = "",
    .summary = "Solve the tone curve and saturation for one message and display",
    .example = "vivid curve --scene 5 --peak 1000 --black 0.05 --points 1024 --format csv",
    .options = {display_options, message_options, metadata_options, standard_options,
                integer_options, options, output_options},
    .run = run,
};
