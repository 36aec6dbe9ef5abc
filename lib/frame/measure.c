/* The four statistics of a picture, from one pass that fills a histogram.
 *
 * A pixel's level is a number in 0..1 that rises with its maxRGB and is cheap to find: the signal
 * for PQ, the fourth root of relative light for HLG. A bin keeps the sum of its levels beside their
 * count, so a bin that holds one colour gives that colour back exactly. */
#include "color/hlg.h"
#include "color/rgb.h"
#include "frame/unpack.h"

#include <string.h>
#include <vivid/measure.h>

#define HLG_PEAK_NITS 1000.0 /* what system_start_code 1 implies */
#define LARGEST_CODE 4095
/* Samples arrive as floats. Without this, a signal of exactly k / 4095 might round down to k - 1.
 */
#define ROUNDING_ALLOWANCE_CODES 0.0005

enum {
    BIN_STEPS = 65536,
    HLG_STEPS = 2048
};

typedef struct bin {
    uint64_t count;
    double level_sum;
} bin;

typedef struct histogram {
    uint32_t transfer;
    float lowest, highest;
    float hlg_roots[HLG_STEPS + 2]; /* a signal of 1 starts a step too */
    bin bins[BIN_STEPS + 1];
} histogram;

static float larger(float a, float b)
{
    return a > b ? a : b;
}

static void find_pq_levels(const rgb_run *run, size_t count, float *levels)
{
    for (size_t i = 0; i < count; i++) {
        levels[i] = larger(run->r[i], larger(run->g[i], run->b[i]));
    }
}

/* The root of scene light is linear in the signal up to 0.5, and nearly so beyond. */
static void tabulate_hlg(histogram *h)
{
    for (size_t i = 0; i < COUNT_OF(h->hlg_roots); i++) {
        h->hlg_roots[i] = (float)sqrt(vivid_hlg_to_scene((double)i / HLG_STEPS));
    }
}

static double hlg_scene(const histogram *h, float signal)
{
    const uint32_t step = (uint32_t)(signal * HLG_STEPS);
    const double root =
        lerp(h->hlg_roots[step], h->hlg_roots[step + 1], signal * HLG_STEPS - (float)step);
    return root * root;
}

static void find_hlg_levels(const histogram *h, const rgb_run *run, size_t count, float *levels)
{
    const float exponent = (float)(vivid_hlg_gamma(HLG_PEAK_NITS) - 1);
    for (size_t i = 0; i < count; i++) {
        const vivid_rgb scene = {hlg_scene(h, run->r[i]), hlg_scene(h, run->g[i]),
                                 hlg_scene(h, run->b[i])};
        const float largest = larger((float)scene.r, larger((float)scene.g, (float)scene.b));
        levels[i] = sqrtf(sqrtf(largest * powf((float)rgb_luma(scene), exponent)));
    }
}

static double nits_of(const histogram *h, double level)
{
    if (h->transfer == VIVID_TRANSFER_PQ) {
        return vivid_pq_to_nits(level);
    }
    return HLG_PEAK_NITS * level * level * level * level;
}

static void count_levels(histogram *h, const float *levels, size_t count)
{
    float lowest = h->lowest;
    float highest = h->highest;
    for (size_t i = 0; i < count; i++) {
        bin *b = &h->bins[(uint32_t)(levels[i] * BIN_STEPS)];
        b->count++;
        b->level_sum += levels[i];
        lowest = levels[i] < lowest ? levels[i] : lowest;
        highest = larger(levels[i], highest);
    }
    h->lowest = lowest;
    h->highest = highest;
}

static void count_picture(histogram *h, const picture_layout *layout)
{
    const vivid_picture *picture = &layout->picture;
    memset(h, 0, sizeof *h);
    h->transfer = picture->transfer;
    h->lowest = 1;
    if (h->transfer == VIVID_TRANSFER_HLG) {
        tabulate_hlg(h);
    }
    for (size_t y = 0; y < picture->height; y++) {
        for (size_t x = 0; x < picture->width; x += UNPACK_MAX_PIXELS) {
            const size_t count = min_size(UNPACK_MAX_PIXELS, picture->width - x);
            rgb_run run;
            float levels[UNPACK_MAX_PIXELS];
            vivid_unpack_rgb(layout, x, y, count, &run);
            if (h->transfer == VIVID_TRANSFER_HLG) {
                find_hlg_levels(h, &run, count, levels);
            } else {
                find_pq_levels(&run, count, levels);
            }
            count_levels(h, levels, count);
        }
    }
}

static double bin_nits(const histogram *h, const bin *b)
{
    return nits_of(h, b->level_sum / (double)b->count);
}

static double mean_nits(const histogram *h, uint64_t pixels)
{
    double sum = 0;
    for (const bin *b = h->bins; b <= &h->bins[BIN_STEPS]; b++) {
        sum += b->count ? (double)b->count * bin_nits(h, b) : 0;
    }
    return sum / (double)pixels;
}

/* The least light that `percent` of the pixels do not exceed. */
static double percentile_nits(const histogram *h, uint64_t pixels, uint32_t percent)
{
    const bin *b = h->bins;
    for (uint64_t reached = b->count; 100 * reached < percent * pixels; reached += b->count) {
        b++;
    }
    return bin_nits(h, b);
}

static uint16_t code_of(double nits)
{
    return (uint16_t)(LARGEST_CODE * vivid_pq_from_nits(nits) + ROUNDING_ALLOWANCE_CODES);
}

size_t vivid_measure_size(void)
{
    return sizeof(histogram);
}

vivid_status vivid_measure_picture(void *memory, size_t size, const vivid_picture *picture,
                                   vivid_metadata *metadata)
{
    picture_layout layout;
    const vivid_status status = vivid_picture_load(picture, NULL, &layout);
    if (status != VIVID_OK) {
        return status;
    }
    const uint32_t transfer = layout.picture.transfer;
    if (transfer != VIVID_TRANSFER_PQ && transfer != VIVID_TRANSFER_HLG) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (size < sizeof(histogram)) {
        return VIVID_ERROR_SPACE;
    }
    histogram *h = memory;
    count_picture(h, &layout);
    const uint64_t pixels = (uint64_t)layout.picture.width * layout.picture.height;
    *metadata = (vivid_metadata){
        .system_start_code = 1,
        .minimum_maxrgb_pq = code_of(nits_of(h, h->lowest)),
        .average_maxrgb_pq = code_of(mean_nits(h, pixels)),
        .variance_maxrgb_pq =
            code_of(percentile_nits(h, pixels, 90) - percentile_nits(h, pixels, 10)),
        .maximum_maxrgb_pq = code_of(nits_of(h, h->highest)),
    };
    return VIVID_OK;
}
