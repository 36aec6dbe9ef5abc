#include "helpers/curves.h"

#include <math.h>
#include <stdio.h>
#include <vivid/pattern.h>
#include <vivid/plan.h>

enum {
    DISPLAY = VIVID_STANDARD_DISPLAY,
    MOBILE = VIVID_STANDARD_MOBILE,
    PROJECTOR = VIVID_STANDARD_PROJECTOR,
    DCI = VIVID_STANDARD_DCI,
    ON_FILE = VIVID_INTERFACE_FILE,
    STREAM = VIVID_INTERFACE_STREAM,
    HDMI = VIVID_INTERFACE_HDMI,
    VERIFY = VIVID_INTERFACE_VERIFY,
    MONITOR = VIVID_INTERFACE_MONITOR
};

static vivid_setup setup_of(uint32_t standard, uint32_t interfaces)
{
    vivid_setup setup;
    vivid_setup_init(&setup, sizeof setup, standard);
    setup.interfaces = interfaces;
    return setup;
}

static vivid_step step_of(uint32_t standard, const char *id)
{
    vivid_step step;
    assert_ok(vivid_plan_find(standard, id, &step));
    return step;
}

#define COMMON "logo logo_absent switching bit_depth sync "
#define EDID "edid adaptation_mode "
#define REPEATS                                                                                    \
    "verify/format verify/auto_adaptation verify/logo verify/logo_absent verify/switching "        \
    "verify/sync "

TEST(the_plan_follows_the_interfaces)
{
    const struct {
        uint32_t standard, interfaces, readings;
        const char *questions;
    } cases[] = {
        {DISPLAY, 0, 75, "interface format decoding auto_adaptation " COMMON},
        {DISPLAY, ON_FILE, 75, "interface/file format decoding " COMMON},
        {DISPLAY, STREAM, 75, "interface/stream format decoding auto_adaptation " COMMON},
        {DISPLAY, HDMI, 75, "interface/hdmi format auto_adaptation " COMMON EDID},
        {DISPLAY, HDMI | MONITOR, 86, "interface/hdmi format auto_adaptation " COMMON EDID},
        {DISPLAY, VERIFY, 92, "interface format decoding auto_adaptation " COMMON EDID REPEATS},
        {DISPLAY, ON_FILE | HDMI, 92,
         "interface/file interface/hdmi format decoding " COMMON EDID REPEATS},
        {DISPLAY, ON_FILE | MONITOR, 103,
         "interface/file interface/hdmi format decoding " COMMON EDID REPEATS},
        {MOBILE, 0, 70, "player format decoding auto_adaptation logo bit_depth sync "},
        {PROJECTOR, 0, 65, "interface format decoding auto_adaptation " COMMON},
        {PROJECTOR, STREAM | HDMI, 82,
         "interface/stream interface/hdmi format decoding auto_adaptation " COMMON EDID REPEATS},
        {DCI, 0, 45, "sdr_mode hdr_mode format format_3d grey_tracking contouring "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const vivid_setup setup = setup_of(cases[i].standard, cases[i].interfaces);
        buffer questions = {0};
        vivid_step step;
        for (size_t n = 0; vivid_plan_step(&setup, n, &step) == VIVID_OK; n++) {
            assert_int_equal(step.sample != 0, n < cases[i].readings);
            if (step.sample == 0) {
                buffer_append(&questions, step.id, strlen(step.id));
                buffer_append(&questions, " ", 1);
                assert_contains(step.instruction, "?");
            }
        }
        assert_string_equal(buffer_text(&questions), cases[i].questions);
        free(questions.bytes);
    }
}

TEST(every_step_is_whole_and_its_pattern_can_be_drawn)
{
    const uint32_t interfaces[] = {0, ON_FILE | STREAM | MONITOR, 0, ON_FILE | STREAM | HDMI, 0};
    for (uint32_t standard = DISPLAY; standard <= DCI; standard++) {
        const vivid_setup setup = setup_of(standard, interfaces[standard]);
        vivid_step step;
        for (size_t n = 0; vivid_plan_step(&setup, n, &step) == VIVID_OK; n++) {
            assert_non_null(strchr(".?", step.instruction[strlen(step.instruction) - 1]));
            assert_true(*step.clause);
            assert_string_equal(step_of(standard, step.id).clause, step.clause);
            assert_true(*step.pattern || !step.sample || strcmp(step.id, "ambient") == 0);
            if (*step.pattern) {
                vivid_pattern pattern;
                vivid_pattern_facts facts;
                vivid_pattern_init(&pattern, sizeof pattern, standard, step.pattern);
                assert_ok(vivid_pattern_describe(&pattern, NULL, &facts));
                assert_string_equal(facts.id, step.pattern);
            }
        }
    }
}

TEST(the_stable_readings_fall_on_the_ten_percent_window)
{
    vivid_pattern pattern;
    vivid_pattern_init(&pattern, sizeof pattern, DISPLAY, "stable");
    for (int n = 1; n <= 8; n++) {
        char id[32];
        vivid_patch window;
        snprintf(id, sizeof id, "stable/%d", n);
        const uint64_t seconds = strtoul(step_of(DISPLAY, id).timing + strlen("at "), NULL, 10);
        assert_int_equal(seconds % 30, n % 2 ? 5 : 25);
        assert_int_equal(seconds / 90, (n - 1) / 2);
        assert_ok(vivid_pattern_patch(&pattern, seconds * pattern.frame_rate_hz, 1, &window));
        assert_close((double)window.width * window.height / (3840 * 2160), 0.1, 1e-3);
    }
}

TEST(each_part_has_its_own_timing_and_clauses)
{
    assert_contains(step_of(DISPLAY, "peak/3").timing, "45 s");
    assert_contains(step_of(MOBILE, "scene1/grey1").timing, "within 5 s");
    assert_contains(step_of(MOBILE, "scene4/sky").timing, "25 s");
    assert_contains(step_of(PROJECTOR, "black").timing, "5 min");
    assert_string_equal(step_of(DISPLAY, "contrast/white").clause, "7.5.5");
    assert_string_equal(step_of(PROJECTOR, "contrast/white").clause, "7.5.2");
    assert_string_equal(step_of(DISPLAY, "bit_depth").clause, "7.5.8");
    assert_string_equal(step_of(MOBILE, "bit_depth").clause, "7.5.7");
    assert_string_equal(step_of(DISPLAY, "Monitor/Scene5/Sky").pattern, "scene5/sky");
    vivid_step step;
    assert_int_equal(vivid_plan_find(MOBILE, "contrast/white", &step), VIVID_ERROR_NOT_FOUND);
    assert_int_equal(vivid_plan_find(PROJECTOR, "peak/2", &step), VIVID_ERROR_NOT_FOUND);
    assert_int_equal(vivid_plan_find(9, "black", &step), VIVID_ERROR_ARGUMENT);
}

/* Stored .ti3 files rely on these. */
TEST(sample_numbers_stay_where_they_are)
{
    const struct {
        uint32_t standard, sample;
        const char *id;
    } cases[] = {
        {DISPLAY, 1, "peak/1"},
        {DISPLAY, 12, "black"},
        {DISPLAY, 18, "gamut/red"},
        {DISPLAY, 25, "scene1/grey1"},
        {DISPLAY, 76, "verify/scene2/grey1"},
        {DISPLAY, 103, "monitor/scene5/plant"},
        {MOBILE, 13, "gamut/red"},
        {MOBILE, 70, "scene6/plant"},
        {PROJECTOR, 2, "black"},
        {PROJECTOR, 82, "verify/scene5/plant"},
        {DCI, 11, "dark/1"},
        {DCI, 36, "side/left"},
        {DCI, 45, "ambient"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(step_of(cases[i].standard, cases[i].id).sample, cases[i].sample);
    }
}

static double expected_nits(const vivid_setup *setup, const char *id)
{
    vivid_step step;
    for (size_t n = 0; vivid_plan_step(setup, n, &step) == VIVID_OK; n++) {
        if (strcmp(step.id, id) == 0) {
            return step.expected_nits;
        }
    }
    return -1;
}

/* 368.2059 is the worked example of doc/algorithm.md, for 1000 and 0.05 cd/m2. */
TEST(monitor_mode_goes_by_the_edid_then_the_declaration_then_the_display)
{
    vivid_display display = hdr_display(1000, 0.05);
    vivid_setup setup = setup_of(DISPLAY, MONITOR);
    assert_true(isnan(expected_nits(&setup, "scene5/grey5")));
    setup.display = &display;
    assert_close(expected_nits(&setup, "scene5/grey5"), 368.2059, 1e-4);
    assert_close(expected_nits(&setup, "monitor/scene5/grey5"), 368.2059, 1e-4);
    display = hdr_display(600, 0.05);
    setup.declared_peak_nits = 1000;
    assert_close(expected_nits(&setup, "monitor/scene5/grey5"), 368.2059, 1e-4);
    assert_true(expected_nits(&setup, "scene5/grey5") < 300);
    vivid_edid edid = {.vsvdb_count = 1, .vsvdb = {10000000, 500, .monitor_mode_support = 1}};
    setup.edid = &edid;
    setup.interfaces = 0;
    setup.declared_peak_nits = 700;
    assert_close(expected_nits(&setup, "monitor/scene5/grey5"), 368.2059, 1e-4);
    edid.vsvdb.monitor_mode_support = 0;
    assert_close(expected_nits(&setup, "monitor/scene5/grey5"), -1, 0);
    assert_close(expected_nits(&setup, "verify/scene5/grey5"), -1, 0);
    setup.interfaces = ON_FILE;
    assert_true(expected_nits(&setup, "verify/scene5/grey5") > 0);
    assert_close(step_of(DCI, "grey/8").expected_nits, 100.1, 0.05);
}

static void assert_invalid(vivid_setup setup, const char *member)
{
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    const vivid_sink sink = failing_sink();
    vivid_step step;
    assert_int_equal(vivid_setup_validate(&setup, &listener), VIVID_ERROR_ARGUMENT);
    assert_int_equal(heard.count, 1);
    assert_string_equal(heard.items[0].field, member);
    assert_int_equal(vivid_plan_step(&setup, 0, &step), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_plan_write(&setup, VIVID_FORMAT_CSV, &sink), VIVID_ERROR_ARGUMENT);
}

#define assert_invalid_with(standard, member, value, field)                                        \
    do {                                                                                           \
        vivid_setup changed = setup_of(standard, 0);                                               \
        changed.member = value;                                                                    \
        assert_invalid(changed, field);                                                            \
    } while (0)

TEST(a_bad_setup_is_refused_by_member)
{
    const vivid_display sdr = sdr_display(), unlit = hdr_display(0, 0);
    const vivid_edid edid = {0};
    assert_invalid(setup_of(0, 0), "standard");
    assert_invalid(setup_of(MOBILE, HDMI), "interfaces");
    assert_invalid(setup_of(PROJECTOR, MONITOR), "interfaces");
    assert_invalid(setup_of(DISPLAY, 1 << 5), "interfaces");
    assert_invalid_with(DISPLAY, size, 8, "size");
    assert_invalid_with(DISPLAY, reserved, 1, "reserved");
    assert_invalid_with(DISPLAY, device, 1, "device");
    assert_invalid_with(DCI, room, 3, "room");
    assert_invalid_with(DCI, display, &sdr, "display");
    assert_invalid_with(DISPLAY, display, &sdr, "display");
    assert_invalid_with(DISPLAY, display, &unlit, "peak_nits");
    assert_invalid_with(MOBILE, edid, &edid, "edid");
    assert_invalid_with(DISPLAY, declared_peak_nits, INFINITY, "declared_peak_nits");
    assert_invalid_with(DISPLAY, declared_black_nits, -1, "declared_black_nits");
}

TEST(the_plan_has_three_forms)
{
    const vivid_display display = hdr_display(1000, 0.05);
    vivid_setup setup = setup_of(DISPLAY, 0);
    setup.display = &display;
    const char *const parts[] = {
        [VIVID_FORMAT_TEXT] = "T/UWA 005.3-1 (displays): test plan\n",
        [VIVID_FORMAT_CSV] = "\nscene5/grey5,,,,,Y,scene5/grey5,,Read the luminance at the centre "
                             "of the window.,7.6.2,368.20",
        [VIVID_FORMAT_JSON] = "\"format\": \"vivid-plan\"",
    };
    for (uint32_t format = 0; format < COUNT_OF(parts); format++) {
        buffer text = {0};
        const vivid_sink sink = buffer_sink(&text), failing = failing_sink();
        assert_ok(vivid_plan_write(&setup, format, &sink));
        assert_contains(buffer_text(&text), parts[format]);
        assert_int_equal(vivid_plan_write(&setup, format, &failing), VIVID_ERROR_IO);
        assert_int_equal(vivid_plan_write(&setup, VIVID_FORMAT_SVG, &sink),
                         VIVID_ERROR_UNSUPPORTED);
        free(text.bytes);
    }
}

RUN_TESTS(CASE(the_plan_follows_the_interfaces),
          CASE(every_step_is_whole_and_its_pattern_can_be_drawn),
          CASE(the_stable_readings_fall_on_the_ten_percent_window),
          CASE(each_part_has_its_own_timing_and_clauses), CASE(sample_numbers_stay_where_they_are),
          CASE(monitor_mode_goes_by_the_edid_then_the_declaration_then_the_display),
          CASE(a_bad_setup_is_refused_by_member), CASE(the_plan_has_three_forms))
