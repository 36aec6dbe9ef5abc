#include "options/setup.h"

static const option plan_options[] = {
    {"format", 0, "NAME", "csv (default), text or json"},
    {0},
};

static int run(const arguments *args)
{
    lab_setup lab;
    const uint32_t format = format_from(args, "csv|text|json");
    setup_from(args, false, &lab);
    output *out = output_from(args);
    require(vivid_plan_write(&lab.setup, format, &out->sink), out->name);
    output_commit(out);
    return EXIT_DONE;
}

const command command_plan = {
    .name = "plan",
    .operands = "",
    .summary = "Write the sheet of readings and observations that a standard asks for",
    .details = "Fill in Y, x and y, or value, and give the sheet to `vivid check`.\n"
               "With --peak, the sheet also has the expected values.",
    .example = "vivid plan --standard display --interfaces file,hdmi -o sheet.csv",
    .options = {standard_options, configured_options, interface_options, cinema_options,
                plan_options, output_options},
    .run = run,
};
