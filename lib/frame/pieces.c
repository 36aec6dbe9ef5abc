#include "frame/pieces.h"

#include "frame/root.h"

#include <string.h>
#include <vivid/tonemap.h>

#define PI 3.14159265358979324

typedef double (*real_function)(double);

/* A piece, and its polynomial's variable (x - origin) * scale. */
typedef struct piece_span {
    double from, to, origin, scale;
} piece_span;

/* Interpolates at the extrema of a Chebyshev polynomial. They include both ends, so pieces meet. */
static void fit(real_function f, piece_span span, size_t degree, float *terms, size_t stride)
{
    double t[MOST_TERMS];
    double c[MOST_TERMS];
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
        terms[i * stride] = (float)c[i];
    }
}

static piece_span octave_span(size_t piece, size_t per_octave, bool is_centred)
{
    const double start = ldexp(LOWEST_OCTAVE, (int)(piece / per_octave));
    const double width = start / (double)per_octave;
    const double from = start + width * (double)(piece % per_octave);
    return (piece_span){from, from + width, is_centred ? from + width / 2 : 0,
                        is_centred ? 1 / width : 1};
}

static piece_span step_span(size_t piece, double steps, bool is_centred)
{
    const double centre = (double)piece / steps;
    return (piece_span){clamp_unit(centre - 0.5 / steps), clamp_unit(centre + 0.5 / steps),
                        is_centred ? centre : 0, is_centred ? steps : 1};
}

/* The strides lead to the next piece and to the next power. */
static void fit_octaves(real_function f, size_t per_octave, size_t degree, bool is_centred,
                        float *terms, size_t piece_stride, size_t term_stride)
{
    const size_t count = OCTAVES * per_octave;
    const size_t first = (size_t)(ilogbf(LOWEST_OCTAVE) + EXPONENT_BIAS) * per_octave;
    for (size_t i = 1; i < count; i++) {
        const piece_span span = octave_span(i, per_octave, is_centred);
        float *piece = terms + (first + i) % count * piece_stride;
        if (span.from < 1) {
            fit(f, span, degree, piece, term_stride);
        } else {
            piece[0] = (float)f(1);
        }
    }
}

static void fit_by_octaves(real_function f, bool in_registers, function_table *table)
{
    if (!in_registers) {
        fit_octaves(f, 1U << CUBIC_OCTAVE_BITS, 3, false, (float *)table->cubics, 4, 1);
        return;
    }
    for (size_t fine = 0; fine < 2; fine++) {
        fit_octaves(f, 1, octave_degree(fine), fine, (float *)&table->in_registers[fine], 1,
                    REGISTER_PIECES);
    }
}

static void fit_by_steps(real_function f, bool in_registers, function_table *table)
{
    if (!in_registers) {
        for (size_t i = 0; i <= CUBIC_STEPS; i++) {
            fit(f, step_span(i, CUBIC_STEPS, true), 3, table->cubics[i], 1);
        }
        return;
    }
    for (size_t fine = 0; fine < 2; fine++) {
        float *terms = (float *)&table->in_registers[fine];
        for (size_t i = 0; i <= REGISTER_STEPS; i++) {
            fit(f, step_span(i, REGISTER_STEPS, fine), step_degree(fine), terms + i,
                REGISTER_PIECES);
        }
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

void vivid_transfer_tables_fill(transfer_tables *tables, bool in_registers)
{
    memset(tables, 0, sizeof *tables);
    fit_by_octaves(exact_root_of_pq, in_registers, &tables->root_of_pq);
    fit_by_octaves(root_of_hlg, in_registers, &tables->root_of_hlg);
    fit_by_steps(light_of_pq, in_registers, &tables->light_of_pq);
    if (in_registers) {
        fit_by_steps(pq_of_root, true, &tables->pq_of_root);
        fit_by_octaves(sdr_of_light, true, &tables->sdr_of_light);
    }
}
