/* The four statistics of a picture, from one pass that fills a histogram.
 *
 * A pixel's level is a number in 0..1 that rises with its maxRGB and is cheap to find: the signal
 * for PQ, and relative light to the power of 5/16 for HLG. A bin keeps the sum of its levels beside
 * their count, so a bin that holds one colour gives that colour back exactly. */
#include "pictures/frame/lines.h"

#include <math.h>
#include <string.h>
#include <vivid/mapper.h>
#include <vivid/measure.h>

#define HLG_PEAK_NITS 1000.0 /* what system_start_code 1 implies */
#define LARGEST_CODE 4095
/* Samples arrive as floats. Without this, a signal of exactly k / 4095 might round down to k - 1.
 */
#define ROUNDING_ALLOWANCE_CODES 0.0005

enum {
    TALLY_PIXELS = 1 << 24, /* whose places within a bin sum to less than TALLY_UNIT */
    GROUPING = 2048         /* levels within one part in so many count as their mean */
};

typedef struct bin {
    uint64_t count, level_sum; /* in LEVEL_STEPS */
} bin;

typedef struct histogram {
    uint32_t transfer;
    bin bins[BIN_STEPS + 1];
    level_tally tally;
} histogram;

static double nits_of(const histogram *h, double level)
{
    if (h->transfer == VIVID_TRANSFER_PQ) {
        return vivid_pq_to_nits(level);
    }
    return HLG_PEAK_NITS * pow(level, 16.0 / 5);
}

static void empty_tallies(histogram *h)
{
    for (size_t i = 0; i <= BIN_STEPS; i++) {
        const uint64_t count = h->tally.bins[i] / (TALLY_UNIT + i * BIN_WIDTH);
        h->bins[i].count += count;
        h->bins[i].level_sum += h->tally.bins[i] - count * TALLY_UNIT;
        h->tally.bins[i] = 0;
    }
}

static void count_picture(histogram *h, const picture_layout *layout)
{
    const vivid_picture *picture = &layout->picture;
    const line_port port = vivid_port_for_reading(layout, vivid_kernel_select(VIVID_KERNEL_AUTO));
    strip_memory memory;
    pixel_run *run = kernel_aligned(memory.run);
    memset(h, 0, sizeof *h);
    h->transfer = picture->transfer;
    h->tally.range.lowest = 1;
    const size_t tally_rows = (size_t)TALLY_PIXELS / picture->width / 2 * 2;
    for (size_t y = 0; y < picture->height; y += 2) {
        for (size_t x = 0; x < picture->width; x += LINE_PIXELS) {
            const strip s = strip_at(layout, x, y, picture->height);
            vivid_port_read(&port, &s, &memory);
            port.kernel->measure_lines(run, s.lines, s.width, h->transfer == VIVID_TRANSFER_HLG,
                                       &h->tally);
        }
        if ((y + 2) % tally_rows == 0 || y + 2 >= picture->height) {
            empty_tallies(h);
        }
    }
}

static double bin_nits(const histogram *h, const bin *b)
{
    return nits_of(h, (double)b->level_sum / (double)b->count / LEVEL_STEPS);
}

static double mean_nits(const histogram *h, uint64_t pixels)
{
    double sum = 0;
    for (size_t i = 0; i <= BIN_STEPS;) {
        bin group = {0, 0};
        for (const size_t last = min_size(i + i / GROUPING, BIN_STEPS); i <= last; i++) {
            group.count += h->bins[i].count;
            group.level_sum += h->bins[i].level_sum;
        }
        sum += group.count ? (double)group.count * bin_nits(h, &group) : 0;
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

static uint16_t statistic_code(double nits)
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
        .minimum_maxrgb_pq = statistic_code(nits_of(h, h->tally.range.lowest)),
        .average_maxrgb_pq = statistic_code(mean_nits(h, pixels)),
        .variance_maxrgb_pq =
            statistic_code(percentile_nits(h, pixels, 90) - percentile_nits(h, pixels, 10)),
        .maximum_maxrgb_pq = statistic_code(nits_of(h, h->tally.range.highest)),
    };
    return VIVID_OK;
}
