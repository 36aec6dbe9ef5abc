/* What inject and remove share: a stream in, and a stream out. */
#ifndef TOOL_IO_REWRITING_H
#define TOOL_IO_REWRITING_H

#include "options/options.h"

#include <vivid/inject.h>

typedef struct rewriting {
    input *in;
    output *out;
    vivid_sink sink;          /* to `out`, showing progress */
    vivid_stream_facts facts; /* of the input, as far as its start tells */
    uint64_t written;
    void *memory;
    size_t memory_size;
    vivid_inject_summary summary;
} rewriting;

/* Opens the operand and -o. Other inputs must be open already, so that -o is none of them. */
void rewriting_open(rewriting *job, const arguments *args);

/* Commits the output and frees the rest. */
void rewriting_close(rewriting *job);

#endif
