/* What the targets of inject and remove share. Frame n gets the maximum n. */
#ifndef VIVID_FUZZ_REWRITING_H
#define VIVID_FUZZ_REWRITING_H

#include "fuzz.h"

#include <string.h>
#include <vivid/inject.h>

typedef struct bytes {
    uint8_t *data;
    size_t size, capacity;
} bytes;

static inline vivid_status append(void *context, const void *data, size_t size)
{
    bytes *b = context;
    if (b->size + size >= b->capacity) {
        b->capacity = 2 * (b->size + size) + 1;
        b->data = realloc(b->data, b->capacity);
        MUST(b->data);
    }
    memcpy(b->data + b->size, data, size);
    b->size += size;
    return VIVID_OK;
}

static inline vivid_status count_up(void *context, vivid_frame *frame)
{
    uint32_t *count = context;
    frame->origin = VIVID_ORIGIN_CARRIED;
    frame->metadata.system_start_code = 1;
    frame->metadata.maximum_maxrgb_pq = (uint16_t)((*count)++ % 4096);
    return VIVID_OK;
}

static inline void *workspace(void)
{
    static void *memory;
    memory = memory ? memory : malloc(vivid_inject_size());
    return memory;
}

static inline vivid_status rewrite(const uint8_t *data, size_t size, int injects, bytes *out)
{
    uint32_t count = 0;
    const vivid_frame_source frames = {count_up, &count};
    const vivid_source source = vivid_memory_source(data, size);
    const vivid_sink sink = {append, out};
    return injects ? vivid_inject_frames(workspace(), vivid_inject_size(), &source, &frames,
                                         VIVID_ORDER_DISPLAY, NULL, &sink, NULL)
                   : vivid_remove_metadata(workspace(), vivid_inject_size(), &source, NULL, &sink,
                                           NULL);
}

static inline void check_frame(const vivid_frame *frame, int is_injected)
{
    MUST(frame->origin == (is_injected ? VIVID_ORIGIN_CARRIED : VIVID_ORIGIN_NONE));
    MUST(!is_injected || frame->metadata.maximum_maxrgb_pq == frame->index % 4096);
}

#endif
