/* The vendor-specific InfoFrame of monitor mode (one source). */
#include "core/base/memory.h"
#include "core/hdmi/oui.h"

#include <vivid/hdmi.h>

enum {
    VENDOR_INFOFRAME = 0x81,
    INFOFRAME_VERSION = 1,
    LENGTH_AT = 2, /* counts the bytes after the checksum */
    CHECKSUM_AT = 3,
    OUI_AT = 4,
    START_CODE_AT = 7,
    FLAGS_AT = 8
};

vivid_status vivid_infoframe_parse(const uint8_t *bytes, size_t size, vivid_infoframe *infoframe)
{
    if (size > 0 && bytes[0] != VENDOR_INFOFRAME) {
        return VIVID_ERROR_FOREIGN;
    }
    if (size < OUI_AT + HDMI_OUI_SIZE) {
        return VIVID_ERROR_TRUNCATED;
    }
    if (!is_our_oui(bytes + OUI_AT)) {
        return VIVID_ERROR_FOREIGN;
    }
    if (bytes[1] != INFOFRAME_VERSION) {
        return VIVID_ERROR_VERSION;
    }
    const size_t stated_size = OUI_AT + (size_t)bytes[LENGTH_AT];
    if (stated_size <= FLAGS_AT || stated_size > VIVID_HDMI_PACKET_SIZE) {
        return VIVID_ERROR_MALFORMED;
    }
    if (size < stated_size) {
        return VIVID_ERROR_TRUNCATED;
    }
    if (byte_sum(bytes, stated_size) != 0) {
        return VIVID_ERROR_MALFORMED;
    }
    *infoframe = (vivid_infoframe){
        .transfer = bytes[FLAGS_AT] >> 2 & 1 ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ,
        .system_start_code = bytes[START_CODE_AT],
        .version_code = bytes[FLAGS_AT] >> 4,
        .monitor_mode_enable = bytes[FLAGS_AT] >> 3 & 1,
    };
    return VIVID_OK;
}

vivid_status vivid_infoframe_serialize(const vivid_infoframe *infoframe,
                                       uint8_t bytes[VIVID_HDMI_PACKET_SIZE])
{
    const bool is_hlg = infoframe->transfer == VIVID_TRANSFER_HLG;
    if ((!is_hlg && infoframe->transfer != VIVID_TRANSFER_PQ) ||
        infoframe->system_start_code > 255 || infoframe->version_code > 15 ||
        infoframe->monitor_mode_enable > 1) {
        return VIVID_ERROR_ARGUMENT;
    }
    memset(bytes, 0, VIVID_HDMI_PACKET_SIZE);
    bytes[0] = VENDOR_INFOFRAME;
    bytes[1] = INFOFRAME_VERSION;
    bytes[LENGTH_AT] = VIVID_HDMI_PACKET_SIZE - OUI_AT;
    store_oui(bytes + OUI_AT);
    bytes[START_CODE_AT] = (uint8_t)infoframe->system_start_code;
    bytes[FLAGS_AT] =
        (uint8_t)(infoframe->version_code << 4 | infoframe->monitor_mode_enable << 3 | is_hlg << 2);
    bytes[CHECKSUM_AT] = (uint8_t)-byte_sum(bytes, VIVID_HDMI_PACKET_SIZE);
    return VIVID_OK;
}
