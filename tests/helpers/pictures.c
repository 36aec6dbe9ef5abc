#include "helpers/pictures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    GUARD = 0xA5,
    GUARD_BYTES = 80
};

static bool is_rgb(const vivid_picture *p)
{
    return p->format == VIVID_PIXELS_RGB || p->format == VIVID_PIXELS_RGB_PLANAR;
}

static size_t block_width(const vivid_picture *p, size_t index)
{
    return index == 0 || is_rgb(p) || p->format == VIVID_PIXELS_YCBCR_444 ? 1 : 2;
}

static size_t block_height(const vivid_picture *p, size_t index)
{
    return p->format == VIVID_PIXELS_YCBCR_422 ? 1 : block_width(p, index);
}

static size_t bytes_of(const vivid_picture *p)
{
    return p->bits == VIVID_FLOAT_BITS ? 4 : p->bits > 8 ? 2 : 1;
}

/* How many components a plane holds. */
static size_t interleaved(const vivid_picture *p, size_t plane)
{
    if (p->format == VIVID_PIXELS_RGB) {
        return plane == 0 ? 3 : 0;
    }
    return p->format == VIVID_PIXELS_P010 ? (plane + 1) % 3 : 1;
}

static uint8_t *address_of(const vivid_picture *p, size_t index, size_t x, size_t y)
{
    size_t plane = index;
    while (interleaved(p, plane) == 0) {
        plane--;
    }
    const size_t column = x / block_width(p, index) * interleaved(p, plane) + index - plane;
    const int64_t row = (int64_t)(y / block_height(p, index));
    return (uint8_t *)p->planes[plane] + row * p->strides[plane] + column * bytes_of(p);
}

picture_kind random_kind(rng *r)
{
    static const uint32_t depths[] = {10, 10, 10, 12, 16, 9, 8, 8, VIVID_FLOAT_BITS};
    const uint32_t format = 1 + random_below(r, VIVID_PIXELS_RGB_PLANAR);
    const uint32_t choices = format >= VIVID_PIXELS_RGB ? 9 : format == VIVID_PIXELS_P010 ? 6 : 8;
    const uint32_t bits = depths[random_below(r, choices)];
    const bool is_full = random_below(r, 2) || bits == VIVID_FLOAT_BITS;
    return (picture_kind){format, bits, is_full ? VIVID_RANGE_FULL : VIVID_RANGE_NARROW};
}

test_picture new_picture(picture_kind kind, uint32_t width, uint32_t height, rng *r)
{
    test_picture t = {.size = GUARD_BYTES};
    vivid_picture *p = &t.picture;
    size_t tops[3];
    vivid_picture_init(p, sizeof *p, kind.format, kind.bits, width, height);
    p->range = kind.range;
    p->transfer = VIVID_TRANSFER_PQ;
    for (size_t plane = 0; plane < 3; plane++) {
        const size_t columns = (width - 1) / block_width(p, plane) + 1;
        const size_t rows = (height - 1) / block_height(p, plane) + 1;
        const size_t gap = r ? random_below(r, 40) : 0;
        const size_t stride = columns * interleaved(p, plane) * bytes_of(p) + gap;
        const bool is_bottom_up = r && random_below(r, 4) == 0;
        p->strides[plane] = is_bottom_up ? -(int64_t)stride : (int64_t)stride;
        tops[plane] = t.size + (is_bottom_up ? (rows - 1) * stride : 0);
        t.size += rows * stride + GUARD_BYTES;
    }
    t.memory = malloc(t.size);
    if (t.memory == NULL) {
        abort();
    }
    memset(t.memory, GUARD, t.size);
    for (size_t plane = 0; plane < 3; plane++) {
        p->planes[plane] = interleaved(p, plane) > 0 ? t.memory + tops[plane] : NULL;
    }
    return t;
}

static double low_bits_factor(const vivid_picture *p)
{
    return p->format == VIVID_PIXELS_P010 ? 1 << (16 - p->bits) : 1;
}

double sample_of(const vivid_picture *p, size_t index, size_t x, size_t y)
{
    const uint8_t *at = address_of(p, index, x, y);
    float real;
    uint16_t word;
    switch (bytes_of(p)) {
    case 4:
        memcpy(&real, at, sizeof real);
        return real;
    case 2:
        memcpy(&word, at, sizeof word);
        return floor(word / low_bits_factor(p));
    default:
        return *at;
    }
}

void set_sample(const vivid_picture *p, size_t index, size_t x, size_t y, double value)
{
    uint8_t *at = address_of(p, index, x, y);
    if (bytes_of(p) == 4) {
        const float real = (float)value;
        memcpy(at, &real, sizeof real);
    } else if (bytes_of(p) == 2) {
        const uint16_t word = (uint16_t)(value * low_bits_factor(p));
        memcpy(at, &word, sizeof word);
    } else {
        *at = (uint8_t)value;
    }
}

#define EACH_SAMPLE(p, index, x, y)                                                                \
    for (size_t index = 0; (index) < 3; (index)++)                                                 \
        for (size_t y = 0; (y) < (p)->height; (y) += block_height(p, index))                       \
            for (size_t x = 0; (x) < (p)->width; (x) += block_width(p, index))

static double random_sample(const vivid_picture *p, rng *r)
{
    static const double odd_floats[] = {NAN, INFINITY, -INFINITY, 0, -0.0, 1, 1e-42, 1e38};
    const bool is_odd = random_below(r, 16) == 0;
    if (p->bits == VIVID_FLOAT_BITS) {
        return is_odd ? odd_floats[random_below(r, COUNT_OF(odd_floats))]
                      : random_between(r, -0.1, 1.1);
    }
    return is_odd ? random_below(r, 1U << 8 * bytes_of(p)) / low_bits_factor(p)
                  : random_below(r, 1U << p->bits);
}

void fill_randomly(const vivid_picture *p, rng *r)
{
    EACH_SAMPLE(p, index, x, y)
    {
        set_sample(p, index, x, y, random_sample(p, r));
    }
}

bool guards_are_intact(const test_picture *t)
{
    const vivid_picture *p = &t->picture;
    EACH_SAMPLE(p, index, x, y)
    {
        memset(address_of(p, index, x, y), GUARD, bytes_of(p));
    }
    return t->memory[0] == GUARD && memcmp(t->memory, t->memory + 1, t->size - 1) == 0;
}

static double decoded(const vivid_picture *p, size_t index, size_t x, size_t y)
{
    double value = sample_of(p, index, x, y);
    if (p->bits != VIVID_FLOAT_BITS) {
        const uint16_t code = (uint16_t)fmin(value, (1 << p->bits) - 1);
        (is_rgb(p) || index == 0 ? vivid_code_to_signal : vivid_code_to_chroma)(code, p->bits,
                                                                                p->range, &value);
    }
    return value;
}

static double encoded(const vivid_picture *p, size_t index, double value)
{
    uint16_t code = 0;
    if (p->bits == VIVID_FLOAT_BITS) {
        return value;
    }
    (is_rgb(p) || index == 0 ? vivid_code_from_signal : vivid_code_from_chroma)(value, p->bits,
                                                                                p->range, &code);
    return code;
}

vivid_rgb signal_of(const vivid_picture *p, size_t x, size_t y)
{
    const double c[3] = {decoded(p, 0, x, y), decoded(p, 1, x, y), decoded(p, 2, x, y)};
    if (is_rgb(p)) {
        return (vivid_rgb){c[0], c[1], c[2]};
    }
    const double r = c[0] + 1.4746 * c[2];
    const double b = c[0] + 1.8814 * c[1];
    return (vivid_rgb){r, (c[0] - 0.2627 * r - 0.0593 * b) / 0.6780, b};
}

static double component_of(const vivid_picture *p, size_t index, vivid_rgb c, bool is_bt709)
{
    if (is_rgb(p)) {
        return index == 0 ? c.r : index == 1 ? c.g : c.b;
    }
    const double luma = is_bt709 ? 0.2126 * c.r + 0.7152 * c.g + 0.0722 * c.b
                                 : 0.2627 * c.r + 0.6780 * c.g + 0.0593 * c.b;
    return index == 0   ? luma
           : index == 1 ? (c.b - luma) / (is_bt709 ? 1.8556 : 1.8814)
                        : (c.r - luma) / (is_bt709 ? 1.5748 : 1.4746);
}

static vivid_rgb block_mean(const vivid_picture *p, const vivid_rgb *pixels, size_t index,
                            size_t left, size_t top)
{
    vivid_rgb sum = {0, 0, 0};
    double count = 0;
    for (size_t y = top; y < min_size(top + block_height(p, index), p->height); y++) {
        for (size_t x = left; x < min_size(left + block_width(p, index), p->width); x++) {
            const vivid_rgb c = pixels[y * p->width + x];
            sum = (vivid_rgb){sum.r + c.r, sum.g + c.g, sum.b + c.b};
            count++;
        }
    }
    return (vivid_rgb){sum.r / count, sum.g / count, sum.b / count};
}

void map_by_reference(const vivid_curve *curve, const vivid_picture *input,
                      const vivid_picture *output)
{
    const size_t count = (size_t)input->width * input->height;
    vivid_rgb *pixels = calloc(count, sizeof *pixels);
    if (pixels == NULL) {
        abort();
    }
    for (size_t i = 0; i < count; i++) {
        vivid_pixel pixel = {.signal = {NAN, NAN, NAN}};
        vivid_curve_map(curve, input->transfer,
                        signal_of(input, i % input->width, i / input->width), &pixel);
        pixels[i] = pixel.signal;
    }
    EACH_SAMPLE(output, index, x, y)
    {
        const double value = component_of(output, index, block_mean(output, pixels, index, x, y),
                                          curve->output == VIVID_OUTPUT_SDR);
        set_sample(output, index, x, y, encoded(output, index, value));
    }
    free(pixels);
}

double largest_difference(const vivid_picture *a, const vivid_picture *b)
{
    double largest = 0;
    EACH_SAMPLE(a, index, x, y)
    {
        const double difference = fabs(sample_of(a, index, x, y) - sample_of(b, index, x, y));
        largest = isnan(difference) ? INFINITY : fmax(largest, difference);
    }
    return a->bits == VIVID_FLOAT_BITS ? 1023 * largest : largest;
}
