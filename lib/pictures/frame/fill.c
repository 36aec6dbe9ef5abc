#include "pictures/frame/fill.h"

#include "core/color/code.h"
#include "core/color/rgb.h"

#include <string.h>

#define CB_SPAN (2 * (1 - BT2020_KB))
#define CR_SPAN (2 * (1 - BT2020_KR))

/* ITU-R BT.2100 Table 6, non-constant luminance */
static void to_ycbcr(vivid_rgb c, double value[3])
{
    value[0] = rgb_luma(c);
    value[1] = (c.b - value[0]) / CB_SPAN;
    value[2] = (c.r - value[0]) / CR_SPAN;
}

vivid_rgb vivid_through_ycbcr(vivid_rgb signal, uint32_t bits, uint32_t range)
{
    double value[3];
    to_ycbcr(signal, value);
    for (size_t i = 0; i < 3; i++) {
        const quantizer q = vivid_quantizer(bits, range, i > 0);
        value[i] = (vivid_quantize(&q, value[i]) - q.offset) / q.scale;
    }
    const double r = value[0] + CR_SPAN * value[2];
    const double b = value[0] + CB_SPAN * value[1];
    const double g = (value[0] - BT2020_KR * r - BT2020_KB * b) / BT2020_KG;
    return rgb_each(clamp_unit, (vivid_rgb){r, g, b});
}

static void encode_sample(const picture_layout *layout, double value, bool is_chroma,
                          uint8_t sample[sizeof(float)])
{
    if (layout->picture.bits == VIVID_FLOAT_BITS) {
        const float single = (float)value;
        memcpy(sample, &single, sizeof single);
        return;
    }
    const quantizer q = vivid_quantizer(layout->picture.bits, layout->picture.range, is_chroma);
    const uint16_t word = (uint16_t)(vivid_quantize(&q, value) << layout->unused_low_bits);
    if (layout->sample_bytes == 1) {
        sample[0] = (uint8_t)word;
    } else {
        memcpy(sample, &word, sizeof word);
    }
}

static void fill_component(const component *c, rectangle area, const uint8_t *sample, size_t bytes)
{
    const size_t across = samples_across(area.x + area.width, c->x_shift) - (area.x >> c->x_shift);
    const size_t down = samples_across(area.y + area.height, c->y_shift) - (area.y >> c->y_shift);
    uint8_t *const top = component_at(c, area.x, area.y);
    for (size_t y = 0; y < down; y++) {
        uint8_t *row = top + (ptrdiff_t)y * c->stride;
        if (y > 0 && c->step == bytes) {
            memcpy(row, top, across * bytes);
            continue;
        }
        for (size_t x = 0; x < across; x++) {
            memcpy(row + x * c->step, sample, bytes);
        }
    }
}

void vivid_fill(const picture_layout *layout, rectangle area, vivid_rgb signal)
{
    double value[3] = {signal.r, signal.g, signal.b};
    if (layout->is_ycbcr) {
        to_ycbcr(signal, value);
    }
    for (size_t i = 0; i < 3; i++) {
        uint8_t sample[sizeof(float)];
        encode_sample(layout, value[i], layout->is_ycbcr && i > 0, sample);
        fill_component(&layout->components[i], area, sample, layout->sample_bytes);
    }
}
