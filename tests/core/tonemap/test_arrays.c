/* The array functions, against one call for each element. */
#include "helpers/check.h"

#include <math.h>
#include <string.h>
#include <vivid/arrays.h>
#include <vivid/standards.h>

enum {
    COUNT = 6
};

static const double inputs[COUNT] = {0.608, 0, -1, NAN, 0.9, 700};

static vivid_curve scene_5(void)
{
    vivid_metadata metadata;
    vivid_display display;
    vivid_curve curve;
    vivid_display_init(&display, sizeof display, 1000, 0.05);
    assert_int_equal(vivid_scene_metadata(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5, &metadata), 0);
    assert_int_equal(vivid_curve_solve(&metadata, &display, &curve), VIVID_OK);
    return curve;
}

TEST(numbers_are_those_of_single_calls_also_in_place)
{
    const vivid_curve curve = scene_5();
    double nits[COUNT], pq[COUNT], tones[COUNT], factors[COUNT];
    memcpy(tones, inputs, sizeof tones);
    vivid_pq_to_nits_array(inputs, COUNT, nits);
    vivid_pq_from_nits_array(inputs, COUNT, pq);
    vivid_curve_tone_array(&curve, tones, COUNT, tones);
    vivid_curve_saturation_array(&curve, inputs, COUNT, factors);
    for (size_t i = 0; i < COUNT; i++) {
        assert_true(nits[i] == vivid_pq_to_nits(inputs[i]));
        assert_true(pq[i] == vivid_pq_from_nits(inputs[i]));
        assert_true(tones[i] == vivid_curve_tone(&curve, inputs[i]));
        assert_true(factors[i] == vivid_curve_saturation(&curve, inputs[i]));
    }
}

TEST(pixels_are_those_of_single_calls_and_a_failure_writes_none)
{
    const vivid_curve curve = scene_5();
    const vivid_rgb signals[] = {{0.47, 0.54, 0.61}, {NAN, 2, -1}};
    vivid_pixel pixels[2], expected[2];
    for (uint32_t transfer = VIVID_TRANSFER_PQ; transfer <= VIVID_TRANSFER_HLG; transfer++) {
        vivid_curve_map(&curve, transfer, signals[0], &expected[0]);
        vivid_curve_map(&curve, transfer, signals[1], &expected[1]);
        assert_int_equal(vivid_curve_map_array(&curve, transfer, signals, 2, pixels), VIVID_OK);
        assert_memory_equal(pixels, expected, sizeof pixels);
    }
    assert_int_equal(vivid_curve_map_array(&curve, VIVID_TRANSFER_OTHER, signals, 2, pixels),
                     VIVID_ERROR_ARGUMENT);
    assert_memory_equal(pixels, expected, sizeof pixels);
    assert_int_equal(vivid_curve_map_array(&curve, VIVID_TRANSFER_PQ, NULL, 0, NULL), VIVID_OK);
}

RUN_TESTS(CASE(numbers_are_those_of_single_calls_also_in_place),
          CASE(pixels_are_those_of_single_calls_and_a_failure_writes_none))
