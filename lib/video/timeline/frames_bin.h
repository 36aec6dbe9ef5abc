/* hdrvivid_tool's .bin (one source): for each access unit in decode order, a big-endian 16-bit
 * length and the message. A length of 0 means none. Other tools' dumps have a little-endian length
 * of 32 bits. */
#ifndef VIVID_TIMELINE_FRAMES_BIN_H
#define VIVID_TIMELINE_FRAMES_BIN_H

#include "core/base/common.h"

#include <vivid/stream.h>

enum {
    BIN_LENGTH_SIZE = 2,
    BIN_LITTLE_LENGTH_SIZE = 4
};

/* Start from a source, a listener, a length size and zeros. */
typedef struct bin_frames {
    const vivid_source *source;
    const vivid_listener *listener;
    size_t length_size;
    uint64_t offset;
    int64_t count;
    bool has_last;
    vivid_metadata last;
} bin_frames;

/* The size of the length, if these bytes start with an entry that has a message; else 0. */
size_t vivid_bin_recognise(const uint8_t *head, size_t size);

/* `frame` starts as a frame with no metadata. A failure of the source is not reported. */
vivid_status vivid_bin_frames_next(bin_frames *reader, vivid_frame *frame);

#endif
