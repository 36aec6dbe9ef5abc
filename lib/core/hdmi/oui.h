/* The identifier that marks HDR Vivid in every HDMI structure. It is sent lowest byte first. */
#ifndef VIVID_HDMI_OUI_H
#define VIVID_HDMI_OUI_H

#include "core/base/bytes.h"
#include "core/base/integer.h"

enum {
    HDMI_OUI = 0x047503,
    HDMI_OUI_SIZE = 3
};

static inline bool is_our_oui(const uint8_t *bytes)
{
    return load_le(bytes, HDMI_OUI_SIZE) == HDMI_OUI;
}

static inline void store_oui(uint8_t *bytes)
{
    store_le(bytes, HDMI_OUI_SIZE, HDMI_OUI);
}

/* 0 for an EDID block or an InfoFrame with a right checksum. */
static inline uint8_t byte_sum(const uint8_t *bytes, size_t size)
{
    uint8_t sum = 0;
    for (size_t i = 0; i < size; i++) {
        sum = (uint8_t)(sum + bytes[i]);
    }
    return sum;
}

#endif
