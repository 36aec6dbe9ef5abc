#include "pictures/frame/lines.h"

#include "core/color/constants.h"

#include <string.h>

/* The share of a component in an R'G'B' channel. */
static double weight_in_channel(const picture_layout *layout, size_t channel, size_t index)
{
    static const double from_bt2020[3][3] = {
        {1, 0, 2 * (1 - BT2020_KR)},
        {1, -2 * (1 - BT2020_KB) * BT2020_KB / BT2020_KG,
         -2 * (1 - BT2020_KR) * BT2020_KR / BT2020_KG},
        {1, 2 * (1 - BT2020_KB), 0},
    };
    return layout->is_ycbcr ? from_bt2020[channel][index] : channel == index;
}

/* And the reverse. */
static double weight_in_component(const picture_layout *layout, bool is_bt709, size_t index,
                                  size_t channel)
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

static uint32_t largest_sample(const picture_layout *layout)
{
    return holds_floats(layout) ? 1 : (1U << layout->picture.bits) - 1;
}

static double sample_of(const picture_layout *layout, size_t index, size_t x, size_t y)
{
    const uint8_t *sample = component_at(&layout->components[index], x, y);
    float signal;
    uint16_t code = *sample;
    if (holds_floats(layout)) {
        memcpy(&signal, sample, sizeof signal);
        return signal;
    }
    if (layout->sample_bytes == sizeof code) {
        memcpy(&code, sample, sizeof code);
    }
    return code >> layout->unused_low_bits;
}

vivid_rgb vivid_picture_signal(const picture_layout *layout, size_t x, size_t y)
{
    double rgb[3] = {0, 0, 0};
    for (size_t index = 0; index < 3; index++) {
        const quantizer q = quantizer_of(layout, index);
        const double sample = clamp(sample_of(layout, index, x, y), 0, largest_sample(layout));
        for (size_t channel = 0; channel < 3; channel++) {
            rgb[channel] +=
                weight_in_channel(layout, channel, index) * ((sample - q.offset) / q.scale);
        }
    }
    return (vivid_rgb){rgb[0], rgb[1], rgb[2]};
}

static line_port port_of(const picture_layout *layout, const pixel_kernel *kernel)
{
    line_port port = {.layout = layout, .kernel = kernel, .is_plain = true};
    port.coding.is_subsampled = layout->components[1].x_shift > 0;
    port.coding.shares_rows = layout->components[1].y_shift > 0;
    port.coding.holds_floats = holds_floats(layout);
    for (size_t index = 0; index < 3; index++) {
        const size_t bytes = layout->sample_bytes;
        const size_t ways = layout->components[index].step / bytes;
        port.forms[index] = (plane_form){bytes, ways, layout->unused_low_bits};
        port.is_plain &= bytes > 1 && ways == 1 && layout->unused_low_bits == 0;
        port.coding.offset[index] = (float)quantizer_of(layout, index).offset;
    }
    return port;
}

line_port vivid_port_for_reading(const picture_layout *layout, const pixel_kernel *kernel)
{
    line_port port = port_of(layout, kernel);
    port.coding.high = (float)largest_sample(layout);
    port.exact.is_ycbcr = layout->is_ycbcr;
    for (size_t index = 0; index < 3; index++) {
        port.exact.scale[index] = quantizer_of(layout, index).scale;
        for (size_t channel = 0; channel < 3; channel++) {
            const double weight = weight_in_channel(layout, channel, index);
            port.exact.weights[channel][index] = weight;
            port.coding.matrix[channel][index] = (float)(weight / port.exact.scale[index]);
        }
    }
    return port;
}

line_port vivid_port_for_writing(const picture_layout *layout, const pixel_kernel *kernel,
                                 bool is_bt709)
{
    line_port port = port_of(layout, kernel);
    for (size_t index = 0; index < 3; index++) {
        const quantizer q = quantizer_of(layout, index);
        port.coding.low = (float)q.low;
        port.coding.high = (float)q.high;
        for (size_t channel = 0; channel < 3; channel++) {
            port.coding.matrix[index][channel] =
                (float)(weight_in_component(layout, is_bt709, index, channel) * q.scale);
        }
    }
    return port;
}

static bool needs_spares(const line_port *port, const strip *s)
{
    return s->width < LINE_PIXELS || !port->is_plain;
}

static void find_samples(const line_port *port, const strip *s, strip_memory *memory)
{
    memory->samples.lines = s->lines;
    for (size_t line = 0; line < s->lines; line++) {
        for (size_t index = 0; index < 3; index++) {
            const component *c = &port->layout->components[index];
            memory->samples.at[line][index] = needs_spares(port, s)
                                                  ? memory->spare[line >> c->y_shift][index].bytes
                                                  : component_at(c, s->x, s->y + line);
        }
    }
}

/* Between the picture and the spare lines. */
static void move_planes(const line_port *port, const strip *s, strip_memory *memory,
                        plane_mover move)
{
    for (size_t index = 0; index < 3; index += port->forms[index].ways) {
        const component *c = &port->layout->components[index];
        const size_t rows = samples_across(s->lines, c->y_shift);
        for (size_t line = 0; line < rows; line++) {
            move(&port->forms[index], component_at(c, s->x, s->y + line),
                 &memory->spare[line][index], samples_across(s->width, c->x_shift));
        }
    }
}

static void fill_up(const line_port *port, const strip *s, const strip_samples *samples)
{
    const size_t size = port->coding.holds_floats ? sizeof(float) : sizeof(uint16_t);
    for (size_t i = 0; i < 3 * s->lines; i++) {
        const uint32_t shift = port->layout->components[i % 3].x_shift;
        const size_t kept = samples_across(s->width, shift) - 1;
        const size_t bytes = (((size_t)LINE_PIXELS >> shift) - kept) * size;
        uint8_t *last = samples->at[i / 3][i % 3] + kept * size;
        for (size_t done = size; done < bytes; done *= 2) {
            memcpy(last + done, last, min_size(done, bytes - done));
        }
    }
}

void vivid_port_read(const line_port *port, const strip *s, strip_memory *memory)
{
    find_samples(port, s, memory);
    if (needs_spares(port, s)) {
        move_planes(port, s, memory, port->kernel->unpack);
    }
    if (s->width < LINE_PIXELS) {
        fill_up(port, s, &memory->samples);
    }
    port->kernel->decode(&port->coding, &memory->samples, kernel_aligned(memory->run));
}

void vivid_port_write(const line_port *port, const strip *s, strip_memory *memory)
{
    find_samples(port, s, memory);
    port->kernel->encode(&port->coding, &memory->samples, kernel_aligned(memory->run));
    if (needs_spares(port, s)) {
        move_planes(port, s, memory, port->kernel->pack);
    }
}
