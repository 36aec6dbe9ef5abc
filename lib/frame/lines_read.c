#include "color/constants.h"
#include "frame/lines.h"

#include <string.h>

static const double from_bt2020[3][3] = {
    {1, 0, 2 * (1 - BT2020_KR)},
    {1, -2 * (1 - BT2020_KB) * BT2020_KB / BT2020_KG, -2 * (1 - BT2020_KR) * BT2020_KR / BT2020_KG},
    {1, 2 * (1 - BT2020_KB), 0},
};

static double weight_of(const picture_layout *layout, size_t channel, size_t index)
{
    return layout->is_ycbcr ? from_bt2020[channel][index] : channel == index;
}

static uint32_t largest_code(const picture_layout *layout)
{
    return (1U << layout->picture.bits) - 1;
}

line_port vivid_port_for_reading(const picture_layout *layout, const pixel_kernel *kernel)
{
    line_port port = {layout, kernel, {.is_subsampled = layout->components[1].x_shift > 0}};
    for (size_t index = 0; index < 3 && !holds_floats(layout); index++) {
        const quantizer q = quantizer_of(layout, index);
        port.coding.offset[index] = (float)q.offset;
        port.coding.high = (float)largest_code(layout);
        for (size_t channel = 0; channel < 3; channel++) {
            port.coding.matrix[channel][index] =
                (float)(weight_of(layout, channel, index) / q.scale);
        }
    }
    return port;
}

static inline uint16_t word_at(const uint8_t *sample)
{
    uint16_t word;
    memcpy(&word, sample, sizeof word);
    return word;
}

static float float_at(const uint8_t *sample)
{
    float signal;
    memcpy(&signal, sample, sizeof signal);
    return clamp_signal(signal);
}

static inline void copy_codes(const picture_layout *layout, const uint8_t *restrict from,
                              size_t step, size_t count, uint16_t *restrict codes)
{
    const uint32_t shift = layout->unused_low_bits;
    if (layout->sample_bytes == 1) {
        for (size_t i = 0; i < count; i++) {
            codes[i] = from[i * step];
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            codes[i] = (uint16_t)(word_at(from + i * step) >> shift);
        }
    }
}

/* A whole line of one component's codes: in the picture if it has them so, or else in `spare`. */
static const uint8_t *codes_of(const picture_layout *layout, size_t index, const strip *s,
                               size_t line, uint16_t spare[LINE_PIXELS])
{
    const component *c = &layout->components[index];
    const uint8_t *from = component_at(c, s->x, s->y + line);
    if (s->width == LINE_PIXELS && holds_plain_words(layout, index)) {
        return from;
    }
    const size_t count = samples_across(s->width, c->x_shift);
    /* A constant step lets the compiler use vectors. */
    if (c->step == 1) {
        copy_codes(layout, from, 1, count, spare);
    } else if (c->step == 2) {
        copy_codes(layout, from, 2, count, spare);
    } else if (c->step == 4) {
        copy_codes(layout, from, 4, count, spare);
    } else {
        copy_codes(layout, from, c->step, count, spare);
    }
    uint16_t last;
    copy_codes(layout, from + (count - 1) * c->step, 0, 1, &last);
    for (size_t i = count; i < (size_t)LINE_PIXELS >> c->x_shift; i++) {
        spare[i] = last;
    }
    return (const uint8_t *)spare;
}

static void read_floats(const picture_layout *layout, const strip *s, size_t line, pixel_run *run)
{
    for (size_t index = 0; index < 3; index++) {
        const component *c = &layout->components[index];
        const uint8_t *from = component_at(c, s->x, s->y + line);
        float *to = &run->rgb[index][line * LINE_PIXELS];
        const size_t last = s->width - 1;
        for (size_t pair = 0; pair < LINE_PAIRS; pair++) {
            to[pair] = float_at(from + min_size(2 * pair, last) * c->step);
            to[LINE_PAIRS + pair] = float_at(from + min_size(2 * pair + 1, last) * c->step);
        }
    }
}

void vivid_port_read(const line_port *port, const strip *s, pixel_run *run)
{
    const picture_layout *layout = port->layout;
    uint16_t spare[3][LINE_PIXELS];
    const uint8_t *samples[3];
    for (size_t line = 0; line < s->lines; line++) {
        if (holds_floats(layout)) {
            read_floats(layout, s, line, run);
            continue;
        }
        for (size_t index = 0; index < 3; index++) {
            if (line == 0 || layout->components[index].y_shift == 0) {
                samples[index] = codes_of(layout, index, s, line, spare[index]);
            }
        }
        port->kernel->decode_line(&port->coding, samples, run, line);
    }
}

static double signal_at(const picture_layout *layout, size_t index, size_t x, size_t y)
{
    const uint8_t *sample = component_at(&layout->components[index], x, y);
    if (holds_floats(layout)) {
        return float_at(sample);
    }
    uint16_t code;
    copy_codes(layout, sample, 0, 1, &code);
    const quantizer q = quantizer_of(layout, index);
    return ((double)min_size(code, largest_code(layout)) - q.offset) / q.scale;
}

vivid_rgb vivid_picture_signal(const picture_layout *layout, size_t x, size_t y)
{
    double rgb[3] = {0, 0, 0};
    for (size_t index = 0; index < 3; index++) {
        const double signal = signal_at(layout, index, x, y);
        for (size_t channel = 0; channel < 3; channel++) {
            rgb[channel] += weight_of(layout, channel, index) * signal;
        }
    }
    return (vivid_rgb){rgb[0], rgb[1], rgb[2]};
}
