#include "helpers/slow_pictures.h"

#include "helpers/clock.h"
#include "pictures/frame/mapper.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    TRIALS = 100,
    TRIAL_ROWS = 4
};

static vivid_curve curve_hard_on_orange(uint32_t to)
{
    static const uint8_t message[] = {0x26, 0x00, 0x04, 0x00, 0x05, 0x01, 0x00, 0x02, 0x4b, 0x52,
                                      0x6e, 0x76, 0xa0, 0x82, 0xc0, 0x9a, 0x94, 0x08, 0x00, 0x62,
                                      0x88, 0x5b, 0x99, 0xa7, 0xc2, 0x3d, 0x42, 0x4e, 0xca, 0x82,
                                      0x43, 0xe4, 0x4e, 0x0d, 0xbc, 0xb4, 0x0d, 0x00};
    vivid_metadata metadata;
    vivid_display display;
    vivid_curve curve;
    vivid_display_init(&display, sizeof display, to == VIVID_OUTPUT_SDR ? 100 : 1000, 0);
    display.output = to;
    if (vivid_metadata_parse(message, sizeof message, &metadata) != VIVID_OK ||
        vivid_curve_solve(&metadata, &display, &curve) != VIVID_OK) {
        abort();
    }
    return curve;
}

/* The matrix is BT.2087's. */
static vivid_rgb orange(uint32_t transfer, rng *r)
{
    const double red = pow(10, random_between(r, 0, 3));
    const double green = red * random_between(r, 0.1, 0.6);
    vivid_rgb c = {0.6274 * red + 0.3293 * green, 0.0691 * red + 0.9195 * green,
                   0.0164 * red + 0.0880 * green};
    if (transfer == VIVID_TRANSFER_HLG) {
        vivid_hlg_from_nits(c, 1000, &c);
        return c;
    }
    return (vivid_rgb){vivid_pq_from_nits(c.r), vivid_pq_from_nits(c.g), vivid_pq_from_nits(c.b)};
}

/* Fills the picture with its first pixel. */
static void spread(const vivid_picture *p, bool has_grain, rng *r)
{
    for (size_t index = 0; index < 3; index++) {
        const double code = sample_of(p, index, 0, 0);
        const uint32_t reach = !has_grain ? 0 : index == 0 ? 4 : 2;
        for (size_t i = 0; i < (size_t)p->width * p->height; i++) {
            set_sample(p, index, i % p->width, i / p->width,
                       clamp(code - reach + random_below(r, 2 * reach + 1), 0, 1023));
        }
    }
}

static void set_up(vivid_mapper *mapper, slow_kind kind, uint32_t to, const vivid_picture *rows,
                   uint32_t bits, rng r)
{
    const vivid_curve curve =
        kind == GRAINY_ORANGE ? curve_hard_on_orange(to) : random_curve(&r, to);
    vivid_mapper_prepare(mapper, &curve, rows->transfer);
    set_codes_near(
        rows, 0, kind == GRAINY_ORANGE ? orange(rows->transfer, &r) : (vivid_rgb){0, 0, 0}, 0, &r);
    const bool has_distrusted =
        kind >= FLAT_DISTRUSTED && fill_distrusted(mapper, vivid_grade_for(&curve, bits), rows, &r);
    if (kind != ALL_DISTRUSTED || !has_distrusted) {
        spread(rows, kind != FLAT_DISTRUSTED, &r);
    }
}

static void repeat_first_rows(const vivid_picture *p)
{
    for (size_t plane = 0; plane < 3; plane++) {
        const size_t bytes = (size_t)p->strides[plane] * (plane ? TRIAL_ROWS / 2 : TRIAL_ROWS);
        for (size_t i = 1; i < p->height / TRIAL_ROWS; i++) {
            memcpy((uint8_t *)p->planes[plane] + i * bytes, p->planes[plane], bytes);
        }
    }
}

void find_slowest(vivid_mapper *mapper, slow_kind kind, uint32_t to, const vivid_picture *input,
                  const vivid_picture *output)
{
    vivid_picture rows = *input;
    rows.height = TRIAL_ROWS;
    rng slowest = {0};
    double longest = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        set_up(mapper, kind, to, &rows, output->bits, (rng){trial});
        double seconds = INFINITY;
        for (int round = 0; round < 6; round++) {
            const double start = cpu_seconds();
            vivid_mapper_map(mapper, input, 0, TRIAL_ROWS, output);
            seconds = fmin(seconds, cpu_seconds() - start);
        }
        if (seconds > longest) {
            longest = seconds;
            slowest = (rng){trial};
        }
    }
    set_up(mapper, kind, to, &rows, output->bits, slowest);
    repeat_first_rows(input);
}
