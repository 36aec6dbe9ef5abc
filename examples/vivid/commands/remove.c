#include "io/rewriting.h"

static int run(const arguments *args)
{
    rewriting job;
    rewriting_open(&job, args);
    require(vivid_remove_metadata(job.memory, job.memory_size, &job.in->source, &job.in->listener,
                                  &job.sink, &job.summary),
            job.in->name);
    if (job.summary.removed_count == 0) {
        warn("%s has no HDR Vivid messages, so its video is copied as it is", job.in->name);
    }
    rewriting_close(&job);
    return EXIT_DONE;
}

const command command_remove = {
    .name = "remove",
    .operands = "FILE",
    .summary = "Take HDR Vivid metadata out of HEVC video, and nothing else",
    .details = "FILE is MP4, MOV or a bare (Annex B) stream. HDR10+, Dolby Vision, sound and all\n"
               "other data stay.",
    .example = "vivid remove vivid.mp4 -o plain.mp4",
    .least_operands = 1,
    .most_operands = 1,
    .options = {output_options},
    .run = run,
};
