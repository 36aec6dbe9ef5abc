#include "core/carriage/avs_message.h"

#include "core/carriage/sei.h"

enum {
    AVS_EXTENSION = 0xB5,
    AVS_HDR_EXTENSION = 5,
    AVS_CUVA_METADATA = 5
};

/* The type that follows the extension's id is confirmed for AVS3 only. */
byte_span vivid_avs_message(uint32_t codec, byte_span unit)
{
    const byte_span start = span_take(&unit, 2);
    if (!vivid_t35_is_ours(unit.bytes, unit.size) || start.bytes[0] != AVS_EXTENSION ||
        start.bytes[1] >> 4 != AVS_HDR_EXTENSION ||
        (codec == VIVID_CODEC_AVS3 && (start.bytes[1] & 0x0F) != AVS_CUVA_METADATA)) {
        unit.size = 0;
    }
    return unit;
}
