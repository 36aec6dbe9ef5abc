/* 1D and 3D tables. */
#include "helpers/curves.h"
#include "helpers/random.h"

#include <float.h>
#include <math.h>
#include <vivid/lut.h>

enum {
    POINTS = 257
};

/* The worked example of doc/algorithm.md: the greys 450, 592 and 923, and the sky's maxRGB. */
static const double example_positions[] = {450 / 1023.0, 592 / 1023.0, 622 / 1023.0, 923 / 1023.0};

static vivid_curve example_curve(void)
{
    return solved(scene_of(VIVID_STANDARD_DISPLAY, 5), hdr_display(1000, 0.05));
}

static vivid_lut lut_of(uint32_t kind, uint32_t points, uint32_t bits)
{
    vivid_lut lut;
    vivid_lut_init(&lut, sizeof lut, kind, points);
    lut.bits = bits;
    return lut;
}

static void fill_example(uint32_t kind, uint32_t bits, uint32_t unity, void *values, size_t size)
{
    const vivid_curve curve = example_curve();
    vivid_lut lut = lut_of(kind, COUNT_OF(example_positions), bits);
    lut.unity = unity;
    lut.positions = example_positions;
    assert_int_equal(vivid_lut_bytes(&lut), size);
    assert_int_equal(vivid_lut_fill(&lut, &curve, values, size - 1, NULL), VIVID_ERROR_SPACE);
    assert_ok(vivid_lut_fill(&lut, &curve, values, size, NULL));
}

TEST(floats_give_the_worked_example)
{
    float values[4];
    fill_example(VIVID_LUT_TONE, 0, 0, values, sizeof values);
    assert_close(values[2], 0.559058, 1e-6);
    fill_example(VIVID_LUT_SATURATION, 0, 0, values, sizeof values);
    assert_close(values[2], 0.975386, 1e-6);
    fill_example(VIVID_LUT_GAIN, 0, 0, values, sizeof values);
    assert_close(values[0] * vivid_pq_to_nits(example_positions[0]), 49.2127, 1e-4);
    assert_close(values[1] * vivid_pq_to_nits(example_positions[1]), 137.8171, 1e-4);
    assert_close(values[3] * vivid_pq_to_nits(example_positions[3]), 736.9986, 1e-4);
}

TEST(integers_give_the_worked_example)
{
    uint8_t bytes[4];
    uint16_t words[4];
    uint32_t longs[4];
    fill_example(VIVID_LUT_TONE, 8, 0, bytes, sizeof bytes);
    assert_int_equal(bytes[2], 143); /* 0.559058 x 255 = 142.56 */
    fill_example(VIVID_LUT_TONE, 9, 0, words, sizeof words);
    assert_int_equal(words[2], 286);
    fill_example(VIVID_LUT_SATURATION, 16, 1024, words, sizeof words);
    assert_int_equal(words[2], 999);
    fill_example(VIVID_LUT_GAIN, 16, 0, words, sizeof words);
    assert_close(words[3], 4096 * 736.9986 / vivid_pq_to_nits(example_positions[3]), 0.5);
    fill_example(VIVID_LUT_TONE, 17, 0, longs, sizeof longs);
    assert_int_equal(longs[2], 73276);
    fill_example(VIVID_LUT_TONE, 32, 0, longs, sizeof longs);
    assert_close(longs[2] / 4294967295.0, 0.559058, 1e-6);
}

TEST(flags_hold_for_any_curve)
{
    rng random = {11};
    size_t lifted = 0;
    size_t limited = 0;
    for (int round = 0; round < 300; round++) {
        const vivid_metadata metadata = random_metadata(&random);
        const vivid_curve curve = solved(metadata, random_display(&random));
        float plain[POINTS];
        float rising[POINTS];
        float low[POINTS];
        vivid_lut lut = lut_of(VIVID_LUT_TONE, POINTS, 0);
        assert_ok(vivid_lut_fill(&lut, &curve, plain, sizeof plain, NULL));
        lut.flags = VIVID_LUT_RUNNING_MAXIMUM;
        assert_ok(vivid_lut_fill(&lut, &curve, rising, sizeof rising, NULL));
        lut.flags = VIVID_LUT_LIMIT_TO_PEAK;
        assert_ok(vivid_lut_fill(&lut, &curve, low, sizeof low, NULL));
        float highest = 0;
        for (size_t i = 0; i < POINTS; i++) {
            highest = fmaxf(highest, plain[i]);
            assert_close(plain[i], vivid_curve_tone(&curve, (double)i / (POINTS - 1)), 1e-7);
            assert_close(rising[i], highest, 0);
            assert_close(low[i], fmin(plain[i], curve.peak_pq), 1e-7);
            lifted += rising[i] > plain[i];
            limited += low[i] < plain[i];
        }
    }
    assert_true(lifted > 0 && limited > 0);
}

TEST(a_gain_beyond_its_type_is_clipped_and_counted)
{
    vivid_curve curve = example_curve();
    curve.lift = 0.05;
    const double positions[] = {0, 7.30956e-7, 0.001, 0.5};
    vivid_lut lut = lut_of(VIVID_LUT_GAIN, 4, 12);
    lut.positions = positions;
    uint16_t words[4];
    uint32_t clipped = 0;
    assert_ok(vivid_lut_fill(&lut, &curve, words, sizeof words, &clipped));
    assert_memory_equal(words, ((uint16_t[]){256, 4095, 4095}), 3 * sizeof *words);
    assert_int_equal(clipped, 2);
    float floats[4];
    lut.bits = 0;
    assert_ok(vivid_lut_fill(&lut, &curve, floats, sizeof floats, &clipped));
    assert_true(floats[0] == 1 && floats[1] == FLT_MAX);
    assert_int_equal(clipped, 1);
}

TEST(a_3d_table_has_red_fastest)
{
    const vivid_curve curve = example_curve();
    const double positions[] = {477 / 1023.0, 550 / 1023.0, 622 / 1023.0};
    vivid_lut lut = lut_of(VIVID_LUT_RGB, 3, 0);
    lut.positions = positions;
    float values[3][3][3][3];
    assert_int_equal(vivid_lut3d_fill(&lut, &curve, values, sizeof values - 1), VIVID_ERROR_SPACE);
    assert_ok(vivid_lut3d_fill(&lut, &curve, values, sizeof values));
    const float *sky = values[2][1][0];
    assert_close(vivid_pq_to_nits(sky[0]), 41.6289, 2e-4);
    assert_close(vivid_pq_to_nits(sky[1]), 83.5516, 2e-4);
    assert_close(vivid_pq_to_nits(sky[2]), 161.6655, 2e-4);
}

TEST(a_3d_table_takes_hlg_to_sdr_integers)
{
    const vivid_curve curve = solved(scene_of(VIVID_STANDARD_DISPLAY, 2), sdr_display());
    vivid_lut lut = lut_of(VIVID_LUT_RGB, 5, 10);
    lut.transfer = VIVID_TRANSFER_HLG;
    uint16_t values[5][5][5][3];
    vivid_pixel pixel;
    assert_ok(vivid_lut3d_fill(&lut, &curve, values, sizeof values));
    assert_ok(vivid_curve_map(&curve, VIVID_TRANSFER_HLG, (vivid_rgb){0.75, 0.5, 0.25}, &pixel));
    assert_close(values[1][2][3][0], 1023 * pixel.signal.r, 0.5);
    assert_close(values[1][2][3][1], 1023 * pixel.signal.g, 0.5);
    assert_close(values[1][2][3][2], 1023 * pixel.signal.b, 0.5);
}

TEST(bad_descriptions_are_refused)
{
    const uint32_t size = sizeof(vivid_lut);
    const uint32_t pq = VIVID_TRANSFER_PQ;
    const vivid_lut bad[] = {
        {4, VIVID_LUT_TONE, 2, .transfer = pq},
        {size, VIVID_LUT_RGB + 1, 2, .transfer = pq},
        {size, VIVID_LUT_TONE, 1, .transfer = pq},
        {size, VIVID_LUT_TONE, VIVID_LUT_MAX_POINTS + 1, .transfer = pq},
        {size, VIVID_LUT_RGB, VIVID_LUT3D_MAX_POINTS + 1, .transfer = pq},
        {size, VIVID_LUT_TONE, 2, .flags = 4, .transfer = pq},
        {size, VIVID_LUT_SATURATION, 2, .flags = VIVID_LUT_RUNNING_MAXIMUM, .transfer = pq},
        {size, VIVID_LUT_TONE, 2, .transfer = VIVID_TRANSFER_HLG},
        {size, VIVID_LUT_RGB, 2, .transfer = VIVID_TRANSFER_OTHER},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .bits = 33},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .bits = 8, .unity = 256},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .unity = 1},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .reserved = 1},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .positions = (double[]){0.5, 0.4}},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .positions = (double[]){-0.1, 0.4}},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .positions = (double[]){0, 1.1}},
        {size, VIVID_LUT_TONE, 2, .transfer = pq, .positions = (double[]){0, NAN}},
    };
    const vivid_curve curve = example_curve();
    float values[24];
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(vivid_lut_bytes(&bad[i]), 0);
        assert_int_equal(vivid_lut_fill(&bad[i], &curve, values, sizeof values, NULL),
                         VIVID_ERROR_ARGUMENT);
        assert_int_equal(vivid_lut3d_fill(&bad[i], &curve, values, sizeof values),
                         VIVID_ERROR_ARGUMENT);
    }
    const vivid_lut flat = lut_of(VIVID_LUT_TONE, 2, 0);
    const vivid_lut cube = lut_of(VIVID_LUT_RGB, 2, 0);
    assert_int_equal(vivid_lut3d_fill(&flat, &curve, values, sizeof values), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_lut_fill(&cube, &curve, values, sizeof values, NULL),
                     VIVID_ERROR_ARGUMENT);
}

RUN_TESTS(CASE(floats_give_the_worked_example), CASE(integers_give_the_worked_example),
          CASE(flags_hold_for_any_curve), CASE(a_gain_beyond_its_type_is_clipped_and_counted),
          CASE(a_3d_table_has_red_fastest), CASE(a_3d_table_takes_hlg_to_sdr_integers),
          CASE(bad_descriptions_are_refused))
