#include "core/color/dci_volume.h"

#include <vivid/dci_color.h>
#include <vivid/transfer.h>

double vivid_pq_code_edge_nits(int32_t code, uint32_t bits)
{
    return vivid_pq_to_nits((code - 0.5) / ((1U << bits) - 1));
}

static vivid_dci_excess excess_of(const uint16_t code[3], uint32_t bits, int32_t margin,
                                  vivid_xyz light)
{
    light_box box;
    for (size_t i = 0; i < 3; i++) {
        box.low[i] = vivid_pq_code_edge_nits(code[i] - margin, bits);
        box.high[i] = vivid_pq_code_edge_nits(code[i] + margin + 1, bits);
    }
    vivid_dci_excess result = {.nits = vivid_xyz_to_rgb(&vivid_dci_xyz_to_p3, light)};
    for (uint32_t channel = 0; channel < 3; channel++) {
        const double excess = channel_excess(&box, channel);
        if (excess > result.excess_nits) {
            result.excess_nits = excess;
            result.channel = channel;
        }
    }
    return result;
}

vivid_status vivid_dci_color_excess(const uint16_t code[3], uint32_t margin_codes,
                                    vivid_dci_excess *excess)
{
    vivid_xyz light;
    if (margin_codes > VIVID_DCI_MAX_MARGIN_CODES || vivid_dci_decode(code, &light) != VIVID_OK) {
        return VIVID_ERROR_ARGUMENT;
    }
    *excess = excess_of(code, DCI_BITS, (int32_t)margin_codes, light);
    return VIVID_OK;
}

void vivid_dci_subtitle_excess(uint32_t color, vivid_dci_excess *excess)
{
    const uint16_t code[3] = {(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color};
    *excess = excess_of(code, 8, 0, vivid_dci_subtitle_decode(color));
}
