/* Section 6: the bright bridge. */
#include "core/tonemap/solver.h"

#include <math.h>

static void spread(vivid_bridge *bridge, double x1, double x3)
{
    bridge->x[0] = x1;
    bridge->x[1] = (x1 + x3) / 2;
    bridge->x[2] = x3;
}

/* Step 3 */
static double end_height(const solver *s)
{
    const vivid_curve *curve = s->curve;
    if (!has_straight_tail(curve)) {
        return vivid_base_value(&curve->base, curve->bright.x[2]);
    }
    return s->mode == 3 ? s->target_pq : curve->peak_pq;
}

/* Step 6, spline mode 1 */
static double pulled_slope(const vivid_bridge *bridge, double strength)
{
    const double rise = bridge->y[2] - bridge->y[0];
    const double chord = rise / (bridge->x[2] - bridge->x[0]);
    const double h2 = bridge->x[2] - bridge->x[1];
    const double steep = h2 > 0 ? rise / h2 : chord;
    const double pull = fmax(bridge->slope[0], strength >= 0 ? steep : chord / 10);
    return lerp(chord, pull, fabs(strength));
}

/* Step 6, for an end that is not pinned */
static double end_slope(const solver *s)
{
    const vivid_curve *curve = s->curve;
    if (curve->bright_mode == 1) {
        const double pulled = pulled_slope(&curve->bright, vivid_spline_strength(s->bright));
        return s->by_text ? pulled : fmin(1, pulled);
    }
    const double slope = vivid_base_slope(&curve->base, curve->bright.x[2]);
    return curve->bright_mode == 2 ? slope - 1.1 * s->bright->TH_enable_MB / 255 : slope;
}

static void drop(vivid_curve *curve)
{
    curve->bright_mode = 0;
    curve->bright = (vivid_bridge){.x = {0}};
}

void vivid_solve_bright(const solver *s)
{
    vivid_curve *curve = s->curve;
    vivid_bridge *bridge = &curve->bright;
    const double dark_end = curve->dark.x[2];
    curve->bright_mode = s->bright->TH_enable_mode;
    vivid_bridge_place_coded(bridge, s->bright);
    if (bridge->x[2] <= dark_end) {
        drop(curve);
        return;
    }
    if (bridge->x[0] < dark_end) {
        spread(bridge, dark_end, bridge->x[2]);
    }
    bridge->y[0] = vivid_base_value(&curve->base, bridge->x[0]);
    bridge->slope[0] = vivid_base_slope(&curve->base, bridge->x[0]);
    bridge->y[2] = end_height(s);

    const bool guarded = has_straight_tail(curve) && s->guarded;
    const bool pinned = guarded && bridge->y[2] >= bridge->x[2];
    if (pinned && bridge->y[2] > bridge->x[2]) {
        spread(bridge, bridge->x[0], bridge->y[2]);
    }
    if (!(bridge->x[2] > bridge->x[0])) {
        curve->flags |= VIVID_CURVE_ZERO_WIDTH;
        drop(curve);
        return;
    }
    const double y2 = vivid_bridge_middle(bridge, s->bright);
    bridge->y[1] = guarded ? fmin(y2, bridge->x[1]) : y2;
    bridge->slope[2] = pinned ? 1 : end_slope(s);
    curve->flags |= vivid_bridge_join(bridge);
}
