/* A 4K frame through the frame functions and through a loop over the one-pixel functions. The
 * frame functions' time includes making their tables. Exits with 1 if any result differs. */
#include "helpers/clock.h"
#include "helpers/random.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vivid/dci_color.h>
#include <vivid/dci_picture.h>

enum {
    WIDTH = 4096,
    HEIGHT = 2160,
    PIXELS = WIDTH * HEIGHT,
    ROUNDS = 3
};

typedef enum job {
    ENCODE,
    DECODE,
    VOLUME
} job;

static uint16_t input[PIXELS][3], fast[PIXELS][3], slow[PIXELS][3];
static double tables[1000000 / sizeof(double)];

static vivid_picture picture_over(uint16_t (*samples)[3], uint32_t bits)
{
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB, bits, WIDTH, HEIGHT);
    vivid_picture_attach(&picture, samples, sizeof input);
    return picture;
}

/* Noise up to about 400 cd/m2, so that no cache or branch predictor is flattered. */
static void fill_input(job kind, uint32_t bits)
{
    rng r = {1};
    for (size_t p = 0; p < PIXELS; p++) {
        const uint32_t depth = kind == ENCODE ? bits : 12;
        for (size_t c = 0; c < 3; c++) {
            input[p][c] = (uint16_t)random_below(&r, (65U << depth) / 100);
        }
        if (kind != ENCODE) {
            vivid_dci_from_p3(input[p], 12, input[p]);
        }
    }
}

static vivid_status run_frame(job kind, uint32_t bits, vivid_dci_volume *volume)
{
    vivid_dci_converter *converter = NULL;
    vivid_dci_converter_init(tables, sizeof tables, &converter);
    const vivid_picture from = picture_over(input, kind == ENCODE ? bits : 12);
    const vivid_picture to = picture_over(fast, kind == ENCODE ? 12 : bits);
    return kind == ENCODE   ? vivid_dci_picture_from_p3(converter, &from, NULL, &to)
           : kind == DECODE ? vivid_dci_picture_to_p3(converter, &from, NULL, &to)
                            : vivid_dci_picture_volume(converter, &from, 0, NULL, volume);
}

static void run_pixels(job kind, uint32_t bits, vivid_dci_volume *volume)
{
    for (uint32_t p = 0; p < PIXELS; p++) {
        if (kind != VOLUME) {
            (kind == ENCODE ? vivid_dci_from_p3 : vivid_dci_to_p3)(input[p], bits, slow[p]);
            continue;
        }
        vivid_dci_excess excess;
        vivid_dci_color_excess(input[p], 0, &excess);
        volume->outside_count += excess.excess_nits > 0;
        if (excess.excess_nits > volume->worst.excess_nits) {
            volume->worst = excess;
            volume->worst_x = p % WIDTH;
            volume->worst_y = p / WIDTH;
        }
    }
}

static bool is_same_volume(const vivid_dci_volume *a, const vivid_dci_volume *b)
{
    return a->outside_count == b->outside_count && a->worst_x == b->worst_x &&
           a->worst_y == b->worst_y && a->worst.excess_nits == b->worst.excess_nits;
}

static bool compare(const char *name, job kind, uint32_t bits)
{
    vivid_dci_volume of_frame = {0};
    vivid_dci_volume of_pixels = {0};
    vivid_status status = VIVID_OK;
    double frame_seconds = INFINITY;
    fill_input(kind, bits);
    for (int round = 0; round < ROUNDS; round++) {
        const double start = cpu_seconds();
        status |= run_frame(kind, bits, &of_frame);
        frame_seconds = fmin(frame_seconds, cpu_seconds() - start);
    }
    const double start = cpu_seconds();
    run_pixels(kind, bits, &of_pixels);
    const double pixel_seconds = cpu_seconds() - start;
    const bool is_same =
        status == VIVID_OK && (kind == VOLUME ? is_same_volume(&of_frame, &of_pixels)
                                              : memcmp(fast, slow, sizeof fast) == 0);
    printf("%-16s%8.0f ms%8.0f ms%8.1f   %s\n", name, 1e3 * frame_seconds, 1e3 * pixel_seconds,
           pixel_seconds / frame_seconds, is_same ? "identical" : "DIFFERENT");
    return is_same;
}

int main(void)
{
    printf("%-16s%11s%11s%8s   results\n", "4096x2160", "frame", "pixel loop", "ratio");
    bool is_same = compare("encode 12 bits", ENCODE, 12);
    is_same = compare("encode 16 bits", ENCODE, 16) && is_same;
    is_same = compare("decode 12 bits", DECODE, 12) && is_same;
    is_same = compare("decode 16 bits", DECODE, 16) && is_same;
    is_same = compare("volume", VOLUME, 12) && is_same;
    return is_same ? EXIT_SUCCESS : EXIT_FAILURE;
}
