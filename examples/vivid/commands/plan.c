#include "options/setup.h"

static const option plan_options[] = {
    {"record", 0, NULL, "a sheet that also holds the set-up, and what a report must carry"},
    {"format", 0, "NAME", "csv (default) or xlsx; without --record, also text or json"},
    {0},
};

static int run(const arguments *args)
{
    lab_setup lab;
    const bool is_record = option_given(args, "record");
    const uint32_t format = format_from(args, is_record ? "csv|xlsx" : "csv|text|json|xlsx");
    setup_from(args, NULL, &lab);
    output *out = output_from(args);
    require(is_record ? vivid_record_write(&lab.setup, NULL, format, &out->sink)
                      : vivid_plan_write(&lab.setup, format, &out->sink),
            out->name);
    output_commit(out);
    return EXIT_DONE;
}

const command command_plan = {
    .name = "plan",
    .operands = "",
    .summary = "Write the sheet of readings and observations that a standard asks for",
    .details = "Fill in Y, x and y, or value, and give the sheet to `vivid check`.\n"
               "With --peak, the sheet also has the expected values.",
    .example = "vivid plan --record --standard display --interfaces file --peak 1000 -o sheet.xlsx",
    .options = {standard_options, configured_options, interface_options, cinema_options,
                language_options, plan_options, output_options},
    .run = run,
};
