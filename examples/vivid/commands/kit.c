#include "options/kit.h"

#include <stdlib.h>

static const option options[] = {
    {"variant", 0, "NAME", "code or text: add the cases in which the two differ"},
    {"format", 0, "NAME", "csv (default) or json"},
    {0},
};

static int run(const arguments *args)
{
    const uint32_t format = format_from(args, "csv|json");
    vivid_kit *kit = kit_from(args);
    output *out = output_from(args);
    require(vivid_kit_write(kit, format, &out->sink), out->name);
    output_commit(out);
    free(kit);
    return EXIT_DONE;
}

const command command_kit = {
    .name = "kit",
    .operands = "",
    .summary = "Write cases that reach every branch of the curve, with their results",
    .details = "Run each row through your own solver, and give id,output_pq,saturation to\n"
               "`vivid compare`.",
    .example = "vivid kit -o kit.csv",
    .options = {options, output_options},
    .run = run,
};
