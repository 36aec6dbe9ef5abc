/* Injecting and removing: each frame reads back its own entry, and removing undoes injecting. */
#include "fuzz.h"

#include <string.h>
#include <vivid/inject.h>

typedef struct bytes {
    uint8_t *data;
    size_t size, capacity;
} bytes;

static vivid_status append(void *context, const void *data, size_t size)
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

static vivid_status count_up(void *context, vivid_frame *frame)
{
    uint32_t *count = context;
    frame->origin = VIVID_ORIGIN_CARRIED;
    frame->metadata.system_start_code = 1;
    frame->metadata.maximum_maxrgb_pq = (uint16_t)((*count)++ % 4096);
    return VIVID_OK;
}

static void *workspace(void)
{
    static void *memory;
    memory = memory ? memory : malloc(vivid_inject_size());
    return memory;
}

static vivid_status rewrite(const uint8_t *data, size_t size, int injects, bytes *out)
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

static void check_frames(vivid_hevc *reader, int is_injected)
{
    for (vivid_frame frame; vivid_hevc_next(reader, &frame) == VIVID_OK;) {
        MUST(frame.origin == (is_injected ? VIVID_ORIGIN_CARRIED : VIVID_ORIGIN_NONE));
        MUST(!is_injected || frame.metadata.maximum_maxrgb_pq == frame.index % 4096);
    }
}

static void check_reading(const bytes *stream, int is_injected)
{
    vivid_hevc *reader = NULL;
    MUST(vivid_hevc_init(workspace(), vivid_inject_size(), VIVID_ORDER_DISPLAY, NULL, &reader) ==
         VIVID_OK);
    for (size_t at = 0, used = 0; at < stream->size; at += used) {
        vivid_hevc_feed(reader, stream->data + at, stream->size - at, &used);
        check_frames(reader, is_injected);
    }
    vivid_hevc_finish(reader);
    check_frames(reader, is_injected);
    MUST(is_injected || vivid_hevc_facts_of(reader)->message_count == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    bytes plain = {0}, replaced = {0}, injected = {0}, restored = {0};
    if (rewrite(data, size, 1, &replaced) == VIVID_OK) {
        check_reading(&replaced, 1);
    }
    if (rewrite(data, size, 0, &plain) == VIVID_OK) {
        check_reading(&plain, 0);
        /* A stream that has become too short may no longer be recognised. */
        if (rewrite(plain.data, plain.size, 1, &injected) == VIVID_OK &&
            rewrite(injected.data, injected.size, 0, &restored) == VIVID_OK) {
            MUST(restored.size == plain.size && memcmp(restored.data, plain.data, plain.size) == 0);
        }
    }
    free(plain.data);
    free(replaced.data);
    free(injected.data);
    free(restored.data);
    return 0;
}
