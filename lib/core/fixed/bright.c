/* Section 6: the bright bridge. */
#include "core/fixed/solver.h"

static void fixed_spread(vivid_fixed_bridge *bridge, vivid_fixed x1, vivid_fixed x3)
{
    bridge->x[0] = x1;
    bridge->x[1] = (x1 + x3) >> 1;
    bridge->x[2] = x3;
}

/* Step 3 */
static vivid_fixed fixed_end_height(const fixed_solver *s)
{
    const vivid_fixed_curve *curve = s->curve;
    if (!fixed_has_straight_tail(curve)) {
        return vivid_fixed_base_value(&curve->base, curve->bright.x[2]);
    }
    return s->mode == 3 ? s->target_pq : curve->peak_pq;
}

/* Step 6, spline mode 1 */
static vivid_fixed fixed_pulled_slope(const vivid_fixed_bridge *bridge, vivid_fixed strength)
{
    const vivid_fixed rise = bridge->y[2] - bridge->y[0];
    const vivid_fixed width = bridge->x[2] - bridge->x[0];
    const vivid_fixed h2 = bridge->x[2] - bridge->x[1];
    const vivid_fixed run = strength < 0 ? 10 * width : h2 > 0 ? h2 : width;
    const vivid_fixed pull = fixed_max(bridge->slope[0], vivid_fixed_divide(rise, run));
    return vivid_fixed_lerp(vivid_fixed_divide(rise, width), pull, vivid_fixed_abs(strength));
}

/* Step 6, for an end that is not pinned */
static vivid_fixed fixed_end_slope(const fixed_solver *s)
{
    const vivid_fixed_curve *curve = s->curve;
    if (curve->bright_mode == 1) {
        const vivid_fixed pulled =
            fixed_pulled_slope(&curve->bright, vivid_fixed_spline_strength(s->bright));
        return s->by_text ? pulled : fixed_min(ONE, pulled);
    }
    const vivid_fixed slope = vivid_fixed_base_slope(&curve->base, curve->bright.x[2]);
    return curve->bright_mode == 2 ? slope - vivid_fixed_ratio(11U * s->bright->TH_enable_MB, 2550)
                                   : slope;
}

static void fixed_drop(vivid_fixed_curve *curve)
{
    if (curve->bright_mode != 0) {
        curve->bright_mode = 0;
        curve->bright = (vivid_fixed_bridge){.x = {0}};
    }
}

void vivid_fixed_solve_bright(const fixed_solver *s)
{
    vivid_fixed_curve *curve = s->curve;
    vivid_fixed_bridge *bridge = &curve->bright;
    const vivid_fixed dark_end = curve->dark.x[2];
    if (!s->bright) {
        fixed_drop(curve); /* that of a set which was unusable */
        return;
    }
    curve->bright_mode = s->bright->TH_enable_mode;
    vivid_fixed_bridge_place_coded(bridge, s->bright);
    if (!vivid_fixed_exceeds(curve, bridge->x[2], dark_end)) {
        fixed_drop(curve);
        return;
    }
    if (vivid_fixed_exceeds(curve, dark_end, bridge->x[0])) {
        fixed_spread(bridge, dark_end, bridge->x[2]);
    }
    bridge->y[0] = vivid_fixed_base_value(&curve->base, bridge->x[0]);
    bridge->slope[0] = vivid_fixed_base_slope(&curve->base, bridge->x[0]);
    bridge->y[2] = fixed_end_height(s);

    const bool guarded = fixed_has_straight_tail(curve) && s->guarded;
    const bool pinned = guarded && !vivid_fixed_exceeds(curve, bridge->x[2], bridge->y[2]);
    if (pinned && bridge->y[2] > bridge->x[2]) {
        fixed_spread(bridge, bridge->x[0], bridge->y[2]);
    }
    if (bridge->x[2] <= bridge->x[0]) {
        curve->flags |= VIVID_CURVE_ZERO_WIDTH;
        fixed_drop(curve);
        return;
    }
    const vivid_fixed y2 = vivid_fixed_bridge_middle(bridge, s->bright);
    bridge->y[1] = guarded ? fixed_min(y2, bridge->x[1]) : y2;
    bridge->slope[2] = pinned ? ONE : fixed_end_slope(s);
    curve->flags |= vivid_fixed_bridge_join(bridge);
}
