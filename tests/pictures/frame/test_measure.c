/* The statistics of pictures, against sorting every pixel's light; and their smoothing. */
#include "helpers/check.h"
#include "helpers/random.h"

#include <math.h>
#include <string.h>
#include <vivid/measure.h>

enum {
    WIDTH = 301,
    HEIGHT = 7,
    PIXELS = WIDTH * HEIGHT
};

static vivid_picture picture_of(void *samples, uint32_t format, uint32_t bits, uint32_t width,
                                uint32_t height)
{
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, format, bits, width, height);
    picture.transfer = VIVID_TRANSFER_PQ;
    assert_ok(vivid_picture_attach(&picture, samples, vivid_picture_bytes(&picture)));
    return picture;
}

static vivid_metadata measured(const vivid_picture *picture)
{
    vivid_metadata metadata;
    void *memory = malloc(vivid_measure_size());
    assert_ok(vivid_measure_picture(memory, vivid_measure_size(), picture, &metadata));
    free(memory);
    return metadata;
}

static vivid_metadata message_of(int minimum, int average, int variance, int maximum)
{
    return (vivid_metadata){.system_start_code = 1,
                            .minimum_maxrgb_pq = (uint16_t)minimum,
                            .average_maxrgb_pq = (uint16_t)average,
                            .variance_maxrgb_pq = (uint16_t)variance,
                            .maximum_maxrgb_pq = (uint16_t)maximum};
}

static void assert_message(vivid_metadata m, int minimum, int average, int variance, int maximum)
{
    const vivid_metadata expected = message_of(minimum, average, variance, maximum);
    assert_memory_equal(&m, &expected, sizeof m);
}

TEST(a_flat_12_bit_colour_gives_its_own_code)
{
    for (uint16_t code = 0; code <= 4095; code += 35) {
        uint16_t samples[] = {0, code, code / 2};
        const vivid_picture picture = picture_of(samples, VIVID_PIXELS_RGB, 12, 1, 1);
        assert_message(measured(&picture), code, code, 0, code);
    }
}

TEST(percentiles_go_by_nearest_rank)
{
    /* pq(1000 cd/m2) is 0.751827, or 3078.7 of 4095; pq(2000) is 0.827425, or 3388.3. */
    float samples[3][10] = {{1}};
    const vivid_picture picture = picture_of(samples, VIVID_PIXELS_RGB_PLANAR, 32, 10, 1);
    assert_message(measured(&picture), 0, 3078, 0, 4095);
    samples[2][5] = 7;
    samples[1][7] = NAN;
    assert_message(measured(&picture), 0, 3388, 4095, 4095);
}

TEST(hlg_is_measured_as_display_light)
{
    /* BT.2408: 75% HLG is 203 cd/m2, or 0.5808 PQ, on a display of 1000. Code 721 is 75%. */
    uint16_t samples[] = {721, 721, 940, 940, 512, 512};
    vivid_picture picture = picture_of(samples, VIVID_PIXELS_YCBCR_420, 10, 2, 2);
    picture.transfer = VIVID_TRANSFER_HLG;
    const vivid_metadata metadata = measured(&picture);
    assert_int_equal(metadata.minimum_maxrgb_pq, 2378);
    assert_int_equal(metadata.maximum_maxrgb_pq, 3078);
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double largest_nits(const uint16_t code[3], uint32_t transfer)
{
    vivid_rgb c = {code[0] / 65535.0, code[1] / 65535.0, code[2] / 65535.0};
    if (transfer == VIVID_TRANSFER_PQ) {
        return vivid_pq_to_nits(fmax(c.r, fmax(c.g, c.b)));
    }
    assert_ok(vivid_hlg_to_nits(c, 1000, &c));
    return fmax(c.r, fmax(c.g, c.b));
}

/* `slack` is in codes, beyond the rounding down. */
static void assert_code(uint16_t code, double nits, double slack)
{
    assert_close(code + 0.5, 4095 * vivid_pq_from_nits(nits), 0.5 + slack);
}

TEST(random_pictures_agree_with_a_sort)
{
    static uint16_t samples[PIXELS][3];
    static double nits[PIXELS];
    rng random = {5};
    for (uint32_t round = 0; round < 60; round++) {
        vivid_picture picture = picture_of(samples, VIVID_PIXELS_RGB, 16, WIDTH, HEIGHT);
        picture.transfer = round % 2 ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ;
        const uint32_t spread = 65536U >> round % 5;
        const uint32_t lowest = random_below(&random, 65537 - spread);
        double sum = 0;
        for (size_t i = 0; i < PIXELS; i++) {
            for (size_t channel = 0; channel < 3; channel++) {
                samples[i][channel] = (uint16_t)(lowest + random_below(&random, spread));
            }
            nits[i] = largest_nits(samples[i], picture.transfer);
            sum += nits[i];
        }
        qsort(nits, PIXELS, sizeof *nits, by_value);
        const vivid_metadata m = measured(&picture);
        assert_code(m.minimum_maxrgb_pq, nits[0], 0.001);
        assert_code(m.maximum_maxrgb_pq, nits[PIXELS - 1], 0.001);
        assert_code(m.average_maxrgb_pq, sum / PIXELS, 0.001);
        assert_code(m.variance_maxrgb_pq, nits[1896] - nits[210], 0.25);
    }
}

/* The histogram tallies 2^24 pixels at a time. pq(5000 cd/m2) is 0.926547, or 3794.2 of 4095. */
TEST(a_picture_of_more_pixels_is_counted_whole)
{
    const size_t pixels = (size_t)4096 * 4200;
    uint8_t *samples = malloc(pixels * 3 / 2);
    assert_non_null(samples);
    memset(samples, 16, pixels / 2);
    memset(samples + pixels / 2, 235, pixels / 2);
    memset(samples + pixels, 128, pixels / 2);
    const vivid_picture picture = picture_of(samples, VIVID_PIXELS_YCBCR_420, 8, 4096, 4200);
    assert_message(measured(&picture), 0, 3794, 4095, 4095);
    free(samples);
}

TEST(measuring_refuses)
{
    uint16_t samples[3] = {0};
    vivid_picture picture = picture_of(samples, VIVID_PIXELS_RGB, 12, 1, 1);
    vivid_metadata m;
    assert_int_equal(vivid_measure_picture(NULL, vivid_measure_size() - 1, &picture, &m),
                     VIVID_ERROR_SPACE);
    picture.transfer = VIVID_TRANSFER_UNKNOWN;
    assert_int_equal(vivid_measure_picture(NULL, 0, &picture, &m), VIVID_ERROR_ARGUMENT);
    picture.transfer = VIVID_TRANSFER_PQ;
    picture.width = 0;
    assert_int_equal(vivid_measure_picture(NULL, 0, &picture, &m), VIVID_ERROR_ARGUMENT);
}

static vivid_metadata smoothed(vivid_smoother *smoother, vivid_metadata m)
{
    assert_ok(vivid_smoother_next(smoother, &m, &m));
    return m;
}

TEST(smoothing_is_a_moving_mean_that_restarts)
{
    void *memory = malloc(vivid_smoother_size());
    vivid_smoother *smoother;
    assert_ok(vivid_smoother_init(memory, vivid_smoother_size(), 32, &smoother));
    for (int n = 0; n < 100; n++) {
        const int twice_mean = n < 32 ? n : 2 * n - 31; /* the mean of a ramp is its middle */
        assert_message(smoothed(smoother, message_of(n, 2 * n, 4 * n, 4095)), twice_mean / 2,
                       twice_mean, 2 * twice_mean, 4095);
    }
    vivid_smoother_restart(smoother);
    vivid_metadata bad = message_of(0, 4096, 0, 0);
    assert_int_equal(vivid_smoother_next(smoother, &bad, &bad), VIVID_ERROR_ARGUMENT);
    assert_message(smoothed(smoother, message_of(1, 2, 3, 4)), 1, 2, 3, 4);

    assert_ok(vivid_smoother_init(memory, vivid_smoother_size(), 1, &smoother));
    assert_message(smoothed(smoother, message_of(9, 9, 9, 9)), 9, 9, 9, 9);
    assert_message(smoothed(smoother, message_of(1, 2, 3, 4)), 1, 2, 3, 4);
    assert_int_equal(vivid_smoother_init(memory, 1, 1, &smoother), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_smoother_init(memory, SIZE_MAX, 0, &smoother), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_smoother_init(memory, SIZE_MAX, 1025, &smoother), VIVID_ERROR_ARGUMENT);
    free(memory);
}

TEST(change_weighs_three_statistics)
{
    const vivid_metadata a = message_of(0, 1000, 2000, 3000);
    const vivid_metadata b = message_of(500, 1100, 1990, 3001);
    assert_close(vivid_statistics_change(&a, &b) * 4095, 80 + 4 + 0.2, 1e-9);
    assert_close(vivid_statistics_change(&b, &a) * 4095, 80 + 4 + 0.2, 1e-9);
}

RUN_TESTS(CASE(a_flat_12_bit_colour_gives_its_own_code), CASE(percentiles_go_by_nearest_rank),
          CASE(hlg_is_measured_as_display_light), CASE(random_pictures_agree_with_a_sort),
          CASE(a_picture_of_more_pixels_is_counted_whole), CASE(measuring_refuses),
          CASE(smoothing_is_a_moving_mean_that_restarts), CASE(change_weighs_three_statistics))
