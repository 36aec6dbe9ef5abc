/* 3D tables: the reference pixel at each point of a grid. */
#include "core/tonemap/lut.h"
#include "core/tonemap/pixel.h"

vivid_rgb vivid_lut3d_input(const vivid_lut *lut, size_t index)
{
    const size_t n = lut->points;
    return (vivid_rgb){lut_position(lut, index % n), lut_position(lut, index / n % n),
                       lut_position(lut, index / n / n)};
}

void vivid_lut3d_entry(lut_walk *walk, size_t index, double encoded[3])
{
    const vivid_rgb mapped = vivid_curve_map_signal(walk->curve, walk->lut.transfer,
                                                    vivid_lut3d_input(&walk->lut, index));
    encoded[0] = vivid_lut_encode(walk, mapped.r);
    encoded[1] = vivid_lut_encode(walk, mapped.g);
    encoded[2] = vivid_lut_encode(walk, mapped.b);
}

vivid_status vivid_lut3d_fill(const vivid_lut *lut, const vivid_curve *curve, void *values,
                              size_t size)
{
    lut_walk walk = {.curve = curve};
    const vivid_status status = vivid_lut_load(lut, &walk.lut);
    if (status != VIVID_OK || walk.lut.kind != VIVID_LUT_RGB) {
        return status != VIVID_OK ? status : VIVID_ERROR_ARGUMENT;
    }
    if (size < vivid_lut_bytes(lut)) {
        return VIVID_ERROR_SPACE;
    }
    for (size_t i = 0; i < lut_entry_count(&walk.lut); i++) {
        double encoded[3];
        vivid_lut3d_entry(&walk, i, encoded);
        for (size_t channel = 0; channel < 3; channel++) {
            vivid_lut_store(&walk.lut, values, 3 * i + channel, encoded[channel]);
        }
    }
    return VIVID_OK;
}
