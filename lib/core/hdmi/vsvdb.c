/* The EDID's vendor-specific video data block. */
#include "core/base/memory.h"
#include "core/hdmi/data_block.h"
#include "core/hdmi/oui.h"

#include <vivid/hdmi.h>

enum {
    VSVDB_START_CODE_AT = 5,
    VERSION_AT = 6,
    MAXIMUM_AT = 7,
    MINIMUM_AT = 11,
    MODES_AT = 13
};

vivid_status vivid_vsvdb_parse(const uint8_t *bytes, size_t size, vivid_vsvdb *vsvdb)
{
    if (size == 0 || size < data_block_size(bytes)) {
        return VIVID_ERROR_TRUNCATED;
    }
    if (!is_extended_block(bytes, CTA_EXTENDED_VENDOR_VIDEO, VSVDB_OUI_AT + HDMI_OUI_SIZE) ||
        !is_our_oui(bytes + VSVDB_OUI_AT)) {
        return VIVID_ERROR_FOREIGN;
    }
    if (data_block_size(bytes) <= MODES_AT) {
        return VIVID_ERROR_MALFORMED;
    }
    *vsvdb = (vivid_vsvdb){
        .display_maximum_luminance = (uint32_t)load_le(bytes + MAXIMUM_AT, 4),
        .display_minimum_luminance = (uint16_t)load_le(bytes + MINIMUM_AT, 2),
        .system_start_code = bytes[VSVDB_START_CODE_AT],
        .version_code = bytes[VERSION_AT] >> 4,
        .monitor_mode_support = bytes[MODES_AT] >> 7,
        .rx_mode_support = bytes[MODES_AT] >> 6 & 1,
    };
    return VIVID_OK;
}

vivid_status vivid_vsvdb_serialize(const vivid_vsvdb *vsvdb, uint8_t bytes[VIVID_VSVDB_SIZE])
{
    if (vsvdb->system_start_code > 255 || vsvdb->version_code > 15 ||
        vsvdb->monitor_mode_support > 1 || vsvdb->rx_mode_support > 1) {
        return VIVID_ERROR_ARGUMENT;
    }
    memset(bytes, 0, VIVID_VSVDB_SIZE);
    bytes[0] = CTA_TAG_EXTENDED << 5 | (VIVID_VSVDB_SIZE - 1);
    bytes[1] = CTA_EXTENDED_VENDOR_VIDEO;
    store_oui(bytes + VSVDB_OUI_AT);
    bytes[VSVDB_START_CODE_AT] = (uint8_t)vsvdb->system_start_code;
    bytes[VERSION_AT] = (uint8_t)(vsvdb->version_code << 4);
    store_le(bytes + MAXIMUM_AT, 4, vsvdb->display_maximum_luminance);
    store_le(bytes + MINIMUM_AT, 2, vsvdb->display_minimum_luminance);
    bytes[MODES_AT] = (uint8_t)(vsvdb->monitor_mode_support << 7 | vsvdb->rx_mode_support << 6);
    return VIVID_OK;
}
