#include "color/constants.h"
#include "frame/lines.h"

#include <string.h>

/* The share of an R'G'B' channel in a component. */
static double weight_of(const picture_layout *layout, bool is_bt709, size_t index, size_t channel)
{
    static const double lumas[2][3] = {{BT2020_KR, BT2020_KG, BT2020_KB},
                                       {BT709_KR, BT709_KG, BT709_KB}};
    const double *luma = lumas[is_bt709];
    if (!layout->is_ycbcr) {
        return channel == index;
    }
    if (index == 0) {
        return luma[channel];
    }
    const size_t primary = index == 1 ? 2 : 0;
    return ((channel == primary) - luma[channel]) / (2 * (1 - luma[primary]));
}

line_port vivid_port_for_writing(const picture_layout *layout, const pixel_kernel *kernel,
                                 bool is_bt709)
{
    line_port port = {layout, kernel, {.is_subsampled = layout->components[1].x_shift > 0}};
    for (size_t index = 0; index < 3 && !holds_floats(layout); index++) {
        const quantizer q = quantizer_of(layout, index);
        port.coding.offset[index] = (float)q.offset;
        port.coding.low = (float)q.low;
        port.coding.high = (float)q.high;
        for (size_t channel = 0; channel < 3; channel++) {
            port.coding.matrix[index][channel] =
                (float)(weight_of(layout, is_bt709, index, channel) * q.scale);
        }
    }
    return port;
}

static inline void copy_codes(const picture_layout *layout, const uint16_t *restrict codes,
                              size_t count, uint8_t *restrict to, size_t step)
{
    const uint32_t shift = layout->unused_low_bits;
    if (layout->sample_bytes == 1) {
        for (size_t i = 0; i < count; i++) {
            to[i * step] = (uint8_t)codes[i];
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            const uint16_t word = (uint16_t)(codes[i] << shift);
            memcpy(to + i * step, &word, sizeof word);
        }
    }
}

/* Where a kernel is to write a whole line of one component: the picture, if it has its codes so. */
static uint8_t *target_of(const picture_layout *layout, size_t index, const strip *s, size_t line,
                          uint16_t spare[LINE_PIXELS])
{
    if (s->width == LINE_PIXELS && holds_plain_words(layout, index)) {
        return component_at(&layout->components[index], s->x, s->y + line);
    }
    return (uint8_t *)spare;
}

/* Moves into the picture what target_of sent to `spare`. */
static void deliver(const picture_layout *layout, size_t index, const strip *s, size_t line,
                    const uint16_t spare[LINE_PIXELS])
{
    if (s->width == LINE_PIXELS && holds_plain_words(layout, index)) {
        return;
    }
    const component *c = &layout->components[index];
    const size_t count = samples_across(s->width, c->x_shift);
    uint8_t *to = component_at(c, s->x, s->y + line);
    /* A constant step lets the compiler use vectors. */
    if (c->step == 1) {
        copy_codes(layout, spare, count, to, 1);
    } else if (c->step == 2) {
        copy_codes(layout, spare, count, to, 2);
    } else {
        copy_codes(layout, spare, count, to, c->step);
    }
}

static void write_floats(const picture_layout *layout, size_t index, const strip *s, size_t line,
                         const pixel_run *run)
{
    const component *c = &layout->components[index];
    const float *from = &run->rgb[index][line * LINE_PIXELS];
    uint8_t *to = component_at(c, s->x, s->y + line);
    for (size_t x = 0; x < s->width; x++) {
        const float signal = clamp_signal(from[place_in_line(x)]);
        memcpy(to + x * c->step, &signal, sizeof signal);
    }
}

static void write_component(const line_port *port, size_t index, const strip *s, size_t line,
                            const pixel_run *run)
{
    uint16_t spare[LINE_PIXELS];
    if (holds_floats(port->layout)) {
        write_floats(port->layout, index, s, line, run);
        return;
    }
    port->kernel->encode_line(&port->coding, index, run, line,
                              target_of(port->layout, index, s, line, spare));
    deliver(port->layout, index, s, line, spare);
}

static void write_chroma(const line_port *port, const strip *s, size_t line, size_t other_line,
                         const pixel_run *run)
{
    uint16_t cb[LINE_PIXELS];
    uint16_t cr[LINE_PIXELS];
    port->kernel->encode_chroma(&port->coding, run, line, other_line,
                                target_of(port->layout, 1, s, line, cb),
                                target_of(port->layout, 2, s, line, cr));
    deliver(port->layout, 1, s, line, cb);
    deliver(port->layout, 2, s, line, cr);
}

void vivid_port_write(const line_port *port, const strip *s, const pixel_run *run)
{
    for (size_t line = 0; line < s->lines; line++) {
        write_component(port, 0, s, line, run);
        if (!port->coding.is_subsampled) {
            write_component(port, 1, s, line, run);
            write_component(port, 2, s, line, run);
        } else if (!shares_chroma_rows(port->layout)) {
            write_chroma(port, s, line, line, run);
        } else if (line == 0) {
            write_chroma(port, s, 0, s->lines - 1, run);
        }
    }
}
