/* 7.6.4, with its rules typed from the standard. */
#include "helpers/reports.h"

#include <math.h>
#include <vivid/edid_check.h>

static vivid_edid offering(uint16_t monitor, uint16_t receiver, uint32_t maximum, uint16_t minimum)
{
    return (vivid_edid){.block_count = 2,
                        .vsvdb_count = 1,
                        .vsvdb = {maximum, minimum, 1, 1, monitor, receiver, {0}}};
}

/* `verdicts` has the first letter of each item's, from "edid" to "edid/black". */
static void assert_verdicts(vivid_edid edid, double peak, double black, const char *verdicts)
{
    vivid_report *report = new_report(VIVID_EDID_CHECK_ENTRIES);
    char letters[VIVID_EDID_CHECK_ENTRIES] = "";
    assert_ok(vivid_edid_check(report, &edid, peak, black));
    for (size_t i = 0; i < vivid_report_summary_of(report)->item_count; i++) {
        letters[i] = vivid_verdict_name(vivid_report_item_at(report, i)->verdict)[0];
    }
    assert_string_equal(letters, verdicts);
    free(report);
}

TEST(monitor_mode_states_the_declared_luminances)
{
    assert_verdicts(offering(1, 0, 10000000, 500), 1000, 0.05, "ppppppp");
    assert_verdicts(offering(1, 1, 10000001, 500), 1000, 0.05, "fppppfp");
    assert_verdicts(offering(1, 1, 9999999, 499), 1000, 0.05, "fppppff");
    assert_verdicts(offering(1, 1, 1000, 65535), 1000, 7, "fppppff");
    assert_verdicts(offering(1, 1, 10000000, 500), 1000, NAN, "mpppppm");
    assert_verdicts(offering(1, 1, 10000000, 500), 600, NAN, "fppppfm");
}

TEST(only_a_value_between_codes_has_two)
{
    for (uint16_t code = 1; code < 3000; code++) {
        assert_verdicts(offering(1, 0, code + 1U, code), code / 1e4, code / 1e4, "fppppfp");
        assert_verdicts(offering(1, 0, code - 1U, code), code / 1e4, code / 1e4, "fppppfp");
    }
    assert_verdicts(offering(1, 0, 0, 1), 0.00005, 0.00005, "ppppppp");
    assert_verdicts(offering(1, 0, 0, 2), 0.00005, 0.00005, "fpppppf");
}

TEST(without_monitor_mode_they_are_zero)
{
    assert_verdicts(offering(0, 1, 0, 0), 1000, 0.05, "ppppppp");
    assert_verdicts(offering(0, 1, 0, 0), NAN, NAN, "ppppppp");
    assert_verdicts(offering(0, 1, 10000000, 1), 1000, 0.0001, "fppppff");
    assert_verdicts(offering(0, 0, 0, 0), 1000, 0, "fpppfpp");
}

TEST(the_edid_must_be_sound_and_have_one_block)
{
    vivid_edid edid = offering(0, 1, 0, 0);
    edid.bad_checksum_count = edid.malformed_count = edid.vsvdbs_disagree = 1;
    assert_verdicts(edid, NAN, NAN, "ffffppp");
    assert_verdicts((vivid_edid){.block_count = 1}, 1000, 0, "fppffnn");
}

TEST(refuses_impossible_declarations_and_a_full_report)
{
    const vivid_edid edid = offering(1, 1, 0, 0);
    vivid_report *report = new_report(1);
    assert_int_equal(vivid_edid_check(report, &edid, -1, 0), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_edid_check(report, &edid, 1, INFINITY), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_edid_check(report, &edid, 1, 0), VIVID_ERROR_SPACE);
    free(report);
}

RUN_TESTS(CASE(monitor_mode_states_the_declared_luminances),
          CASE(only_a_value_between_codes_has_two), CASE(without_monitor_mode_they_are_zero),
          CASE(the_edid_must_be_sound_and_have_one_block),
          CASE(refuses_impossible_declarations_and_a_full_report))
