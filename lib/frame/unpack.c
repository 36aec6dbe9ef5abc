#include "frame/unpack.h"

#include "color/code.h"
#include "color/constants.h"

#include <string.h>

static double signal_at(const picture_layout *layout, size_t index, size_t x, size_t y)
{
    const uint8_t *sample = component_at(&layout->components[index], x, y);
    const uint32_t bits = layout->picture.bits;
    if (bits == VIVID_FLOAT_BITS) {
        float signal;
        memcpy(&signal, sample, sizeof signal);
        return signal;
    }
    uint16_t word = *sample;
    if (bits > 8) {
        memcpy(&word, sample, sizeof word);
    }
    const quantizer q = vivid_quantizer(bits, layout->picture.range, layout->is_ycbcr && index > 0);
    const size_t code = min_size((size_t)word >> layout->unused_low_bits, (1U << bits) - 1);
    return ((double)code - q.offset) / q.scale;
}

void vivid_unpack_rgb(const picture_layout *layout, size_t x, size_t y, size_t count, rgb_run *run)
{
    for (size_t i = 0; i < count; i++) {
        vivid_rgb c = {signal_at(layout, 0, x + i, y), signal_at(layout, 1, x + i, y),
                       signal_at(layout, 2, x + i, y)};
        if (layout->is_ycbcr) {
            const double r = c.r + 2 * (1 - BT2020_KR) * c.b;
            const double b = c.r + 2 * (1 - BT2020_KB) * c.g;
            c = (vivid_rgb){r, (c.r - BT2020_KR * r - BT2020_KB * b) / BT2020_KG, b};
        }
        run->r[i] = (float)clamp_unit(c.r);
        run->g[i] = (float)clamp_unit(c.g);
        run->b[i] = (float)clamp_unit(c.b);
    }
}
