/* Section 5: the dark end, a line and then a bridge. */
#include "core/fixed/solver.h"

/* Step 1 */
static void fixed_start(const fixed_solver *s)
{
    vivid_fixed_bridge *bridge = &s->curve->dark;
    if (s->dark) {
        vivid_fixed_bridge_place_coded(bridge, s->dark);
        bridge->slope[0] = vivid_fixed_ratio(s->dark->TH_enable_MB >> 2, 63);
        s->curve->lift = vivid_fixed_ratio(s->dark->TH_enable_MB & 3, 30);
        return;
    }
    const vivid_fixed x1 = s->sdr ? 0 : vivid_fixed_ramp(s->average, 300, 250, 600, 100);
    vivid_fixed_bridge_place(bridge, x1, Q0_15, Q0_075);
    bridge->slope[0] = vivid_fixed_ramp(s->average, 300, 1000, 600, s->sdr ? 900 : 960);
    s->curve->lift = 0;
}

static vivid_fixed fixed_headroom_limit(vivid_fixed p)
{
    if (p <= Q3_5) {
        return vivid_fixed_ramp(p, 2500, 990, 3500, 879);
    }
    return p <= Q4_5 ? vivid_fixed_ramp(p, 3500, 879, 4500, 777)
                     : vivid_fixed_ramp(p, 4500, 777, 7500, 540);
}

/* Returns the weight. Both variants come here: the limits bind only in section 9's. */
static vivid_fixed fixed_move_line(vivid_fixed_curve *curve, vivid_fixed reach,
                                   vivid_fixed least_x1)
{
    vivid_fixed_bridge *bridge = &curve->dark;
    const vivid_fixed room = curve->source_pq - reach;
    const vivid_fixed weight = vivid_fixed_divide(curve->peak_pq - reach, room);
    /* The weight's slope against the reach, of which 2^10 is allowed */
    vivid_fixed_check_size(curve, vivid_fixed_divide(ONE - weight, room) >> 3);
    const vivid_fixed x1 = vivid_fixed_lerp(bridge->x[0], curve->source_pq, weight);
    const vivid_fixed shift = vivid_fixed_clamp(x1, least_x1, ONE) - bridge->x[0];
    bridge->slope[0] = vivid_fixed_lerp(bridge->slope[0], ONE, vivid_fixed_clamp_unit(weight));
    for (size_t i = 0; i < COUNT_OF(bridge->x); i++) {
        bridge->x[i] += shift;
    }
    return weight;
}

/* Step 2 as section 9 has it */
static void fixed_use_headroom_by_text(vivid_fixed_curve *curve, vivid_fixed reach)
{
    const vivid_fixed weight = fixed_move_line(curve, reach, curve->dark.x[0]);
    curve->base.b = vivid_fixed_multiply(curve->base.b, ONE - weight);
}

static bool is_near(vivid_fixed_curve *curve, vivid_fixed value, vivid_fixed usual)
{
    return !vivid_fixed_exceeds(curve, vivid_fixed_abs(value - usual), Q0_05);
}

/* Step 2 */
static void fixed_use_headroom(const fixed_solver *s)
{
    vivid_fixed_curve *curve = s->curve;
    vivid_fixed_base_curve *base = &curve->base;
    if (!s->has_base || s->mode >= 3) {
        return;
    }
    const vivid_fixed limit = fixed_headroom_limit(base->p);
    if (!vivid_fixed_exceeds(curve, base->a, limit)) {
        return;
    }
    const vivid_fixed reach = vivid_fixed_multiply(
        limit, vivid_fixed_exp2(vivid_fixed_base_log2_shape(base, curve->source_pq)));
    if (s->by_text) {
        fixed_use_headroom_by_text(curve, reach + base->b);
        return;
    }
    if (is_near(curve, base->m, Q2_4) && is_near(curve, base->n, ONE) &&
        vivid_fixed_exceeds(curve, curve->peak_pq, reach)) {
        fixed_move_line(curve, reach, 0);
    }
    if (s->dark) {
        base->b = 0;
    }
}

/* Step 3 */
static void fixed_set_ends(const fixed_solver *s)
{
    vivid_fixed_curve *curve = s->curve;
    vivid_fixed_bridge *bridge = &curve->dark;
    bridge->y[0] = vivid_fixed_multiply(bridge->slope[0], bridge->x[0]) + curve->lift;
    bridge->y[2] = vivid_fixed_base_value(&curve->base, bridge->x[2]);
    if (s->dark && s->guarded && bridge->y[2] > bridge->x[2]) {
        curve->base.b -= bridge->y[2] - bridge->x[2];
        bridge->y[2] = bridge->x[2];
    }
}

/* Step 4 */
static vivid_fixed fixed_middle_height(const fixed_solver *s)
{
    const vivid_fixed_bridge *bridge = &s->curve->dark;
    if (!s->dark && s->sdr) {
        return vivid_fixed_base_value(&s->curve->base, bridge->x[1]);
    }
    const vivid_fixed y2 = vivid_fixed_bridge_middle(bridge, s->dark);
    return s->dark && s->guarded ? fixed_min(y2, bridge->x[1]) : y2;
}

void vivid_fixed_solve_dark(const fixed_solver *s)
{
    vivid_fixed_curve *curve = s->curve;
    vivid_fixed_bridge *bridge = &curve->dark;
    fixed_start(s);
    fixed_use_headroom(s);
    fixed_set_ends(s);
    if (bridge->x[2] > bridge->x[0]) {
        bridge->y[1] = fixed_middle_height(s);
        bridge->slope[2] = vivid_fixed_base_slope(&curve->base, bridge->x[2]);
    } else {
        bridge->y[2] = bridge->y[0];
        bridge->slope[2] = bridge->slope[0];
    }
    curve->flags |= vivid_fixed_bridge_join(bridge);
}
