/* Rewriting MP4: a refusal writes nothing, and an output reads back with the input's frames. */
#include "rewriting.h"

/* Gives the count of frames, or -1. `is_injected` is negative for the input. */
static int64_t check_reading(const uint8_t *data, size_t size, int is_injected)
{
    static void *memory;
    memory = memory ? memory : malloc(vivid_stream_size());
    const vivid_source source = vivid_memory_source(data, size);
    vivid_stream *stream = NULL;
    vivid_status status =
        vivid_stream_init(memory, vivid_stream_size(), &source, VIVID_ORDER_DISPLAY, NULL, &stream);
    int64_t count = 0;
    for (vivid_frame frame;
         status == VIVID_OK && (status = vivid_stream_next(stream, &frame)) == VIVID_OK; count++) {
        if (is_injected >= 0) {
            check_frame(&frame, is_injected);
        }
    }
    if (status == VIVID_END && is_injected >= 0 && count > 0) {
        MUST(vivid_stream_facts_of(stream)->has_signalling == (uint32_t)is_injected);
    }
    return status == VIVID_END ? count : -1;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 8 || memcmp(data + 4, "ftyp", 4) != 0) {
        return 0;
    }
    const int64_t count = check_reading(data, size, -1);
    for (int injects = 0; injects <= 1; injects++) {
        bytes out = {0}, again = {0};
        if (rewrite(data, size, injects, &out) != VIVID_OK) {
            MUST(out.size == 0);
        } else if (count >= 0) {
            MUST(check_reading(out.data, out.size, injects) == count);
            if (rewrite(out.data, out.size, injects, &again) == VIVID_OK) {
                MUST(again.size == out.size && memcmp(again.data, out.data, out.size) == 0);
            }
        }
        free(out.data);
        free(again.data);
    }
    return 0;
}
