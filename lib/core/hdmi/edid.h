/* The outline of an EDID. */
#ifndef VIVID_HDMI_EDID_H
#define VIVID_HDMI_EDID_H

#include "core/base/integer.h"
#include "core/base/memory.h"

#include <vivid/hdmi.h>

#define EDID_HEADER "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00"

enum {
    EDID_HEADER_SIZE = 8
};

/* The size that the first bytes announce; it may grow once the first extension is among them. */
size_t vivid_edid_announced_size(const uint8_t *bytes, size_t size);

static inline bool has_edid_header(const uint8_t *bytes, size_t size)
{
    return size >= EDID_HEADER_SIZE && memcmp(bytes, EDID_HEADER, EDID_HEADER_SIZE) == 0;
}

#endif
