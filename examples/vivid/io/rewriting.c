#include "io/rewriting.h"

#include "platform/platform.h"

#include <stdlib.h>

static vivid_status write_with_progress(void *context, const void *bytes, size_t size)
{
    rewriting *job = context;
    const int64_t length = job->in->source.length;
    const uint64_t megabytes = (job->written + size) / 1000000;
    output_write(job->out, bytes, size);
    if (megabytes != job->written / 1000000) {
        progress("MB", megabytes, length > 0 ? (uint64_t)length / 1000000 : 0);
    }
    job->written += size;
    return VIVID_OK;
}

void rewriting_open(rewriting *job, const arguments *args, size_t pipe_memory_size)
{
    *job = (rewriting){.sink = {write_with_progress, job}};
    job->in = input_open(args->operands[0]);
    job->out = output_from(args);
    if (platform_is_terminal(job->out->file)) {
        fail_usage(args, "video is not written to a terminal; give -o FILE, or a pipe");
    }
    if (output_ending(args, "mp4|mov|m4v|mkv|ts|m2ts") >= 0) {
        warn("%s will be a bare HEVC stream in spite of its name; a muxer must put it in a "
             "container",
             job->out->name);
    }
    size_t extra = job->in->source.length == VIVID_LENGTH_UNKNOWN ? pipe_memory_size : 0;
    while (extra > 0 && !(job->memory = malloc(vivid_inject_size() + extra))) {
        extra /= 2;
    }
    job->memory_size = vivid_inject_size() + extra;
    if (!job->memory) {
        job->memory = allocate(job->memory_size);
    }
}

void rewriting_close(rewriting *job)
{
    output_commit(job->out);
    input_close(job->in);
    free(job->memory);
}
