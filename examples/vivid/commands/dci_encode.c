#include "io/dci_frame.h"

#include <vivid/dci_color.h>

static const option encode_options[] = {
    {"xyz", 0, NULL, "the three values are X, Y and Z in cd/m2"},
    {0},
};

static double light_from(const arguments *args, size_t index, const char *name)
{
    const double nits = parse_number(args, name, args->operands[index]);
    if (nits < 0 || nits > VIVID_PQ_MAX_NITS) {
        fail_usage(args, "%s must be from 0 to 10000 cd/m2, not '%s'", name, args->operands[index]);
    }
    return nits;
}

static int run(const arguments *args)
{
    if (is_frame_given(args)) {
        convert_frame(args, true);
        return EXIT_DONE;
    }
    uint16_t code[3];
    if (option_given(args, "xyz")) {
        refuse_options(args, "bits", "with --xyz");
        vivid_xyz xyz;
        xyz.X = light_from(args, 0, "X");
        xyz.Y = light_from(args, 1, "Y");
        xyz.Z = light_from(args, 2, "Z");
        vivid_dci_encode(xyz, code);
    } else {
        uint16_t rgb[3];
        codes_from(args, "RGB", p3_bits_from(args), rgb);
        require(vivid_dci_from_p3(rgb, p3_bits_from(args), code), "the colour");
    }
    write_color(args, code, 0);
    return EXIT_DONE;
}

const command command_dci_encode = {
    .name = "dci encode",
    .operands = "FRAME.tif | R G B",
    .summary = "Convert P3D65 PQ R'G'B' to a cinema master's 12-bit X\"Y\"Z\"",
    .details = "R'G'B' is full range. Colours are not limited to the colour volume.\n" TIFF_HELP,
    .example = "vivid dci encode graded.tif -o master.tif",
    .least_operands = 1,
    .most_operands = 3,
    .options = {depth_options, justify_options, encode_options, table_options, output_options},
    .run = run,
};
