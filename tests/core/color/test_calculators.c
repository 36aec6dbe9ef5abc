#include "helpers/check.h"
#include "helpers/random.h"

#include <math.h>
#include <vivid/calculators.h>

static double coverage(vivid_uv r, vivid_uv g, vivid_uv b)
{
    double percent = 0;
    assert_ok(vivid_gamut_coverage((vivid_uv[]){r, g, b}, &percent));
    return percent;
}

TEST(coverage_is_overlap_and_not_area)
{
    const vivid_uv red = {0.4507, 0.5229};
    const vivid_uv green = {0.1250, 0.5625};
    const vivid_uv blue = {0.1754, 0.1579};
    /* BT.709 lies inside BT.2020, so the shoelace formula gives its share. */
    const double area =
        fabs(0.4507 * (0.5625 - 0.1579) + 0.1250 * (0.1579 - 0.5229) + 0.1754 * (0.5229 - 0.5625)) /
        2;
    assert_close(coverage(red, green, blue), 100 * area / 0.1118, 1e-9);
    assert_close(coverage(blue, green, red), 100 * area / 0.1118, 1e-9);
    assert_close(coverage((vivid_uv){3, 1}, (vivid_uv){-2, 1}, (vivid_uv){0, -2}), 100.02, 0.005);
    assert_close(coverage((vivid_uv){2, 2}, (vivid_uv){3, 2}, (vivid_uv){2, 3}), 0, 0);
    assert_close(coverage(red, red, red), 0, 0);
}

static bool holds(const vivid_uv t[3], double u, double v)
{
    int turns = 0;
    for (size_t i = 0; i < 3; i++) {
        const vivid_uv a = t[i];
        const vivid_uv b = t[(i + 1) % 3];
        turns += (b.u - a.u) * (v - a.v) > (b.v - a.v) * (u - a.u);
    }
    return turns % 3 == 0;
}

TEST(overlap_agrees_with_counting_grid_points)
{
    enum {
        GRID = 300
    };
    rng r = {1};
    for (int trial = 0; trial < 20; trial++) {
        vivid_uv corners[6];
        for (size_t i = 0; i < 6; i++) {
            corners[i].u = random_between(&r, 0, 1);
            corners[i].v = random_between(&r, 0, 1);
        }
        double inside = 0;
        for (int i = 0; i < GRID; i++) {
            for (int k = 0; k < GRID; k++) {
                const double u = (i + 0.5) / GRID;
                const double v = (k + 0.5) / GRID;
                inside += holds(corners, u, v) && holds(corners + 3, u, v);
            }
        }
        double area = -1;
        assert_ok(vivid_gamut_overlap(corners, corners + 3, &area));
        assert_close(area, inside / (GRID * GRID), 5e-4);
    }
}

TEST(contrast_and_dynamic_range_are_bounded_by_the_meter_at_black_0)
{
    vivid_bounded result;
    assert_ok(vivid_contrast(500, (double[]){0.1, 0.2, 0.3, 0.4}, 4, &result));
    assert_close(result.value, 2000, 1e-9);
    assert_false(result.is_lower_bound);
    assert_ok(vivid_contrast(500, (double[]){0, 0}, 2, &result));
    assert_close(result.value, 500000, 1e-6);
    assert_true(result.is_lower_bound);
    assert_ok(vivid_dynamic_range(1000, 0.1, &result));
    assert_close(result.value, 40, 1e-12);
    assert_false(result.is_lower_bound);
    assert_ok(vivid_dynamic_range(1000, 0, &result));
    assert_close(result.value, 60, 1e-12);
    assert_true(result.is_lower_bound);
}

TEST(errors_follow_the_standards_formulas)
{
    double error = 0;
    vivid_uv white;
    assert_ok(vivid_luminance_error(200, 144, 0.8, &error));
    assert_close(error, 10, 1e-12);
    assert_ok(vivid_chromaticity_error((vivid_uv){0.2, 0.5}, (vivid_uv){0.21, 0.47}, &error));
    assert_close(error, 0.03, 1e-15);
    assert_ok(vivid_white_balance((vivid_uv[]){{0.1938, 0.4693}, {0.1988, 0.4753}}, 2, &white));
    assert_close(white.u, 0.004, 1e-15);
    assert_close(white.v, 0.007, 1e-15);
}

TEST(impossible_readings_are_refused)
{
    const vivid_uv bad[3] = {{0.1, NAN}, {0.2, 0.2}, {0.3, 0.1}};
    vivid_bounded result;
    vivid_uv white;
    double value = 0;
    const vivid_status statuses[] = {
        vivid_gamut_coverage(bad, &value),
        vivid_contrast(1, (double[]){-0.1}, 1, &result),
        vivid_contrast(1, (double[]){1}, 0, &result),
        vivid_contrast(1e300, (double[]){1e-300}, 1, &result),
        vivid_dynamic_range(0, 0.1, &result),
        vivid_dynamic_range(INFINITY, 0.1, &result),
        vivid_white_balance(bad, 3, &white),
        vivid_white_balance(bad, 0, &white),
        vivid_luminance_error(0, 1, 1, &value),
        vivid_luminance_error(1, 1, 0, &value),
        vivid_luminance_error(INFINITY, 1, 1, &value),
        vivid_chromaticity_error(bad[0], bad[1], &value),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        assert_int_equal(statuses[i], VIVID_ERROR_ARGUMENT);
    }
}

/* From FFmpeg 5.1, gbrpf32le to yuv444p16le, through
 *   zscale=tin=linear:pin=2020:p=2020:npl=1:agamma=0:m=ictcp:t=smpte2084:r=full */
TEST(ictcp_is_zscales_and_the_difference_is_bt_2124s)
{
    static const struct {
        vivid_rgb nits;
        vivid_ictcp expected;
    } colours[] = {
        {{100, 100, 100}, {0.50808, 0.00000, 0.00000}},
        {{1000, 0, 0}, {0.60800, -0.16495, 0.44309}},
        {{0, 200, 0}, {0.52897, -0.41489, -0.11371}},
        {{0, 0, 50}, {0.23696, 0.23445, -0.19367}},
        {{0.5, 2, 0.1}, {0.16750, -0.15784, -0.03668}},
        {{4000, 2500, 9000}, {0.88843, 0.16306, -0.00562}},
    };
    vivid_ictcp c = {0, 0, 0};
    for (size_t i = 0; i < COUNT_OF(colours); i++) {
        assert_ok(vivid_ictcp_from_nits(colours[i].nits, &c));
        assert_close(c.I, colours[i].expected.I, 3e-5);
        assert_close(c.Ct, colours[i].expected.Ct, 3e-5);
        assert_close(c.Cp, colours[i].expected.Cp, 3e-5);
    }
    double difference = 0; /* of sides 2, 3 and 6, once Ct is halved */
    assert_ok(
        vivid_delta_e_itp((vivid_ictcp){0.5, 0.06, 0}, (vivid_ictcp){0.52, 0, 0.06}, &difference));
    assert_close(difference, 720 * 0.07, 1e-9);
    assert_int_equal(vivid_ictcp_from_nits((vivid_rgb){1, NAN, 1}, &c), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_delta_e_itp(c, (vivid_ictcp){INFINITY, 0, 0}, &difference),
                     VIVID_ERROR_ARGUMENT);
}

RUN_TESTS(CASE(ictcp_is_zscales_and_the_difference_is_bt_2124s),
          CASE(coverage_is_overlap_and_not_area), CASE(overlap_agrees_with_counting_grid_points),
          CASE(contrast_and_dynamic_range_are_bounded_by_the_meter_at_black_0),
          CASE(errors_follow_the_standards_formulas), CASE(impossible_readings_are_refused))
