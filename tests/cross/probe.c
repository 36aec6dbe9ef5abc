/* The double-precision core. */
#include "probe.h"

#include <math.h>
#include <vivid/lut.h>

enum {
    RANDOM_MESSAGES = 200
};

static vivid_display display;
static vivid_curve curve;
static vivid_lut lut;
static uint16_t table[POINTS];

static void solve(void)
{
    status = vivid_curve_solve(&metadata, &display, &curve);
}

static void fill(void)
{
    status = vivid_lut_fill(&lut, &curve, table, sizeof table, NULL);
}

static void fill3d(void)
{
    status = vivid_lut3d_fill(&lut, &curve, table, sizeof table);
}

/* The deepest function outside the core: its usual way, a square root, and a subnormal result. */
static void power(void)
{
    static volatile double cases[][3] = {{0.3, 2.4}, {0.3, 0.5}, {1e-100, 3.1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cases[i][2] = pow(cases[i][0], cases[i][1]);
    }
}

static bool run(const char *name, void (*step)(void))
{
    start_line(name, step);
    if (step == solve) {
        print_number(curve.flags);
    }
    for (size_t i = 0; (step == fill || step == fill3d) && i < POINTS; i++) {
        print_number(table[i]);
    }
    return end_line();
}

static bool run_table(const char *name, uint32_t kind)
{
    vivid_lut_init(&lut, sizeof lut, kind, POINTS);
    lut.bits = 16;
    return run(name, fill);
}

/* Eight colours, of PQ for some messages and of HLG for others. */
static bool run_cube(void)
{
    static const double positions[] = {0.4, 0.7};
    vivid_lut_init(&lut, sizeof lut, VIVID_LUT_RGB, COUNT_OF(positions));
    lut.bits = 16;
    lut.positions = positions;
    lut.transfer = metadata.system_start_code % 2 ? VIVID_TRANSFER_PQ : VIVID_TRANSFER_HLG;
    return run("cube", fill3d);
}

static bool run_frame(const vivid_metadata *sent, double peak_nits)
{
    vivid_display_init(&display, sizeof display, peak_nits, 0.05);
    display.output = peak_nits == VIVID_SDR_PEAK_NITS ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    return run_parse(sent) && run("solve", solve) && run_table("tone", VIVID_LUT_TONE) &&
           run_table("saturation", VIVID_LUT_SATURATION) && run_table("gain", VIVID_LUT_GAIN) &&
           run_cube();
}

int main(void)
{
    static const double peaks[] = {VIVID_SDR_PEAK_NITS, 350, 600, 1000, 4000};
    bool ok = run("million", million_instructions) && run("power", power);
    for (uint32_t scene = 1; ok && scene <= SCENES; scene++) {
        vivid_metadata sent;
        ok = vivid_scene_metadata(VIVID_STANDARD_DISPLAY, scene, &sent) == VIVID_OK &&
             run_frame(&sent, 600);
    }
    rng r = {1};
    for (size_t i = 0; ok && i < RANDOM_MESSAGES; i++) {
        const vivid_metadata sent = random_metadata(&r);
        ok = run_frame(&sent, peaks[i % COUNT_OF(peaks)]);
    }
    return !ok;
}
