/* The driver of an imagined tone-mapping block, whose hardware interpolates in two tables. Link
 * tone_block_integer.c or tone_block.c, and the vivid_core.c that examples/embed.sh writes. */
#ifndef FIRMWARE_TONE_BLOCK_H
#define FIRMWARE_TONE_BLOCK_H

#include "vivid_core.h"

enum {
    TONE_POINTS = 33,
    TONE_UNITY = 4095,
    SATURATION_UNITY = 255
};

/* In the units of static metadata */
typedef struct tone_panel {
    uint32_t peak_nits;
    uint32_t black_ten_thousandths; /* of a cd/m2 */
} tone_panel;

/* Both are indexed by a pixel's maxRGB as PQ, in equal steps from 0 to 1. */
typedef struct tone_tables {
    uint32_t tone[TONE_POINTS];
    uint32_t saturation[TONE_POINTS];
} tone_tables;

/* Makes the tables for a T.35 message. If it cannot be read, they stay as they were. It works in
 * static memory, to spare the stack, so calls must not overlap. */
vivid_status tone_block_update(const tone_panel *panel, const uint8_t *message, size_t size,
                               tone_tables *tables);

#endif
