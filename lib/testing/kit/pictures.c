/* Another implementation's pictures against the reference, pixel by pixel. */
#include "core/color/rgb.h"
#include "core/tonemap/pixel.h"
#include "pictures/frame/lines.h"
#include "support/text/print.h"
#include "testing/report/levels.h"

#include <string.h>
#include <vivid/calculators.h>
#include <vivid/kit.h>

enum {
    BIN_COUNT = 65536,
    BINS_PER_DELTA_E = 100,
    BLOCK_PIXELS = 4, /* those that can share a chroma sample */
    PLACE_CAPACITY = 64
};

typedef struct place {
    uint64_t frame;
    uint32_t y, x;
} place;

/* Bin n counts the errors above n - 1 steps and up to n; the last, all beyond too. */
typedef struct distribution {
    uint64_t counts[BIN_COUNT];
    double worst; /* -1 before the first pixel */
    place worst_place;
} distribution;

struct vivid_comparison {
    uint64_t pixel_count;
    bool is_subsampled;
    distribution codes, delta_e;
    error_levels levels; /* its bits are 0 before the first picture */
};

/* The pixels that share a chroma sample of their picture; in 4:4:4, one. */
typedef struct block {
    size_t count;
    place places[BLOCK_PIXELS];
    vivid_rgb source[BLOCK_PIXELS];
    uint16_t ours[BLOCK_PIXELS][3];
} block;

typedef struct pair {
    const vivid_curve *curve;
    picture_layout source, theirs;
    quantizer quantizers[3];
    double kr, kb;        /* of the output's luma */
    vivid_matrix to_2020; /* from SDR's primaries */
} pair;

static bool is_earlier(place a, place b)
{
    return a.frame != b.frame ? a.frame < b.frame : a.y != b.y ? a.y < b.y : a.x < b.x;
}

static void keep_worst(distribution *d, double error, place at)
{
    if (error > d->worst || (error == d->worst && is_earlier(at, d->worst_place))) {
        d->worst = error;
        d->worst_place = at;
    }
}

static void count(distribution *d, double error, double bins_per_unit, place at)
{
    d->counts[(size_t)fmin(ceil(error * bins_per_unit), BIN_COUNT - 1)]++;
    keep_worst(d, error, at);
}

static void to_components(const pair *p, vivid_rgb c, double components[3])
{
    const double luma = p->kr * c.r + (1 - p->kr - p->kb) * c.g + p->kb * c.b;
    const bool is_ycbcr = p->theirs.is_ycbcr;
    components[0] = is_ycbcr ? luma : c.r;
    components[1] = is_ycbcr ? (c.b - luma) / (2 - 2 * p->kb) : c.g;
    components[2] = is_ycbcr ? (c.r - luma) / (2 - 2 * p->kr) : c.b;
}

static vivid_ictcp ictcp_of(const pair *p, const uint16_t codes[3])
{
    double v[3];
    for (size_t i = 0; i < 3; i++) {
        v[i] = (codes[i] - p->quantizers[i].offset) / p->quantizers[i].scale;
    }
    vivid_rgb c = {v[0], v[1], v[2]};
    if (p->theirs.is_ycbcr) {
        c.r = v[0] + (2 - 2 * p->kr) * v[2];
        c.b = v[0] + (2 - 2 * p->kb) * v[1];
        c.g = (v[0] - p->kr * c.r - p->kb * c.b) / (1 - p->kr - p->kb);
    }
    const vivid_rgb nits = vivid_pixel_of_signal(p->curve->output, rgb_each(clamp_unit, c)).nits;
    vivid_ictcp ictcp = {0, 0, 0};
    vivid_ictcp_from_nits(
        p->curve->output == VIVID_OUTPUT_SDR ? vivid_rgb_to_rgb(&p->to_2020, nits) : nits, &ictcp);
    return ictcp;
}

static void map_block(const pair *p, block *b)
{
    double sums[3] = {0, 0, 0};
    for (size_t i = 0; i < b->count; i++) {
        double components[3];
        to_components(p, vivid_curve_map_signal(p->curve, p->source.picture.transfer, b->source[i]),
                      components);
        b->ours[i][0] = vivid_quantize(&p->quantizers[0], components[0]);
        sums[1] += components[1];
        sums[2] += components[2];
    }
    for (size_t i = 0; i < b->count; i++) {
        for (size_t index = 1; index < 3; index++) {
            b->ours[i][index] =
                vivid_quantize(&p->quantizers[index], sums[index] / (double)b->count);
        }
    }
}

static bool is_same_rgb(vivid_rgb a, vivid_rgb b)
{
    return a.r == b.r && a.g == b.g && a.b == b.b;
}

/* `b` holds the block before, whose mapping serves again in a flat area. */
static void read_block(const pair *p, place first, block *b)
{
    const component *chroma = &p->theirs.components[1];
    const size_t right = min_size(first.x + (1U << chroma->x_shift), p->source.picture.width);
    const size_t bottom = min_size(first.y + (1U << chroma->y_shift), p->source.picture.height);
    bool is_as_before = b->count == (right - first.x) * (bottom - first.y);
    b->count = 0;
    for (uint32_t y = first.y; y < bottom; y++) {
        for (uint32_t x = first.x; x < right; x++, b->count++) {
            const vivid_rgb signal = vivid_picture_signal(&p->source, x, y);
            is_as_before &= is_same_rgb(signal, b->source[b->count]);
            b->source[b->count] = signal;
            b->places[b->count] = (place){first.frame, y, x};
        }
    }
    if (!is_as_before) {
        map_block(p, b);
    }
}

static uint16_t code_at(const picture_layout *layout, size_t index, place at)
{
    const uint8_t *sample = component_at(&layout->components[index], at.x, at.y);
    uint16_t code = *sample;
    if (layout->sample_bytes == sizeof code) {
        memcpy(&code, sample, sizeof code);
    }
    return (uint16_t)(code >> layout->unused_low_bits);
}

static void compare_pixel(vivid_comparison *c, const pair *p, const block *b, size_t i)
{
    uint16_t theirs[3];
    double codes = 0, delta_e = 0;
    for (size_t index = 0; index < 3; index++) {
        theirs[index] = code_at(&p->theirs, index, b->places[i]);
        codes = fmax(codes, fabs((double)theirs[index] - b->ours[i][index]));
    }
    if (codes > 0) {
        vivid_delta_e_itp(ictcp_of(p, theirs), ictcp_of(p, b->ours[i]), &delta_e);
    }
    c->pixel_count++;
    count(&c->codes, codes, 1, b->places[i]);
    count(&c->delta_e, delta_e, BINS_PER_DELTA_E, b->places[i]);
    count_error(&c->levels, rgb_max(b->source[i]), codes, delta_e);
}

static vivid_status load_pair(pair *p, const vivid_picture *source, const vivid_picture *theirs)
{
    vivid_status status = vivid_picture_load(source, NULL, &p->source);
    status = status == VIVID_OK ? vivid_picture_load(theirs, NULL, &p->theirs) : status;
    if (status != VIVID_OK) {
        return status;
    }
    const vivid_picture *in = &p->source.picture, *out = &p->theirs.picture;
    if (in->width != out->width || in->height != out->height || holds_floats(&p->theirs) ||
        (in->transfer != VIVID_TRANSFER_PQ && in->transfer != VIVID_TRANSFER_HLG)) {
        return VIVID_ERROR_ARGUMENT;
    }
    for (size_t index = 0; index < 3; index++) {
        p->quantizers[index] = quantizer_of(&p->theirs, index);
    }
    p->kr = p->curve->output == VIVID_OUTPUT_SDR ? BT709_KR : BT2020_KR;
    p->kb = p->curve->output == VIVID_OUTPUT_SDR ? BT709_KB : BT2020_KB;
    return vivid_matrix_rgb_to_rgb(vivid_primaries_of(VIVID_PRIMARIES_BT709),
                                   vivid_primaries_of(VIVID_PRIMARIES_BT2020), &p->to_2020);
}

static bool take_bits(vivid_comparison *c, uint32_t bits)
{
    c->levels.bits = c->levels.bits == 0 ? bits : c->levels.bits;
    return bits == 0 || c->levels.bits == bits;
}

size_t vivid_comparison_size(void)
{
    return sizeof(vivid_comparison);
}

vivid_status vivid_comparison_init(void *memory, size_t size, vivid_comparison **comparison)
{
    if (size < sizeof(vivid_comparison)) {
        return VIVID_ERROR_SPACE;
    }
    vivid_comparison *c = memset(memory, 0, sizeof *c);
    c->codes.worst = c->delta_e.worst = -1;
    c->levels.has_delta_e = true;
    *comparison = c;
    return VIVID_OK;
}

vivid_status vivid_comparison_add(vivid_comparison *comparison, const vivid_curve *curve,
                                  uint64_t frame, const vivid_picture *source, uint32_t first_row,
                                  uint32_t row_count, const vivid_picture *theirs)
{
    pair p = {.curve = curve};
    const vivid_status status = load_pair(&p, source, theirs);
    if (status != VIVID_OK) {
        return status;
    }
    if ((uint64_t)first_row + row_count > p.source.picture.height ||
        !take_bits(comparison, p.theirs.picture.bits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const component *chroma = &p.theirs.components[1];
    block b = {0};
    comparison->is_subsampled |= chroma->x_shift > 0 || p.source.components[1].x_shift > 0;
    for (uint32_t y = first_row + (first_row & chroma->y_shift); y < first_row + row_count;
         y += 1U << chroma->y_shift) {
        for (uint32_t x = 0; x < p.source.picture.width; x += 1U << chroma->x_shift) {
            read_block(&p, (place){frame, y, x}, &b);
            for (size_t i = 0; i < b.count; i++) {
                compare_pixel(comparison, &p, &b, i);
            }
        }
    }
    return VIVID_OK;
}

static void merge(distribution *d, const distribution *other)
{
    for (size_t bin = 0; bin < BIN_COUNT; bin++) {
        d->counts[bin] += other->counts[bin];
    }
    keep_worst(d, other->worst, other->worst_place);
}

vivid_status vivid_comparison_merge(vivid_comparison *comparison, const vivid_comparison *other)
{
    if (!take_bits(comparison, other->levels.bits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    comparison->pixel_count += other->pixel_count;
    comparison->is_subsampled |= other->is_subsampled;
    merge(&comparison->codes, &other->codes);
    merge(&comparison->delta_e, &other->delta_e);
    for (size_t i = 0; i < LEVEL_COUNT; i++) {
        merge_level(&comparison->levels.levels[i], other->levels.levels[i]);
    }
    return VIVID_OK;
}

/* The 99.9th, by nearest rank, and rounded up to its bin. */
static double percentile(const distribution *d, uint64_t pixel_count, double bins_per_unit)
{
    uint64_t above = 0;
    size_t bin = BIN_COUNT - 1;
    while (bin > 0 && (above += d->counts[bin]) <= pixel_count / 1000) {
        bin--;
    }
    return bin == BIN_COUNT - 1 ? d->worst : fmin((double)bin / bins_per_unit, d->worst);
}

/* `limit` is NaN for figures that are not judged. */
static void add_picture_errors(vivid_report *report, const vivid_comparison *c, const char *name,
                               const char *unit, double limit)
{
    const distribution *d = isnan(limit) ? &c->delta_e : &c->codes;
    char id[PLACE_CAPACITY], at[PLACE_CAPACITY];
    vivid_format(at, sizeof at, "frame %llu, x %u, y %u", (unsigned long long)d->worst_place.frame,
                 (unsigned)d->worst_place.x, (unsigned)d->worst_place.y);
    for (size_t is_percentile = 0; is_percentile < 2; is_percentile++) {
        vivid_report_item item;
        vivid_format(id, sizeof id, "%s/%s", name, is_percentile ? "p99.9" : "worst");
        vivid_report_item_init(&item, sizeof item, id,
                               is_percentile ? "99.9th percentile of the error" : "Worst error");
        item.section = "Pixels";
        item.unit = unit;
        item.high = limit;
        if (c->pixel_count > 0) {
            item.value = is_percentile
                             ? percentile(d, c->pixel_count, isnan(limit) ? BINS_PER_DELTA_E : 1)
                             : d->worst;
            item.place = is_percentile ? "" : at;
        }
        item.verdict = isnan(limit) ? VIVID_VERDICT_NOT_APPLICABLE : vivid_report_item_judge(&item);
        vivid_report_add_item(report, &item);
    }
}

vivid_status vivid_comparison_judge(const vivid_comparison *comparison, double tolerance_codes,
                                    vivid_report *report)
{
    error_levels levels = comparison->levels;
    levels.bits = levels.bits == 0 ? 10 : levels.bits;
    levels.limit_codes = ldexp(tolerance_codes, levels.bits > 10 ? (int)levels.bits - 10 : 0);
    if (!(levels.limit_codes >= 0) || !isfinite(levels.limit_codes)) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_report_set_subject(report, 0, "Pictures against libvivid's reference");
    vivid_report_add_figure(report, "pixels", "Pixels", (double)comparison->pixel_count, "");
    vivid_report_add_figure(report, "bits", "Bits of a code", levels.bits, "");
    add_picture_errors(report, comparison, "codes", "codes", levels.limit_codes);
    add_picture_errors(report, comparison, "delta_e_itp", "dE ITP", NAN);
    vivid_report_set_levels(report, &levels);
    if (comparison->is_subsampled) {
        vivid_report_add_note(report,
                              "The reference repeats chroma on the way in, and averages it on "
                              "the way out. Other filters differ at coloured edges, with no "
                              "fault in the tone mapping; 4:4:4 pictures avoid that.");
    }
    vivid_report_add_note(report, REFERENCE_NOTE);
    return vivid_report_summary_of(report)->status;
}
