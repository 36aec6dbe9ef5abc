/* The integer solver's arithmetic, against libm's. */
#include "core/fixed/pq.h"
#include "helpers/check.h"
#include "helpers/integer.h"
#include "helpers/random.h"

#define STEP fixed_to_double(1)

enum {
    CASES = 200000
};

/* Of any size that a sum can have */
static vivid_fixed random_number(rng *r)
{
    const double size = floor(fmin(exp2(random_between(r, -1, 63)), 7.0 * FIXED_LIMIT));
    return (vivid_fixed)(random_below(r, 2) ? size : -size);
}

static double limited(double x)
{
    return clamp(x, fixed_to_double(-FIXED_LIMIT), fixed_to_double(FIXED_LIMIT));
}

TEST(a_ratio_is_the_nearest_number)
{
    rng r = {1};
    for (size_t i = 0; i < CASES; i++) {
        const uint32_t numerator = random_below(&r, UINT32_MAX) >> random_below(&r, 32);
        const uint32_t denominator = 1 + (random_below(&r, 1U << 24) >> random_below(&r, 24));
        assert_int_equal(vivid_fixed_ratio(numerator, denominator),
                         (numerator * ONE + denominator / 2) / denominator);
    }
    assert_int_equal(vivid_fixed_ratio(3, VIVID_FIXED_MAX_DENOMINATOR), 192);
    assert_int_equal(vivid_fixed_ratio(1, VIVID_FIXED_MAX_DENOMINATOR + 1), -1);
    assert_int_equal(vivid_fixed_ratio(1, 0), -1);
}

TEST(products_and_quotients_are_close_and_stop_at_the_limit)
{
    rng r = {2};
    for (size_t i = 0; i < CASES; i++) {
        const vivid_fixed a = random_number(&r), b = random_number(&r);
        const double product = limited(fixed_to_double(a) * fixed_to_double(b));
        const double quotient = a == b ? 1 : limited((double)a / (double)b);
        assert_close(fixed_to_double(vivid_fixed_multiply(a, b)), product,
                     STEP / 2 + 1e-15 * fabs(product));
        assert_close(fixed_to_double(vivid_fixed_divide(a, b)), quotient,
                     STEP / 2 + 3 * STEP * fabs(quotient));
    }
}

TEST(logarithms_and_powers_are_within_two_steps)
{
    rng r = {3};
    for (size_t i = 0; i < CASES; i++) {
        const vivid_fixed x = 1 + vivid_fixed_abs(random_number(&r));
        assert_close(fixed_to_double(vivid_fixed_log2(x)), log2(fixed_to_double(x)), 2 * STEP);
        /* The first cases are the largest mantissas, which must not wrap. */
        const vivid_fixed y =
            i < 100 ? ONE - (vivid_fixed)i : fixed_from_double(random_between(&r, -33, 32));
        const double power = limited(exp2(fixed_to_double(y)));
        assert_close(fixed_to_double(vivid_fixed_exp2(y)), power, STEP / 2 + STEP * power);
    }
    for (int32_t i = 0; i < 60; i++) {
        assert_int_equal(vivid_fixed_log2((vivid_fixed)1 << i), (i - 30) * ONE);
        assert_int_equal(vivid_fixed_exp2((i - 30) * ONE), (vivid_fixed)1 << i);
    }
}

TEST(pq_is_close_at_every_code_and_every_whole_light)
{
    for (uint32_t code = 0; code <= 4095; code++) {
        const double nits = vivid_pq_to_nits(code / 4095.0);
        assert_close(fixed_to_double(vivid_fixed_pq_to_nits(vivid_fixed_ratio(code, 4095))), nits,
                     STEP + 4e-8 * nits);
    }
    for (vivid_fixed i = 0; i <= 10000; i++) {
        assert_close(fixed_to_double(vivid_fixed_pq_from_nits(i * ONE)),
                     vivid_pq_from_nits((double)i), 4 * STEP);
        assert_close(fixed_to_double(vivid_fixed_pq_from_nits(i * i)),
                     vivid_pq_from_nits(fixed_to_double(i * i)), 4 * STEP);
    }
    assert_int_equal(vivid_fixed_pq_from_nits(10000 * ONE), ONE);
    assert_int_equal(vivid_fixed_pq_to_nits(ONE), 10000 * ONE);
}

RUN_TESTS(CASE(a_ratio_is_the_nearest_number),
          CASE(products_and_quotients_are_close_and_stop_at_the_limit),
          CASE(logarithms_and_powers_are_within_two_steps),
          CASE(pq_is_close_at_every_code_and_every_whole_light))
