/* Finding where a curve falls, exactly. The line, the base curve and the tail are monotonic, so it
 * is enough to visit, in order, the ends of the pieces and the turning points of the cubics. */
#include "core/tonemap/solver.h"

#include <math.h>

typedef struct descent {
    double highest, deepest;
} descent;

static void visit(descent *d, double y)
{
    const double shown = clamp_unit(y);
    d->highest = fmax(d->highest, shown);
    d->deepest = fmax(d->deepest, d->highest - shown);
}

/* Visits the turning points before t = end, and then that end. */
static void visit_cubic(descent *d, const double cubic[4], double end)
{
    const double a = 3 * cubic[3];
    const double half_b = cubic[2];
    const double discriminant = half_b * half_b - a * cubic[1];
    if (discriminant > 0) {
        /* This form of the roots stays accurate when the cubic is nearly a parabola. */
        const double q = -(half_b + copysign(sqrt(discriminant), half_b));
        const double first = cubic[1] / q;
        const double second = a != 0 ? q / a : first;
        visit(d, vivid_cubic_value(cubic, clamp(fmin(first, second), 0, end)));
        visit(d, vivid_cubic_value(cubic, clamp(fmax(first, second), 0, end)));
    }
    visit(d, vivid_cubic_value(cubic, end));
}

static void visit_bridge(descent *d, const vivid_bridge *bridge)
{
    for (size_t i = 0; i < 2 && bridge->x[i] < 1; i++) {
        const double width = bridge->x[i + 1] - bridge->x[i];
        if (width > 0) {
            visit(d, bridge->y[i]);
            visit_cubic(d, bridge->cubic[i], fmin(1, (1 - bridge->x[i]) / width));
        }
    }
}

double vivid_curve_largest_fall(const vivid_curve *curve)
{
    const vivid_bridge *dark = &curve->dark;
    descent d = {0, 0};
    visit(&d, dark->y[0]);
    visit_bridge(&d, dark);
    if (dark->x[2] == dark->x[0] && dark->x[2] < 1) {
        visit(&d, vivid_base_value(&curve->base, dark->x[2])); /* the step after an empty bridge */
    }
    visit_bridge(&d, &curve->bright);
    visit(&d, vivid_curve_tone(curve, 1));
    return d.deepest;
}
