#include "video/timeline/frames_bin.h"

#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "core/base/source.h"
#include "core/carriage/sei.h"

#include <string.h>

static size_t length_of(const uint8_t *field, size_t width)
{
    return (size_t)(width == BIN_LENGTH_SIZE ? load_be(field, width) : load_le(field, width));
}

/* No start code and no box size is mistaken for a length, since the header must follow. */
size_t vivid_bin_recognise(const uint8_t *head, size_t size)
{
    for (size_t width = BIN_LENGTH_SIZE; width <= BIN_LITTLE_LENGTH_SIZE; width *= 2) {
        if (size > width && length_of(head, width) >= VIVID_T35_HEADER_SIZE &&
            length_of(head, width) <= UINT16_MAX && vivid_t35_is_ours(head + width, size - width)) {
            return width;
        }
    }
    return 0;
}

/* An entry's place in decode order is no frame number, so only its offset is given. */
static void warn(const bin_frames *reader, const vivid_frame *frame, const char *code,
                 const char *message)
{
    vivid_warn_at(reader->listener, (uint64_t)frame->offset, code, message);
}

static vivid_status read_on(bin_frames *reader, uint8_t *bytes, size_t size)
{
    const uint64_t offset = reader->offset;
    reader->offset += size;
    return vivid_source_read_all(reader->source, offset, bytes, size);
}

static vivid_status read_message(bin_frames *reader, size_t size, vivid_frame *frame)
{
    frame->message_size = (uint32_t)min_size(size, sizeof frame->message);
    vivid_status status = read_on(reader, frame->message, frame->message_size);
    uint8_t rest[VIVID_FRAME_MESSAGE_CAPACITY];
    for (size -= frame->message_size; size > 0 && status == VIVID_OK;
         size -= min_size(size, sizeof rest)) {
        status = read_on(reader, rest, min_size(size, sizeof rest));
    }
    return status;
}

static void decode_message(bin_frames *reader, vivid_frame *frame)
{
    const vivid_status status =
        vivid_metadata_parse(frame->message, frame->message_size, &frame->metadata);
    if (status == VIVID_ERROR_TRUNCATED) {
        warn(reader, frame, "bin.damaged_message", "the message stops early, and is ignored");
        memset(frame->message, 0, sizeof frame->message);
        frame->message_size = 0;
        return;
    }
    if (status != VIVID_OK) {
        warn(reader, frame, "bin.unsupported_version",
             "the message is of a later version, and is not decoded");
    }
    frame->origin = status == VIVID_OK ? VIVID_ORIGIN_CARRIED : VIVID_ORIGIN_UNDECODED;
    reader->has_last = status == VIVID_OK;
    reader->last = frame->metadata;
}

/* Stores the length that the entry declares. */
static vivid_status read_entry(bin_frames *reader, vivid_frame *frame, size_t *size)
{
    uint8_t length[BIN_LITTLE_LENGTH_SIZE];
    size_t count = 0;
    const vivid_status status =
        vivid_source_read(reader->source, reader->offset, length, reader->length_size, &count);
    if (status != VIVID_OK) {
        return status;
    }
    if (count < reader->length_size) {
        return count == 0 ? VIVID_END : VIVID_ERROR_TRUNCATED;
    }
    reader->offset += count;
    *size = length_of(length, count);
    return read_message(reader, *size, frame);
}

vivid_status vivid_bin_frames_next(bin_frames *reader, vivid_frame *frame)
{
    const uint64_t start = reader->offset;
    size_t size = 0;
    const vivid_status status = read_entry(reader, frame, &size);
    if (status == VIVID_ERROR_TRUNCATED) {
        return vivid_fail_at(reader->listener, status, start, "bin.truncated",
                             "the .bin is cut short inside this entry");
    }
    if (status != VIVID_OK) {
        return status;
    }
    if (size > 0 && !vivid_t35_is_ours(frame->message, frame->message_size)) {
        return vivid_fail_at(reader->listener, VIVID_ERROR_MALFORMED, start, "bin.bad_entry",
                             "this entry of the .bin is not an HDR Vivid message");
    }
    frame->index = frame->decode_index = reader->count++;
    frame->offset = (int64_t)start;
    if (size > frame->message_size) {
        warn(reader, frame, "bin.long_message", "the message is cut to 256 bytes");
    }
    if (size > 0) {
        decode_message(reader, frame);
    }
    if (frame->origin == VIVID_ORIGIN_NONE && reader->has_last) {
        frame->origin = VIVID_ORIGIN_INHERITED;
        frame->metadata = reader->last;
    }
    return VIVID_OK;
}
