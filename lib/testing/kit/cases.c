/* The kit's cases. Beside Annex A, they were picked from random combinations of the parts below,
 * simplest first, until each branch was taken thrice and each small change to the formulas showed.
 * None lies where rounding would choose between two results. tests/cli/test_kit.py checks both. */
#include "testing/kit/cases.h"

#include "support/text/print.h"

#include <vivid/standards.h>

/* clang-format off */
enum { SDR = 0 }; /* in place of a peak */
enum { S1, S2, S3, S4, S5, S6, S7, S8, S9, S10 };
enum { OFF, G0, G1, G2, G3, G4, G5, G6, G7 };
enum { NO_BASE, USUAL, LOW_M, HIGH_M, LOW_N, HIGH_N, NO_K1, NO_K2, TOP_K3 };
enum { NONE, D1, D2, D3, D4, D5, D6, B1, B2, B3, B4, B5, B6, B7, B8, B9, B10, B11 };

/* The average, the variance and the maximum */
static const uint16_t statistics[][3] = {
    [S1] = {300, 500, 1500}, [S2] = {300, 4000, 4000}, [S3] = {800, 1000, 2500},
    [S4] = {900, 3800, 3900}, [S5] = {1500, 1500, 3000}, [S6] = {1800, 1900, 3400},
    [S7] = {2000, 2400, 3900}, [S8] = {2700, 500, 3000}, [S9] = {2700, 1200, 3600},
    [S10] = {3000, 2400, 4095},
};

/* The number of saturation gains, and the gains */
static const uint16_t gains[][1 + VIVID_MAX_SATURATION_GAINS] = {
    [G0] = {0}, [G1] = {1, 60}, [G2] = {2, 38, 25}, [G3] = {2, 128, 64}, [G4] = {2, 200, 130},
    [G5] = {2, 90, 255}, [G6] = {2, 64, 3}, [G7] = {7, 50, 101, 200, 10, 255, 0, 77},
};

/* m_m, m_n, K1, K2 and K3 */
static const uint16_t shapes[][5] = {
    [USUAL] = {24, 10, 1, 1, 1}, [LOW_M] = {23, 10, 1, 1, 1}, [HIGH_M] = {25, 10, 1, 1, 1},
    [LOW_N] = {24, 9, 1, 1, 1}, [HIGH_N] = {24, 11, 1, 1, 1}, [NO_K1] = {24, 10, 0, 0, 1},
    [NO_K2] = {24, 10, 1, 0, 1}, [TOP_K3] = {24, 10, 1, 1, 2},
};

/* Dark and bright: mode, MB, TH, Delta1, Delta2 and Strength */
static const vivid_spline splines[] = {
    [D1] = {0, 202, 300, 500, 300, 150, {0}}, [D2] = {0, 24, 400, 400, 400, 127, {0}},
    [D3] = {0, 224, 400, 300, 500, 127, {0}}, [D4] = {0, 160, 600, 400, 400, 100, {0}},
    [D5] = {0, 252, 800, 600, 600, 170, {0}}, [D6] = {0, 240, 1400, 700, 900, 140, {0}},
    [B1] = {1, 0, 300, 300, 300, 140, {0}}, [B2] = {1, 0, 1200, 900, 900, 140, {0}},
    [B3] = {1, 0, 1800, 300, 300, 127, {0}}, [B4] = {1, 0, 2200, 600, 400, 100, {0}},
    [B5] = {1, 0, 2400, 800, 200, 190, {0}}, [B6] = {1, 0, 2700, 500, 500, 165, {0}},
    [B7] = {1, 0, 2730, 641, 723, 128, {0}}, [B8] = {2, 90, 2000, 500, 700, 120, {0}},
    [B9] = {2, 40, 2600, 500, 500, 140, {0}}, [B10] = {3, 0, 1100, 600, 700, 105, {0}},
    [B11] = {3, 0, 2000, 500, 500, 150, {0}},
};

typedef struct set_recipe {
    uint16_t target; /* 0 for no set */
    uint8_t splines[VIVID_MAX_SPLINES];
    uint16_t base[6]; /* the shape, m_p, m_a, m_b, the Delta mode and Delta */
} set_recipe;

typedef struct recipe {
    double peak_nits, black_nits;
    uint16_t mastering_nits;
    uint8_t start_code, statistics, gains;
    set_recipe sets[VIVID_MAX_PARAMETER_SETS];
} recipe;

static const recipe recipes[] = {
    {SDR, 0, 1000, 3, S1, OFF, {{0}}},
    {50, 0, 1000, 1, S3, OFF, {{0}}},
    {SDR, 0, 4000, 3, S8, OFF, {{0}}},
    {50, 0, 1000, 3, S1, G1, {{0}}},
    {SDR, 0, 1000, 1, S3, G1, {{0}}},
    {4000, 0, 4000, 1, S7, G3, {{0}}},
    {700, 0, 4000, 1, S3, G3, {{0}}},
    {SDR, 0, 10000, 1, S10, G6, {{0}}},
    {SDR, 0, 10000, 1, S10, OFF, {{2500, {NONE}, {NO_BASE}}}},
    {1000, 0, 10000, 1, S10, G3, {{0}}},
    {50, 0, 1000, 1, S1, G0, {{2080, {NONE}, {NO_BASE}}}},
    {SDR, 0, 4000, 1, S5, G3, {{0}}},
    {SDR, 0.05, 10000, 1, S10, G4, {{0}}},
    {1000, 0, 1000, 1, S8, G6, {{2080, {NONE}, {NO_BASE}}}},
    {1000, 0, 4000, 1, S1, OFF, {{3400, {B6}, {NO_BASE}}}},
    {700, 0, 4000, 1, S6, G7, {{0}}},
    {10000, 0, 1000, 1, S10, OFF, {{3400, {B10}, {NO_BASE}}}},
    {SDR, 0, 1000, 1, S9, G7, {{0}}},
    {SDR, 0, 4000, 1, S3, OFF, {{2080, {B1}, {NO_BASE}}}},
    {10000, 0, 10000, 1, S9, G0, {{3400, {B5}, {NO_BASE}}}},
    {SDR, 0, 1000, 1, S10, OFF, {{2080, {B2}, {NO_BASE}}}},
    {250, 0, 4000, 1, S6, OFF, {{2080, {B3}, {NO_BASE}}}},
    {4000, 0, 4000, 1, S3, G0, {{2770, {B8}, {NO_BASE}}}},
    {250, 0, 1000, 1, S4, G1, {{2500, {NONE}, {NO_BASE}},
                               {2770, {NONE}, {NO_BASE}}}},
    {400, 0.05, 10000, 1, S8, OFF, {{2080, {NONE}, {NO_BASE}},
                                    {2770, {NONE}, {NO_BASE}}}},
    {500, 0.5, 1000, 1, S1, OFF, {{3079, {B2}, {NO_BASE}}}},
    {SDR, 0.5, 4000, 1, S9, G0, {{2080, {B4}, {NO_BASE}}}},
    {SDR, 0, 4000, 1, S10, OFF, {{2080, {B9}, {NO_BASE}}}},
    {400, 0, 10000, 1, S6, G1, {{2080, {B10}, {NO_BASE}}}},
    {1500, 0.005, 10000, 1, S3, G0, {{2080, {B11}, {NO_BASE}}}},
    {2500, 0, 1000, 1, S1, G7, {{2770, {NONE}, {NO_BASE}}}},
    {700, 0.05, 4000, 1, S2, OFF, {{3400, {D1}, {NO_BASE}}}},
    {1000, 0, 4000, 1, S5, OFF, {{3079, {NONE}, {USUAL, 8200, 700, 0, 1, 30}}}},
    {150, 0, 4000, 1, S7, G4, {{3400, {B9}, {NO_BASE}}}},
    {SDR, 0, 10000, 1, S4, OFF, {{2080, {NONE}, {USUAL, 11000, 700, 300, 5, 0}}}},
    {700, 0, 4000, 1, S8, OFF, {{2770, {NONE}, {NO_K2, 9500, 900, 0, 1, 120}}}},
    {SDR, 0, 10000, 1, S6, OFF, {{2080, {NONE}, {USUAL, 3600, 900, 0, 2, 0}}}},
    {10000, 0, 1000, 3, S6, OFF, {{2770, {NONE}, {NO_K1, 1700, 600, 300, 0, 0}}}},
    {10000, 0, 4000, 1, S6, OFF, {{2770, {NONE}, {USUAL, 13000, 600, 0, 0, 10}}}},
    {250, 0, 10000, 1, S5, OFF, {{2770, {NONE}, {LOW_N, 6500, 600, 0, 6, 0}}}},
    {SDR, 0, 4000, 1, S10, OFF, {{2080, {NONE}, {HIGH_M, 5300, 1020, 0, 0, 60}}}},
    {SDR, 0, 1000, 1, S10, G0, {{2080, {NONE}, {USUAL, 6500, 500, 0, 0, 0}}}},
    {2500, 0, 4000, 1, S3, OFF, {{2770, {NONE}, {NO_K1, 1700, 900, 0, 1, 0}}}},
    {50, 0, 4000, 1, S9, OFF, {{2770, {NONE}, {LOW_M, 13000, 500, 100, 4, 0}}}},
    {1000, 0, 10000, 1, S10, OFF, {{3079, {NONE}, {LOW_M, 5300, 800, 100, 1, 30}}}},
    {700, 0, 10000, 1, S10, OFF, {{2770, {NONE}, {USUAL, 13000, 500, 100, 1, 0}}}},
    {SDR, 0, 10000, 1, S6, OFF, {{2080, {NONE}, {TOP_K3, 11000, 800, 100, 1, 30}}}},
    {SDR, 0, 4000, 1, S4, OFF, {{2080, {NONE}, {USUAL, 11000, 600, 0, 0, 120}}}},
    {700, 0, 4000, 1, S10, OFF, {{2770, {NONE}, {LOW_N, 6500, 600, 0, 3, 10}}}},
    {250, 0, 1000, 1, S6, OFF, {{3079, {NONE}, {HIGH_N, 11000, 1020, 0, 4, 120}}}},
    {1000, 0, 1000, 1, S8, OFF, {{2770, {NONE}, {NO_K2, 9500, 700, 0, 4, 120}}}},
    {400, 0, 1000, 1, S8, OFF, {{2500, {NONE}, {USUAL, 11000, 600, 0, 4, 10}}}},
    {150, 0, 1000, 1, S8, OFF, {{3079, {NONE}, {USUAL, 3600, 1020, 100, 5, 60}}}},
    {150, 0, 10000, 1, S10, OFF, {{2770, {NONE}, {NO_K2, 9500, 1020, 300, 1, 0}}}},
    {1000, 0.05, 4000, 1, S5, OFF, {{3079, {NONE}, {USUAL, 8200, 700, 0, 0, 30}}}},
    {1500, 0, 4000, 1, S8, G1, {{3400, {NONE}, {NO_K1, 1700, 700, 100, 1, 0}}}},
    {10000, 0.05, 4000, 1, S6, OFF, {{2500, {NONE}, {USUAL, 6500, 700, 0, 0, 0}}}},
    {2500, 0.5, 4000, 1, S9, OFF, {{3079, {NONE}, {LOW_M, 7000, 700, 300, 0, 30}}}},
    {SDR, 0, 10000, 1, S10, G3, {{2080, {NONE}, {TOP_K3, 3600, 600, 100, 6, 60}}}},
    {400, 0.5, 10000, 1, S10, G1, {{3079, {NONE}, {USUAL, 4500, 700, 0, 5, 0}}}},
    {4000, 0, 1000, 1, S6, G6, {{2770, {NONE}, {LOW_M, 7000, 500, 0, 6, 60}}}},
    {1000, 0.05, 4000, 1, S3, G0, {{3079, {B3}, {NO_BASE}},
                                   {3400, {NONE}, {NO_BASE}}}},
    {2500, 0, 10000, 1, S5, G0, {{2770, {B1, D1}, {NO_BASE}}}},
    {SDR, 0, 4000, 1, S9, G0, {{2080, {B10, D5}, {NO_BASE}}}},
    {4000, 0, 1000, 1, S2, OFF, {{3400, {B10, D6}, {NO_BASE}}}},
    {10000, 0, 4000, 1, S5, OFF, {{3400, {D6, B7}, {USUAL, 5300, 850, 0, 4, 0}}}},
    {SDR, 0, 10000, 1, S7, OFF, {{2500, {NONE}, {NO_BASE}},
                                 {2080, {NONE}, {TOP_K3, 11000, 500, 0, 6, 30}}}},
    {1500, 0, 10000, 1, S6, OFF, {{2770, {B4}, {USUAL, 3600, 800, 300, 2, 0}}}},
    {2500, 0, 4000, 1, S8, OFF, {{2500, {B6}, {USUAL, 3600, 700, 100, 3, 60}}}},
    {1500, 0, 1000, 1, S9, OFF, {{2500, {B4}, {TOP_K3, 11000, 500, 0, 3, 0}}}},
    {1500, 0, 4000, 1, S1, OFF, {{2500, {B4}, {USUAL, 4500, 900, 0, 1, 0}}}},
    {10000, 0, 10000, 1, S5, OFF, {{2500, {D3}, {USUAL, 8200, 700, 300, 2, 30}}}},
    {SDR, 0, 4000, 1, S10, OFF, {{2080, {D1}, {USUAL, 8200, 800, 100, 1, 10}}}},
    {SDR, 0, 4000, 1, S3, G0, {{2080, {D1}, {USUAL, 8200, 900, 0, 3, 60}}}},
    {SDR, 0.005, 4000, 1, S10, OFF, {{2080, {NONE}, {USUAL, 8200, 600, 300, 2, 60}},
                                     {2080, {NONE}, {NO_BASE}}}},
    {500, 0, 4000, 1, S4, G1, {{2080, {NONE}, {NO_BASE}},
                               {3400, {NONE}, {USUAL, 9500, 600, 100, 3, 10}}}},
    {SDR, 0.5, 4000, 1, S2, OFF, {{2080, {B1}, {HIGH_M, 13000, 600, 100, 0, 10}}}},
    {4000, 0.005, 10000, 1, S7, OFF, {{3400, {B4}, {USUAL, 13000, 800, 0, 3, 60}}}},
    {SDR, 0, 4000, 1, S2, G2, {{2080, {B11}, {HIGH_N, 13000, 600, 100, 0, 120}}}},
    {50, 0.005, 4000, 1, S4, G0, {{3400, {B8}, {TOP_K3, 3600, 900, 100, 3, 30}}}},
    {10000, 0.5, 4000, 1, S3, OFF, {{2770, {D4}, {LOW_N, 7000, 900, 0, 1, 30}}}},
    {10000, 0.005, 4000, 1, S5, OFF, {{2500, {D1}, {USUAL, 4500, 700, 100, 2, 0}}}},
    {1000, 0.005, 10000, 1, S6, G6, {{2500, {B2}, {HIGH_M, 13000, 700, 0, 6, 0}}}},
    {2500, 0.005, 4000, 1, S10, G5, {{2080, {NONE}, {NO_BASE}},
                                     {2770, {NONE}, {USUAL, 9500, 1020, 0, 5, 0}}}},
    {SDR, 0.05, 4000, 1, S2, G4, {{2080, {D5}, {LOW_M, 13000, 700, 100, 2, 0}}}},
    {2500, 0, 4000, 1, S4, OFF, {{2080, {B11}, {NO_BASE}},
                                 {3400, {NONE}, {USUAL, 7000, 800, 0, 3, 30}}}},
    {SDR, 0, 4000, 1, S5, OFF, {{2080, {D2, B4}, {USUAL, 8200, 60, 0, 3, 0}}}},
    {SDR, 0, 4000, 1, S5, OFF, {{2080, {D2, B4}, {USUAL, 8200, 60, 0, 4, 0}}}},
    {SDR, 0, 4000, 1, S5, OFF, {{2080, {D2, B4}, {USUAL, 8200, 80, 0, 3, 0}}}},
    /* Headroom along the limit's ramp, in several modes, so that a fault there is told from theirs */
    {1000, 0, 4000, 1, S7, OFF, {{2770, {NONE}, {USUAL, 9500, 700, 0, 0, 0}}}},
    {1500, 0, 4000, 1, S7, OFF, {{2770, {D3}, {USUAL, 11000, 800, 0, 2, 0}}}},
    {700, 0.005, 4000, 1, S9, OFF, {{3400, {NONE}, {USUAL, 11500, 900, 0, 2, 0}}}},
    {1000, 0, 4000, 1, S6, OFF, {{3079, {NONE}, {USUAL, 13000, 950, 0, 0, 0}}}},
    {SDR, 0, 1000, 1, S5, OFF, {{2080, {NONE}, {USUAL, 10000, 700, 0, 0, 0}}}},
    {1000, 0, 4000, 1, S7, OFF, {{2770, {NONE}, {USUAL, 6500, 800, 0, 2, 0}}}},
    {1000, 0, 4000, 1, S6, OFF, {{3079, {NONE}, {USUAL, 3600, 1020, 0, 2, 0}}}},
    /* Headroom that each bound on m and on n refuses; a display that is exactly the target */
    {SDR, 0, 4000, 1, S3, OFF, {{2080, {NONE}, {LOW_M, 7000, 900, 0, 0, 0}}}},
    {SDR, 0, 4000, 1, S3, OFF, {{2080, {NONE}, {HIGH_M, 7000, 900, 0, 0, 0}}}},
    {SDR, 0, 4000, 1, S3, OFF, {{2080, {NONE}, {LOW_N, 7000, 900, 0, 0, 0}}}},
    {SDR, 0, 4000, 1, S3, OFF, {{2080, {NONE}, {HIGH_N, 7000, 900, 0, 0, 0}}}},
    {10000, 0.5, 4000, 1, S5, OFF, {{4095, {NONE}, {USUAL, 6500, 700, 0, 1, 30}}}},
    /* The variants differ from here on. */
    {1000, 0, 4000, 1, S3, OFF, {{2500, {NONE}, {HIGH_N, 7000, 800, 0, 0, 120}}}},
    {150, 0.05, 4000, 1, S8, G2, {{3079, {B3}, {NO_BASE}}}},
    {250, 0, 4000, 1, S8, G0, {{2770, {NONE}, {NO_K2, 9500, 700, 100, 5, 0}},
                               {2500, {NONE}, {NO_BASE}}}},
    {1000, 0, 10000, 1, S10, OFF, {{2770, {D3}, {USUAL, 6500, 1020, 100, 2, 0}}}},
    {4000, 0.5, 4000, 1, S6, OFF, {{2770, {D3}, {NO_BASE}},
                                   {3079, {B6}, {NO_BASE}}}},
    {500, 0, 4000, 1, S4, OFF, {{3400, {D3, B10}, {NO_K1, 1700, 800, 0, 2, 120}},
                                {3079, {D3}, {USUAL, 8200, 1020, 300, 4, 10}}}},
};

/* For each scene of Annex A: peak and black. At 500 cd/m2 the variants differ for most. */
static const double annex_displays[][2] = {{1000, 0}, {600, 0.05}, {400, 0.005}, {500, 0.005}, {SDR, 0}};
/* clang-format on */

enum {
    MOBILE_SCENES = 3, /* Part 3-2's own, from scene 4 */
    ANNEX_CASES = (VIVID_SCENE_SYNC_2 + MOBILE_SCENES) * COUNT_OF(annex_displays)
};

typedef char cases_fit[COUNT_OF(recipes) + ANNEX_CASES < KIT_MAX_CASES ? 1 : -1];

static vivid_display display_of(double peak_nits, double black_nits)
{
    vivid_display display;
    vivid_display_init(&display, sizeof display, peak_nits == SDR ? VIVID_SDR_PEAK_NITS : peak_nits,
                       black_nits);
    display.output = peak_nits == SDR ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    return display;
}

static vivid_parameter_set set_of(const set_recipe *r)
{
    const uint16_t *shape = shapes[r->base[0]];
    return (vivid_parameter_set){
        .targeted_system_display_maximum_luminance_pq = r->target,
        .base_enable_flag = r->base[0] != NO_BASE,
        .base_param_m_m = shape[0],
        .base_param_m_n = shape[1],
        .base_param_K1 = shape[2],
        .base_param_K2 = shape[3],
        .base_param_K3 = shape[4],
        .base_param_m_p = r->base[1],
        .base_param_m_a = r->base[2],
        .base_param_m_b = r->base[3],
        .base_param_Delta_enable_mode = r->base[4],
        .base_param_enable_Delta = r->base[5],
        .spline_count = (uint16_t)((r->splines[0] != NONE) + (r->splines[1] != NONE)),
        .splines = {splines[r->splines[0]], splines[r->splines[1]]},
    };
}

static void make_own_case(size_t index, kit_case *made)
{
    const recipe *r = &recipes[index];
    vivid_format(made->name, sizeof made->name, "%03zu", index + 1);
    made->display = display_of(r->peak_nits, r->black_nits);
    made->display.mastering_nits = r->mastering_nits;
    made->metadata = (vivid_metadata){
        .system_start_code = r->start_code,
        .average_maxrgb_pq = statistics[r->statistics][0],
        .variance_maxrgb_pq = statistics[r->statistics][1],
        .maximum_maxrgb_pq = statistics[r->statistics][2],
        .parameter_set_count = (uint16_t)((r->sets[0].target != 0) + (r->sets[1].target != 0)),
        .parameter_sets = {set_of(&r->sets[0]), set_of(&r->sets[1])},
        .color_saturation_mapping_flag = r->gains != OFF,
        .color_saturation_num = gains[r->gains][0],
    };
    for (size_t i = 0; i < VIVID_MAX_SATURATION_GAINS; i++) {
        made->metadata.color_saturation_gain[i] = gains[r->gains][1 + i];
    }
}

static void make_annex_case(size_t index, kit_case *made)
{
    const double *nits = annex_displays[index % COUNT_OF(annex_displays)];
    const uint32_t n = (uint32_t)(index / COUNT_OF(annex_displays));
    const bool is_mobile = n >= VIVID_SCENE_SYNC_2;
    const uint32_t scene = is_mobile ? VIVID_SCENE_4 + n - VIVID_SCENE_SYNC_2 : VIVID_SCENE_1 + n;
    made->display = display_of(nits[0], nits[1]);
    vivid_scene_metadata(is_mobile ? VIVID_STANDARD_MOBILE : VIVID_STANDARD_DISPLAY, scene,
                         &made->metadata);
    vivid_format(made->name, sizeof made->name, "%s%s-%g", is_mobile ? "mobile-" : "",
                 vivid_scene_name(scene), made->display.peak_nits);
}

bool vivid_kit_case_at(size_t index, kit_case *made)
{
    if (index < ANNEX_CASES) {
        make_annex_case(index, made);
    } else if (index - ANNEX_CASES < COUNT_OF(recipes)) {
        make_own_case(index - ANNEX_CASES, made);
    }
    return index < ANNEX_CASES + COUNT_OF(recipes);
}
