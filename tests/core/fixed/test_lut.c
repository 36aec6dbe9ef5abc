/* The integer solver's tables against the reference's. */
#include "core/fixed/lut.h"
#include "helpers/curves.h"
#include "helpers/integer.h"

#include <stdio.h>
#include <vivid/lut_file.h>

enum {
    POINTS = 4096
};

typedef struct twins {
    vivid_curve reference;
    vivid_fixed_curve fixed;
} twins;

static uint32_t tables[3][POINTS]; /* by VIVID_LUT_* */

static twins twins_of(vivid_metadata metadata, vivid_display display)
{
    const vivid_fixed_display fixed = fixed_display_of(&display);
    twins both = {.reference = solved(metadata, display)};
    assert_ok(vivid_fixed_curve_solve(&metadata, &fixed, &both.fixed));
    return both;
}

/* Its curve lifts black, falls, and passes the peak. */
static twins awkward_twins(void)
{
    vivid_metadata metadata = scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5);
    vivid_spline *dark = &metadata.parameter_sets[0].splines[0];
    dark->TH_enable_MB |= 3;
    dark->enable_Strength = 0;
    const twins both = twins_of(metadata, hdr_display(1000, 0.05));
    assert_true(both.reference.largest_fall_pq > 4 / 4095.0);
    assert_true(vivid_curve_tone(&both.reference, 1) > both.reference.peak_pq + 4 / 4095.0);
    return both;
}

static vivid_status fill(const vivid_fixed_lut *lut, const twins *both)
{
    return vivid_fixed_lut_fill(lut, &both->fixed, tables[VIVID_LUT_TONE], tables[VIVID_LUT_GAIN],
                                tables[VIVID_LUT_SATURATION]);
}

/* Each entry is the reference's or its neighbour, and is the one that a file gets. */
static void check_table(const twins *both, const vivid_lut *lut)
{
    static uint16_t expected[POINTS];
    buffer file = {0};
    const vivid_sink sink = buffer_sink(&file);
    assert_ok(vivid_lut_fill(lut, &both->reference, expected, sizeof expected, NULL));
    assert_ok(vivid_fixed_lut_write(lut, &both->fixed, VIVID_LUT_FILE_CSV, NULL, &sink));
    char *rest = strchr(buffer_text(&file), '\n');
    size_t differing = 0;
    for (size_t i = 0; i < lut->points; i++) {
        assert_close(tables[lut->kind][i], expected[i], 1);
        assert_int_equal(tables[lut->kind][i], strtoul(strchr(rest, ',') + 1, &rest, 10));
        differing += tables[lut->kind][i] != expected[i];
    }
    assert_in_range(differing, 0, lut->points / 100);
    free(file.bytes);
}

static void check_tables(const twins *both, const vivid_fixed_lut *fixed, const double *positions)
{
    const uint32_t unities[] = {fixed->tone_unity, fixed->gain_unity, fixed->saturation_unity};
    assert_ok(fill(fixed, both));
    for (uint32_t kind = VIVID_LUT_TONE; kind <= VIVID_LUT_SATURATION; kind++) {
        vivid_lut lut;
        vivid_lut_init(&lut, sizeof lut, kind, fixed->points);
        lut.bits = 16;
        lut.unity = unities[kind];
        lut.flags = kind == VIVID_LUT_SATURATION ? 0 : fixed->flags;
        lut.positions = positions;
        check_table(both, &lut);
    }
}

TEST(uniform_tables_are_the_references_with_any_flags)
{
    const twins both = awkward_twins();
    vivid_fixed_lut lut;
    vivid_fixed_lut_init(&lut, sizeof lut, POINTS);
    for (lut.flags = 0; lut.flags < 4; lut.flags++) {
        check_tables(&both, &lut, NULL);
    }
    assert_int_equal(tables[VIVID_LUT_GAIN][0], 4096);
    assert_int_equal(tables[VIVID_LUT_GAIN][1], 65535);
}

TEST(so_are_those_at_given_positions_with_other_unities)
{
    static const double positions[] = {0, 0.001, 0.2, 0.2, 0.77, 1};
    vivid_fixed given[COUNT_OF(positions)];
    for (size_t i = 0; i < COUNT_OF(given); i++) {
        given[i] = fixed_from_double(positions[i]);
    }
    const twins both = awkward_twins();
    vivid_fixed_lut lut;
    vivid_fixed_lut_init(&lut, sizeof lut, COUNT_OF(given));
    lut.positions = given;
    lut.tone_unity = 1023;
    lut.gain_unity = 256;
    lut.saturation_unity = 128;
    check_tables(&both, &lut, positions);
}

TEST(the_gain_of_annex_a_is_close_at_every_code)
{
    double worst = 0;
    for (uint32_t scene = VIVID_SCENE_1; scene <= VIVID_SCENE_SYNC_2; scene++) {
        for (uint32_t peak = 100; peak <= 4000; peak += 300) {
            const twins both =
                twins_of(scene_of(VIVID_STANDARD_DISPLAY, scene), hdr_display(peak, 0.05));
            for (uint32_t code = 1; code < POINTS; code++) {
                const vivid_fixed x = vivid_fixed_ratio(code, 4095);
                const vivid_fixed gain =
                    vivid_fixed_gain(x, vivid_fixed_curve_tone(&both.fixed, x));
                const double expected =
                    vivid_pq_to_nits(vivid_curve_tone(&both.reference, code / 4095.0)) /
                    vivid_pq_to_nits(code / 4095.0);
                worst = fmax(worst, fabs(fixed_to_double(gain) / expected - 1));
            }
        }
    }
    printf("The gain: %.2g of its value\n", worst);
    assert_close(worst, 0, 1e-5);
}

TEST(a_wrong_description_is_refused_with_nothing_written)
{
    static const vivid_fixed positions[][2] = {{-1, 0}, {2, 1}, {0, VIVID_FIXED_ONE + 1}};
    const twins both = awkward_twins();
    vivid_fixed_lut luts[10];
    for (size_t i = 0; i < COUNT_OF(luts); i++) {
        vivid_fixed_lut_init(&luts[i], sizeof luts[i], 2);
        luts[i].positions = i < COUNT_OF(positions) ? positions[i] : NULL;
    }
    luts[3].points = 1;
    luts[4].points = VIVID_LUT_MAX_POINTS + 1;
    luts[5].flags = 4;
    luts[6].tone_unity = luts[7].gain_unity = luts[8].saturation_unity = 0;
    luts[9].reserved = 1;
    tables[VIVID_LUT_TONE][0] = 77;
    for (size_t i = 0; i < COUNT_OF(luts); i++) {
        assert_int_equal(fill(&luts[i], &both), VIVID_ERROR_ARGUMENT);
        assert_int_equal(tables[VIVID_LUT_TONE][0], 77);
    }
}

TEST(there_is_no_3d_table)
{
    const twins both = awkward_twins();
    const vivid_sink sink = failing_sink();
    vivid_lut lut;
    vivid_lut_init(&lut, sizeof lut, VIVID_LUT_RGB, 2);
    assert_int_equal(vivid_fixed_lut_write(&lut, &both.fixed, VIVID_LUT_FILE_CSV, NULL, &sink),
                     VIVID_ERROR_UNSUPPORTED);
}

RUN_TESTS(CASE(uniform_tables_are_the_references_with_any_flags),
          CASE(so_are_those_at_given_positions_with_other_unities),
          CASE(the_gain_of_annex_a_is_close_at_every_code),
          CASE(a_wrong_description_is_refused_with_nothing_written), CASE(there_is_no_3d_table))
