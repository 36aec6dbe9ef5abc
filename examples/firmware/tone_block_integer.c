/* The driver with no floating point. */
#include "tone_block.h"

vivid_status tone_block_update(const tone_panel *panel, const uint8_t *message, size_t size,
                               tone_tables *tables)
{
    static vivid_metadata metadata;
    static vivid_fixed_curve curve;
    vivid_fixed_display display;
    vivid_fixed_display_init(&display, sizeof display, panel->peak_nits * VIVID_FIXED_ONE,
                             vivid_fixed_ratio(panel->black_ten_thousandths, 10000));
    vivid_fixed_lut lut;
    vivid_fixed_lut_init(&lut, sizeof lut, TONE_POINTS);
    lut.tone_unity = TONE_UNITY;
    lut.saturation_unity = SATURATION_UNITY;

    vivid_status status = vivid_metadata_parse(message, size, &metadata);
    if (status == VIVID_OK) {
        status = vivid_fixed_curve_solve(&metadata, &display, &curve);
    }
    if (status == VIVID_OK) {
        status = vivid_fixed_lut_fill(&lut, &curve, tables->tone, NULL, tables->saturation);
    }
    return status;
}
