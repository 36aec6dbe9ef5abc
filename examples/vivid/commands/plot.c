#include "io/frames.h"
#include "options/options.h"
#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/plot.h>

static const option options[] = {
    {"title", 't', "TEXT", "the heading (default: the file's name)"},
    {"format", 0, "NAME", "svg, the only one"},
    {0},
};

static void refuse_other_pictures(const arguments *args)
{
    option_choice(args, "format", "svg", 0);
    if (output_ending(args, "png|jpg|jpeg|pdf") >= 0) {
        fail_usage(args, "the plot is SVG, so its name should end in .svg");
    }
}

static int run(const arguments *args)
{
    refuse_other_pictures(args);
    frame_file *file = frames_open(args->operands[0], VIVID_ORDER_DISPLAY, NULL);
    output *out = output_from(args);
    void *memory = allocate(vivid_plot_size());
    vivid_plot *plot = NULL;
    require(vivid_plot_init(memory, vivid_plot_size(), &plot), "the plot");
    file->shows_progress = true;
    for (vivid_frame frame; frames_next(file, &frame);) {
        require(vivid_plot_add(plot, &frame), file->name);
    }
    frames_require_metadata(file);
    const char *title = option_text(args, "title");
    require(vivid_plot_write(plot, file->list, title ? title : platform_file_name(file->name),
                             &out->sink),
            out->name);
    output_commit(out);
    frames_close(file);
    free(memory);
    return EXIT_DONE;
}

const command command_plot = {
    .name = "plot",
    .operands = "FILE",
    .summary = "Draw the frames' minimum, average and maximum over time, as SVG",
    .details = "FILE is a stream, metadata JSON or a .bin. Changes of the curve's parameters are\n"
               "marked. Exits with 1 if there is no HDR Vivid.",
    .example = "vivid plot film.hevc -o film.svg",
    .least_operands = 1,
    .most_operands = 1,
    .options = {options, output_options},
    .run = run,
};
