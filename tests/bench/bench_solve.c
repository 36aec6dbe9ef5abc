/* Parsing and solving one message, beside the reference pixel as a yardstick. */
#include "helpers/clock.h"
#include "helpers/random.h"

#include <math.h>
#include <stdio.h>
#include <vivid/standards.h>

enum {
    REPEATS = 20000,
    ROUNDS = 7
};

/* Returns the best round's microseconds for a call, or NaN if a call fails. */
static double time_solving(const vivid_metadata *metadata, const vivid_display *display,
                           vivid_curve *curve)
{
    uint8_t bytes[VIVID_MESSAGE_MAX_SIZE];
    size_t size = 0;
    vivid_status status = vivid_metadata_serialize(metadata, bytes, sizeof bytes, &size);
    double best = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        const double start = cpu_seconds();
        for (int i = 0; i < REPEATS; i++) {
            vivid_metadata parsed;
            status |= vivid_metadata_parse(bytes, size, &parsed);
            status |= vivid_curve_solve(&parsed, display, curve);
        }
        best = fmin(best, cpu_seconds() - start);
    }
    return status == VIVID_OK ? 1e6 * best / REPEATS : NAN;
}

static double time_pixel(const vivid_curve *curve)
{
    vivid_pixel pixel;
    const double start = cpu_seconds();
    for (int i = 0; i < REPEATS; i++) {
        vivid_curve_map(curve, VIVID_TRANSFER_PQ, (vivid_rgb){0.4, 0.5, 0.6}, &pixel);
    }
    return 1e6 * (cpu_seconds() - start) / REPEATS;
}

int main(void)
{
    vivid_display display;
    vivid_display_init(&display, sizeof display, 1000, 0.05);
    printf("scene   parse and solve   in reference pixels\n");
    for (uint32_t scene = 1; vivid_scene_name(scene); scene++) {
        vivid_metadata metadata;
        vivid_curve curve;
        vivid_scene_metadata(VIVID_STANDARD_DISPLAY, scene, &metadata);
        const double micros = time_solving(&metadata, &display, &curve);
        printf("%-8s%12.2f us%22.1f\n", vivid_scene_name(scene), micros,
               micros / time_pixel(&curve));
    }
    return 0;
}
