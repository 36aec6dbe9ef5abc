/* A frame's metadata and its bytes, kept in step. */
#ifndef VIVID_BYTESTREAM_FRAME_MESSAGE_H
#define VIVID_BYTESTREAM_FRAME_MESSAGE_H

#include "core/base/common.h"

#include <string.h>
#include <vivid/stream.h>

enum {
    MESSAGE_HEX_SIZE = 2 * VIVID_FRAME_MESSAGE_CAPACITY + 1
};

static inline bool has_metadata(const vivid_frame *frame)
{
    return frame->origin == VIVID_ORIGIN_CARRIED || frame->origin == VIVID_ORIGIN_INHERITED;
}

/* For metadata in range. The first test is only a short cut. */
static inline bool same_metadata(const vivid_metadata *a, const vivid_metadata *b)
{
    return memcmp(a, b, sizeof *a) == 0 || vivid_metadata_equal(a, b);
}

/* Whether a frame from a caller has every member that its origin uses in range. */
bool vivid_frame_is_sound(const vivid_frame *frame);

/* Whether a sound frame is undecoded although its header is the first version's, as in AVS. HEVC
 * and a .bin have no place to say so. */
bool vivid_frame_would_be_misread(const vivid_frame *frame);

/* Whether the message says what the metadata says. */
bool vivid_frame_message_agrees(const vivid_frame *frame);

/* Leaves a sound frame the message that its origin calls for. A carried one is written anew unless
 * it agrees, which keeps its padding. */
void vivid_frame_settle_message(vivid_frame *frame);

/* In lower case. Returns `hex`. */
const char *vivid_message_hex(const vivid_frame *frame, char hex[MESSAGE_HEX_SIZE]);

#endif
