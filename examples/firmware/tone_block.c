/* The driver in double precision. */
#include "tone_block.h"

static vivid_status fill(const vivid_curve *curve, uint32_t kind, uint32_t unity, uint32_t *table)
{
    vivid_lut lut;
    vivid_lut_init(&lut, sizeof lut, kind, TONE_POINTS);
    lut.bits = 32;
    lut.unity = unity;
    return vivid_lut_fill(&lut, curve, table, TONE_POINTS * sizeof *table, NULL);
}

vivid_status tone_block_update(const tone_panel *panel, const uint8_t *message, size_t size,
                               tone_tables *tables)
{
    static vivid_metadata metadata;
    static vivid_curve curve;
    vivid_display display;
    vivid_display_init(&display, sizeof display, panel->peak_nits,
                       panel->black_ten_thousandths / 10000.0);
    vivid_status status = vivid_metadata_parse(message, size, &metadata);
    if (status == VIVID_OK) {
        status = vivid_curve_solve(&metadata, &display, &curve);
    }
    if (status == VIVID_OK) {
        status = fill(&curve, VIVID_LUT_TONE, TONE_UNITY, tables->tone);
    }
    if (status == VIVID_OK) {
        status = fill(&curve, VIVID_LUT_SATURATION, SATURATION_UNITY, tables->saturation);
    }
    return status;
}
