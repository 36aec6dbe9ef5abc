/* Moving lines between a picture of any format and a kernel's run. */
#ifndef VIVID_FRAME_LINES_H
#define VIVID_FRAME_LINES_H

#include "color/code.h"
#include "frame/kernel.h"
#include "frame/layout.h"

/* A picture that is read or written through a kernel. */
typedef struct line_port {
    const picture_layout *layout;
    const pixel_kernel *kernel;
    line_coding coding;
} line_port;

/* One or two rows of up to LINE_PIXELS pixels, from an even `x`. Of a 4:2:0 picture, two rows share
 * their chroma. */
typedef struct strip {
    size_t x, y, width, lines;
} strip;

line_port vivid_port_for_reading(const picture_layout *layout, const pixel_kernel *kernel);
line_port vivid_port_for_writing(const picture_layout *layout, const pixel_kernel *kernel,
                                 bool is_bt709);

/* A short line is filled up with its last pixel. The signals are finite, but not yet clamped. */
void vivid_port_read(const line_port *port, const strip *s, pixel_run *run);
void vivid_port_write(const line_port *port, const strip *s, const pixel_run *run);

/* One pixel in double precision, likewise not clamped. */
vivid_rgb vivid_picture_signal(const picture_layout *layout, size_t x, size_t y);

/* NaN gives 0. */
static inline float clamp_signal(float signal)
{
    const float positive = signal > 0 ? signal : 0;
    return positive < 1 ? positive : 1;
}

static inline bool holds_floats(const picture_layout *layout)
{
    return layout->picture.bits == VIVID_FLOAT_BITS;
}

/* Whether a component's codes lie as a kernel reads and writes them. */
static inline bool holds_plain_words(const picture_layout *layout, size_t index)
{
    return layout->components[index].step == sizeof(uint16_t) && layout->unused_low_bits == 0;
}

static inline bool shares_chroma_rows(const picture_layout *layout)
{
    return layout->components[1].y_shift > 0;
}

static inline quantizer quantizer_of(const picture_layout *layout, size_t index)
{
    return vivid_quantizer(layout->picture.bits, layout->picture.range,
                           layout->is_ycbcr && index > 0);
}

#endif
