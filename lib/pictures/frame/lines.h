/* Moving lines between a picture of any format and a kernel's run. */
#ifndef VIVID_FRAME_LINES_H
#define VIVID_FRAME_LINES_H

#include "core/color/code.h"
#include "pictures/frame/kernel.h"
#include "pictures/frame/layout.h"

/* A picture that is read or written through a kernel. */
typedef struct line_port {
    const picture_layout *layout;
    const pixel_kernel *kernel;
    line_coding coding;
    exact_coding exact;  /* for reading only */
    plane_form forms[3]; /* of each component's plane */
    bool is_plain;       /* whether a kernel can use the samples where they lie */
} line_port;

/* One or two rows of up to LINE_PIXELS pixels, from an even `x`. Of a 4:2:0 picture, two rows share
 * their chroma. */
typedef struct strip {
    size_t x, y, width, lines;
} strip;

static inline strip strip_at(const picture_layout *layout, size_t x, size_t y, size_t end_row)
{
    return (strip){x, y, min_size(layout->picture.width - x, LINE_PIXELS),
                   min_size(end_row - y, 2)};
}

typedef struct strip_memory {
    double run[(sizeof(pixel_run) + KERNEL_ALIGNMENT) / sizeof(double)]; /* see kernel_aligned */
    spare_line spare[2][3];
    strip_samples samples; /* those last read or written */
} strip_memory;

line_port vivid_port_for_reading(const picture_layout *layout, const pixel_kernel *kernel);
line_port vivid_port_for_writing(const picture_layout *layout, const pixel_kernel *kernel,
                                 bool is_bt709);

/* A short line is filled up with its last pixel. */
void vivid_port_read(const line_port *port, const strip *s, strip_memory *memory);
void vivid_port_write(const line_port *port, const strip *s, strip_memory *memory);

/* One pixel in double precision. Codes out of range give a signal beyond 0..1. */
vivid_rgb vivid_picture_signal(const picture_layout *layout, size_t x, size_t y);

static inline bool holds_floats(const picture_layout *layout)
{
    return layout->picture.bits == VIVID_FLOAT_BITS;
}

static inline quantizer quantizer_of(const picture_layout *layout, size_t index)
{
    if (holds_floats(layout)) {
        return (quantizer){1, 0, 0, 1};
    }
    return vivid_quantizer(layout->picture.bits, layout->picture.range,
                           layout->is_ycbcr && index > 0);
}

#endif
