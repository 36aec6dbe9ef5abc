#include "pictures/frame/cells.h"

#include "pictures/frame/chord.h"
#include "pictures/frame/root.h"

#include <string.h>

/* The relative error of a kernel's levels: for PQ output, for SDR output, and what HLG adds for
 * each unit of (gamma - 1) / gamma. */
#define COARSE_LEVEL_ERROR 1.2e-4
#define FINE_LEVEL_ERROR 4.5e-6
#define HLG_LEVEL_ERROR 8e-5

/* For 8 bits a level may be off by this much more. Their larger code absorbs that, but at
 * a jump. */
#define STRAY_LEVEL_ERROR 2e-5

/* Near black a level's error stops shrinking with it. In spans. */
#define LEAST_DRIFT 1e-3

/* Beyond this gain, the absolute error of a root near 0 would show in the darker channels. */
#define LARGEST_GAIN 24

/* PQ against the root */
#define STEEPEST_PQ 1.3

/* A tenth of a 10-bit code */
#define FAINTEST_SIGNAL 1e-4

/* The error of a cell that serves no pixel, not even a grey one. */
#define DISTRUSTED (1 / LEAST_SPREAD)
#define ERROR_MASK 0x1FFU

/* Spans that seem rough are probed, so that few pixels at a corner of the curve need the
 * second pass. An ordinary curve has about a dozen. */
#define MOST_PROBED_SPANS 256

typedef struct span_fit {
    size_t index;
    double drift; /* how far a kernel's level may be off, in spans */
    chord root, saturation;
    double jump; /* its height */
    bool is_sdr;
} span_fit;

static double pq_of_level(const cell_edges *edges, double level)
{
    return exact_pq_of_root(edges->peak_root * pow(clamp_unit(level), edges->gamma));
}

void vivid_cell_edges_set(cell_edges *edges, double peak_root, double gamma)
{
    if (edges->gamma == gamma && edges->peak_root == peak_root) {
        return;
    }
    edges->peak_root = peak_root;
    edges->gamma = gamma;
    for (size_t i = 0; i <= CURVE_SPANS; i++) {
        edges->pq[i] = pq_of_level(edges, (double)i / CURVE_SPANS);
    }
}

static double level_error(const cell_edges *edges, bool is_sdr)
{
    return (is_sdr ? FINE_LEVEL_ERROR : COARSE_LEVEL_ERROR) +
           HLG_LEVEL_ERROR * (edges->gamma - 1) / edges->gamma;
}

static double level_of_pq(const cell_edges *edges, double pq)
{
    return pow(exact_root_of_pq(clamp_unit(pq)) / edges->peak_root, 1 / edges->gamma);
}

static saturation_jump jump_of(const cell_edges *edges, const vivid_curve *curve, double drift)
{
    const double peak = curve->peak_pq;
    const double height =
        vivid_curve_saturation(curve, nextafter(peak, 1)) - vivid_curve_saturation(curve, peak);
    const double level = level_of_pq(edges, peak);
    if (fabs(height) < 1e-6 || level > 1 - 1e-9) {
        return (saturation_jump){0, 0, 0, 0};
    }
    return (saturation_jump){(float)height, (float)level,
                             (float)larger(level * drift, LEAST_DRIFT / CURVE_SPANS),
                             (float)(STEEPEST_PQ * fabs(height))};
}

static double saturation_less_jump(const vivid_curve *curve, double jump, double pq)
{
    return vivid_curve_saturation(curve, pq) - (pq > curve->peak_pq ? jump : 0);
}

static void probe(const cell_edges *edges, const vivid_curve *curve, span_fit *span)
{
    double places[PROBES];
    double roots[PROBES];
    double saturations[PROBES];
    const double margin =
        span->drift + (span->is_sdr ? STRAY_LEVEL_ERROR * (double)(span->index + 1) : 0);
    for (size_t i = 0; i < PROBES; i++) {
        places[i] = lerp(-margin, 1 + margin, (double)i / (PROBES - 1));
        const double pq = pq_of_level(edges, ((double)span->index + places[i]) / CURVE_SPANS);
        roots[i] = exact_root_of_pq(vivid_curve_tone(curve, pq));
        saturations[i] = saturation_less_jump(curve, span->jump, pq);
    }
    span->root = chord_probed(span->root, places, roots);
    span->saturation = chord_probed(span->saturation, places, saturations);
}

/* A bound on the slope of the output signal against the root. */
static double signal_per_root(double root, bool is_sdr)
{
    return smaller(15 * root, is_sdr ? 1 / (SDR_GAMMA * PQ_M1 * root) : STEEPEST_PQ);
}

static float error_of(const span_fit *span)
{
    const chord *root = &span->root;
    const chord *saturation = &span->saturation;
    const double root_error = root->error + span->drift * fabs(root->rise);
    const double saturation_error = saturation->error + span->drift * fabs(saturation->rise);
    const double top = root->start + larger(root->rise, 0) + root_error + 1e-9;
    if (root_error * signal_per_root(top, span->is_sdr) > TABLE_TOLERANCE ||
        root->start > LARGEST_GAIN * (double)span->index / CURVE_SPANS + 1e-9) {
        return DISTRUSTED;
    }
    /* An error in the gain moves the channels apart only as far as they are mixed. */
    const double mixed = fabs(1 - saturation->start) + fabs(saturation->rise) + fabs(span->jump);
    /* How far apart their signals are, for a spread of 1. In SDR the dark ones count for more. */
    const double apart = STEEPEST_PQ * (span->is_sdr ? 1 : top);
    return (float)(apart * saturation_error + mixed * root_error / top / 2);
}

/* A float's exponent, rounded up. */
static uint32_t packed_error(float error)
{
    uint32_t bits;
    memcpy(&bits, &error, sizeof bits);
    return (bits + (1U << MANTISSA_BITS) - 1) >> MANTISSA_BITS;
}

static curve_cell blank_cell(float error)
{
    const uint32_t tiny_slope = 32U << MANTISSA_BITS; /* the error alone would be subnormal */
    return (curve_cell){0, 0, 1, tiny_slope | packed_error(error)};
}

static curve_cell cell_of(const span_fit *span)
{
    const double from = (double)span->index / CURVE_SPANS;
    const float error = error_of(span);
    curve_cell cell = blank_cell(error);
    if (error >= DISTRUSTED) {
        return cell;
    }
    cell.root_slope = (float)(span->root.rise * CURVE_SPANS);
    cell.root = (float)(span->root.start - from * cell.root_slope);
    float slope = (float)(span->saturation.rise * CURVE_SPANS);
    if (slope != 0) {
        uint32_t bits;
        memcpy(&bits, &slope, sizeof bits);
        cell.saturation_slope = (bits & ~ERROR_MASK) | packed_error(error);
        memcpy(&slope, &cell.saturation_slope, sizeof slope);
    }
    cell.saturation = (float)(span->saturation.start - from * slope);
    return cell;
}

static size_t cell_at(const cell_edges *edges, double pq, double stray)
{
    return min_size((size_t)(level_of_pq(edges, pq) * (1 + stray) * CURVE_SPANS), CURVE_SPANS - 1);
}

/* A cubic can rise and come back between two edges, unseen; but then it bends sharply. */
static void distrust_sharp_cubics(const cell_edges *edges, const vivid_bridge *bridge, double stray,
                                  curve_cell *cells)
{
    for (size_t i = 0; i < 2 && bridge->x[i] < edges->pq[CURVE_SPANS]; i++) {
        const double *cubic = bridge->cubic[i];
        const double width = bridge->x[i + 1] - bridge->x[i];
        const double bend = 2 * larger(fabs(cubic[2]), fabs(cubic[2] + 3 * cubic[3]));
        const size_t last = cell_at(edges, bridge->x[i + 1], stray);
        for (size_t at = cell_at(edges, bridge->x[i], -stray); width > 0 && at <= last; at++) {
            const double step = smaller((edges->pq[at + 1] - edges->pq[at]) / width, 1);
            if (bend * step * step / 8 > TABLE_TOLERANCE / 4) {
                cells[at] = blank_cell(DISTRUSTED);
            }
        }
    }
}

void vivid_curve_table_fill(const cell_edges *edges, const vivid_curve *curve, curve_table *table)
{
    curve_cell *cells = table->cells;
    const bool is_sdr = curve->output == VIVID_OUTPUT_SDR;
    const double worth_probing = is_sdr ? TABLE_TOLERANCE / 8 : TABLE_TOLERANCE / 2;
    const double drift = level_error(edges, is_sdr);
    const double stray = drift + (is_sdr ? STRAY_LEVEL_ERROR : 0);
    table->jump = jump_of(edges, curve, stray);
    const double jump = table->jump.height;
    window root = {{0}};
    window saturation = {{0, 0, 0, 0, 1, 1}};
    size_t probed = 0;
    for (size_t edge = 0; edge < CURVE_SPANS + 3; edge++) {
        if (edge <= CURVE_SPANS) {
            slide(&root, exact_root_of_pq(vivid_curve_tone(curve, edges->pq[edge])));
            slide(&saturation, saturation_less_jump(curve, jump, edges->pq[edge]));
        } else {
            slide_straight(&root);
            slide_straight(&saturation);
        }
        if (edge >= 3) {
            span_fit span = {edge - 3,
                             larger((double)(edge - 2) * drift, LEAST_DRIFT),
                             chord_in(&root),
                             chord_in(&saturation),
                             jump,
                             is_sdr};
            if (probed < MOST_PROBED_SPANS && error_of(&span) > worth_probing) {
                probe(edges, curve, &span);
                probed++;
            }
            cells[span.index] = cell_of(&span);
        }
    }
    distrust_sharp_cubics(edges, &curve->dark, stray, cells);
    distrust_sharp_cubics(edges, &curve->bright, stray, cells);
    cells[CURVE_SPANS] = cells[CURVE_SPANS - 1];
    cells[0] = blank_cell(0);
    table->lifts_black = larger(vivid_curve_tone(curve, edges->pq[0]),
                                vivid_curve_tone(curve, edges->pq[1])) > FAINTEST_SIGNAL;
}
