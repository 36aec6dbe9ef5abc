/* The outline of CTA-861's data blocks. */
#ifndef VIVID_HDMI_DATA_BLOCK_H
#define VIVID_HDMI_DATA_BLOCK_H

#include "core/base/integer.h"

enum {
    CTA_TAG_EXTENDED = 7, /* the next byte says what the block is */
    CTA_EXTENDED_VENDOR_VIDEO = 0x01,
    VSVDB_OUI_AT = 2
};

/* Its first byte included. */
static inline size_t data_block_size(const uint8_t *block)
{
    return 1 + (size_t)(block[0] & 0x1F);
}

/* Whether it is of this extended kind, with at least `least_size` (2 or more) bytes. */
static inline bool is_extended_block(const uint8_t *block, uint32_t kind, size_t least_size)
{
    return block[0] >> 5 == CTA_TAG_EXTENDED && data_block_size(block) >= least_size &&
           block[1] == kind;
}

#endif
