/* Section 4: two cubics through three knots. */
#include "core/tonemap/solver.h"

void vivid_bridge_place(vivid_bridge *bridge, double x1, double h1, double h2)
{
    bridge->x[0] = x1;
    bridge->x[1] = x1 + h1;
    bridge->x[2] = x1 + h1 + h2;
}

void vivid_bridge_place_coded(vivid_bridge *bridge, const vivid_spline *spline)
{
    vivid_bridge_place(bridge, spline->TH_enable / METADATA_PQ_TOP,
                       spline->TH_enable_Delta1 / 4092.0, spline->TH_enable_Delta2 / 4092.0);
}

double vivid_spline_strength(const vivid_spline *spline)
{
    return 2.0 * spline->enable_Strength / 255 - 1;
}

double vivid_bridge_middle(const vivid_bridge *bridge, const vivid_spline *spline)
{
    const double *x = bridge->x;
    const double bend = spline ? vivid_spline_strength(spline) / 2 : 0;
    return lerp(bridge->y[0], bridge->y[2], (x[1] - x[0]) / (x[2] - x[0]) + bend);
}

/* The cubic Hermite segment from knot i to the next. */
static void fit_cubic(vivid_bridge *bridge, size_t i)
{
    const double width = bridge->x[i + 1] - bridge->x[i];
    const double rise = bridge->y[i + 1] - bridge->y[i];
    const double start = width * bridge->slope[i];
    const double end = width * bridge->slope[i + 1];
    double *cubic = bridge->cubic[i];
    cubic[0] = bridge->y[i];
    cubic[1] = start;
    cubic[2] = 3 * rise - 2 * start - end;
    cubic[3] = start + end - 2 * rise;
}

uint32_t vivid_bridge_join(vivid_bridge *bridge)
{
    double *y = bridge->y;
    double *slope = bridge->slope;
    const double h1 = bridge->x[1] - bridge->x[0];
    const double h2 = bridge->x[2] - bridge->x[1];
    const bool has_two_cubics = h1 > 0 && h2 > 0;
    if (has_two_cubics) {
        const double rises = h2 * (y[1] - y[0]) / h1 + h1 * (y[2] - y[1]) / h2;
        slope[1] = (3 * rises - h2 * slope[0] - h1 * slope[2]) / (2 * (h1 + h2));
    } else {
        bridge->x[1] = bridge->x[2];
        y[1] = y[2];
        slope[1] = slope[2];
    }
    fit_cubic(bridge, 0);
    fit_cubic(bridge, 1);
    return has_two_cubics ? 0 : VIVID_CURVE_ZERO_WIDTH;
}

double vivid_cubic_value(const double cubic[4], double t)
{
    return cubic[0] + t * (cubic[1] + t * (cubic[2] + t * cubic[3]));
}

double vivid_bridge_value(const vivid_bridge *bridge, double x)
{
    const size_t i = x > bridge->x[1];
    return vivid_cubic_value(bridge->cubic[i],
                             (x - bridge->x[i]) / (bridge->x[i + 1] - bridge->x[i]));
}
