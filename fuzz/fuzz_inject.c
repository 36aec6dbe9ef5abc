/* Injecting and removing: each frame reads back its own entry, and removing undoes injecting. */
#include "rewriting.h"

static void check_frames(vivid_hevc *reader, int is_injected)
{
    for (vivid_frame frame; vivid_hevc_next(reader, &frame) == VIVID_OK;) {
        check_frame(&frame, is_injected);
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
    if (size >= 8 && data[4] >= 'f' && data[4] <= 'w') {
        return 0; /* it may be MP4, which has a target of its own */
    }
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
