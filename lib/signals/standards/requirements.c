#include "signals/standards/requirements.h"

#include <math.h>
#include <vivid/plan.h>

enum {
    ALL_INPUTS = VIVID_INTERFACE_FILE | VIVID_INTERFACE_STREAM | VIVID_INTERFACE_HDMI |
                 VIVID_INTERFACE_VERIFY
};

#define WHITE_TIMING                                                                               \
    {                                                                                              \
        "show it for 30 s; finish reading at 5 s", 0, 5, 30                                        \
    }

static const uwa_part display = {
    .tests =
        {
            [TEST_PEAK] = {"7.5.1", 300},
            [TEST_STABLE_PEAK] = {"7.5.2", 300},
            [TEST_BLACK] = {"7.5.3", 0.1},
            [TEST_DYNAMIC_RANGE] = {"7.5.6", 35},
            [TEST_CONTRAST] = {"7.5.5", 400},
            [TEST_GAMUT] = {"7.5.4", 50},
            [TEST_WHITE] = {"7.5.7", 0.01},
            [TEST_BIT_DEPTH] = {"7.5.8", 8},
        },
    .color_limits = {0.02, 0.04, 0.04},
    .ten_bit_peak_nits = 800,
    .peak_reading_count = 3,
    .interfaces = ALL_INPUTS | VIVID_INTERFACE_MONITOR,
    .white_timing = WHITE_TIMING,
};

static const uwa_part mobile = {
    .tests =
        {
            [TEST_PEAK] = {"7.5.1", 450},
            [TEST_STABLE_PEAK] = {"7.5.2", 450},
            [TEST_BLACK] = {"7.5.3", 0.5},
            [TEST_DYNAMIC_RANGE] = {"7.5.5", 30},
            [TEST_GAMUT] = {"7.5.4", 60},
            [TEST_WHITE] = {"7.5.6", 0.01},
            [TEST_BIT_DEPTH] = {"7.5.7", 8},
        },
    .color_limits = {0.02, 0.02, 0.02},
    .ten_bit_peak_nits = INFINITY,
    .peak_reading_count = 3,
    .white_timing = WHITE_TIMING,
    .grey_timing = {"show it for 10 s; read within 5 s", 0, 5, 10},
    .color_timing = {"show it for 30 s; finish reading at 25 s", 20, 25, 30},
};

static const uwa_part projector = {
    .tests =
        {
            [TEST_PEAK] = {"7.5.1", 200},
            [TEST_BLACK] = {"7.5.3", 0.5},
            [TEST_DYNAMIC_RANGE] = {"7.5.5", 26},
            [TEST_CONTRAST] = {"7.5.2", 200},
            [TEST_GAMUT] = {"7.5.4", 50},
            [TEST_WHITE] = {"7.5.6", 0.02},
            [TEST_BIT_DEPTH] = {"7.5.7", 8},
        },
    .color_limits = {0.02, 0.04, 0.04},
    .ten_bit_peak_nits = INFINITY,
    .peak_reading_count = 1,
    .interfaces = ALL_INPUTS,
    .other_timing = {"after a change of signal, wait 5 min (6.5 h)", 300, 0, 0},
};

/* No signal lies on a border. */
const luminance_band vivid_uwa_bands[BAND_COUNT] = {
    {"low", "below 100 cd/m2", 100},
    {"mid", "from 100 to 1000 cd/m2", 1000},
    {"high", "from 1000 to 4000 cd/m2", 4000},
};

const double vivid_uwa_band_percent[BAND_COUNT] = {20, 15, 10};

const uwa_part *vivid_uwa_part(uint32_t standard)
{
    return standard == VIVID_STANDARD_DISPLAY  ? &display
           : standard == VIVID_STANDARD_MOBILE ? &mobile
                                               : &projector;
}

size_t vivid_band_of(const luminance_band bands[BAND_COUNT], double nits)
{
    size_t band = 0;
    while (band + 1 < BAND_COUNT && nits > bands[band].top_nits) {
        band++;
    }
    return band;
}

const dci_targets vivid_dci_targets = {
    .white_nits = 299.6,
    .white_xy = {0.3128, 0.3290},
    .black_nits = 0.005,
    .black_tolerance_nits = 0.001,
    .sdr_black_nits = 0.01,
    .lab_ambient_nits = 0.0005,
    .bands = {{"low", "up to 0.02 cd/m2", 0.02},
              {"mid", "above 0.02, up to 1 cd/m2", 1},
              {"high", "above 1 cd/m2", 299.6}},
    .primaries = {{"red", {0.01, 0.01}, {0.01, 0.01}, NULL},
                  {"green", {0.02, 0.02}, {0.02, 0.02}, NULL},
                  {"blue",
                   {0.03, 0.04},
                   {0.01, 0.02},
                   "Blue's -0.03 in x and +0.02 in y are illegible in our copy of Table 6, and "
                   "are inferred from SMPTE RP 431-2."}},
};

static const dci_column columns[2][2] = {
    {
        {.title = "projector, review room",
         .center_tolerance_nits = 18,
         .sides = {.least_percent = 85},
         .corners = {.least_percent = 85},
         .white_tolerance_xy = 0.002,
         .corner_tolerance_xy = 0.008,
         .eotf_percent = {20, 12, 6},
         .ambient_nits = 0.002},
        {.title = "projector, exhibition theater",
         .center_tolerance_nits = 30,
         .sides = {.least_percent = 75},
         .white_tolerance_xy = 0.006,
         .corner_tolerance_xy = 0.015,
         .eotf_percent = {20, 15, 10},
         .ambient_nits = 0.002},
    },
    {
        {.title = "direct view, review room",
         .center_tolerance_nits = 9,
         .average = {.tolerance_nits = 9},
         .sides = {.tolerance_nits = 9},
         .corners = {.tolerance_nits = 9},
         .white_tolerance_xy = 0.002,
         .corner_tolerance_xy = 0.008,
         .eotf_percent = {20, 5, 3},
         .ambient_nits = 0.0005},
        {.title = "direct view, exhibition theater",
         .center_tolerance_nits = 9,
         .average = {.tolerance_nits = 9},
         .sides = {.tolerance_nits = 9},
         .corners = {.tolerance_nits = 9},
         .white_tolerance_xy = 0.006,
         .corner_tolerance_xy = 0.015,
         .eotf_percent = {20, 5, 3},
         .ambient_nits = 0.0005},
    },
};

const dci_column *vivid_dci_column(uint32_t device, uint32_t room)
{
    return &columns[device == VIVID_DEVICE_DIRECT_VIEW][room == VIVID_ROOM_THEATER];
}
