#include "options/metadata.h"

#include <vivid/expected.h>

static uint32_t input_transfer(const arguments *args, uint32_t stated)
{
    const uint32_t transfer = transfer_from(args, stated);
    if (transfer == VIVID_TRANSFER_OTHER) {
        fail_usage(args, "the stream is neither PQ nor HLG; give --transfer");
    }
    if (transfer == VIVID_TRANSFER_HLG && !option_given(args, "transfer")) {
        note("the colour is read as HLG, which the stream states");
    }
    return transfer == VIVID_TRANSFER_UNKNOWN ? VIVID_TRANSFER_PQ : transfer;
}

static int run(const arguments *args)
{
    static const char *const names[] = {"R", "G", "B"};
    uint16_t code[3];
    for (size_t i = 0; i < 3; i++) {
        code[i] = (uint16_t)parse_integer(args, names[i], args->operands[i], 0, 1023);
    }
    const uint32_t standard = part_from(args);
    const uint32_t format = format_from(args, "text|csv|json");
    const chosen_metadata chosen = metadata_from(args);
    const vivid_display display = display_from(args, chosen.mastering_nits);
    vivid_curve curve, other;
    require(vivid_curve_solve(&chosen.metadata, &display, &curve), "the curve");
    require(vivid_curve_dispute(&chosen.metadata, &curve, &other), "the curve");
    vivid_expected row;
    require(vivid_expect_code(&curve, input_transfer(args, chosen.transfer), code, &row),
            "the colour");
    require(vivid_expect_other(&other, &row), "the colour");
    row.scene = (uint16_t)scene_of(&chosen);
    output *out = output_from(args);
    require(vivid_expected_write(&row, 1, standard, &display, format, &out->sink), out->name);
    output_commit(out);
    return EXIT_DONE;
}

const command command_pixel = {
    .name = "pixel",
    .operands = "R G B",
    .summary = "Map one colour",
    .details = "R, G and B are 10-bit full-range BT.2020 codes: PQ, unless the stream or\n"
               "--transfer says HLG.",
    .example = "vivid pixel --scene 5 --peak 1000 --black 0.05 477 550 622",
    .least_operands = 3,
    .most_operands = 3,
    .options = {display_options, message_options, metadata_options, standard_options,
                transfer_options, table_options, output_options},
    .run = run,
};
