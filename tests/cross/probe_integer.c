/* The integer solver. */
#include "probe.h"

#include <vivid/fixed.h>

enum {
    RANDOM_MESSAGES = 5000
};

static vivid_fixed_display display;
static vivid_fixed_curve curve;
static vivid_fixed_lut lut;
static uint32_t tables[3][POINTS];

static void solve(void)
{
    status = vivid_fixed_curve_solve(&metadata, &display, &curve);
}

static void fill(void)
{
    status = vivid_fixed_lut_fill(&lut, &curve, tables[0], NULL, tables[2]);
}

static void fill_gain(void)
{
    status = vivid_fixed_lut_fill(&lut, &curve, NULL, tables[1], NULL);
}

/* FNV-1a, on words */
static uint32_t digest(uint32_t sum, uint32_t word)
{
    return (sum ^ word) * 16777619U;
}

static bool run(const char *name, void (*step)(void))
{
    start_line(name, step);
    uint32_t sum = digest(curve.flags, (uint32_t)vivid_fixed_curve_largest_fall(&curve));
    for (size_t i = 0; i < POINTS; i++) {
        sum = digest(digest(digest(sum, tables[0][i]), tables[1][i]), tables[2][i]);
    }
    print_number(sum);
    return end_line();
}

static bool run_frame(const vivid_metadata *sent, uint32_t peak_nits, uint32_t variant)
{
    vivid_fixed_display_init(&display, sizeof display, peak_nits * VIVID_FIXED_ONE,
                             VIVID_FIXED_ONE / 20);
    display.output = peak_nits == 100 ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    display.variant = variant;
    return run_parse(sent) && run("solve", solve) && run("tables", fill) && run("gain", fill_gain);
}

int main(void)
{
    static const uint32_t peaks[] = {100, 350, 600, 1000, 4000};
    /* The entries keep every bit of T and S. */
    vivid_fixed_lut_init(&lut, sizeof lut, POINTS);
    lut.tone_unity = lut.saturation_unity = VIVID_FIXED_ONE;
    lut.gain_unity = VIVID_FIXED_ONE / 16;
    lut.largest_gain = UINT32_MAX;
    start_line("million", million_instructions);
    bool ok = end_line();
    for (uint32_t scene = 1; ok && scene <= SCENES; scene++) {
        vivid_metadata sent;
        ok = vivid_scene_metadata(VIVID_STANDARD_DISPLAY, scene, &sent) == VIVID_OK &&
             run_frame(&sent, 600, VIVID_VARIANT_CODE);
    }
    rng r = {1};
    for (uint32_t i = 0; ok && i < RANDOM_MESSAGES; i++) {
        const vivid_metadata sent = random_metadata(&r);
        ok = run_frame(&sent, peaks[i % COUNT_OF(peaks)], i % 2);
    }
    return !ok;
}
