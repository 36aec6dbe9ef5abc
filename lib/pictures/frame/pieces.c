#include "pictures/frame/pieces.h"

#include "pictures/frame/root.h"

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

static piece_span octave_span(size_t piece, size_t per_octave, bool centred)
{
    const double start = ldexp(LOWEST_OCTAVE, (int)(piece / per_octave));
    const double width = start / (double)per_octave;
    const double from = start + width * (double)(piece % per_octave);
    return (piece_span){from, from + width, centred ? from + width / 2 : 0,
                        centred ? 1 / width : 1};
}

/* The strides lead to the next piece and to the next power. */
static void fit_octaves(real_function f, size_t per_octave, size_t degree, float *terms,
                        size_t piece_stride, size_t term_stride)
{
    const size_t count = OCTAVES * per_octave;
    const size_t first = (size_t)(ilogbf(LOWEST_OCTAVE) + EXPONENT_BIAS) * per_octave;
    for (size_t i = 1; i < count; i++) {
        const piece_span span = octave_span(i, per_octave, degree >= CENTRED_OCTAVE_DEGREE);
        float *piece = terms + (first + i) % count * piece_stride;
        if (span.from < 1) {
            fit(f, span, degree, piece, term_stride);
        } else {
            piece[0] = (float)f(1);
        }
    }
}

static void fit_by_octaves(real_function f, size_t degree, register_pieces *pieces)
{
    fit_octaves(f, 1, degree, (float *)pieces, 1, REGISTER_PIECES);
}

static void fit_by_steps(real_function f, size_t degree, register_pieces *pieces)
{
    const bool centred = degree >= CENTRED_STEP_DEGREE;
    for (size_t i = 0; i <= REGISTER_STEPS; i++) {
        const piece_span span = {clamp_unit(((double)i - 0.5) / REGISTER_STEPS),
                                 clamp_unit(((double)i + 0.5) / REGISTER_STEPS),
                                 centred ? (double)i / REGISTER_STEPS : 0,
                                 centred ? REGISTER_STEPS : 1};
        fit(f, span, degree, (float *)pieces + i, REGISTER_PIECES);
    }
}

static double true_pq_of_root(double root)
{
    return root > 0 ? exact_pq_of_root(root) : 0;
}

static double root_of_hlg(double signal)
{
    return pow(vivid_hlg_to_scene(signal), PQ_M1);
}

static double true_light_of_pq(double pq)
{
    return vivid_pq_to_nits(pq) / VIVID_SDR_PEAK_NITS;
}

static double true_sdr_of_light(double light)
{
    return pow(light, 1 / SDR_GAMMA);
}

void vivid_transfer_tables_fill(transfer_tables *tables, bool in_registers)
{
    memset(tables, 0, sizeof *tables);
    if (!in_registers) {
        fit_octaves(root_of_hlg, 1U << CUBIC_OCTAVE_BITS, 3, (float *)tables->hlg_cubics, 4, 1);
        return;
    }
    fit_by_octaves(exact_root_of_pq, root_degree(GRADE_PQ), &tables->registers.root_of_pq);
    for (pixel_grade grade = GRADE_PQ; grade < GRADES; grade++) {
        graded_pieces *pieces = &tables->registers.graded[grade];
        fit_by_octaves(root_of_hlg, root_degree(grade), &pieces->root_of_hlg);
        fit_by_octaves(true_sdr_of_light, gamma_degree(grade), &pieces->sdr_of_light);
        fit_by_steps(true_pq_of_root, pq_degree(grade), &pieces->pq_of_root);
        fit_by_steps(true_light_of_pq, light_degree(grade), &pieces->light_of_pq);
    }
}
