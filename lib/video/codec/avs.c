#include "video/codec/avs.h"

#include "core/base/bits.h"
#include "core/base/finding.h"
#include "core/carriage/avs_message.h"
#include "video/bytestream/window.h"
#include "video/codec/hevc.h"

#include <string.h>

enum {
    SEQUENCE_HEADER = 0xB0,
    INTRA_PICTURE = 0xB3,
    INTER_PICTURE = 0xB6,
    CHROMA_420 = 1
};

static bool has_avs3_sizes(bit_reader bits)
{
    const bool is_library = vivid_bits_read(&bits, 1);
    if (!is_library && vivid_bits_read(&bits, 1)) {
        vivid_bits_read(&bits, 1);
    }
    /* A marker bit stands before each size. */
    const uint32_t width = vivid_bits_read(&bits, 15);
    const uint32_t height = vivid_bits_read(&bits, 15);
    return width > 1 << 14 && height > 1 << 14 && vivid_bits_read(&bits, 2) == CHROMA_420;
}

static bool has_avs2_sizes(bit_reader bits)
{
    const uint32_t width = vivid_bits_read(&bits, 14);
    const uint32_t height = vivid_bits_read(&bits, 14);
    return width > 0 && height > 0 && vivid_bits_read(&bits, 2) == CHROMA_420;
}

/* The two share their start codes and profile numbers, and differ after the scan flags. */
static uint32_t codec_of_header(byte_span header)
{
    static const uint8_t profiles[] = {0x12, 0x20, 0x22, 0x30, 0x32};
    const bit_reader bits = {header.bytes, header.size, 8 + 8 + 2, false};
    if (header.size < 8 || !memchr(profiles, header.bytes[0], sizeof profiles)) {
        return VIVID_CODEC_UNKNOWN;
    }
    if (has_avs3_sizes(bits)) {
        return VIVID_CODEC_AVS3;
    }
    return has_avs2_sizes(bits) ? VIVID_CODEC_AVS2 : VIVID_CODEC_UNKNOWN;
}

uint32_t vivid_avs_recognise(byte_span head)
{
    while (head.size > 0) {
        span_take(&head, vivid_annexb_find(head.bytes, head.size) + 3);
        if (head.size > 0 && head.bytes[0] == SEQUENCE_HEADER) {
            span_skip(&head, 1);
            return codec_of_header(head);
        }
    }
    return VIVID_CODEC_UNKNOWN;
}

void vivid_avs_init(avs_reader *reader, uint32_t codec, const vivid_listener *listener)
{
    *reader = (avs_reader){.listener = listener, .facts = vivid_no_facts()};
    reader->facts.codec = codec;
}

static void end_picture(avs_reader *reader)
{
    if (reader->is_in_picture) {
        reader->frame = reader->picture;
        reader->picture = (vivid_frame){0};
        reader->has_frame = true;
        reader->is_in_picture = false;
    }
}

static void begin_picture(avs_reader *reader)
{
    vivid_frame *picture = &reader->picture;
    picture->index = picture->decode_index = (int64_t)reader->facts.picture_count++;
    if (picture->message_size == 0) {
        picture->offset = (int64_t)reader->unit_offset;
    }
    reader->is_in_picture = true;
}

/* An extension follows its picture's header. One after a sequence header goes to the next. */
static void take_message(avs_reader *reader, byte_span message)
{
    if (reader->facts.message_count++ == 0) {
        vivid_warn_at(
            reader->listener, reader->unit_offset, "stream.avs_undecoded",
            "this AVS video has the header of HDR Vivid, which libvivid does not decode in "
            "AVS2 or AVS3; the bytes are given as carried, in decode order");
    }
    memset(reader->picture.message, 0, sizeof reader->picture.message);
    memcpy(reader->picture.message, message.bytes, message.size);
    reader->picture.message_size = (uint32_t)message.size;
    reader->picture.origin = VIVID_ORIGIN_UNDECODED;
    reader->picture.offset = (int64_t)reader->unit_offset;
}

static void end_unit(avs_reader *reader)
{
    const byte_span unit = {reader->unit, reader->unit_size};
    const byte_span message = vivid_avs_message(reader->facts.codec, unit);
    const uint8_t code = unit.size > 0 ? unit.bytes[0] : 0;
    if (code == SEQUENCE_HEADER) {
        end_picture(reader);
    } else if (code == INTRA_PICTURE || code == INTER_PICTURE) {
        end_picture(reader);
        begin_picture(reader);
    } else if (message.size > 0) {
        take_message(reader, message);
    }
    reader->unit_size = 0;
}

void vivid_avs_feed(avs_reader *reader, byte_span *input, uint64_t offset)
{
    const uint64_t end = offset + input->size;
    annexb_part part;
    while (!reader->has_frame && vivid_annexb_next(&reader->splitter, input, &part)) {
        if (part.zeros > 0) {
            end_unit(reader);
            reader->is_in_unit = true;
            reader->unit_offset = end - input->size;
        } else if (reader->is_in_unit) {
            const size_t size = min_size(part.data.size, sizeof reader->unit - reader->unit_size);
            memcpy(reader->unit + reader->unit_size, part.data.bytes, size);
            reader->unit_size += size;
        }
    }
}

void vivid_avs_discontinuity(avs_reader *reader)
{
    reader->splitter = (annexb_splitter){0};
    reader->is_in_unit = false;
    reader->unit_size = 0;
}

void vivid_avs_finish(avs_reader *reader)
{
    end_unit(reader);
    if (!reader->has_frame) {
        end_picture(reader);
    }
    if (reader->facts.message_count == 0 && !reader->is_finished) {
        vivid_notify_field(reader->listener, VIVID_SEVERITY_WARNING, "stream.avs_unverified", "",
                           "finding no HDR Vivid in AVS video does not prove that there is none: "
                           "its detection is tested on synthetic streams only");
    }
    reader->is_finished = true;
}

vivid_status vivid_avs_next(avs_reader *reader, vivid_frame *frame)
{
    if (!reader->has_frame) {
        return VIVID_END;
    }
    *frame = reader->frame;
    reader->has_frame = false;
    return VIVID_OK;
}
