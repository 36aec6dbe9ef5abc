#include "io/edid_file.h"
#include "options/report.h"

#include <math.h>

static const option options[] = {
    {"peak", 0, "N", "the maximum that the maker declares, in cd/m2"},
    {"black", 0, "N", "the declared minimum, in cd/m2 (with --peak, 0 by default)"},
    {"standard", 0, "NAME", "display (3-1, the default) or projector (3-7)"},
    {0},
};

static double luminance_from(const arguments *args, const char *name, double fallback)
{
    const double nits = option_number(args, name, fallback);
    if (nits < 0) {
        fail_usage(args, "--%s must not be negative", name);
    }
    return nits;
}

static int run(const arguments *args)
{
    const uint32_t standard = standard_from(args, VIVID_STANDARD_DISPLAY);
    if (standard != VIVID_STANDARD_DISPLAY && standard != VIVID_STANDARD_PROJECTOR) {
        fail_usage(args, "%s has no EDID test", vivid_standard_title(standard));
    }
    const double peak_nits = luminance_from(args, "peak", NAN);
    const double black_nits = luminance_from(args, "black", isnan(peak_nits) ? NAN : 0);
    const vivid_edid edid = edid_from(args->operands[0]);
    if (edid.vsvdb.monitor_mode_support && isnan(peak_nits)) {
        note("the EDID offers monitor mode: give the maker's figures with --peak and --black");
    } else if (edid.vsvdb.monitor_mode_support && !option_given(args, "black")) {
        note("without --black, the declared minimum is taken as 0");
    }
    vivid_report *report = report_from(args, VIVID_EDID_CHECK_ENTRIES);
    vivid_report_set_subject(report, standard, "EDID test");
    require(vivid_edid_check(report, &edid, peak_nits, black_nits), "the EDID test");
    return finish_report(args, report);
}

const command command_edid = {
    .name = "edid",
    .operands = "FILE",
    .summary = "Test a display's EDID for HDR Vivid (7.6.4)",
    .details = "FILE is a whole EDID: binary, or a hex dump from xxd, hexdump, od, xrandr or\n"
               "edid-decode, or a C array.",
    .example = "vivid edid /sys/class/drm/card0-HDMI-A-1/edid --peak 1000 --black 0.05",
    .least_operands = 1,
    .most_operands = 1,
    .options = {options, report_options},
    .run = run,
};
