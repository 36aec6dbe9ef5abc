#include "io/rewriting.h"

static int run(const arguments *args)
{
    rewriting job;
    rewriting_open(&job, args, 0);
    require(vivid_remove_metadata(job.memory, job.memory_size, &job.in->source, &job.in->listener,
                                  &job.sink, &job.summary),
            job.in->name);
    if (job.summary.removed_count == 0) {
        warn("%s has no HDR Vivid metadata, so the output is a copy", job.in->name);
    }
    rewriting_close(&job);
    return EXIT_DONE;
}

const command command_remove = {
    .name = "remove",
    .operands = "FILE",
    .summary = "Take HDR Vivid metadata out of an HEVC stream, and nothing else",
    .details = "FILE is a bare (Annex B) stream. HDR10+, Dolby Vision and all other data stay.",
    .example = "vivid remove vivid.hevc -o plain.hevc",
    .least_operands = 1,
    .most_operands = 1,
    .options = {output_options},
    .run = run,
};
