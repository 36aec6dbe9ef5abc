/* The HEVC reader, and that the size of the pieces makes no difference. */
#include "fuzz.h"

#include <vivid/stream.h>

typedef struct digest {
    uint64_t frames, findings, count, pictures;
} digest;

static void mix(uint64_t *sum, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        *sum = *sum * 31 + ((const uint8_t *)bytes)[i];
    }
}

static void hear(void *context, const vivid_finding *finding)
{
    MUST(finding->severity == VIVID_SEVERITY_WARNING && finding->offset >= 0);
    mix(context, &finding->offset, sizeof finding->offset);
}

static void take_frames(vivid_hevc *reader, digest *d)
{
    for (vivid_frame frame; vivid_hevc_next(reader, &frame) == VIVID_OK; d->count++) {
        const int has_bytes =
            frame.origin == VIVID_ORIGIN_CARRIED || frame.origin == VIVID_ORIGIN_UNDECODED;
        const int has_metadata =
            frame.origin == VIVID_ORIGIN_CARRIED || frame.origin == VIVID_ORIGIN_INHERITED;
        MUST((uint64_t)frame.index == d->count && has_bytes == (frame.message_size > 0));
        MUST(has_metadata == (vivid_metadata_validate(&frame.metadata, NULL) == VIVID_OK));
        mix(&d->frames, &frame.decode_index, sizeof frame.decode_index);
        mix(&d->frames, frame.message, frame.message_size);
    }
}

static digest read_all(const uint8_t *data, size_t size, uint32_t order, size_t piece_size)
{
    digest d = {0, 0, 0, 0};
    const vivid_listener listener = {hear, &d.findings};
    void *memory = malloc(vivid_hevc_size());
    vivid_hevc *reader = NULL;
    MUST(vivid_hevc_init(memory, vivid_hevc_size(), order, &listener, &reader) == VIVID_OK);
    for (size_t at = 0, used = 0; at < size; at += used) {
        const size_t piece = size - at < piece_size ? size - at : piece_size;
        MUST(vivid_hevc_feed(reader, data + at, piece, &used) == VIVID_OK && used > 0);
        take_frames(reader, &d);
    }
    vivid_hevc_finish(reader);
    take_frames(reader, &d);
    d.pictures = vivid_hevc_facts_of(reader)->picture_count;
    free(memory);
    return d;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const digest whole = read_all(data, size, VIVID_ORDER_DISPLAY, SIZE_MAX);
    const digest pieces = read_all(data, size, VIVID_ORDER_DISPLAY, size % 7 + 1);
    const digest coded = read_all(data, size, VIVID_ORDER_DECODE, SIZE_MAX);
    MUST(whole.frames == pieces.frames && whole.findings == pieces.findings);
    MUST(coded.count == coded.pictures && whole.count <= coded.count);
    return 0;
}
