#include "frame/cells.h"

#include "frame/root.h"

#include <string.h>

/* The relative error of a kernel's levels, for PQ and for SDR output. */
#define COARSE_LEVEL_ERROR 1.2e-4
#define FINE_LEVEL_ERROR 1.5e-5

/* Beyond this gain, the absolute error of a root near 0 would show in the darker channels. */
#define LARGEST_GAIN 24

/* PQ against the root */
#define STEEPEST_PQ 1.3

/* A tenth of a 10-bit code */
#define FAINTEST_SIGNAL 1e-4

/* The error of a cell that serves no pixel, not even a grey one. */
#define DISTRUSTED (1 / LEAST_SPREAD)
#define ERROR_MASK 0x1FFU

enum {
    WINDOW = 6 /* the edges of a span, and two more on either side */
};

/* A function at the edges around one span, which lies between at[2] and at[3]. */
typedef struct window {
    double at[WINDOW];
} window;

static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

void vivid_cell_edges_set(cell_edges *edges, double peak_root, double gamma)
{
    if (edges->gamma == gamma && edges->peak_root == peak_root) {
        return;
    }
    edges->peak_root = peak_root;
    edges->gamma = gamma;
    for (size_t i = 0; i <= CURVE_SPANS; i++) {
        edges->pq[i] = exact_pq_of_root(peak_root * pow((double)i / CURVE_SPANS, gamma));
    }
}

static void slide(window *w, double next)
{
    memmove(w->at, w->at + 1, sizeof w->at - sizeof next);
    w->at[WINDOW - 1] = next;
}

/* Beyond the last edge a function runs straight on. */
static void slide_straight(window *w)
{
    slide(w, 2 * w->at[WINDOW - 1] - w->at[WINDOW - 2]);
}

static double rise_of(const window *w)
{
    return w->at[3] - w->at[2];
}

/* How far the function may stray from its chord. Second differences bound that where it is smooth.
 * Third differences reveal a corner or a jump, also in the next span, where round-off may put a
 * pixel that belongs here. */
static double chord_error(const window *w)
{
    double second[4];
    for (size_t i = 0; i < 4; i++) {
        second[i] = w->at[i] - 2 * w->at[i + 1] + w->at[i + 2];
    }
    const double around = smaller(fabs(second[1] - second[0]), fabs(second[3] - second[2]));
    const double roughness = larger(fabs(second[2] - second[1]), around);
    return larger(fabs(second[1]), fabs(second[2])) / 8 + roughness / 2;
}

/* A bound on the slope of the output signal against the root. */
static double signal_per_root(double root, bool is_sdr)
{
    return smaller(15 * root, is_sdr ? 1 / (SDR_GAMMA * PQ_M1 * root) : STEEPEST_PQ);
}

/* The error of the span that starts at the level `from`. */
static float cell_error(const window *root, const window *saturation, double from, bool is_sdr)
{
    const double drift =
        (from * CURVE_SPANS + 1) * (is_sdr ? FINE_LEVEL_ERROR : COARSE_LEVEL_ERROR);
    const double root_error = chord_error(root) + drift * fabs(rise_of(root));
    const double saturation_error = chord_error(saturation) + drift * fabs(rise_of(saturation));
    const double top = larger(root->at[2], root->at[3]) + root_error + 1e-9;
    if (root_error * signal_per_root(top, is_sdr) > TABLE_TOLERANCE ||
        root->at[2] > LARGEST_GAIN * from + 1e-9) {
        return DISTRUSTED;
    }
    /* An error in the gain moves the channels apart only as far as they are mixed. */
    const double mixed = 1 - smaller(saturation->at[2], saturation->at[3]);
    return (float)(STEEPEST_PQ * saturation_error + mixed * chord_error(root) / top / 2);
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

static curve_cell cell_of(const window *root, const window *saturation, size_t span, bool is_sdr)
{
    const double from = (double)span / CURVE_SPANS;
    const float error = cell_error(root, saturation, from, is_sdr);
    curve_cell cell = blank_cell(error);
    if (error >= DISTRUSTED) {
        return cell;
    }
    cell.root_slope = (float)(rise_of(root) * CURVE_SPANS);
    cell.root = (float)(root->at[2] - from * cell.root_slope);
    float slope = (float)(rise_of(saturation) * CURVE_SPANS);
    if (slope != 0) {
        uint32_t bits;
        memcpy(&bits, &slope, sizeof bits);
        cell.saturation_slope = (bits & ~ERROR_MASK) | packed_error(error);
        memcpy(&slope, &cell.saturation_slope, sizeof slope);
    }
    cell.saturation = (float)(saturation->at[2] - from * slope);
    return cell;
}

static size_t cell_at(const cell_edges *edges, double pq)
{
    const double level = pow(exact_root_of_pq(clamp_unit(pq)) / edges->peak_root, 1 / edges->gamma);
    return min_size((size_t)(level * CURVE_SPANS), CURVE_SPANS - 1);
}

/* A cubic can rise and come back between two edges, unseen; but then it bends sharply. */
static void distrust_sharp_cubics(const cell_edges *edges, const vivid_bridge *bridge,
                                  curve_cell *cells)
{
    for (size_t i = 0; i < 2 && bridge->x[i] < edges->pq[CURVE_SPANS]; i++) {
        const double *cubic = bridge->cubic[i];
        const double width = bridge->x[i + 1] - bridge->x[i];
        const double bend = 2 * larger(fabs(cubic[2]), fabs(cubic[2] + 3 * cubic[3]));
        const size_t last = cell_at(edges, bridge->x[i + 1]);
        for (size_t at = cell_at(edges, bridge->x[i]); width > 0 && at <= last; at++) {
            const double step = smaller((edges->pq[at + 1] - edges->pq[at]) / width, 1);
            if (bend * step * step / 8 > TABLE_TOLERANCE / 4) {
                cells[at] = blank_cell(DISTRUSTED);
            }
        }
    }
}

bool vivid_cells_fill(const cell_edges *edges, const vivid_curve *curve,
                      curve_cell cells[CURVE_CELLS])
{
    const bool is_sdr = curve->output == VIVID_OUTPUT_SDR;
    window root = {{0}};
    window saturation = {{0, 0, 0, 0, 1, 1}};
    for (size_t edge = 0; edge < CURVE_SPANS + 3; edge++) {
        if (edge <= CURVE_SPANS) {
            slide(&root, exact_root_of_pq(vivid_curve_tone(curve, edges->pq[edge])));
            slide(&saturation, vivid_curve_saturation(curve, edges->pq[edge]));
        } else {
            slide_straight(&root);
            slide_straight(&saturation);
        }
        if (edge >= 3) {
            cells[edge - 3] = cell_of(&root, &saturation, edge - 3, is_sdr);
        }
    }
    distrust_sharp_cubics(edges, &curve->dark, cells);
    distrust_sharp_cubics(edges, &curve->bright, cells);
    cells[CURVE_SPANS] = cells[CURVE_SPANS - 1];
    cells[0] = blank_cell(0);
    return larger(vivid_curve_tone(curve, edges->pq[0]), vivid_curve_tone(curve, edges->pq[1])) >
           FAINTEST_SIGNAL;
}
