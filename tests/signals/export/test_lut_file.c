/* Tables as files. The curve is the identity, so every number is known beforehand. */
#include "helpers/check.h"

#include <vivid/lut_file.h>

static vivid_curve identity(void)
{
    vivid_curve curve = {.peak_nits = 10000, .peak_pq = 1, .mastering_nits = 4000};
    curve.dark.x[0] = curve.dark.slope[0] = 1;
    curve.hlg_peak_nits = 1000;
    return curve;
}

static vivid_lut lut_of(uint32_t kind, uint32_t points, uint32_t bits)
{
    vivid_lut lut;
    vivid_lut_init(&lut, sizeof lut, kind, points);
    lut.bits = bits;
    return lut;
}

static void assert_writes(vivid_lut lut, vivid_curve curve, uint32_t form, const char *part)
{
    buffer file = {0};
    const vivid_sink sink = buffer_sink(&file);
    assert_ok(vivid_lut_write(&lut, &curve, form, NULL, &sink));
    assert_contains(buffer_text(&file), part);
    free(file.bytes);
}

TEST(csv)
{
    assert_writes(lut_of(VIVID_LUT_TONE, 3, 0), identity(), VIVID_LUT_FILE_CSV,
                  "input_pq,output_pq\n0,0\n0.5,0.5\n1,1\n");
    assert_writes(lut_of(VIVID_LUT_GAIN, 2, 32), identity(), VIVID_LUT_FILE_CSV,
                  "input_pq,gain\n0,268435456\n1,268435456\n");
    assert_writes(lut_of(VIVID_LUT_RGB, 2, 8), identity(), VIVID_LUT_FILE_CSV,
                  "input_r,input_g,input_b,output_r,output_g,output_b\n0,0,0,0,0,0\n"
                  "1,0,0,255,0,0\n0,1,0,0,255,0\n");
}

TEST(c_array)
{
    vivid_lut lut = lut_of(VIVID_LUT_TONE, 3, 0);
    lut.positions = (double[]){1e-60, 0.25, 1};
    assert_writes(lut, identity(), VIVID_LUT_FILE_C,
                  "const double hdr_vivid_tone_positions[3] = {\n    1e-60, 0.25, 1\n};\n\n"
                  "const float hdr_vivid_tone[3] = {\n    0.0f, 0.25f, 1.0f\n};\n");
    assert_writes(lut_of(VIVID_LUT_RGB, 2, 32), identity(), VIVID_LUT_FILE_C,
                  "const uint32_t hdr_vivid_rgb[24] = {\n    0, 0, 0, 4294967295, ");
}

TEST(cube)
{
    assert_writes(
        lut_of(VIVID_LUT_TONE, 3, 0), identity(), VIVID_LUT_FILE_CUBE,
        "\nLUT_1D_SIZE 3\n0.0000000 0.0000000 0.0000000\n0.5000000 0.5000000 0.5000000\n");
    assert_writes(
        lut_of(VIVID_LUT_RGB, 2, 0), identity(), VIVID_LUT_FILE_CUBE,
        "\nLUT_3D_SIZE 2\n0.0000000 0.0000000 0.0000000\n1.0000000 0.0000000 0.0000000\n");
}

TEST(the_heading_says_what_the_numbers_mean)
{
    vivid_curve curve = identity();
    curve.flags = VIVID_CURVE_FALLS;
    vivid_lut lut = lut_of(VIVID_LUT_TONE, 2, 10);
    lut.flags = VIVID_LUT_RUNNING_MAXIMUM | VIVID_LUT_LIMIT_TO_PEAK;
    assert_writes(lut, curve, VIVID_LUT_FILE_TEXT,
                  "2 evenly spaced points, running maximum, limited to the peak\n"
                  "10-bit integers; 1023 stands for 1.0\nCurve flags: falls\n\n"
                  "input PQ  tone\n0.000000     0\n1.000000  1023\n");
    lut = lut_of(VIVID_LUT_RGB, 2, 0);
    lut.transfer = VIVID_TRANSFER_HLG;
    curve.output = VIVID_OUTPUT_SDR;
    assert_writes(lut, curve, VIVID_LUT_FILE_CUBE,
                  "\n# Input: BT.2020 HLG, shown at 1000 cd/m2. Output: BT.709, gamma 2.2.");
}

TEST(clipped_gains_are_counted_once_in_every_form)
{
    vivid_curve curve = identity();
    curve.lift = 0.25;
    vivid_lut lut = lut_of(VIVID_LUT_GAIN, 5, 8);
    lut.unity = 255;
    for (uint32_t form = VIVID_LUT_FILE_TEXT; form <= VIVID_LUT_FILE_C; form++) {
        buffer file = {0};
        findings heard = {0};
        const vivid_sink sink = buffer_sink(&file);
        const vivid_listener listener = findings_listener(&heard);
        assert_ok(vivid_lut_write(&lut, &curve, form, &listener, &sink));
        assert_int_equal(heard.count, 1);
        assert_contains(finding_with(&heard, "lut.clipped")->message, "3 of the 5");
        free(file.bytes);
    }
}

TEST(refusals)
{
    const vivid_curve curve = identity();
    const vivid_sink sink = failing_sink();
    vivid_lut beyond_cube[] = {lut_of(VIVID_LUT_GAIN, 2, 0), lut_of(VIVID_LUT_RGB, 2, 10),
                               lut_of(VIVID_LUT_TONE, 65537, 0), lut_of(VIVID_LUT_RGB, 2, 0)};
    beyond_cube[3].positions = (double[]){0, 1};
    for (size_t i = 0; i < COUNT_OF(beyond_cube); i++) {
        findings heard = {0};
        const vivid_listener listener = findings_listener(&heard);
        assert_int_equal(
            vivid_lut_write(&beyond_cube[i], &curve, VIVID_LUT_FILE_CUBE, &listener, &sink),
            VIVID_ERROR_UNSUPPORTED);
        assert_non_null(finding_with(&heard, "lut.unsupported"));
    }
    vivid_lut lut = lut_of(VIVID_LUT_TONE, 2, 0);
    assert_int_equal(vivid_lut_write(&lut, &curve, VIVID_LUT_FILE_C, NULL, &sink), VIVID_ERROR_IO);
    assert_int_equal(vivid_lut_write(&lut, &curve, 4, NULL, &sink), VIVID_ERROR_UNSUPPORTED);
    lut.points = 1;
    assert_int_equal(vivid_lut_write(&lut, &curve, 0, NULL, &sink), VIVID_ERROR_ARGUMENT);
}

RUN_TESTS(CASE(csv), CASE(c_array), CASE(cube), CASE(the_heading_says_what_the_numbers_mean),
          CASE(clipped_gains_are_counted_once_in_every_form), CASE(refusals))
