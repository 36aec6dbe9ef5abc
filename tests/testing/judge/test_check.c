/* How readings become a verdict: what is missing, the screen factor, interfaces and notes. */
#include "helpers/lab.h"

#include <math.h>

enum {
    DISPLAY = VIVID_STANDARD_DISPLAY,
    EVERY_INPUT = VIVID_INTERFACE_FILE | VIVID_INTERFACE_STREAM | VIVID_INTERFACE_HDMI
};

static uint32_t overall(lab *l)
{
    return vivid_report_summary_of(lab_report(l))->verdict;
}

static double figure(lab *l, const char *id)
{
    const vivid_report *report = lab_report(l);
    const vivid_report_fact *fact;
    for (size_t i = 0; (fact = vivid_report_fact_at(report, i)) != NULL; i++) {
        if (strcmp(fact->id, id) == 0) {
            return fact->value;
        }
    }
    return NAN;
}

static bool has_note(lab *l, const char *part)
{
    const vivid_report *report = lab_report(l);
    const char *note;
    for (size_t i = 0; (note = vivid_report_note_at(report, i)) != NULL; i++) {
        if (strstr(note, part)) {
            return true;
        }
    }
    return false;
}

static void forget_each_in_turn(lab *l, size_t optional_count)
{
    size_t passed = 0;
    assert_int_equal(overall(l), PASS);
    for (size_t i = 0; i < l->count; i++) {
        const vivid_reading kept = l->readings[i];
        lab_forget(l, kept.id);
        const uint32_t verdict = overall(l);
        assert_int_not_equal(verdict, FAIL);
        passed += verdict == PASS;
        l->readings[i] = kept;
    }
    assert_int_equal(passed, optional_count);
    l->count = 0;
    assert_int_equal(vivid_report_summary_of(lab_report(l))->verdict_counts[PASS], 0);
    lab_close(l);
}

TEST(no_report_passes_without_any_one_of_its_readings)
{
    forget_each_in_turn(lab_open(DISPLAY, 1000, EVERY_INPUT | VIVID_INTERFACE_MONITOR), 0);
    forget_each_in_turn(lab_open(VIVID_STANDARD_MOBILE, 1000, 0), 0);
    forget_each_in_turn(lab_open(VIVID_STANDARD_PROJECTOR, 1000, VIVID_INTERFACE_HDMI), 0);
    /* Eleven patches have no tolerance, and two questions are informative. */
    forget_each_in_turn(lab_open_dci(VIVID_DEVICE_PROJECTOR, VIVID_ROOM_THEATER), 13 + 1);
    forget_each_in_turn(lab_open_dci(VIVID_DEVICE_DIRECT_VIEW, VIVID_ROOM_REVIEW), 13 + 1);
}

TEST(a_partial_band_is_missing_unless_it_already_fails)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    lab_forget(l, "scene2/grey3");
    assert_verdict(l, "statistics/mid", MISSING);
    assert_contains(lab_item(l, "statistics/mid")->note, "Lacks scene2/grey3");
    assert_verdict(l, "statistics/low", PASS);
    lab_reading(l, "scene3/grey4")->luminance_nits *= 1.3;
    assert_verdict(l, "statistics/mid", FAIL);
    assert_close(lab_item(l, "statistics/mid")->value, 30, 1e-9);
    assert_close(lab_item(l, "statistics/mid")->margin, -15, 1e-9);
    lab_close(l);
}

TEST(partial_peaks_settle_only_what_they_can)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    lab_forget(l, "peak/3");
    lab_forget(l, "stable/8");
    assert_verdict(l, "peak", MISSING);
    assert_verdict(l, "dynamic_range", MISSING);
    assert_verdict(l, "stable_peak", MISSING);
    assert_verdict(l, "curve/low", MISSING);
    assert_contains(lab_item(l, "curve/low")->note, "screen factor");
    assert_verdict(l, "curve/sky", PASS);
    lab_reading(l, "bit_depth")->value = 8;
    assert_verdict(l, "bit_depth", FAIL);
    lab_set_nits(l, "peak/1", 200);
    lab_set_nits(l, "peak/2", 200);
    lab_set_nits(l, "stable/", 200);
    lab_forget(l, "stable/8");
    assert_verdict(l, "peak", MISSING); /* the third may yet be the best */
    assert_verdict(l, "bit_depth", MISSING);
    assert_verdict(l, "stable_peak", FAIL);
    lab_reading(l, "bit_depth")->value = 10;
    assert_verdict(l, "bit_depth", PASS);
    lab_close(l);
}

TEST(the_screen_factor_scales_the_readings)
{
    const struct {
        uint32_t standard;
        const char *source;
    } cases[] = {{DISPLAY, "stable/5"},
                 {VIVID_STANDARD_MOBILE, "stable/2"},
                 {VIVID_STANDARD_PROJECTOR, "peak/1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        lab *l = lab_open(cases[i].standard, 1000, 0);
        lab_set_nits(l, cases[i].source, 800);
        assert_close(figure(l, "screen_factor"), 0.8, 1e-15);
        assert_close(lab_item(l, "curve/mid")->value, 25, 1e-9); /* 1 / 0.8 */
        for (size_t k = 0; k < l->count; k++) {
            l->readings[k].luminance_nits *= strstr(l->steps[k].id, "grey") ? 0.8 : 1;
        }
        assert_close(lab_item(l, "curve/mid")->value, 0, 1e-9);
        assert_int_equal(overall(l), PASS);
        lab_close(l);
    }
}

TEST(a_black_of_zero_gives_bounds_that_pass)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    lab_set_nits(l, "black", 0);
    lab_set_nits(l, "contrast/black", 0);
    assert_int_equal(overall(l), PASS);
    assert_close(lab_item(l, "contrast")->value, 1e6, 1e-6);
    assert_close(lab_item(l, "dynamic_range")->value, 60, 1e-12);
    assert_int_equal(lab_item(l, "contrast")->flags, VIVID_ITEM_LOWER_BOUND);
    assert_int_equal(lab_item(l, "dynamic_range")->flags, VIVID_ITEM_LOWER_BOUND);
    lab_close(l);
}

TEST(a_dead_display_passes_nothing_that_needs_light)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    lab_set_nits(l, "", 0);
    const char *const items[] = {"peak",  "stable_peak", "dynamic_range", "contrast",
                                 "gamut", "white_u",     "curve/low",     "curve/skin"};
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        assert_int_not_equal(lab_item(l, items[i])->verdict, PASS);
    }
    assert_int_equal(overall(l), FAIL);
    lab_close(l);
}

TEST(gamut_beyond_bt2020_does_not_count)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    lab_reading(l, "gamut/red")->xy = (vivid_xy){0.712, 0.292};
    lab_reading(l, "gamut/green")->xy = (vivid_xy){0.169, 0.801};
    lab_reading(l, "gamut/blue")->xy = (vivid_xy){0.129, 0.043};
    assert_close(lab_item(l, "gamut")->value, 100.02, 0.005);
    lab_close(l);
}

TEST(readings_bring_their_interface_into_the_test)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    assert_verdict(l, "verify/statistics/low", NOT_APPLICABLE);
    assert_verdict(l, "monitor/curve/sky", NOT_APPLICABLE);
    assert_verdict(l, "edid", NOT_APPLICABLE);
    assert_true(has_note(l, "One interface"));
    l->readings[l->count] = *lab_reading(l, "scene2/grey1");
    l->readings[l->count++].id = "verify/scene2/grey1";
    assert_verdict(l, "verify/statistics/low", PASS);
    assert_verdict(l, "verify/statistics/mid", MISSING);
    assert_verdict(l, "verify/sync", MISSING);
    assert_verdict(l, "edid", MISSING);
    assert_verdict(l, "monitor/curve/sky", NOT_APPLICABLE);
    assert_null(vivid_report_find_item(lab_report(l), "monitor/statistics/low"));
    assert_false(has_note(l, "One interface"));
    lab_close(l);

    l = lab_open(DISPLAY, 1000, VIVID_INTERFACE_HDMI);
    l->setup.interfaces = 0;
    assert_verdict(l, "decoding", NOT_APPLICABLE);
    assert_verdict(l, "verify/sync", NOT_APPLICABLE);
    assert_int_equal(overall(l), PASS);
    lab_close(l);
}

TEST(an_answer_about_the_edid_shows_that_there_is_hdmi)
{
    lab *l = lab_open(DISPLAY, 1000, VIVID_INTERFACE_FILE);
    assert_int_equal(overall(l), PASS);
    vivid_reading_init(&l->readings[l->count], sizeof l->readings[0], "edid");
    l->readings[l->count++].value = 1;
    assert_verdict(l, "adaptation_mode", MISSING);
    assert_verdict(l, "verify/curve/low", MISSING);
    lab_close(l);
}

TEST(a_report_says_what_it_could_not_know_to_apply)
{
    const struct {
        uint32_t standard, interfaces;
        bool lacks_edid, lacks_monitor;
    } cases[] = {{DISPLAY, 0, true, true},
                 {DISPLAY, VIVID_INTERFACE_FILE, false, false},
                 {DISPLAY, VIVID_INTERFACE_HDMI, false, true},
                 {DISPLAY, VIVID_INTERFACE_MONITOR, false, false},
                 {VIVID_STANDARD_PROJECTOR, 0, true, false},
                 {VIVID_STANDARD_MOBILE, 0, false, false}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        lab *l = lab_open(cases[i].standard, 1000, cases[i].interfaces);
        assert_int_equal(has_note(l, "The EDID was not tested"), cases[i].lacks_edid);
        assert_int_equal(has_note(l, "Monitor mode was not tested"), cases[i].lacks_monitor);
        lab_close(l);
    }
}

TEST(an_edid_takes_the_place_of_the_answers_and_sets_monitor_mode)
{
    lab *l = lab_open(DISPLAY, 1000, VIVID_INTERFACE_HDMI);
    vivid_edid edid = {.block_count = 2, .vsvdb_count = 1, .vsvdb = {.rx_mode_support = 1}};
    l->setup.edid = &edid;
    lab_reading(l, "edid")->value = 0;
    assert_int_equal(overall(l), PASS);
    assert_true(has_note(l, "were not used"));
    edid.vsvdb = (vivid_vsvdb){.display_maximum_luminance = 8000000, .monitor_mode_support = 1};
    assert_verdict(l, "edid", MISSING);
    assert_verdict(l, "monitor/curve/low", MISSING);
    assert_close(figure(l, "monitor/screen_factor"), 1.25, 1e-15);
    l->setup.declared_peak_nits = 800;
    l->setup.declared_black_nits = 0;
    assert_verdict(l, "edid", PASS);
    edid.vsvdb.display_maximum_luminance = 0; /* no curve can be solved for that */
    assert_verdict(l, "edid", FAIL);
    assert_close(figure(l, "monitor/peak_nits"), 800, 0);
    lab_close(l);
}

TEST(another_test_than_the_standards_says_so)
{
    lab *l = lab_open(VIVID_STANDARD_MOBILE, 1000, 0);
    assert_string_equal(lab_item(l, "curve/mid")->note, "");
    assert_false(has_note(l, "no black level"));
    l->display.black_nits = 0.01;
    assert_true(has_note(l, "no black level"));
    lab_close(l);
}

TEST(rows_on_a_direct_curve_that_is_not_direct_say_so)
{
    const char *const items[] = {"peak", "black", "gamut", "white_v", "bit_depth", "curve/low"};
    lab *dim = lab_open(DISPLAY, 320, 0), *bright = lab_open(DISPLAY, 1000, 0);
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        assert_contains(lab_item(dim, items[i])->note, "not_direct");
        assert_null(strstr(lab_item(bright, items[i])->note, "not_direct"));
    }
    assert_true(has_note(dim, "not_direct"));
    lab_close(dim);
    lab_close(bright);
}

TEST(chart_points_carry_each_reading_and_its_own_verdict)
{
    lab *l = lab_open(DISPLAY, 1000, 0);
    lab_set_nits(l, "stable/", 500);
    lab_reading(l, "scene5/grey1")->luminance_nits /= 2;
    const vivid_report *report = lab_report(l);
    assert_int_equal(vivid_report_summary_of(report)->point_count, 51 + 4);
    assert_int_equal(vivid_report_summary_of(report)->has_gamut, 1);
    const vivid_report_point *point;
    for (size_t i = 0; (point = vivid_report_point_at(report, i)) != NULL; i++) {
        const bool is_halved = strcmp(point->id, "scene5/grey1") == 0;
        assert_int_equal(point->verdict, strstr(point->id, "grey") && !is_halved ? FAIL : PASS);
        if (is_halved) {
            assert_close(point->input_nits, 49.7907, 2e-4);
            assert_close(point->measured_nits, point->expected_nits, 1e-9);
            assert_close(point->tolerance_percent, 20, 0);
        }
    }
    lab_close(l);
}

static void assert_refused(const vivid_setup *setup, uint32_t readings_standard, const char *member)
{
    char *memory = malloc(vivid_report_size(1));
    vivid_report *report = NULL;
    vivid_readings *readings = empty_readings(readings_standard);
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    assert_ok(vivid_report_init(memory, vivid_report_size(1), &report));
    assert_int_equal(vivid_check(report, setup, readings, &listener),
                     member ? VIVID_ERROR_ARGUMENT : VIVID_ERROR_SPACE);
    if (member) {
        assert_string_equal(finding_with(&heard, "setup.invalid")->field, member);
        assert_int_equal(vivid_report_summary_of(report)->item_count, 0);
    }
    free(readings);
    free(memory);
}

TEST(a_verdict_needs_its_essentials_and_room)
{
    vivid_setup setup;
    vivid_setup_init(&setup, sizeof setup, DISPLAY);
    assert_refused(&setup, DISPLAY, "display");
    assert_refused(&setup, VIVID_STANDARD_MOBILE, "standard");
    setup.standard = VIVID_STANDARD_DCI;
    assert_refused(&setup, VIVID_STANDARD_DCI, "device");
    setup.device = VIVID_DEVICE_PROJECTOR;
    assert_refused(&setup, VIVID_STANDARD_DCI, "room");
    setup.room = VIVID_ROOM_REVIEW;
    assert_refused(&setup, VIVID_STANDARD_DCI, NULL);
}

RUN_TESTS(CASE(no_report_passes_without_any_one_of_its_readings),
          CASE(a_partial_band_is_missing_unless_it_already_fails),
          CASE(partial_peaks_settle_only_what_they_can),
          CASE(the_screen_factor_scales_the_readings), CASE(a_black_of_zero_gives_bounds_that_pass),
          CASE(a_dead_display_passes_nothing_that_needs_light),
          CASE(gamut_beyond_bt2020_does_not_count),
          CASE(readings_bring_their_interface_into_the_test),
          CASE(an_answer_about_the_edid_shows_that_there_is_hdmi),
          CASE(a_report_says_what_it_could_not_know_to_apply),
          CASE(an_edid_takes_the_place_of_the_answers_and_sets_monitor_mode),
          CASE(another_test_than_the_standards_says_so),
          CASE(rows_on_a_direct_curve_that_is_not_direct_say_so),
          CASE(chart_points_carry_each_reading_and_its_own_verdict),
          CASE(a_verdict_needs_its_essentials_and_room))
