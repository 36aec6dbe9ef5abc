/* Runs each step of a frame on the standard's scenes and on random messages. Each run prints a
 * line for footprint.py: the step, its stack in bytes, its timer ticks, and then its results. */
#include "../../examples/firmware/print.h"
#include "base/common.h"
#include "support/random.h"

#include <math.h>
#include <vivid/lut.h>
#include <vivid/standards.h>

enum {
    SCENES = 6,
    RANDOM_MESSAGES = 200,
    POINTS = 33
};

typedef struct cost {
    uint32_t stack_bytes, ticks;
} cost;

#ifdef ON_BOARD
/* In probe_mps2.S */
void measure(void (*step)(void), cost *result);
void million_instructions(void);
#else
static void measure(void (*step)(void), cost *result)
{
    step();
    *result = (cost){0, 0};
}

static void million_instructions(void)
{
}
#endif

static uint8_t message[VIVID_MESSAGE_MAX_SIZE];
static size_t message_size;
static vivid_display display;
static vivid_metadata metadata;
static vivid_curve curve;
static vivid_lut lut;
static uint16_t table[POINTS];
static vivid_status status;

static void parse(void)
{
    status = vivid_metadata_parse(message, message_size, &metadata);
}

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
    cost spent;
    measure(step, &spent);
    board_print(name);
    print_number(spent.stack_bytes);
    print_number(spent.ticks);
    if (step == solve) {
        print_number(curve.flags);
    }
    for (size_t i = 0; (step == fill || step == fill3d) && i < POINTS; i++) {
        print_number(table[i]);
    }
    board_print("\n");
    return status == VIVID_OK;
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
    return vivid_metadata_serialize(sent, message, sizeof message, &message_size) == VIVID_OK &&
           run("parse", parse) && run("solve", solve) && run_table("tone", VIVID_LUT_TONE) &&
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
