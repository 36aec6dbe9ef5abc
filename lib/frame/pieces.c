#include "frame/pieces.h"

#include "frame/root.h"

#include <string.h>

#define PI 3.14159265358979324

typedef double (*real_function)(double);

/* A piece, and its polynomial's variable (x - origin) * scale. */
typedef struct piece_span {
    double from, to, origin, scale;
} piece_span;

/* Interpolates at the extrema of a Chebyshev polynomial. They include both ends, so pieces meet. */
static void fit(real_function f, piece_span span, size_t degree, pieces *table, size_t piece)
{
    double t[PIECE_MAX_DEGREE + 1];
    double c[PIECE_MAX_DEGREE + 1];
    for (size_t i = 0; i <= degree; i++) {
        const double x = lerp(span.from, span.to, (1 - cos(PI * (double)i / (double)degree)) / 2);
        t[i] = (x - span.origin) * span.scale;
        c[i] = f(x);
    }
    for (size_t order = 1; order <= degree; order++) { /* Newton's divided differences */
        for (size_t i = degree; i >= order; i--) {
            c[i] = (c[i] - c[i - 1]) / (t[i] - t[i - order]);
        }
    }
    for (size_t node = degree; node-- > 0;) { /* multiplied out */
        for (size_t i = node; i < degree; i++) {
            c[i] -= t[node] * c[i + 1];
        }
    }
    for (size_t i = 0; i <= degree; i++) {
        table->coefficients[i][piece] = (float)c[i];
    }
}

static void fit_octaves(real_function f, bool fine, pieces *table)
{
    for (size_t piece = 1; piece < LAST_STEP; piece++) {
        const double from = ldexp(LOWEST_OCTAVE, (int)piece);
        const piece_span span = {from, 2 * from, fine ? 1.5 * from : 0, fine ? 1 / from : 1};
        fit(f, span, octave_degree(fine), table, piece);
    }
    table->coefficients[0][LAST_STEP] = (float)f(1);
}

static void fit_steps(real_function f, bool fine, pieces *table)
{
    for (size_t piece = 0; piece < PIECES; piece++) {
        const double centre = (double)piece / LAST_STEP;
        const double half = 0.5 / LAST_STEP;
        const piece_span span = {clamp_unit(centre - half), clamp_unit(centre + half),
                                 fine ? centre : 0, fine ? LAST_STEP : 1};
        fit(f, span, step_degree(fine), table, piece);
    }
}

static double pq_of_root(double root)
{
    return root > 0 ? exact_pq_of_root(root) : 0;
}

static double root_of_hlg(double signal)
{
    return pow(vivid_hlg_to_scene(signal), PQ_M1);
}

static double light_of_pq(double signal)
{
    return vivid_pq_to_nits(signal) / VIVID_SDR_PEAK_NITS;
}

static double sdr_of_light(double light)
{
    return pow(light, 1 / SDR_GAMMA);
}

void vivid_pieces_fill(transfer_pieces *all)
{
    memset(all, 0, sizeof *all);
    for (size_t fine = 0; fine < 2; fine++) {
        fit_octaves(exact_root_of_pq, fine, &all->root_of_pq[fine]);
        fit_steps(pq_of_root, fine, &all->pq_of_root[fine]);
        fit_octaves(root_of_hlg, fine, &all->root_of_hlg[fine]);
        fit_steps(vivid_hlg_to_scene, fine, &all->scene_of_hlg[fine]);
    }
    fit_steps(light_of_pq, true, &all->light_of_pq);
    fit_octaves(sdr_of_light, false, &all->sdr_of_light);
}
