#include "frame/unpack.h"

#include "frame/lines.h"

static void put_in_order(const float *restrict line, size_t count, float *restrict to)
{
    for (size_t x = 0; x < count; x++) {
        to[x] = clamp_signal(line[place_in_line(x)]);
    }
}

void vivid_unpack_rgb(const picture_layout *layout, size_t x, size_t y, size_t count, rgb_run *run)
{
    const line_port port = vivid_port_for_reading(layout, &vivid_kernel_c);
    pixel_run pixels;
    for (size_t done = 0; done < count; done += LINE_PIXELS) {
        const strip s = {x + done, y, min_size(count - done, LINE_PIXELS), 1};
        vivid_port_read(&port, &s, &pixels);
        put_in_order(pixels.rgb[0], s.width, run->r + done);
        put_in_order(pixels.rgb[1], s.width, run->g + done);
        put_in_order(pixels.rgb[2], s.width, run->b + done);
    }
}
