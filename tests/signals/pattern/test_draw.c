/* Patterns as samples, and what rounding to them costs. */
#include "helpers/check.h"
#include "helpers/patterns.h"

enum {
    SIDE = 21,
    CENTRE = 10 * SIDE + 10
};

static vivid_status draw_sky(uint32_t format, uint32_t bits, void *memory, size_t size)
{
    const vivid_pattern p = sized(VIVID_STANDARD_DISPLAY, "scene5/sky", SIDE, SIDE);
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, format, bits, SIDE, SIDE);
    assert_ok(vivid_picture_attach(&picture, memory, size));
    return vivid_pattern_draw(&p, 0, &picture);
}

/* By BT.2100, 477/550/622 is Y' 0.52307, Cb 0.04515 and Cr -0.03851. */
TEST(a_patch_is_drawn_in_every_kind_of_picture)
{
    const size_t luma = (size_t)SIDE * SIDE;
    const size_t chroma = (size_t)11 * 11;
    const size_t middle = 5 * 11 + 5;
    uint16_t words[3 * SIDE * SIDE];
    assert_ok(draw_sky(VIVID_PIXELS_YCBCR_420, 10, words, sizeof words));
    assert_int_equal(words[CENTRE], 522);
    assert_int_equal(words[luma + middle], 552);
    assert_int_equal(words[luma + chroma + middle], 477);
    assert_int_equal(words[luma - 1], 64);
    assert_int_equal(words[luma + 2 * chroma - 1], 512);
    assert_ok(draw_sky(VIVID_PIXELS_P010, 10, words, sizeof words));
    assert_int_equal(words[luma + 2 * middle + 1], 477 << 6);
    assert_ok(draw_sky(VIVID_PIXELS_RGB, 10, words, sizeof words));
    assert_int_equal(words[3 * CENTRE + 2], 622);
    uint8_t bytes[3 * SIDE * SIDE];
    assert_ok(draw_sky(VIVID_PIXELS_YCBCR_444, 8, bytes, sizeof bytes));
    assert_int_equal(bytes[CENTRE], 131);
    float signals[3 * SIDE * SIDE];
    assert_ok(draw_sky(VIVID_PIXELS_RGB_PLANAR, 32, signals, sizeof signals));
    assert_close(signals[luma + CENTRE], 550 / 1023.0, 1e-7);
}

TEST(a_picture_that_cannot_hold_the_pattern_is_refused)
{
    uint16_t words[3 * 4 * 4];
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_YCBCR_444, 12, 4, 4);
    const vivid_pattern white = sized(VIVID_STANDARD_DCI, "white-1", 4, 4);
    const vivid_pattern larger = uhd("gamut/red");
    assert_int_equal(vivid_pattern_draw(&white, 0, &picture), VIVID_ERROR_ARGUMENT);
    assert_ok(vivid_picture_attach(&picture, words, sizeof words));
    assert_int_equal(vivid_pattern_draw(&white, 0, &picture), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_pattern_draw(&larger, 0, &picture), VIVID_ERROR_ARGUMENT);
}

/* Narrow-range luma has 876 steps for 1023: 450 becomes 385, which stands for 449.606; and 660 to
 * 675 become the 14 codes 565 to 578. */
TEST(the_miss_is_what_rounding_to_ycbcr_costs)
{
    vivid_pattern_miss miss;
    vivid_pattern p = uhd("scene1/grey1");
    assert_ok(vivid_pattern_ycbcr_miss(&p, 10, VIVID_RANGE_NARROW, &miss));
    assert_close(miss.codes, 450 - 385 * 1023 / 876.0, 1e-9);
    assert_close(miss.luminance_percent, 100 - 100 * vivid_pq_to_nits(385 / 876.0) / 49.7907, 1e-3);
    assert_ok(vivid_pattern_ycbcr_miss(&p, 10, VIVID_RANGE_FULL, &miss));
    assert_close(miss.codes, 0, 1e-9);
    p = uhd("stripes");
    assert_ok(vivid_pattern_ycbcr_miss(&p, 10, VIVID_RANGE_NARROW, &miss));
    assert_int_equal(miss.merged_patches, 2);
    p = uhd("sync/2"); /* 683 becomes 585 and 765 becomes 655: the first misses by more */
    assert_ok(vivid_pattern_ycbcr_miss(&p, 10, VIVID_RANGE_NARROW, &miss));
    assert_close(miss.codes, 585 * 1023 / 876.0 - 683, 1e-9);
    p = uhd("bars/hlg");
    assert_ok(vivid_pattern_ycbcr_miss(&p, 16, VIVID_RANGE_NARROW, &miss));
    assert_close(miss.luminance_percent, 0, 0.02);
    assert_int_equal(vivid_pattern_ycbcr_miss(&p, 7, VIVID_RANGE_FULL, &miss),
                     VIVID_ERROR_ARGUMENT);
    p = cinema("fade");
    assert_int_equal(vivid_pattern_ycbcr_miss(&p, 12, VIVID_RANGE_FULL, &miss),
                     VIVID_ERROR_ARGUMENT);
}

RUN_TESTS(CASE(a_patch_is_drawn_in_every_kind_of_picture),
          CASE(a_picture_that_cannot_hold_the_pattern_is_refused),
          CASE(the_miss_is_what_rounding_to_ycbcr_costs))
