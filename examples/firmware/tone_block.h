/* The driver of an imagined tone-mapping block, whose hardware interpolates in two tables. */
#ifndef FIRMWARE_TONE_BLOCK_H
#define FIRMWARE_TONE_BLOCK_H

#include <vivid/tonemap.h>

enum {
    TONE_POINTS = 33,
    TONE_BITS = 12,
    SATURATION_BITS = 8
};

/* Both are indexed by a pixel's maxRGB as PQ, in equal steps from 0 to 1. */
typedef struct tone_tables {
    uint16_t tone[TONE_POINTS];
    uint8_t saturation[TONE_POINTS];
} tone_tables;

typedef struct tone_block {
    vivid_display display;
    vivid_metadata metadata;
    vivid_curve curve;
    tone_tables tables;
} tone_block;

/* The tables are all zeros until the first message. */
void tone_block_init(tone_block *block, double peak_nits, double black_nits);

/* Makes the tables for a T.35 message. If it cannot be read, they stay as they were. */
vivid_status tone_block_update(tone_block *block, const uint8_t *message, size_t size);

#endif
