/* The worked example, the flags, and the rules for unusual metadata. */
#include "helpers/curves.h"

#include <math.h>

static vivid_metadata scene(uint32_t number)
{
    return scene_of(VIVID_STANDARD_DISPLAY, number);
}

static void assert_bridge(const vivid_bridge *bridge, const double expected[9])
{
    for (size_t i = 0; i < 3; i++) {
        assert_close(bridge->x[i], expected[2 * i], 5e-7);
        assert_close(bridge->y[i], expected[2 * i + 1], 5e-7);
        assert_close(bridge->slope[i], expected[6 + i], 5e-7);
    }
}

TEST(the_worked_example_has_its_coefficients)
{
    const vivid_curve curve = solved(scene(5), hdr_display(1000, 0.05));
    assert_close(curve.peak_pq, 0.751827, 5e-7);
    assert_close(curve.black_pq, 0.046111, 5e-7);
    assert_close(curve.source_pq, 0.902572, 5e-7);
    assert_close(curve.base.p, 5.273807, 5e-7);
    assert_close(curve.base.a, 0.737338, 5e-7);
    assert_close(curve.base.b, 0, 0);
    assert_bridge(&curve.dark, (double[]){0.146276, 0.118414, 0.212503, 0.198366, 0.308055,
                                          0.314662, 0.809524, 1.361252, 1.058236});
    assert_bridge(&curve.bright, (double[]){0.697192, 0.609788, 0.846996, 0.701696, 0.996801,
                                            0.751827, 0.527463, 0.425877, 0.613517});
    assert_close(vivid_curve_tone(&curve, 622 / 1023.0), 0.559058, 5e-7);
    assert_close(vivid_curve_saturation(&curve, 622 / 1023.0), 0.975386, 5e-7);
    assert_int_equal(curve.flags, VIVID_CURVE_OPEN_STRENGTH);
}

TEST(the_first_set_of_the_right_kind_is_used)
{
    vivid_metadata metadata = scene(5);
    assert_int_equal(solved(metadata, hdr_display(1000, 0)).parameter_set, 0);
    assert_int_equal(solved(metadata, sdr_display()).parameter_set, 1);
    metadata.parameter_sets[1].targeted_system_display_maximum_luminance_pq = 2079;
    assert_int_equal(solved(metadata, hdr_display(100, 0)).parameter_set, 0);
    assert_true(solved(metadata, sdr_display()).parameter_set == -1);
}

static uint32_t open_points(uint32_t standard, uint32_t number, double peak, double black)
{
    return solved(scene_of(standard, number), hdr_display(peak, black)).flags &
           VIVID_CURVE_OPEN_MAJOR;
}

TEST(part_3_1_rests_on_an_open_point_only_at_500_nits)
{
    for (uint32_t n = 1; n <= 6; n++) {
        const double peaks[] = {200, 498, 502, 1000, 4000};
        for (size_t i = 0; i < COUNT_OF(peaks); i++) {
            assert_int_equal(open_points(VIVID_STANDARD_DISPLAY, n, peaks[i], 0.05), 0);
        }
        assert_int_equal(open_points(VIVID_STANDARD_DISPLAY, n, 500, 0.05),
                         n >= 4 ? VIVID_CURVE_OPEN_TARGET : 0);
    }
    assert_int_equal(open_points(VIVID_STANDARD_DISPLAY, VIVID_SCENE_DIRECT, 1000, 0.05), 0);
}

TEST(part_3_2_rests_on_the_blend_and_the_headroom)
{
    assert_true(open_points(VIVID_STANDARD_MOBILE, 4, 800, 0) & VIVID_CURVE_OPEN_BLEND);
    assert_true(open_points(VIVID_STANDARD_MOBILE, 5, 800, 0) & VIVID_CURVE_OPEN_BLEND);
    assert_int_equal(open_points(VIVID_STANDARD_MOBILE, 6, 1000, 0.05), VIVID_CURVE_OPEN_HEADROOM);
    assert_int_equal(open_points(VIVID_STANDARD_MOBILE, 3, 1000, 0.05), 0);
}

TEST(the_minor_open_points_are_flagged)
{
    vivid_metadata metadata = scene(VIVID_SCENE_SYNC_1);
    metadata.parameter_sets[0].base_param_m_b = 5;
    metadata.color_saturation_gain[1] = 3;
    assert_int_equal(solved(metadata, hdr_display(1000, 0)).flags, VIVID_CURVE_OPEN_MINOR);
    assert_int_equal(solved(scene(1), hdr_display(1000, 0)).flags, 0);
}

TEST(a_real_scene_falls_on_sdr_and_is_kept)
{
    vivid_display display = sdr_display();
    assert_false(solved(scene(5), display).flags & VIVID_CURVE_FALLS);
    display.black_nits = 0.1;
    display.mastering_nits = 1000;
    const vivid_curve curve = solved(scene(5), display);
    assert_true(curve.flags & VIVID_CURVE_FALLS);
    assert_close(1023 * curve.largest_fall_pq, 1.3, 0.05);
}

static void assert_same_curve(const vivid_curve *a, const vivid_curve *b)
{
    for (int i = 0; i <= 100; i++) {
        assert_close(vivid_curve_tone(a, i / 100.0), vivid_curve_tone(b, i / 100.0), 0);
    }
}

TEST(of_two_splines_of_a_kind_the_later_is_used)
{
    for (size_t kind = 0; kind < 2; kind++) {
        vivid_metadata one = scene(5);
        vivid_parameter_set *set = &one.parameter_sets[0];
        set->splines[0] = set->splines[1] = set->splines[kind];
        vivid_metadata two = one;
        set->spline_count = 1;
        two.parameter_sets[0].splines[0].TH_enable += 100;
        const vivid_curve expected = solved(one, hdr_display(1000, 0));
        const vivid_curve actual = solved(two, hdr_display(1000, 0));
        assert_same_curve(&actual, &expected);
        assert_int_equal(actual.flags, expected.flags | VIVID_CURVE_DUPLICATE_SPLINE);
    }
}

TEST(the_order_of_a_dark_and_a_bright_spline_does_not_matter)
{
    vivid_metadata swapped = scene(5);
    swapped.parameter_sets[0].splines[0] = scene(5).parameter_sets[0].splines[1];
    swapped.parameter_sets[0].splines[1] = scene(5).parameter_sets[0].splines[0];
    const vivid_curve expected = solved(scene(5), hdr_display(1000, 0));
    const vivid_curve actual = solved(swapped, hdr_display(1000, 0));
    assert_memory_equal(&actual, &expected, sizeof actual);
}

TEST(a_bridge_with_one_width_of_0_is_one_hermite_segment)
{
    for (int which = 0; which < 4; which++) {
        vivid_metadata metadata = scene(5);
        vivid_spline *spline = &metadata.parameter_sets[0].splines[which / 2];
        *(which % 2 ? &spline->TH_enable_Delta1 : &spline->TH_enable_Delta2) = 0;
        const vivid_curve curve = solved(metadata, hdr_display(1000, 0));
        const vivid_bridge *b = which / 2 ? &curve.bright : &curve.dark;
        const double middle =
            (b->y[0] + b->y[2]) / 2 + (b->x[2] - b->x[0]) * (b->slope[0] - b->slope[2]) / 8;
        assert_true(curve.flags & VIVID_CURVE_ZERO_WIDTH);
        assert_close(vivid_curve_tone(&curve, (b->x[0] + b->x[2]) / 2), middle, 1e-14);
    }
}

TEST(with_no_width_a_bright_bridge_is_dropped_and_a_dark_one_is_empty)
{
    vivid_metadata metadata = scene(5);
    for (size_t i = 0; i < 2; i++) {
        metadata.parameter_sets[0].splines[i].TH_enable_Delta1 = 0;
        metadata.parameter_sets[0].splines[i].TH_enable_Delta2 = 0;
    }
    const vivid_curve curve = solved(metadata, hdr_display(1000, 0.05));
    assert_int_equal(curve.bright_mode, 0);
    assert_true(curve.flags & VIVID_CURVE_ZERO_WIDTH);
    assert_close(vivid_curve_tone(&curve, 0.146), 0.146 * 51 / 63, 1e-15);
    const double inputs[] = {0.147, 0.9};
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        const double x = inputs[i];
        assert_close(vivid_curve_tone(&curve, x),
                     0.737338 * pow(5.273807 * x / (4.273807 * x + 1), 2.4), 1e-6);
    }
}

static void assert_falls_back(const vivid_metadata *metadata)
{
    const vivid_curve expected = solved(scene(2), hdr_display(1000, 0));
    const vivid_curve actual = solved(*metadata, hdr_display(1000, 0));
    assert_int_equal(actual.flags, VIVID_CURVE_FELL_BACK);
    assert_true(actual.parameter_set == -1);
    assert_same_curve(&actual, &expected);
}

TEST(an_unusable_set_falls_back_to_the_statistics)
{
    vivid_metadata metadata = scene(5);           /* whose statistics are scene 2's */
    metadata.parameter_sets[0].base_param_K1 = 0; /* the denominator is 1 - x */
    assert_falls_back(&metadata);
    metadata = scene(5);
    metadata.parameter_sets[0].targeted_system_display_maximum_luminance_pq = 0;
    assert_falls_back(&metadata);
}

TEST(zero_to_the_zero_is_1_and_reserved_values_are_used)
{
    vivid_metadata metadata = scene(VIVID_SCENE_DIRECT);
    vivid_parameter_set *set = &metadata.parameter_sets[0];
    set->base_param_m_p = set->base_param_m_m = set->base_param_K2 = 0;
    set->base_param_Delta_enable_mode = 7;
    const vivid_curve curve = solved(metadata, hdr_display(1000, 0));
    assert_close(vivid_curve_tone(&curve, 0.9), 920 / 1023.0, 0);
    assert_true(curve.flags & VIVID_CURVE_ZERO_POWER);
    assert_true(curve.flags & VIVID_CURVE_RESERVED_VALUE);
}

TEST(impossible_displays_are_refused_and_nothing_is_written)
{
    const double cases[][3] = {{0, 0, 4000},    {10001, 0, 4000}, {NAN, 0, 4000}, {500, 500, 4000},
                               {500, -1, 4000}, {500, NAN, 4000}, {500, 0, 0},    {500, 0, 10001}};
    const char *const fields[] = {"peak_nits", "black_nits", "mastering_nits"};
    const vivid_metadata metadata = scene(1);
    vivid_curve curve = {.flags = 77};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        vivid_display display = hdr_display(cases[i][0], cases[i][1]);
        display.mastering_nits = cases[i][2];
        findings list = {0};
        const vivid_listener listener = findings_listener(&list);
        assert_int_equal(vivid_curve_solve(&metadata, &display, &curve), VIVID_ERROR_ARGUMENT);
        assert_int_equal(vivid_display_validate(&display, &listener), VIVID_ERROR_ARGUMENT);
        assert_string_equal(list.items[0].field, fields[i / 3]);
    }
    vivid_display display = hdr_display(1000, 0);
    assert_int_equal(vivid_curve_solve(&(vivid_metadata){0}, &display, &curve),
                     VIVID_ERROR_ARGUMENT);
    for (display.output = VIVID_OUTPUT_SDR; display.output <= 2; display.output++) {
        assert_int_equal(vivid_curve_solve(&metadata, &display, &curve), VIVID_ERROR_ARGUMENT);
    }
    assert_int_equal(vivid_display_validate(&(vivid_display){0}, NULL), VIVID_ERROR_ARGUMENT);
    assert_int_equal(curve.flags, 77);
}

TEST(an_older_shorter_display_gets_the_defaults)
{
    typedef struct older_display {
        uint32_t size, output;
        double peak_nits;
    } older_display;
    older_display *older = malloc(sizeof *older); /* exactly its size, for the sanitizers */
    vivid_display_init((vivid_display *)older, sizeof *older, 1000, 0.5);
    const vivid_metadata metadata = scene(5);
    const vivid_curve expected = solved(metadata, hdr_display(1000, 0));
    vivid_curve actual;
    assert_ok(vivid_curve_solve(&metadata, (vivid_display *)older, &actual));
    assert_memory_equal(&actual, &expected, sizeof actual);
    free(older);
}

TEST(flags_have_names)
{
    assert_string_equal(vivid_curve_flag_name(VIVID_CURVE_OPEN_BLEND), "open_blend");
    assert_contains(vivid_curve_flag_text(VIVID_CURVE_FALLS), "falls");
    assert_null(vivid_curve_flag_name(VIVID_CURVE_OPEN_MAJOR));
}

RUN_TESTS(CASE(the_worked_example_has_its_coefficients),
          CASE(the_first_set_of_the_right_kind_is_used),
          CASE(part_3_1_rests_on_an_open_point_only_at_500_nits),
          CASE(part_3_2_rests_on_the_blend_and_the_headroom),
          CASE(the_minor_open_points_are_flagged), CASE(a_real_scene_falls_on_sdr_and_is_kept),
          CASE(of_two_splines_of_a_kind_the_later_is_used),
          CASE(the_order_of_a_dark_and_a_bright_spline_does_not_matter),
          CASE(a_bridge_with_one_width_of_0_is_one_hermite_segment),
          CASE(with_no_width_a_bright_bridge_is_dropped_and_a_dark_one_is_empty),
          CASE(an_unusable_set_falls_back_to_the_statistics),
          CASE(zero_to_the_zero_is_1_and_reserved_values_are_used),
          CASE(impossible_displays_are_refused_and_nothing_is_written),
          CASE(an_older_shorter_display_gets_the_defaults), CASE(flags_have_names))
