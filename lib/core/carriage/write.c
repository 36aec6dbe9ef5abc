/* Describing a carriage, and wrapping a message in a unit. */
#include "core/base/bytes.h"
#include "core/base/memory.h"
#include "core/base/sized.h"
#include "core/carriage/carriage.h"
#include "core/carriage/sei.h"

enum {
    START_CODE_SIZE = 4
};

static vivid_carriage defaults(uint32_t codec, uint32_t framing)
{
    return (vivid_carriage){sizeof(vivid_carriage), codec, framing, 4, 0};
}

void vivid_carriage_init(vivid_carriage *carriage, size_t size, uint32_t codec, uint32_t framing)
{
    const vivid_carriage ours = defaults(codec, framing);
    vivid_sized_init(carriage, size, &ours, sizeof ours);
}

vivid_status vivid_carriage_load(const vivid_carriage *theirs, vivid_carriage *ours)
{
    *ours = defaults(VIVID_CODEC_UNKNOWN, VIVID_FRAMING_START_CODES);
    const vivid_status status =
        vivid_sized_load(ours, theirs, SIZE_THROUGH(vivid_carriage, temporal_id));
    if (status < 0) {
        return status;
    }
    const bool is_valid = ours->codec >= VIVID_CODEC_HEVC && ours->codec <= VIVID_CODEC_AVS3 &&
                          ours->framing <= VIVID_FRAMING_NONE && ours->length_size >= 1 &&
                          ours->length_size <= 4;
    return is_valid ? VIVID_OK : VIVID_ERROR_ARGUMENT;
}

static uint32_t highest_temporal_id(uint32_t codec)
{
    return codec == VIVID_CODEC_AVC ? 0 : codec == VIVID_CODEC_AV1 ? 7 : 6;
}

static size_t write_obu(uint32_t temporal_id, byte_span message, uint8_t *obu)
{
    size_t size = 0;
    obu[size++] = OBU_METADATA << 3 | OBU_HAS_SIZE;
    if (temporal_id > 0) {
        obu[0] |= OBU_HAS_EXTENSION;
        obu[size++] = (uint8_t)(temporal_id << 5);
    }
    size_t left = 1 + message.size + 1;
    for (; left >= LEB128_MORE; left >>= 7) {
        obu[size++] = (uint8_t)(left | LEB128_MORE);
    }
    obu[size++] = (uint8_t)left;
    obu[size++] = OBU_METADATA_T35;
    memcpy(obu + size, message.bytes, message.size);
    size += message.size;
    obu[size++] = RBSP_STOP_BYTE;
    return size;
}

static size_t write_nal_header(const vivid_carriage *carriage, uint8_t *header)
{
    if (carriage->codec == VIVID_CODEC_AVC) {
        header[0] = AVC_SEI;
        return 1;
    }
    const uint32_t type =
        carriage->codec == VIVID_CODEC_HEVC ? HEVC_PREFIX_SEI << 9 : VVC_PREFIX_SEI << 3;
    store_be(header, 2, type | (carriage->temporal_id + 1));
    return 2;
}

/* 0 if the length field cannot hold the length. */
static size_t write_framed_nal(const vivid_carriage *carriage, byte_span message, uint8_t *unit)
{
    const bool has_length = carriage->framing == VIVID_FRAMING_LENGTHS;
    const size_t prefix_size = has_length                                ? carriage->length_size
                               : carriage->framing == VIVID_FRAMING_NONE ? 0
                                                                         : START_CODE_SIZE;
    uint8_t *nal = unit + prefix_size;
    size_t size = write_nal_header(carriage, nal);
    size += vivid_sei_write(message.bytes, message.size, nal + size);
    store_be(unit, prefix_size, has_length ? size : 1);
    return has_length && load_be(unit, prefix_size) != size ? 0 : prefix_size + size;
}

vivid_status vivid_carriage_write(const vivid_carriage *carriage, const uint8_t *message,
                                  size_t message_size, uint8_t *bytes, size_t capacity,
                                  size_t *size)
{
    vivid_carriage c;
    const vivid_status status = vivid_carriage_load(carriage, &c);
    if (status < 0) {
        return status;
    }
    if (c.codec == VIVID_CODEC_AVS2 || c.codec == VIVID_CODEC_AVS3) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    if (c.temporal_id > highest_temporal_id(c.codec) ||
        message_size > VIVID_FRAME_MESSAGE_CAPACITY) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (!vivid_t35_is_ours(message, message_size)) {
        return VIVID_ERROR_FOREIGN;
    }
    uint8_t unit[START_CODE_SIZE + 2 + SEI_WRITTEN_SIZE(VIVID_FRAME_MESSAGE_CAPACITY)];
    const byte_span payload = {message, message_size};
    const size_t length = c.codec == VIVID_CODEC_AV1 ? write_obu(c.temporal_id, payload, unit)
                                                     : write_framed_nal(&c, payload, unit);
    if (length == 0 || length > capacity) {
        return length == 0 ? VIVID_ERROR_ARGUMENT : VIVID_ERROR_SPACE;
    }
    memcpy(bytes, unit, length);
    *size = length;
    return VIVID_OK;
}
