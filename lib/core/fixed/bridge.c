/* Section 4: two cubics through three knots. */
#include "core/fixed/solver.h"

void vivid_fixed_bridge_place(vivid_fixed_bridge *bridge, vivid_fixed x1, vivid_fixed h1,
                              vivid_fixed h2)
{
    bridge->x[0] = x1;
    bridge->x[1] = x1 + h1;
    bridge->x[2] = x1 + h1 + h2;
}

void vivid_fixed_bridge_place_coded(vivid_fixed_bridge *bridge, const vivid_spline *spline)
{
    vivid_fixed_bridge_place(bridge, fixed_pq_of(spline->TH_enable),
                             vivid_fixed_ratio(spline->TH_enable_Delta1, 4092),
                             vivid_fixed_ratio(spline->TH_enable_Delta2, 4092));
}

vivid_fixed vivid_fixed_spline_strength(const vivid_spline *spline)
{
    return vivid_fixed_ratio(2U * spline->enable_Strength, 255) - ONE;
}

vivid_fixed vivid_fixed_bridge_middle(const vivid_fixed_bridge *bridge, const vivid_spline *spline)
{
    const vivid_fixed *x = bridge->x;
    const vivid_fixed bend = spline ? vivid_fixed_spline_strength(spline) >> 1 : 0;
    return vivid_fixed_lerp(bridge->y[0], bridge->y[2],
                            vivid_fixed_divide(x[1] - x[0], x[2] - x[0]) + bend);
}

static void fixed_fit_cubic(vivid_fixed_bridge *bridge, size_t i)
{
    const vivid_fixed width = bridge->x[i + 1] - bridge->x[i];
    const vivid_fixed rise = vivid_fixed_multiply(ONE, bridge->y[i + 1] - bridge->y[i]);
    const vivid_fixed start = vivid_fixed_multiply(width, bridge->slope[i]);
    const vivid_fixed end = vivid_fixed_multiply(width, bridge->slope[i + 1]);
    vivid_fixed *cubic = bridge->cubic[i];
    cubic[0] = bridge->y[i];
    cubic[1] = start;
    cubic[2] = 3 * rise - 2 * start - end;
    cubic[3] = start + end - 2 * rise;
}

/* Three times the chord's slope from knot i to the next, less the slope at the bridge's end */
static vivid_fixed pull_of_half(const vivid_fixed_bridge *bridge, size_t i)
{
    return 3 * vivid_fixed_divide(bridge->y[i + 1] - bridge->y[i],
                                  bridge->x[i + 1] - bridge->x[i]) -
           bridge->slope[2 * i];
}

uint32_t vivid_fixed_bridge_join(vivid_fixed_bridge *bridge)
{
    vivid_fixed *y = bridge->y;
    vivid_fixed *slope = bridge->slope;
    const vivid_fixed h1 = bridge->x[1] - bridge->x[0];
    const vivid_fixed h2 = bridge->x[2] - bridge->x[1];
    const bool has_two_cubics = h1 > 0 && h2 > 0;
    if (has_two_cubics) {
        /* The same formula, arranged so that no narrow width is a factor */
        slope[1] = vivid_fixed_lerp(pull_of_half(bridge, 0) >> 1, pull_of_half(bridge, 1) >> 1,
                                    vivid_fixed_divide(h1, h1 + h2));
    } else {
        bridge->x[1] = bridge->x[2];
        y[1] = y[2];
        slope[1] = slope[2];
    }
    fixed_fit_cubic(bridge, 0);
    fixed_fit_cubic(bridge, 1);
    return has_two_cubics ? 0 : VIVID_CURVE_ZERO_WIDTH;
}

vivid_fixed vivid_fixed_bridge_value(const vivid_fixed_bridge *bridge, vivid_fixed x)
{
    const size_t i = x > bridge->x[1];
    return vivid_fixed_cubic_value(
        bridge->cubic[i], vivid_fixed_divide(x - bridge->x[i], bridge->x[i + 1] - bridge->x[i]));
}
