#include "video/bytestream/frame_message.h"

#include "core/carriage/sei.h"
#include "core/metadata/syntax.h"

#include <string.h>

bool vivid_frame_is_sound(const vivid_frame *frame)
{
    if (frame->origin > VIVID_ORIGIN_UNDECODED || frame->transfer > VIVID_TRANSFER_OTHER ||
        frame->range > VIVID_RANGE_FULL || frame->message_size > sizeof frame->message ||
        !(frame->mastering_nits >= 0 && frame->mastering_nits <= VIVID_PQ_MAX_NITS)) {
        return false;
    }
    if (frame->origin == VIVID_ORIGIN_UNDECODED) {
        return vivid_t35_is_ours(frame->message, frame->message_size);
    }
    return !has_metadata(frame) || vivid_syntax_in_range(&frame->metadata, NULL);
}

bool vivid_frame_would_be_misread(const vivid_frame *frame)
{
    vivid_metadata misread;
    return frame->origin == VIVID_ORIGIN_UNDECODED &&
           vivid_metadata_parse(frame->message, frame->message_size, &misread) !=
               VIVID_ERROR_VERSION;
}

bool vivid_frame_message_agrees(const vivid_frame *frame)
{
    vivid_metadata said;
    return vivid_metadata_parse(frame->message, frame->message_size, &said) == VIVID_OK &&
           same_metadata(&said, &frame->metadata);
}

void vivid_frame_settle_message(vivid_frame *frame)
{
    const bool is_carried = frame->origin == VIVID_ORIGIN_CARRIED;
    if (frame->origin == VIVID_ORIGIN_UNDECODED ||
        (is_carried && vivid_frame_message_agrees(frame))) {
        return;
    }
    size_t size = 0;
    memset(frame->message, 0, sizeof frame->message);
    if (is_carried) {
        vivid_metadata_serialize(&frame->metadata, frame->message, sizeof frame->message, &size);
    }
    frame->message_size = (uint32_t)size;
}

const char *vivid_message_hex(const vivid_frame *frame, char hex[MESSAGE_HEX_SIZE])
{
    static const char digits[] = "0123456789abcdef";
    char *at = hex;
    for (size_t i = 0; i < frame->message_size; i++) {
        *at++ = digits[frame->message[i] >> 4];
        *at++ = digits[frame->message[i] & 0xF];
    }
    *at = '\0';
    return hex;
}
