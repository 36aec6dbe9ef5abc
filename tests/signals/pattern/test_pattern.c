/* Codes, areas and timings here are typed from the standards. */
#include "helpers/check.h"
#include "helpers/patterns.h"

#include <math.h>
#include <vivid/dci_color.h>
#include <vivid/plan.h>

static vivid_patch patch_of(vivid_pattern p, uint64_t frame, size_t index)
{
    vivid_patch patch;
    assert_ok(vivid_pattern_patch(&p, frame, index, &patch));
    return patch;
}

static vivid_pattern_facts facts_of(vivid_pattern p)
{
    vivid_pattern_facts facts;
    assert_ok(vivid_pattern_describe(&p, NULL, &facts));
    return facts;
}

static size_t patch_count(vivid_pattern p)
{
    vivid_patch patch;
    size_t count = 0;
    while (vivid_pattern_patch(&p, 0, count, &patch) == VIVID_OK) {
        count++;
    }
    return count;
}

static uint32_t scene_of(vivid_pattern p, uint64_t frame)
{
    vivid_metadata metadata;
    uint32_t standard;
    uint32_t scene;
    assert_ok(vivid_pattern_metadata(&p, frame, &metadata));
    assert_ok(vivid_scene_identify(&metadata, &standard, &scene));
    return scene;
}

static double percent_of(vivid_patch patch, vivid_pattern p)
{
    return 100.0 * patch.width * patch.height / p.width / p.height;
}

static void assert_codes(vivid_patch patch, int first, int second, int third)
{
    assert_int_equal(patch.code[0], first);
    assert_int_equal(patch.code[1], second);
    assert_int_equal(patch.code[2], third);
}

TEST(windows_have_their_area_and_are_centred)
{
    const uint32_t sizes[][2] = {{1920, 1080}, {3840, 2160}, {7680, 4320}, {1179, 2556}};
    const char *ids[] = {"window/5", "window/10", "window/20"};
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        for (size_t i = 0; i < COUNT_OF(ids); i++) {
            const vivid_pattern p = sized(VIVID_STANDARD_MOBILE, ids[i], sizes[s][0], sizes[s][1]);
            const vivid_patch window = patch_of(p, 0, 1);
            assert_close(percent_of(window, p) / (5 << i), 1, 0.004);
            assert_close(window.x + window.width / 2.0, p.width / 2.0, 1);
            assert_close(window.y + window.height / 2.0, p.height / 2.0, 1);
            assert_codes(window, 923, 923, 923);
            assert_codes(patch_of(p, 0, 0), 0, 0, 0);
            assert_int_equal(scene_of(p, 0), VIVID_SCENE_DIRECT);
        }
    }
}

TEST(patches_have_their_codes_and_scenes)
{
    assert_codes(patch_of(uhd("scene1/grey1"), 0, 1), 450, 450, 450);
    assert_codes(patch_of(uhd("Scene6/PLANT"), 0, 1), 518, 602, 233);
    assert_codes(patch_of(uhd("white/1"), 0, 1), 520, 520, 520);
    assert_codes(patch_of(uhd("white/4"), 0, 1), 769, 769, 769);
    assert_codes(patch_of(uhd("gamut/green"), 0, 0), 0, 923, 0);
    assert_int_equal(patch_count(uhd("gamut/green")), 1);
    assert_int_equal(scene_of(uhd("scene3/grey2"), 7), VIVID_SCENE_3);
    assert_int_equal(scene_of(uhd("white/2"), 0), VIVID_SCENE_DIRECT);
    const vivid_pattern mobile = sized(VIVID_STANDARD_MOBILE, "scene4/sky", 64, 64);
    vivid_metadata metadata;
    assert_ok(vivid_pattern_metadata(&mobile, 0, &metadata));
    assert_int_equal(metadata.parameter_sets[0].base_param_Delta_enable_mode, 1);
}

TEST(corner_windows_follow_part_3_2)
{
    const vivid_pattern p = sized(VIVID_STANDARD_MOBILE, "black", 2400, 1080);
    assert_int_equal(patch_count(p), 5);
    for (size_t i = 0; i < 4; i++) {
        const vivid_patch corner = patch_of(p, 0, i + 1);
        assert_codes(corner, 713, 713, 713);
        assert_close(percent_of(corner, p), 2.5, 0.01);
        assert_close((double)corner.width / corner.height, 16.0 / 9, 0.025);
        assert_int_equal(i % 2 ? 2400 - corner.x - corner.width : corner.x, 50);
        assert_int_equal(i / 2 ? 1080 - corner.y - corner.height : corner.y, 50);
    }
}

TEST(contrast_geometry_is_the_callers)
{
    vivid_pattern p = uhd("contrast");
    p.contrast_area_percent = 1;
    p.contrast_offset_percent = 25;
    p.contrast_background = 400;
    assert_codes(patch_of(p, 0, 0), 400, 400, 400);
    assert_codes(patch_of(p, 0, 1), 923, 923, 923);
    for (size_t i = 0; i < 4; i++) {
        const vivid_patch window = patch_of(p, 0, i + 2);
        assert_codes(window, 0, 0, 0);
        assert_int_equal(window.width, 384);
        assert_int_equal(window.x + window.width / 2, i % 2 ? 2880 : 960);
        assert_int_equal(window.y + window.height / 2, i / 2 ? 1620 : 540);
    }
}

TEST(stripes_have_32_16_64_and_4_steps)
{
    const vivid_pattern p = uhd("stripes");
    const int rows[][3] = {{32, 0, 1023}, {16, 660, 675}, {64, 1023, 0}, {4, 660, 672}};
    size_t index = 1;
    for (uint32_t row = 0; row < 4; row++) {
        for (int n = 0; n < rows[row][0]; n++) {
            const vivid_patch step = patch_of(p, 0, index++);
            const double rise = (rows[row][2] - rows[row][1]) / (rows[row][0] - 1.0);
            assert_close(step.code[1], rows[row][1] + n * rise, 0.5);
            assert_int_equal(step.x, n * 3840 / rows[row][0]);
            assert_int_equal(step.y, row * 540);
        }
    }
    assert_int_equal(patch_count(p), index);
}

TEST(bars_run_from_white_to_black)
{
    const char *order[] = {"111", "110", "011", "010", "101", "100", "001", "000"};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        const char *on = order[i];
        assert_codes(patch_of(uhd("bars"), 0, i + 1), (on[0] - '0') * 594, (on[1] - '0') * 594,
                     (on[2] - '0') * 594);
    }
    assert_close(vivid_pq_to_nits(594 / 1023.0), 203, 0.5);
    assert_int_equal(facts_of(uhd("bars/hlg")).transfer, VIVID_TRANSFER_HLG);
    assert_close(patch_of(uhd("bars/hlg"), 0, 1).code[0], 0.75 * 1023, 0.5);
}

TEST(the_stable_cycle_is_four_rounds_of_three_half_minutes)
{
    vivid_pattern p = uhd("stable");
    p.frame_rate_hz = 60;
    assert_int_equal(facts_of(p).frame_count, 360 * 60);
    for (uint64_t turn = 0; turn < 12; turn++) {
        assert_close(percent_of(patch_of(p, turn * 1800, 1), p), 5 << turn % 3, 0.02);
        assert_close(percent_of(patch_of(p, turn * 1800 + 1799, 1), p), 5 << turn % 3, 0.02);
    }
}

TEST(each_cadence_keeps_image_and_metadata_together)
{
    const char *cadences[][2] = {
        {"sync/1", "ABABABABABAB"}, {"sync/2", "AABBAABBAABB"}, {"sync/3", "AAABBBAAABBB"}};
    for (size_t i = 0; i < COUNT_OF(cadences); i++) {
        const vivid_pattern p = uhd(cadences[i][0]);
        assert_in_range(facts_of(p).frame_count, 500, 505);
        assert_int_equal(facts_of(p).frame_count % (2 * (i + 1)), 0);
        for (uint64_t frame = 0; frame < 12; frame++) {
            const bool is_first = cadences[i][1][frame] == 'A';
            assert_int_equal(patch_of(p, frame, 1).code[0], is_first ? 683 : 765);
            assert_int_equal(scene_of(p, frame),
                             is_first ? VIVID_SCENE_SYNC_1 : VIVID_SCENE_SYNC_2);
        }
    }
}

TEST(step_scales_follow_annex_b)
{
    assert_codes(patch_of(cinema("steps/grey"), 0, 0), 1000, 1015, 1040);
    assert_codes(patch_of(cinema("steps/grey"), 0, 1), 472, 481, 496);
    assert_codes(patch_of(cinema("steps/grey"), 0, 10), 2524, 2546, 2583);
    assert_codes(patch_of(cinema("steps/dark"), 0, 0), 122, 124, 129);
    assert_codes(patch_of(cinema("steps/dark"), 0, 10), 332, 339, 351);
    assert_codes(patch_of(cinema("red-1"), 0, 0), 2234, 1925, 68);
    assert_int_equal(patch_count(cinema("steps/dark")), 11);
    for (size_t i = 0; i < 10; i++) {
        const vivid_patch step = patch_of(cinema("steps/dark"), 0, i + 1);
        assert_close(step.x, 4096 * (0.1 + 0.08 * (double)i), 0.5);
        assert_close(step.width, 4096 * 0.08, 1);
        assert_int_equal(step.y, 864);
        assert_int_equal(step.height, 432);
    }
}

static void assert_neutral(vivid_patch patch, double tolerance)
{
    vivid_xyz xyz;
    vivid_xy xy;
    assert_ok(vivid_dci_decode(patch.code, &xyz));
    assert_ok(vivid_xyz_to_xy(xyz, &xy));
    assert_close(xy.x, 0.3127, tolerance);
    assert_close(xy.y, 0.3290, tolerance);
}

TEST(ramps_rise_by_one_code_from_their_background)
{
    const char *ids[] = {"ramp/1", "ramp/2", "ramp/3"};
    const double first_nits[] = {0.005, 5, 250};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        const vivid_pattern p = sized(VIVID_STANDARD_DCI, ids[i], 2048, 1080);
        const vivid_patch ground = patch_of(p, 0, 0);
        assert_close(vivid_pq_to_nits(ground.code[1] / 4095.0) / first_nits[i], 1, 0.01);
        for (int n = 0; n < 64; n++) {
            const vivid_patch step = patch_of(p, 0, (size_t)n + 1);
            assert_codes(step, ground.code[0] + n, ground.code[1] + n, ground.code[2] + n);
            assert_true(step.width >= 4);
            assert_neutral(step, i == 0 ? 0.012 : 0.001);
        }
    }
}

TEST(the_fade_goes_down_a_code_a_frame)
{
    const vivid_pattern p = cinema("fade");
    assert_int_equal(facts_of(p).frame_count, 482);
    assert_codes(patch_of(p, 0, 0), 472, 481, 496);
    assert_codes(patch_of(p, 481, 0), 0, 0, 0);
    for (uint64_t frame = 0; frame < 482; frame++) {
        assert_int_equal(patch_of(p, frame, 0).code[1], 481 - frame);
    }
    vivid_metadata metadata;
    assert_int_equal(vivid_pattern_metadata(&p, 0, &metadata), VIVID_ERROR_NOT_FOUND);
}

TEST(every_listed_pattern_fits_an_odd_size_on_even_edges)
{
    const size_t counts[] = {72, 71, 71, 42};
    for (uint32_t standard = 1; standard <= 4; standard++) {
        char id[VIVID_ID_SIZE];
        size_t i = 0;
        for (; vivid_pattern_id(standard, i, id) == VIVID_OK; i++) {
            const vivid_pattern p = sized(standard, id, 641, 361);
            assert_string_equal(facts_of(p).id, id);
            vivid_patch patch;
            for (size_t n = 0; vivid_pattern_patch(&p, 0, n, &patch) == VIVID_OK; n++) {
                const uint32_t right = patch.x + patch.width;
                const uint32_t bottom = patch.y + patch.height;
                assert_true(patch.width > 0 && patch.height > 0 && right <= 641 && bottom <= 361);
                assert_true(standard == VIVID_STANDARD_DCI ||
                            (patch.x | patch.y | right % 641 | bottom % 361) % 2 == 0);
            }
        }
        assert_int_equal(i, counts[standard - 1]);
    }
}

TEST(a_reading_names_the_pattern_that_it_is_taken_on)
{
    assert_string_equal(facts_of(uhd("peak/3")).id, "peak");
    assert_string_equal(facts_of(uhd("stable/8")).id, "window/10");
    assert_string_equal(facts_of(uhd("contrast/black2")).id, "contrast");
    assert_string_equal(facts_of(uhd("verify/scene2/grey1")).id, "scene2/grey1");
    assert_string_equal(facts_of(uhd("monitor/scene5/sky")).id, "scene5/sky");
    assert_string_equal(facts_of(cinema("corner/top_left")).id, "white-1");
}

TEST(every_pattern_that_a_plan_names_exists)
{
    for (uint32_t standard = 1; standard <= 4; standard++) {
        vivid_setup setup;
        vivid_setup_init(&setup, sizeof setup, standard);
        if (standard == VIVID_STANDARD_DISPLAY || standard == VIVID_STANDARD_PROJECTOR) {
            setup.interfaces = VIVID_INTERFACE_FILE | VIVID_INTERFACE_STREAM | VIVID_INTERFACE_HDMI;
        }
        vivid_step step;
        size_t i = 0;
        for (; vivid_plan_step(&setup, i, &step) == VIVID_OK; i++) {
            if (step.pattern[0]) {
                assert_string_equal(facts_of(sized(standard, step.pattern, 640, 360)).id,
                                    step.pattern);
            }
        }
        assert_true(i > 35);
    }
}

static void assert_refused(vivid_pattern p, vivid_status status, const char *code,
                           const char *member)
{
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    vivid_pattern_facts facts;
    vivid_patch patch;
    vivid_metadata metadata;
    vivid_pattern_miss miss;
    assert_int_equal(vivid_pattern_describe(&p, &listener, &facts), status);
    assert_non_null(finding_with(&heard, code));
    assert_string_equal(heard.items[0].field, member);
    assert_int_equal(vivid_pattern_patch(&p, 0, 0, &patch), status);
    assert_int_equal(vivid_pattern_metadata(&p, 0, &metadata), status);
    assert_int_equal(vivid_pattern_ycbcr_miss(&p, 10, VIVID_RANGE_FULL, &miss), status);
}

TEST(patterns_that_a_part_lacks_are_unknown)
{
    assert_refused(sized(VIVID_STANDARD_MOBILE, "contrast", 640, 360), VIVID_ERROR_NOT_FOUND,
                   "pattern.unknown", "id");
    assert_refused(sized(VIVID_STANDARD_PROJECTOR, "stable", 640, 360), VIVID_ERROR_NOT_FOUND,
                   "pattern.unknown", "id");
    assert_refused(uhd("scene1/sky"), VIVID_ERROR_NOT_FOUND, "pattern.unknown", "id");
    char id[VIVID_ID_SIZE];
    assert_int_equal(vivid_pattern_id(9, 0, id), VIVID_ERROR_ARGUMENT);
}

TEST(what_does_not_fit_is_refused)
{
    vivid_pattern overlapping = uhd("contrast");
    overlapping.contrast_offset_percent = 10;
    vivid_pattern outside = uhd("contrast");
    outside.contrast_offset_percent = 45;
    vivid_pattern central = uhd("black");
    central.corner_margin = 800;
    const vivid_pattern misfits[] = {overlapping,
                                     outside,
                                     central,
                                     sized(VIVID_STANDARD_DISPLAY, "stripes", 100, 100),
                                     sized(VIVID_STANDARD_DISPLAY, "peak", 2, 2),
                                     sized(VIVID_STANDARD_DCI, "ramp/1", 300, 100)};
    for (size_t i = 0; i < COUNT_OF(misfits); i++) {
        assert_refused(misfits[i], VIVID_ERROR_ARGUMENT, "pattern.invalid", "");
    }
    assert_refused(sized(1, "peak", 8193, 16), VIVID_ERROR_ARGUMENT, "pattern.invalid", "width");
    vivid_pattern p = uhd("peak");
    p.contrast_area_percent = NAN;
    assert_refused(p, VIVID_ERROR_ARGUMENT, "pattern.invalid", "contrast_area_percent");
    p.size = 8;
    assert_refused(p, VIVID_ERROR_ARGUMENT, "pattern.invalid", "size");
}

RUN_TESTS(CASE(windows_have_their_area_and_are_centred), CASE(patches_have_their_codes_and_scenes),
          CASE(corner_windows_follow_part_3_2), CASE(contrast_geometry_is_the_callers),
          CASE(stripes_have_32_16_64_and_4_steps), CASE(bars_run_from_white_to_black),
          CASE(the_stable_cycle_is_four_rounds_of_three_half_minutes),
          CASE(each_cadence_keeps_image_and_metadata_together), CASE(step_scales_follow_annex_b),
          CASE(ramps_rise_by_one_code_from_their_background),
          CASE(the_fade_goes_down_a_code_a_frame),
          CASE(every_listed_pattern_fits_an_odd_size_on_even_edges),
          CASE(a_reading_names_the_pattern_that_it_is_taken_on),
          CASE(every_pattern_that_a_plan_names_exists),
          CASE(patterns_that_a_part_lacks_are_unknown), CASE(what_does_not_fit_is_refused))
