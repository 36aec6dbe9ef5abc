#include "io/dci_frame.h"

static int run(const arguments *args)
{
    if (is_frame_given(args)) {
        convert_frame(args, false);
    } else {
        uint16_t code[3];
        codes_from(args, "XYZ", XYZ_BITS, code);
        write_color(args, code, p3_bits_from(args));
    }
    return EXIT_DONE;
}

const command command_dci_decode = {
    .name = "dci decode",
    .operands = "FRAME.tif | X Y Z",
    .summary = "Convert a cinema master's 12-bit X\"Y\"Z\" to P3D65 PQ R'G'B'",
    .details = "R'G'B' is full range; light below 0 or above 10000 cd/m2 is clipped.\n" TIFF_HELP,
    .example = "vivid dci decode 2524 2546 2583",
    .least_operands = 1,
    .most_operands = 3,
    .options = {depth_options, justify_options, table_options, output_options},
    .run = run,
};
