/* The messages of the HLG camera clip among the sample files. */
#ifndef TESTS_HELPERS_CAMERA_H
#define TESTS_HELPERS_CAMERA_H

#include "helpers/check.h"

#include <vivid/stream.h>

#define CAMERA_CLIP "video/camera-hlg-fragmented.mp4"
#define CAMERA_MASTERING_NITS 1000
#define CAMERA_MESSAGES 26

/* Returns how many were read. */
static inline size_t camera_messages(const buffer *clip, vivid_metadata messages[CAMERA_MESSAGES])
{
    const vivid_source source = vivid_memory_source(clip->bytes, clip->size);
    void *memory = malloc(vivid_stream_size());
    vivid_stream *stream = NULL;
    vivid_frame frame;
    size_t count = 0;
    if (vivid_stream_init(memory, vivid_stream_size(), &source, VIVID_ORDER_DISPLAY, NULL,
                          &stream) == VIVID_OK) {
        while (count < CAMERA_MESSAGES && vivid_stream_next(stream, &frame) == VIVID_OK) {
            messages[count++] = frame.metadata;
        }
    }
    free(memory);
    return count;
}

#endif
