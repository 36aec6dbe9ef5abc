/* hdrvivid_tool's .bin (one source): for each access unit in decode order, a big-endian 16-bit
 * length and the message. A length of 0 means none. */
#ifndef VIVID_TIMELINE_FRAMES_BIN_H
#define VIVID_TIMELINE_FRAMES_BIN_H

#include "base/common.h"

#include <vivid/stream.h>

enum {
    BIN_LENGTH_SIZE = 2
};

/* Start from a source, a listener and zeros. */
typedef struct bin_frames {
    const vivid_source *source;
    const vivid_listener *listener;
    uint64_t offset;
    int64_t count;
    bool has_last;
    vivid_metadata last;
} bin_frames;

/* Whether these bytes start with an entry that has a message. */
bool vivid_bin_recognise(const uint8_t *head, size_t size);

/* `frame` starts as a frame with no metadata. A failure of the source is not reported. */
vivid_status vivid_bin_frames_next(bin_frames *reader, vivid_frame *frame);

#endif
