#include "options/metadata.h"

#include <vivid/expected.h>

static vivid_status compute(const arguments *args, uint32_t standard, vivid_display *display,
                            vivid_expected *rows, size_t *count)
{
    const size_t capacity = VIVID_EXPECTED_MAX_ROWS;
    if (standard == VIVID_STANDARD_DCI) {
        refuse_options(args, DISPLAY_OPTION_NAMES "|" METADATA_OPTION_NAMES,
                       "to dci, which has no tone mapping");
        /* Checked for a script's sake; every column of Table 6 has the same targets. */
        option_choice(args, "device", "projector|direct-view", 0);
        option_choice(args, "room", "review|theater", 0);
        return vivid_expect_signals(standard, rows, capacity, count);
    }
    refuse_options(args, "device|room", "except to dci");
    if (!has_metadata_option(args)) {
        *display = display_from(args, 0);
        return vivid_expect_standard(standard, display, rows, capacity, count);
    }
    const chosen_metadata chosen = metadata_from(args);
    *display = display_from(args, chosen.mastering_nits);
    if (chosen.transfer == VIVID_TRANSFER_HLG) {
        note("the stream is HLG, but the test signals are PQ; 'vivid pixel' maps HLG codes");
    }
    return chosen.scene ? vivid_expect_scene(standard, chosen.scene, display, rows, capacity, count)
                        : vivid_expect_metadata(&chosen.metadata, display, rows, capacity, count);
}

static int run(const arguments *args)
{
    const uint32_t standard =
        standard_from(args, has_metadata_option(args) ? VIVID_STANDARD_DISPLAY : 0);
    const uint32_t format = format_from(args, "text|csv|json");
    vivid_display display;
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    require(compute(args, standard, &display, rows, &count), "the expected values");
    output *out = output_from(args);
    require(vivid_expected_write(rows, count, standard,
                                 standard == VIVID_STANDARD_DCI ? NULL : &display, format,
                                 &out->sink),
            out->name);
    output_commit(out);
    return EXIT_DONE;
}

const command command_expect = {
    .name = "expect",
    .operands = "",
    .summary = "Compute the light that a display must show for a standard's test signals",
    .details = "Uses the standard's scenes, unless other metadata is given in their place.",
    .example = "vivid expect --standard display --peak 1000 --black 0.05",
    .options = {standard_options, display_options, message_options, metadata_options,
                cinema_options, table_options, output_options},
    .run = run,
};
