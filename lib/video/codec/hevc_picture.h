/* A coded picture, and what the messages around it say of it. */
#ifndef VIVID_CODEC_HEVC_PICTURE_H
#define VIVID_CODEC_HEVC_PICTURE_H

#include "video/codec/hevc_syntax.h"

#include <vivid/stream.h>

/* Start from {0}, which is none. */
typedef struct held_message {
    uint64_t offset; /* of its NAL unit */
    uint32_t origin; /* VIVID_ORIGIN_* */
    uint32_t size;
    uint8_t bytes[VIVID_FRAME_MESSAGE_CAPACITY];
} held_message;

/* What is stated once for many pictures. 0 is not stated. */
typedef struct lasting_messages {
    double mastering_nits;
    uint32_t preferred_transfer; /* VIVID_TRANSFER_* */
} lasting_messages;

typedef struct hevc_picture {
    int64_t decode_index;
    int64_t order_count;
    uint64_t offset; /* of its first slice */
    held_message message;
    lasting_messages lasting;
    hevc_nal nal;
    hevc_slice_state state;
    hevc_slice slice;                              /* zeros unless the state is HEVC_SLICE_READ */
    uint8_t head[HEVC_SLICE_HEAD_SIZE], head_size; /* to read once parameter sets have come */
    bool follows_end;                              /* of a sequence */
    bool is_hidden;
} hevc_picture;

#endif
