/* Finding where a curve falls. */
#include "core/fixed/solver.h"

#define FIXED_LEAST_FALL (ONE >> 24)

typedef struct fixed_descent {
    vivid_fixed highest, deepest;
} fixed_descent;

static void fixed_visit(fixed_descent *d, vivid_fixed y)
{
    const vivid_fixed shown = vivid_fixed_clamp_unit(y);
    d->highest = fixed_max(d->highest, shown);
    d->deepest = fixed_max(d->deepest, d->highest - shown);
}

static void fixed_visit_cubic(fixed_descent *d, const vivid_fixed cubic[4], vivid_fixed end)
{
    /* Scaled to 2^10, the terms keep their digits when they are squared. */
    const vivid_fixed largest = fixed_max(
        vivid_fixed_abs(cubic[1]), fixed_max(vivid_fixed_abs(cubic[2]), vivid_fixed_abs(cubic[3])));
    const vivid_fixed scale = vivid_fixed_divide(ONE << 10, largest);
    const vivid_fixed a = 3 * vivid_fixed_multiply(cubic[3], scale);
    const vivid_fixed half_b = vivid_fixed_multiply(cubic[2], scale);
    const vivid_fixed c = vivid_fixed_multiply(cubic[1], scale);
    const vivid_fixed discriminant =
        vivid_fixed_multiply(half_b, half_b) - vivid_fixed_multiply(a, c);
    if (discriminant > 0) {
        const vivid_fixed root = fixed_sqrt(discriminant);
        const vivid_fixed q = half_b < 0 ? root - half_b : -root - half_b;
        const vivid_fixed first = vivid_fixed_divide(c, q);
        const vivid_fixed second = a != 0 ? vivid_fixed_divide(q, a) : first;
        fixed_visit(
            d, vivid_fixed_cubic_value(cubic, vivid_fixed_clamp(fixed_min(first, second), 0, end)));
        fixed_visit(
            d, vivid_fixed_cubic_value(cubic, vivid_fixed_clamp(fixed_max(first, second), 0, end)));
    }
    fixed_visit(d, vivid_fixed_cubic_value(cubic, end));
}

static void fixed_visit_bridge(fixed_descent *d, const vivid_fixed_bridge *bridge)
{
    for (size_t i = 0; i < 2 && bridge->x[i] < ONE; i++) {
        const vivid_fixed width = bridge->x[i + 1] - bridge->x[i];
        if (width > 0) {
            fixed_visit(d, bridge->y[i]);
            fixed_visit_cubic(d, bridge->cubic[i],
                              fixed_min(ONE, vivid_fixed_divide(ONE - bridge->x[i], width)));
        }
    }
}

vivid_fixed vivid_fixed_curve_largest_fall(const vivid_fixed_curve *curve)
{
    const vivid_fixed_bridge *dark = &curve->dark;
    fixed_descent d = {0, 0};
    fixed_visit(&d, dark->y[0]);
    fixed_visit_bridge(&d, dark);
    if (dark->x[2] == dark->x[0] && dark->x[2] < ONE) {
        fixed_visit(&d, vivid_fixed_base_value(&curve->base, dark->x[2]));
    }
    fixed_visit_bridge(&d, &curve->bright);
    fixed_visit(&d, vivid_fixed_curve_tone(curve, ONE));
    return d.deepest > FIXED_LEAST_FALL ? d.deepest : 0;
}
