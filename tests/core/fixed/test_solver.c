/* The integer solver against the reference. It prints the figures of doc/firmware.md. */
#include "helpers/camera.h"
#include "helpers/curves.h"
#include "helpers/integer.h"
#include "helpers/random.h"

#include <stdio.h>

static vivid_fixed_curve solved_fixed(vivid_metadata metadata, vivid_display display)
{
    const vivid_fixed_display fixed = fixed_display_of(&display);
    vivid_fixed_curve curve;
    assert_ok(vivid_fixed_curve_solve(&metadata, &fixed, &curve));
    return curve;
}

static bool is_flagged(vivid_metadata metadata, vivid_display display)
{
    return solved_fixed(metadata, display).flags & VIVID_CURVE_IMPRECISE;
}

typedef struct tally {
    double worst;
    size_t curves, flagged;
} tally;

/* A flag is no excuse here. */
static void compare(tally *t, vivid_metadata metadata, vivid_display display, uint32_t step)
{
    const vivid_curve reference = solved(metadata, display);
    const vivid_fixed_curve fixed = solved_fixed(metadata, display);
    assert_true(is_same_branch(&reference, &fixed));
    t->worst = fmax(t->worst, worst_error(&reference, &fixed, step));
    t->curves++;
    t->flagged += (fixed.flags & VIVID_CURVE_IMPRECISE) != 0;
}

static void check_tally(const char *name, const tally *t)
{
    printf("%s: within %.4f of a code; %zu of %zu flagged\n", name, t->worst, t->flagged,
           t->curves);
    assert_close(t->worst, 0, 0.01);
    assert_in_range(t->flagged, 0, t->curves / 5000);
}

/* SDR at every code, and peaks of 100 to 4000 with both variants and four blacks */
static void compare_over_displays(tally *t, vivid_metadata metadata, double mastering_nits)
{
    static const double blacks[] = {0, 0.005, 0.05, 0.5};
    vivid_display display = sdr_display();
    display.mastering_nits = mastering_nits;
    compare(t, metadata, display, 1);
    for (uint32_t peak = 100; peak <= 4000; peak += 50) {
        for (uint32_t i = 0; i < 2 * COUNT_OF(blacks); i++) {
            display = hdr_display(peak, blacks[i / 2]);
            display.mastering_nits = mastering_nits;
            display.variant = i % 2;
            compare(t, metadata, display, 63);
        }
    }
}

TEST(annex_a_is_within_a_hundredth_of_a_code)
{
    tally t = {0};
    for (uint32_t part = VIVID_STANDARD_DISPLAY; part <= VIVID_STANDARD_PROJECTOR; part++) {
        for (uint32_t scene = VIVID_SCENE_1; scene <= VIVID_SCENE_SYNC_2; scene++) {
            compare_over_displays(&t, scene_of(part, scene), 4000);
        }
    }
    check_tally("Annex A", &t);
}

TEST(so_are_the_camera_clips_messages)
{
    buffer clip = read_sample(CAMERA_CLIP);
    vivid_metadata messages[CAMERA_MESSAGES];
    assert_int_equal(camera_messages(&clip, messages), CAMERA_MESSAGES);
    free(clip.bytes);
    tally t = {0};
    for (size_t i = 0; i < CAMERA_MESSAGES; i++) {
        compare_over_displays(&t, messages[i], CAMERA_MASTERING_NITS);
    }
    check_tally("The camera clip", &t);
}

static double as_integers_hold(double nits)
{
    return fixed_to_double(fixed_from_double(nits));
}

/* Half have a whole number for a peak, which meets the algorithm's thresholds more often. */
static vivid_display random_integer_display(rng *r)
{
    vivid_display d;
    do {
        d = random_display(r);
        d.variant = random_below(r, 2);
        d.peak_nits = random_below(r, 2) ? ceil(d.peak_nits) : as_integers_hold(d.peak_nits);
        d.black_nits = as_integers_hold(d.black_nits);
        d.mastering_nits = ceil(d.mastering_nits);
    } while (vivid_display_validate(&d, NULL) != VIVID_OK);
    return d;
}

TEST(a_random_message_is_within_a_code_or_flagged)
{
    const char *wanted = getenv("VIVID_RANDOM_CASES");
    const size_t cases = wanted ? strtoul(wanted, NULL, 10) : 20000;
    size_t flagged = 0, beyond = 0, other_branch = 0;
    double worst_unflagged = 0;
    rng r = {14};
    for (size_t i = 0; i < cases; i++) {
        const vivid_metadata metadata = random_metadata(&r);
        const vivid_display display = random_integer_display(&r);
        const vivid_curve reference = solved(metadata, display);
        const vivid_fixed_curve fixed = solved_fixed(metadata, display);
        const double error = worst_error(&reference, &fixed, 117);
        const double fall = fixed_to_double(vivid_fixed_curve_largest_fall(&fixed));
        beyond += error > 1;
        other_branch += !is_same_branch(&reference, &fixed);
        if (fixed.flags & VIVID_CURVE_IMPRECISE) {
            flagged++;
            continue;
        }
        assert_close(error, 0, 1);
        assert_close(fall, reference.largest_fall_pq, 1 / 4095.0);
        assert_true(is_same_branch(&reference, &fixed));
        worst_unflagged = fmax(worst_unflagged, error);
    }
    printf("Of %zu: %zu beyond a code, %zu on another branch, %zu flagged; the rest within %.3f\n",
           cases, beyond, other_branch, flagged, worst_unflagged);
    assert_in_range(flagged, 0, cases / 50);
    assert_in_range(beyond, 0, cases / 5000);
}

/* Code 4095 is 10000 cd/m2, and a display within 1 cd/m2 of the target is the target. */
TEST(a_display_on_a_threshold_is_flagged_and_its_neighbours_are_not)
{
    vivid_metadata metadata = scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5);
    metadata.parameter_sets[0].targeted_system_display_maximum_luminance_pq = 4095;
    assert_true(is_flagged(metadata, hdr_display(9999, 0)));
    tally t = {0};
    compare(&t, metadata, hdr_display(9998.99, 0), 1);
    compare(&t, metadata, hdr_display(9999.01, 0), 1);
    assert_close(t.worst, 0, 1);
    assert_int_equal(t.flagged, 0);
}

/* The headroom step takes the line to the peak, and there T steps down: rounding picks the side. */
TEST(a_step_at_the_peak_is_flagged)
{
    vivid_metadata metadata = scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5);
    vivid_spline *dark = &metadata.parameter_sets[0].splines[0];
    metadata.parameter_sets[0].base_param_Delta_enable_mode = 0;
    assert_false(is_flagged(metadata, hdr_display(5000, 0)));
    dark->TH_enable_Delta1 = dark->TH_enable_Delta2 = 0;
    metadata.parameter_sets[0].spline_count = 1;
    const vivid_curve reference = solved(metadata, hdr_display(5000, 0));
    assert_close(reference.dark.x[2], reference.peak_pq, 1e-15);
    assert_true(is_flagged(metadata, hdr_display(5000, 0)));
}

TEST(so_is_a_cliff_in_the_saturation_that_an_input_may_meet)
{
    const vivid_metadata metadata = scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_2);
    assert_true(is_flagged(metadata, hdr_display(3999, 0)));
    assert_true(is_flagged(metadata, hdr_display(vivid_pq_to_nits(3800 / 4095.0), 0)));
    assert_false(is_flagged(metadata, hdr_display(vivid_pq_to_nits(3600 / 4095.0), 0)));
    assert_false(is_flagged(metadata, hdr_display(4000, 0)));
    assert_false(is_flagged(metadata, hdr_display(10000, 0)));
}

TEST(what_is_out_of_range_is_refused_and_changes_nothing)
{
    const vivid_display usual = hdr_display(1000, 0.05);
    vivid_fixed_display displays[10];
    for (size_t i = 0; i < COUNT_OF(displays); i++) {
        displays[i] = fixed_display_of(&usual);
    }
    displays[0].peak_nits = INT64_MIN;
    displays[1].peak_nits = 10000 * VIVID_FIXED_ONE + 1;
    displays[2].black_nits = -1;
    displays[3].black_nits = displays[3].peak_nits;
    displays[4].mastering_nits = 0;
    displays[5].output = VIVID_OUTPUT_SDR;
    displays[6].output = 2;
    displays[7].variant = 2;
    displays[8].reserved = 1;
    vivid_metadata metadata = {.system_start_code = 1};
    vivid_fixed_curve curve = {.flags = 77};
    for (size_t i = 0; i < COUNT_OF(displays); i++) {
        metadata.average_maxrgb_pq = i == 9 ? 4096 : 0;
        assert_int_equal(vivid_fixed_curve_solve(&metadata, &displays[i], &curve),
                         VIVID_ERROR_ARGUMENT);
        assert_int_equal(curve.flags, 77);
    }
}

TEST(inputs_are_clamped)
{
    const vivid_fixed_curve curve =
        solved_fixed(scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5), hdr_display(1000, 0));
    assert_int_equal(vivid_fixed_curve_tone(&curve, INT64_MIN), 0);
    assert_int_equal(vivid_fixed_curve_saturation(&curve, INT64_MIN), VIVID_FIXED_ONE);
    assert_int_equal(vivid_fixed_curve_tone(&curve, INT64_MAX),
                     vivid_fixed_curve_tone(&curve, VIVID_FIXED_ONE));
    assert_int_equal(vivid_fixed_curve_saturation(&curve, INT64_MAX),
                     vivid_fixed_curve_saturation(&curve, VIVID_FIXED_ONE));
}

RUN_TESTS(CASE(annex_a_is_within_a_hundredth_of_a_code), CASE(so_are_the_camera_clips_messages),
          CASE(a_random_message_is_within_a_code_or_flagged),
          CASE(a_display_on_a_threshold_is_flagged_and_its_neighbours_are_not),
          CASE(a_step_at_the_peak_is_flagged),
          CASE(so_is_a_cliff_in_the_saturation_that_an_input_may_meet),
          CASE(what_is_out_of_range_is_refused_and_changes_nothing), CASE(inputs_are_clamped))
