#include "helpers/check.h"

#include <math.h>
#include <vivid/transfer.h>

TEST(pq_gives_the_luminances_printed_in_part_3_1)
{
    static const struct {
        double code, nits, last_digit;
    } printed[] = {{450, 49.7907, 1e-4},  {520, 100.2301, 1e-4}, {592, 199.1536, 1e-4},
                   {668, 401.5059, 1e-4}, {769, 998.9344, 1e-4}, {923, 3987.9926, 1e-4},
                   {713, 603.75, 1e-2}};
    for (size_t i = 0; i < COUNT_OF(printed); i++) {
        /* The standard's figures are high by up to 2.2e-6 of their value. */
        assert_close(vivid_pq_to_nits(printed[i].code / 1023), printed[i].nits,
                     printed[i].last_digit / 2 + 2.2e-6 * printed[i].nits);
    }
}

TEST(pq_round_trips_every_12_bit_code)
{
    for (int code = 0; code <= 4095; code++) {
        assert_close(4095 * vivid_pq_from_nits(vivid_pq_to_nits(code / 4095.0)), code, 1e-8);
    }
}

TEST(pq_clamps)
{
    assert_close(vivid_pq_to_nits(7), 10000, 0);
    assert_close(vivid_pq_to_nits(-1), 0, 0);
    assert_close(vivid_pq_to_nits(NAN), 0, 0);
    assert_close(vivid_pq_from_nits(INFINITY), 1, 0);
    assert_close(vivid_pq_from_nits(NAN), 0, 0);
    assert_close(vivid_pq_from_nits(0), 0, 0);
}

static double hlg_grey(double signal, double peak_nits)
{
    vivid_rgb nits;
    assert_ok(vivid_hlg_to_nits((vivid_rgb){signal, signal, signal}, peak_nits, &nits));
    return nits.g;
}

TEST(hlg_reference_white_is_that_of_bt_2408)
{
    assert_close(vivid_hlg_from_scene(1.0 / 12), 0.5, 1e-15);
    assert_close(vivid_hlg_from_scene(1), 1, 1e-7);
    assert_close(hlg_grey(0.75, 400), 101, 0.5);
    assert_close(hlg_grey(0.75, 1000), 203, 0.5);
    assert_close(hlg_grey(0.75, 2000), 343, 0.6);
    assert_close(hlg_grey(1, 1000), 1000, 1e-9);
    assert_close(hlg_grey(0, 100), 0, 0);
}

TEST(hlg_gamma_acts_on_luminance_and_not_on_each_channel)
{
    vivid_rgb nits;
    assert_ok(vivid_hlg_to_nits((vivid_rgb){1, 0.5, 0}, 1000, &nits));
    const double gain = 1000 * pow(0.2627 + 0.6780 / 12, 0.2);
    assert_close(nits.r, gain, 1e-9);
    assert_close(nits.g, gain / 12, 1e-9);
    assert_close(nits.b, 0, 0);

    vivid_rgb signal;
    assert_ok(vivid_hlg_from_nits(nits, 1000, &signal));
    assert_close(signal.r, 1, 1e-7);
    assert_close(signal.g, 0.5, 1e-7);
    assert_int_equal(vivid_hlg_to_nits(signal, 0, &nits), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_hlg_from_nits(nits, NAN, &signal), VIVID_ERROR_ARGUMENT);
}

static uint16_t coded(vivid_status (*encode)(double, uint32_t, uint32_t, uint16_t *), double value,
                      uint32_t bits, uint32_t range)
{
    uint16_t code = 0;
    assert_ok(encode(value, bits, range, &code));
    return code;
}

TEST(codes_have_the_levels_of_bt_2100)
{
    /* black, white, chroma 0, chroma +0.5, chroma -0.5, least, most */
    static const struct {
        uint32_t bits, range;
        uint16_t levels[7];
    } table[] = {
        {8, VIVID_RANGE_NARROW, {16, 235, 128, 240, 16, 1, 254}},
        {10, VIVID_RANGE_NARROW, {64, 940, 512, 960, 64, 4, 1019}},
        {12, VIVID_RANGE_NARROW, {256, 3760, 2048, 3840, 256, 16, 4079}},
        {16, VIVID_RANGE_NARROW, {4096, 60160, 32768, 61440, 4096, 256, 65279}},
        {8, VIVID_RANGE_FULL, {0, 255, 128, 255, 1, 0, 255}},
        {10, VIVID_RANGE_FULL, {0, 1023, 512, 1023, 1, 0, 1023}},
        {12, VIVID_RANGE_FULL, {0, 4095, 2048, 4095, 1, 0, 4095}},
        {16, VIVID_RANGE_FULL, {0, 65535, 32768, 65535, 1, 0, 65535}},
    };
    const double values[] = {0, 1, 0, 0.5, -0.5, -INFINITY, 9};
    for (size_t i = 0; i < COUNT_OF(table); i++) {
        for (size_t k = 0; k < COUNT_OF(values); k++) {
            const bool is_chroma = k >= 2 && k <= 4;
            assert_int_equal(coded(is_chroma ? vivid_code_from_chroma : vivid_code_from_signal,
                                   values[k], table[i].bits, table[i].range),
                             table[i].levels[k]);
        }
    }
}

TEST(codes_decode_without_clamping_and_refuse_bad_arguments)
{
    double value = 0;
    uint16_t code = 7;
    assert_ok(vivid_code_to_signal(4, 10, VIVID_RANGE_NARROW, &value));
    assert_close(value, -60.0 / 876, 1e-15);
    assert_ok(vivid_code_to_chroma(960, 10, VIVID_RANGE_NARROW, &value));
    assert_close(value, 0.5, 0);
    assert_int_equal(vivid_code_to_signal(1024, 10, VIVID_RANGE_FULL, &value),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_code_from_signal(0, 7, VIVID_RANGE_FULL, &code), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_code_from_signal(0, 8, VIVID_RANGE_UNKNOWN, &code),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_code_from_chroma(NAN, 8, VIVID_RANGE_FULL, &code), VIVID_ERROR_ARGUMENT);
    assert_int_equal(code, 7);
}

RUN_TESTS(CASE(pq_gives_the_luminances_printed_in_part_3_1), CASE(pq_round_trips_every_12_bit_code),
          CASE(pq_clamps), CASE(hlg_reference_white_is_that_of_bt_2408),
          CASE(hlg_gamma_acts_on_luminance_and_not_on_each_channel),
          CASE(codes_have_the_levels_of_bt_2100),
          CASE(codes_decode_without_clamping_and_refuse_bad_arguments))
