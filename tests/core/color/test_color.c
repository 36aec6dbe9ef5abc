#include "helpers/check.h"

#include <math.h>
#include <vivid/color.h>
#include <vivid/dci_color.h>

static void assert_matrix(const vivid_matrix *actual, const double expected[9], double tolerance)
{
    for (size_t i = 0; i < 9; i++) {
        assert_close(actual->m[i / 3][i % 3], expected[i], tolerance);
    }
}

TEST(p3_matrices_are_the_addendums_equations_21_and_22)
{
    static const double forward[] = {0.48657094864822,
                                     0.26566769316910,
                                     0.19821728523436,
                                     0.22897456406975,
                                     0.69173852183651,
                                     0.07928691409375,
                                     0,
                                     0.04511338185890,
                                     1.04394436890098};
    static const double back[] = {2.49349691194143,  -0.93138361791912, -0.40271078445072,
                                  -0.82948896956157, 1.76266406031835,  0.02362468584194,
                                  0.03584583024378,  -0.07617238926804, 0.95688452400769};
    vivid_matrix matrix;
    assert_ok(vivid_matrix_rgb_to_xyz(vivid_primaries_of(VIVID_PRIMARIES_P3D65), &matrix));
    assert_matrix(&matrix, forward, 1e-13);
    assert_ok(vivid_matrix_xyz_to_rgb(vivid_primaries_of(VIVID_PRIMARIES_P3D65), &matrix));
    assert_matrix(&matrix, back, 1e-13);
}

TEST(bt2020_to_bt709_is_the_matrix_of_bt_2407)
{
    static const double printed[] = {1.6605,  -0.5876, -0.0728, -0.1246, 1.1329,
                                     -0.0083, -0.0182, -0.1006, 1.1187};
    vivid_matrix matrix;
    assert_ok(vivid_matrix_rgb_to_rgb(vivid_primaries_of(VIVID_PRIMARIES_BT2020),
                                      vivid_primaries_of(VIVID_PRIMARIES_BT709), &matrix));
    assert_matrix(&matrix, printed, 5e-5);
}

TEST(primaries_on_a_line_have_no_matrix)
{
    const vivid_primaries line = {{0.1, 0.1}, {0.2, 0.3}, {0.3, 0.5}, {0.3127, 0.329}};
    vivid_matrix matrix = {{{7}}};
    assert_int_equal(vivid_matrix_xyz_to_rgb(&line, &matrix), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_matrix_rgb_to_rgb(&line, &line, &matrix), VIVID_ERROR_ARGUMENT);
    assert_close(matrix.m[0][0], 7, 0);
    assert_null(vivid_primaries_of(3));
}

TEST(d65_converts_between_all_forms)
{
    vivid_uv uv;
    vivid_xy xy;
    vivid_xyz xyz;
    assert_ok(vivid_xy_to_uv((vivid_xy){0.3127, 0.3290}, &uv));
    assert_close(uv.u, 0.1978, 5e-5);
    assert_close(uv.v, 0.4683, 5e-5);
    assert_ok(vivid_uv_to_xy(uv, &xy));
    assert_close(xy.x, 0.3127, 1e-15);
    assert_close(xy.y, 0.3290, 1e-15);
    assert_ok(vivid_xy_to_xyz(xy, 329, &xyz));
    assert_close(xyz.X, 312.7, 1e-10);
    assert_close(xyz.Y, 329, 0);
    assert_close(xyz.Z, 358.3, 1e-10);
}

TEST(undefined_chromaticities_are_refused)
{
    vivid_uv uv;
    vivid_xy xy;
    vivid_xyz xyz;
    assert_int_equal(vivid_xyz_to_xy((vivid_xyz){0, 0, 0}, &xy), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_xyz_to_uv((vivid_xyz){1, NAN, 1}, &uv), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_xyz_to_uv((vivid_xyz){1, 1, INFINITY}, &uv), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_xy_to_xyz((vivid_xy){0.3, 0}, 1, &xyz), VIVID_ERROR_ARGUMENT);
}

TEST(subtitle_white_at_48_nits_is_6e6f71)
{
    vivid_xyz white;
    assert_ok(vivid_xy_to_xyz((vivid_xy){0.3127, 0.3290}, 48, &white));
    assert_int_equal(vivid_dci_subtitle_encode(white), 0x6E6F71);
    assert_close(vivid_dci_subtitle_decode(0x806E6F71).Y, 48, 1);
    assert_close(vivid_dci_subtitle_decode(0xFFFFFFFF).Z, 10000, 0);
}

TEST(the_p3_grey_of_code_2546_is_white_1)
{
    /* A grey's Y" is its own code, and 2546 / 4095 is 40745 / 65535. */
    uint16_t code[3];
    uint16_t rgb[3];
    assert_ok(vivid_dci_from_p3((uint16_t[]){2546, 2546, 2546}, 12, code));
    assert_memory_equal(code, ((uint16_t[]){2524, 2546, 2583}), sizeof code);
    assert_ok(vivid_dci_from_p3((uint16_t[]){40745, 40745, 40745}, 16, code));
    assert_memory_equal(code, ((uint16_t[]){2524, 2546, 2583}), sizeof code);
    assert_ok(vivid_dci_to_p3(code, 12, rgb));
    for (size_t i = 0; i < 3; i++) {
        assert_in_range(rgb[i], 2545, 2547);
    }
}

TEST(rounding_takes_nominal_colours_just_out_of_the_volume)
{
    uint16_t code[3];
    vivid_rgb nits;
    vivid_xyz white;
    assert_ok(vivid_xy_to_xyz((vivid_xy){0.3127, 0.3290}, 300, &white));
    vivid_dci_encode(white, code);
    assert_ok(vivid_dci_to_p3_nits(code, &nits));
    assert_close(nits.g, 300.82, 0.005);
    vivid_dci_encode((vivid_xyz){300 * 0.48657094864822, 300 * 0.22897456406975, 0}, code);
    assert_ok(vivid_dci_to_p3_nits(code, &nits));
    assert_close(nits.g, -0.11, 0.005);
}

TEST(cinema_codes_beyond_their_bits_are_refused)
{
    const uint16_t wide[3] = {0, 4096, 0};
    uint16_t code[3];
    vivid_xyz xyz;
    assert_int_equal(vivid_dci_decode(wide, &xyz), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_from_p3(wide, 12, code), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_from_p3(wide, 14, code), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_to_p3(wide, 16, code), VIVID_ERROR_ARGUMENT);
    vivid_dci_encode((vivid_xyz){-1, NAN, 1e6}, code);
    assert_memory_equal(code, ((uint16_t[]){0, 0, 4095}), sizeof code);
}

RUN_TESTS(CASE(p3_matrices_are_the_addendums_equations_21_and_22),
          CASE(bt2020_to_bt709_is_the_matrix_of_bt_2407), CASE(primaries_on_a_line_have_no_matrix),
          CASE(d65_converts_between_all_forms), CASE(undefined_chromaticities_are_refused),
          CASE(subtitle_white_at_48_nits_is_6e6f71), CASE(the_p3_grey_of_code_2546_is_white_1),
          CASE(rounding_takes_nominal_colours_just_out_of_the_volume),
          CASE(cinema_codes_beyond_their_bits_are_refused))
