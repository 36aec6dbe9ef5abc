/* Frames that are read, worked on and written at the same time, by threads that each take whichever
 * step is ready. A frame lives in one of a fixed number of slots, so memory is bounded. */
#ifndef TOOL_IO_PIPELINE_H
#define TOOL_IO_PIPELINE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    PIPELINE_MAX_SLOTS = 8
};

typedef struct pipeline {
    void *context;
    uint32_t slot_count; /* 1 to PIPELINE_MAX_SLOTS */
    uint32_t part_count; /* of each frame's work; at least 1 */
    /* One call at a time, in the frames' order. False ends the run, once all earlier frames are
     * written. */
    bool (*read)(void *context, uint32_t slot);
    /* Many calls at a time. */
    void (*work)(void *context, uint32_t slot, uint32_t part);
    /* One call at a time, in the frames' order. */
    void (*write)(void *context, uint32_t slot);
} pipeline;

void pipeline_run(const pipeline *steps, uint32_t thread_count);

#endif
