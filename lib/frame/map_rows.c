/* Mapping a range of rows, strip by strip. */
#include "frame/lines.h"
#include "frame/mapper.h"
#include "tonemap/pixel.h"

#include <math.h>
#include <string.h>

enum {
    SCAN_GROUP = 16
};

/* The last pixel that went through the reference, since flat areas repeat it. */
typedef struct exact_pixel {
    vivid_rgb input, output;
} exact_pixel;

typedef struct mapping {
    const vivid_mapper *mapper;
    line_port input, output;
    pixel_run *run;
    exact_pixel last;
} mapping;

static vivid_rgb map_exactly(mapping *m, size_t x, size_t y)
{
    const vivid_rgb signal = vivid_picture_signal(m->input.layout, x, y);
    exact_pixel *last = &m->last;
    if (signal.r != last->input.r || signal.g != last->input.g || signal.b != last->input.b) {
        last->input = signal;
        last->output = vivid_curve_map_signal(&m->mapper->curve, m->mapper->transfer, signal);
    }
    return last->output;
}

/* The filling of a short line is needed only to complete its last pair. */
static void redo_pixel(mapping *m, const strip *s, size_t at)
{
    const size_t x = pixel_at_place(at % LINE_PIXELS);
    if (x < s->width + s->width % 2) {
        const vivid_rgb rgb =
            map_exactly(m, s->x + min_size(x, s->width - 1), s->y + at / LINE_PIXELS);
        m->run->rgb[0][at] = (float)rgb.r;
        m->run->rgb[1][at] = (float)rgb.g;
        m->run->rgb[2][at] = (float)rgb.b;
    }
}

static bool any_negative(const float values[SCAN_GROUP])
{
    uint64_t pairs[SCAN_GROUP / 2];
    uint64_t all = 0;
    memcpy(pairs, values, sizeof pairs);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        all |= pairs[i];
    }
    return (all & UINT64_C(0x8000000080000000)) != 0;
}

/* Gives the reference the pixels that the kernel could not vouch for. */
static void redo_distrusted(mapping *m, const strip *s)
{
    const float *room = m->run->room;
    for (size_t group = 0; group < s->lines * LINE_PIXELS; group += SCAN_GROUP) {
        if (!any_negative(&room[group])) {
            continue;
        }
        for (size_t at = group; at < group + SCAN_GROUP; at++) {
            if (signbit(room[at])) {
                redo_pixel(m, s, at);
            }
        }
    }
}

static void map_lines(mapping *m, size_t y, size_t lines)
{
    const size_t width = m->input.layout->picture.width;
    for (size_t x = 0; x < width; x += LINE_PIXELS) {
        const strip s = {x, y, min_size(width - x, LINE_PIXELS), lines};
        vivid_port_read(&m->input, &s, m->run);
        if (m->mapper->kernel->map_lines(&m->mapper->tables, m->run, lines)) {
            redo_distrusted(m, &s);
        }
        vivid_port_write(&m->output, &s, m->run);
    }
}

static void map_range(const vivid_mapper *mapper, const picture_layout *input, size_t first,
                      size_t end, const picture_layout *output)
{
    float memory[(sizeof(pixel_run) + KERNEL_ALIGNMENT) / sizeof(float)];
    mapping m = {
        .mapper = mapper,
        .input = vivid_port_for_reading(input, mapper->kernel),
        .output = vivid_port_for_writing(output, mapper->kernel, mapper->tables.is_sdr),
        .run = kernel_aligned(memory),
    };
    if (shares_chroma_rows(input) || shares_chroma_rows(output)) {
        first += first % 2;
        end = min_size(end + end % 2, input->picture.height);
    }
    for (size_t y = first; y < end; y += 2) {
        map_lines(&m, y, min_size(end - y, 2));
    }
}

vivid_status vivid_mapper_map(const vivid_mapper *mapper, const vivid_picture *input,
                              uint32_t first_row, uint32_t row_count, const vivid_picture *output)
{
    picture_layout from;
    picture_layout to;
    vivid_status status = vivid_picture_load(input, NULL, &from);
    if (status == VIVID_OK) {
        status = vivid_picture_load(output, NULL, &to);
    }
    if (status != VIVID_OK) {
        return status;
    }
    const uint32_t height = from.picture.height;
    if (!mapper->is_prepared || from.picture.transfer != mapper->transfer ||
        from.picture.width != to.picture.width || height != to.picture.height ||
        first_row > height || row_count > height - first_row) {
        return VIVID_ERROR_ARGUMENT;
    }
    map_range(mapper, &from, first_row, (size_t)first_row + row_count, &to);
    return VIVID_OK;
}
