#include "helpers/curves.h"
#include "signals/standards/direct.h"

#include <math.h>
#include <vivid/dci_color.h>
#include <vivid/expected.h>

typedef struct sheet {
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count;
} sheet;

static const vivid_pixel *light_of(const sheet *s, const char *id)
{
    for (size_t i = 0; i < s->count; i++) {
        if (strcmp(s->rows[i].id, id) == 0) {
            return &s->rows[i].light;
        }
    }
    fail_msg("there is no row %s", id);
    return &s->rows[0].light;
}

static sheet scene_sheet(uint32_t scene, vivid_display display)
{
    sheet s;
    assert_ok(vivid_expect_scene(VIVID_STANDARD_DISPLAY, scene, &display, s.rows, COUNT_OF(s.rows),
                                 &s.count));
    return s;
}

TEST(the_worked_example_has_its_light)
{
    const vivid_display display = hdr_display(1000, 0.05);
    sheet s;
    assert_ok(vivid_expect_standard(VIVID_STANDARD_DISPLAY, &display, s.rows, 51, &s.count));
    assert_int_equal(s.count, 51);
    const double greys[] = {49.2127, 85.2867, 137.8171, 212.7398, 368.2059, 736.9986};
    for (size_t i = 0; i < COUNT_OF(greys); i++) {
        char id[] = "scene5/grey1";
        id[11] = (char)('1' + i);
        assert_close(light_of(&s, id)->xyz.Y, greys[i], 5e-5);
    }
    const vivid_pixel *sky = light_of(&s, "scene5/sky");
    assert_close(sky->nits.r, 41.6289, 5e-5);
    assert_close(sky->nits.g, 83.5516, 5e-5);
    assert_close(sky->nits.b, 161.6655, 5e-5);
    assert_close(sky->uv.u, 0.151056, 5e-7);
    assert_close(sky->uv.v, 0.397999, 5e-7);
}

TEST(the_colours_have_the_chromaticities_of_part_3_2_table_6)
{
    static const struct {
        const char *id;
        double u, v;
    } printed[] = {{"skin1", 0.2320, 0.4867},
                   {"skin2", 0.2377, 0.4946},
                   {"skin3", 0.2137, 0.4790},
                   {"sky", 0.1503, 0.3960},
                   {"plant", 0.1385, 0.5726}};
    sheet s;
    assert_ok(vivid_expect_signals(VIVID_STANDARD_MOBILE, s.rows, COUNT_OF(s.rows), &s.count));
    for (size_t i = 0; i < COUNT_OF(printed); i++) {
        assert_close(light_of(&s, printed[i].id)->uv.u, printed[i].u, 5e-5);
        assert_close(light_of(&s, printed[i].id)->uv.v, printed[i].v, 5e-5);
    }
}

/* Returns 1 if the printed cell is not the rounded value; it is then still within 0.15%. */
static size_t is_misprinted(double actual, const char *cell)
{
    const double printed = strtod(cell, NULL);
    const double half_digit = 0.5 * pow(10, -(double)strlen(strchr(cell, '.') + 1));
    assert_close(actual, printed, fmax(half_digit, 1.5e-3 * printed));
    return fabs(actual - printed) > half_digit;
}

TEST(all_35_rows_of_the_addendum_hold_but_for_six_misprints)
{
    sheet s;
    assert_ok(vivid_expect_standard(VIVID_STANDARD_DCI, NULL, s.rows, COUNT_OF(s.rows), &s.count));
    assert_int_equal(s.count, 35);
    buffer file = read_data("dci-tables.tsv");
    char *rest = NULL;
    size_t misprints = 0;
    strtok_r((char *)file.bytes, "\n", &rest);
    for (const vivid_expected *row = s.rows; row < s.rows + s.count; row++) {
        const vivid_pixel *p = &row->light;
        const double values[] = {p->xyz.X, p->xyz.Y, p->xyz.Z, p->xy.x, p->xy.y, p->xyz.Y};
        uint16_t again[3];
        vivid_dci_encode(p->xyz, again);
        assert_memory_equal(again, row->code, sizeof again);
        assert_string_equal(row->id, strtok_r(NULL, "\t", &rest));
        for (size_t i = 0; i < 3; i++) {
            assert_int_equal(row->code[i], strtol(strtok_r(NULL, "\t", &rest), NULL, 10));
        }
        for (size_t i = 0; i < COUNT_OF(values); i++) {
            misprints += is_misprinted(values[i], strtok_r(NULL, "\t\n", &rest));
        }
    }
    assert_int_equal(misprints, 6);
    free(file.bytes);
}

TEST(the_synchronisation_images_are_equally_bright)
{
    const double peaks[] = {200, 300, 500, 1000, 2000, 4000};
    for (size_t i = 0; i < COUNT_OF(peaks); i++) {
        const sheet first = scene_sheet(VIVID_SCENE_SYNC_1, hdr_display(peaks[i], 0.05));
        const sheet second = scene_sheet(VIVID_SCENE_SYNC_2, hdr_display(peaks[i], 0.05));
        assert_close(light_of(&first, "sync1/image")->xyz.Y /
                         light_of(&second, "sync2/image")->xyz.Y,
                     1, 0.003);
    }
}

TEST(the_direct_curve_passes_light_through_at_1000_nits)
{
    const sheet s = scene_sheet(VIVID_SCENE_DIRECT, hdr_display(1000, 0.05));
    assert_close(light_of(&s, "direct/grey1")->xyz.Y, 49.7907, 3e-4);
    assert_close(light_of(&s, "direct/grey5")->xyz.Y, 998.9344, 3e-3);
    assert_close(light_of(&s, "direct/grey6")->xyz.Y, 1000, 1e-8);
    assert_close(light_of(&s, "direct/plant")->uv.u, 0.1385, 5e-5);
}

TEST(the_direct_curve_is_direct_only_on_bright_enough_displays)
{
    /* Black, and the peak at which a = limit: nits(target limit / coded a + pq(black)). */
    const double thresholds[][2] = {
        {0, 349.86}, {0.005, 402.77}, {0.05, 537.30}, {0.1, 624.21}, {0.5, 1036.18}};
    for (size_t i = 0; i < COUNT_OF(thresholds); i++) {
        const vivid_display above = hdr_display(thresholds[i][1] + 0.02, thresholds[i][0]);
        const vivid_display below = hdr_display(thresholds[i][1] - 0.02, thresholds[i][0]);
        assert_true(vivid_direct_curve_is_direct(&above));
        assert_false(vivid_direct_curve_is_direct(&below));
    }
    const vivid_display at_its_target = hdr_display(401.5, 0.5);
    assert_true(vivid_direct_curve_is_direct(&at_its_target));
}

TEST(scenes_and_standards_are_found_by_name_and_by_content)
{
    uint32_t standard = 0;
    uint32_t scene = 0;
    assert_ok(vivid_standard_find("3-7", &standard));
    assert_string_equal(vivid_standard_name(standard), "projector");
    assert_ok(vivid_scene_find("SYNC2", &scene));
    assert_int_equal(scene, VIVID_SCENE_SYNC_2);
    assert_int_equal(vivid_scene_find("7", &scene), VIVID_ERROR_NOT_FOUND);

    vivid_metadata metadata = scene_of(VIVID_STANDARD_MOBILE, 5);
    assert_int_equal(metadata.parameter_sets[0].base_param_Delta_enable_mode, 1);
    assert_ok(vivid_scene_identify(&metadata, &standard, &scene));
    assert_int_equal(standard, VIVID_STANDARD_MOBILE);
    assert_int_equal(scene, 5);
    metadata.minimum_maxrgb_pq = 1;
    assert_int_equal(vivid_scene_identify(&metadata, &standard, &scene), VIVID_ERROR_NOT_FOUND);
    assert_int_equal(vivid_scene_metadata(VIVID_STANDARD_DCI, 1, &metadata), VIVID_ERROR_ARGUMENT);
}

TEST(bad_arguments_and_short_arrays_are_refused)
{
    const vivid_display display = hdr_display(1000, 0);
    const vivid_display bad = hdr_display(0, 0);
    const vivid_metadata metadata = scene_of(VIVID_STANDARD_DISPLAY, 1);
    const vivid_curve curve = solved(metadata, display);
    sheet s = {.count = 99};
    assert_int_equal(vivid_expect_signals(1, s.rows, 10, &s.count), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_expect_standard(1, &display, s.rows, 50, &s.count), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_expect_metadata(&metadata, &display, s.rows, 10, &s.count),
                     VIVID_ERROR_SPACE);
    assert_int_equal(vivid_expect_standard(5, &display, s.rows, 64, &s.count),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_expect_standard(1, &bad, s.rows, 64, &s.count), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_expect_code(&curve, VIVID_TRANSFER_PQ, (uint16_t[]){0, 1024, 0}, s.rows),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(
        vivid_expect_code(&curve, VIVID_TRANSFER_UNKNOWN, (uint16_t[]){0, 0, 0}, s.rows),
        VIVID_ERROR_ARGUMENT);
    assert_int_equal(s.count, 99);
    assert_string_equal(s.rows[0].id, "");
}

RUN_TESTS(CASE(the_worked_example_has_its_light),
          CASE(the_colours_have_the_chromaticities_of_part_3_2_table_6),
          CASE(all_35_rows_of_the_addendum_hold_but_for_six_misprints),
          CASE(the_synchronisation_images_are_equally_bright),
          CASE(the_direct_curve_passes_light_through_at_1000_nits),
          CASE(the_direct_curve_is_direct_only_on_bright_enough_displays),
          CASE(scenes_and_standards_are_found_by_name_and_by_content),
          CASE(bad_arguments_and_short_arrays_are_refused))
