/* Properties that hold for any message and display. VIVID_RANDOM_CASES sets how many are tried. */
#include "helpers/curves.h"
#include "helpers/random.h"

#include <math.h>

static void assert_all_finite(const void *doubles, size_t size)
{
    for (size_t at = 0; at < size; at += sizeof(double)) {
        double value;
        memcpy(&value, (const uint8_t *)doubles + at, sizeof value);
        assert_true(isfinite(value));
    }
}

static vivid_curve random_curve(rng *r)
{
    const vivid_metadata metadata = random_metadata(r);
    return solved(metadata, random_display(r));
}

static void check_at(const vivid_curve *curve, double x, rng *r)
{
    assert_close(vivid_curve_tone(curve, x), 0.5, 0.5);
    assert_close(vivid_curve_saturation(curve, x), 0.5, 0.5);
    vivid_rgb signal = {x, 0, 0};
    signal.g = random_between(r, -0.1, x);
    signal.b = random_between(r, -0.1, x);
    vivid_pixel pixel;
    assert_ok(vivid_curve_map(curve, VIVID_TRANSFER_PQ + random_below(r, 2), signal, &pixel));
    assert_all_finite(&pixel, offsetof(vivid_pixel, reserved));
    assert_true(pixel.xyz.Y >= 0 && pixel.xyz.Y <= curve->peak_nits);
    assert_true(fmax(pixel.nits.r, fmax(pixel.nits.g, pixel.nits.b)) <= curve->peak_nits);
}

TEST(nothing_is_nan_or_infinite)
{
    const char *wanted = getenv("VIVID_RANDOM_CASES");
    const long count = wanted ? strtol(wanted, NULL, 10) : 10000;
    rng r = {3};
    assert_true(count > 0);
    for (long i = 0; i < count; i++) {
        const vivid_curve curve = random_curve(&r);
        assert_all_finite(&curve.peak_nits, offsetof(vivid_curve, saturation_count) -
                                                offsetof(vivid_curve, peak_nits));
        assert_true(isfinite(curve.saturation_at_peak));
        const double inputs[] = {
            0, 1e-300, 1e-6, 1, curve.dark.x[2], curve.bright.x[0], random_between(&r, 0, 1.1)};
        for (size_t k = 0; k < COUNT_OF(inputs); k++) {
            check_at(&curve, inputs[k], &r);
        }
    }
}

TEST(the_reported_fall_is_the_one_that_sampling_finds)
{
    enum {
        STEPS = 4 * 4092
    };
    rng r = {4};
    size_t falling = 0;
    for (int i = 0; i < 300; i++) {
        const vivid_curve curve = random_curve(&r);
        double highest = 0;
        double deepest = 0;
        double largest_step = 0;
        double last = vivid_curve_tone(&curve, 0);
        for (int k = 0; k <= STEPS; k++) {
            const double y = vivid_curve_tone(&curve, (double)k / STEPS);
            highest = fmax(highest, y);
            deepest = fmax(deepest, highest - y);
            largest_step = fmax(largest_step, fabs(y - last));
            last = y;
        }
        assert_true(curve.largest_fall_pq >= deepest - 1e-9);
        assert_true(curve.largest_fall_pq <= deepest + 2 * largest_step);
        falling += deepest > 1e-3;
    }
    assert_in_range(falling, 30, 270);
}

RUN_TESTS(CASE(nothing_is_nan_or_infinite), CASE(the_reported_fall_is_the_one_that_sampling_finds))
