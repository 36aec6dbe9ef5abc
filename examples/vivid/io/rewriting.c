#include "io/rewriting.h"

#include "io/frames.h"
#include "platform/platform.h"

#include <stdlib.h>

/* Asked for as far as it can be had, and touched only as it is needed. */
enum {
    PIPE_MEMORY_SIZE = 256 << 20,
    MP4_MEMORY_SIZE = 1 << 30,
    MP4_MEMORY_PER_BYTE = 64 /* the least sample has 4 bytes, and the longest message 256 */
};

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

static void warn_of_name(const rewriting *job, const arguments *args)
{
    if (job->facts.container == VIVID_CONTAINER_MP4 &&
        output_ending(args, "hevc|h265|265|mkv|ts|m2ts") >= 0) {
        warn("%s will be MP4 or MOV like the input, in spite of its name", job->out->name);
    } else if (job->facts.container == VIVID_CONTAINER_NONE && job->facts.codec &&
               output_ending(args, "mp4|mov|m4v|mkv|ts|m2ts") >= 0) {
        warn("%s will be a bare HEVC stream in spite of its name; a muxer must put it in a "
             "container",
             job->out->name);
    }
}

static size_t extra_memory_size(const rewriting *job)
{
    const int64_t length = job->in->source.length;
    if (job->facts.container != VIVID_CONTAINER_MP4 || length < 0) {
        return length < 0 ? PIPE_MEMORY_SIZE : 0;
    }
    return length < MP4_MEMORY_SIZE / MP4_MEMORY_PER_BYTE ? (size_t)length * MP4_MEMORY_PER_BYTE
                                                          : MP4_MEMORY_SIZE;
}

void rewriting_open(rewriting *job, const arguments *args)
{
    *job = (rewriting){.sink = {write_with_progress, job}};
    job->in = input_open(args->operands[0]);
    job->out = output_from(args);
    if (platform_is_terminal(job->out->file)) {
        fail_usage(args, "video is not written to a terminal; give -o FILE, or a pipe");
    }
    static char buffer[1 << 18]; /* a file system takes large, aligned writes much faster */
    setvbuf(job->out->file, buffer, _IOFBF, sizeof buffer);
    job->facts = frames_probe(job->in, 1);
    warn_of_name(job, args);
    size_t extra = extra_memory_size(job);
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
