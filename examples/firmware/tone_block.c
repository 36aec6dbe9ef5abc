#include "tone_block.h"

#include <string.h>
#include <vivid/lut.h>

void tone_block_init(tone_block *block, double peak_nits, double black_nits)
{
    memset(block, 0, sizeof *block);
    vivid_display_init(&block->display, sizeof block->display, peak_nits, black_nits);
}

static vivid_status fill(const vivid_curve *curve, uint32_t kind, uint32_t bits, void *table,
                         size_t size)
{
    vivid_lut lut;
    vivid_lut_init(&lut, sizeof lut, kind, TONE_POINTS);
    lut.bits = bits;
    return vivid_lut_fill(&lut, curve, table, size, NULL);
}

vivid_status tone_block_update(tone_block *block, const uint8_t *message, size_t size)
{
    tone_tables *tables = &block->tables;
    vivid_status status = vivid_metadata_parse(message, size, &block->metadata);
    if (status == VIVID_OK) {
        status = vivid_curve_solve(&block->metadata, &block->display, &block->curve);
    }
    if (status == VIVID_OK) {
        status = fill(&block->curve, VIVID_LUT_TONE, TONE_BITS, tables->tone, sizeof tables->tone);
    }
    if (status == VIVID_OK) {
        status = fill(&block->curve, VIVID_LUT_SATURATION, SATURATION_BITS, tables->saturation,
                      sizeof tables->saturation);
    }
    return status;
}
