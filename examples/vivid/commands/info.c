#include "io/frames.h"
#include "options/options.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/summary.h>

static const option options[] = {
    {"format", 0, "NAME", "text (default) or json"},
    {0},
};

static int run(const arguments *args)
{
    const char *path = args->operands[0];
    const uint32_t format = format_from(args, "text|json");
    const vivid_listener errors = listener_for(strcmp(path, "-") == 0 ? "standard input" : path);
    void *memory = allocate(vivid_summary_size());
    vivid_summary *summary = NULL;
    require(vivid_summary_init(memory, vivid_summary_size(), &errors, &summary), "the summary");
    const vivid_listener listener = vivid_summary_listener(summary);
    frame_file *file = frames_open(path, VIVID_ORDER_DISPLAY, &listener);
    output *out = output_from(args);
    file->shows_progress = true;
    for (vivid_frame frame; frames_next(file, &frame);) {
        require(vivid_summary_add(summary, &frame), file->name);
    }
    require(vivid_summary_write(summary, file->list, vivid_frames_facts_of(file->reader), format,
                                &out->sink),
            out->name);
    output_commit(out);
    const bool is_found = file->carried + file->inherited + file->undecoded > 0;
    frames_close(file);
    free(memory);
    return is_found ? EXIT_DONE : EXIT_NEGATIVE;
}

const command command_info = {
    .name = "info",
    .operands = "FILE",
    .summary = "Say what a stream or a metadata file holds, and what is wrong with it",
    .details = "FILE is video (bare, or in MP4, MOV, Matroska or MPEG-TS), metadata JSON or a\n"
               ".bin. Exits with 1 if no frame has HDR Vivid.",
    .example = "vivid info film.mp4",
    .least_operands = 1,
    .most_operands = 1,
    .options = {options, output_options},
    .run = run,
};
