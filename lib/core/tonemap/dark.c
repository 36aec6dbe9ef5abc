/* Section 5: the dark end, a line and then a bridge. */
#include "core/tonemap/solver.h"

#include <math.h>

/* Step 1 */
static void start(const solver *s)
{
    vivid_bridge *bridge = &s->curve->dark;
    if (s->dark) {
        vivid_bridge_place_coded(bridge, s->dark);
        bridge->slope[0] = (s->dark->TH_enable_MB >> 2) / 63.0;
        s->curve->lift = (s->dark->TH_enable_MB & 3) / 30.0;
        return;
    }
    const double x1 = s->sdr ? 0 : vivid_ramp(s->average, 0.3, 0.25, 0.6, 0.1);
    vivid_bridge_place(bridge, x1, 0.15, 0.075);
    bridge->slope[0] = vivid_ramp(s->average, 0.3, 1, 0.6, s->sdr ? 0.9 : 0.96);
}

static double headroom_limit(double p)
{
    if (p <= 3.5) {
        return vivid_ramp(p, 2.5, 0.99, 3.5, 0.879);
    }
    return p <= 4.5 ? vivid_ramp(p, 3.5, 0.879, 4.5, 0.777) : vivid_ramp(p, 4.5, 0.777, 7.5, 0.54);
}

static void move_line(vivid_bridge *bridge, double slope, double x1)
{
    bridge->slope[0] = slope;
    vivid_bridge_place(bridge, x1, bridge->x[1] - bridge->x[0], bridge->x[2] - bridge->x[1]);
}

/* Step 2 as section 9 has it */
static void use_headroom_by_text(vivid_curve *curve, double reach)
{
    const double weight = (curve->peak_pq - reach) / (curve->source_pq - reach);
    const double slope = curve->dark.slope[0], x1 = curve->dark.x[0];
    curve->base.b *= 1 - weight;
    move_line(&curve->dark, clamp(lerp(slope, 1, weight), slope, 1),
              clamp(lerp(x1, curve->source_pq, weight), x1, 1));
}

/* Step 2: a display with light to spare lengthens the line. */
static void use_headroom(const solver *s)
{
    vivid_curve *curve = s->curve;
    vivid_base_curve *base = &curve->base;
    const double limit = headroom_limit(base->p);
    if (!s->has_base || s->mode >= 3 || !(base->a > limit)) {
        return;
    }
    const double reach = limit * vivid_base_shape(base, curve->source_pq);
    const bool has_room = curve->peak_pq > reach;
    const bool is_usual = base->m >= 2.35 && base->m <= 2.45 && base->n >= 0.95 && base->n <= 1.05;
    /* With b = 0 and the usual m and n, both variants take the same step. */
    if (base->b != 0 || (has_room && !is_usual)) {
        curve->flags |= VIVID_CURVE_OPEN_HEADROOM;
    }
    if (s->by_text) {
        use_headroom_by_text(curve, reach + base->b);
        return;
    }
    if (has_room && is_usual) {
        const double weight = (curve->peak_pq - reach) / (curve->source_pq - reach);
        move_line(&curve->dark, lerp(curve->dark.slope[0], 1, weight),
                  lerp(curve->dark.x[0], curve->source_pq, weight));
    }
    if (s->dark) {
        base->b = 0;
    }
}

/* Step 3 */
static void set_ends(const solver *s)
{
    vivid_curve *curve = s->curve;
    vivid_bridge *bridge = &curve->dark;
    bridge->y[0] = bridge->slope[0] * bridge->x[0] + curve->lift;
    bridge->y[2] = vivid_base_value(&curve->base, bridge->x[2]);
    if (s->dark && s->guarded && bridge->y[2] > bridge->x[2]) {
        curve->base.b -= bridge->y[2] - bridge->x[2];
        bridge->y[2] = bridge->x[2];
    }
}

/* Step 4 */
static double middle_height(const solver *s)
{
    const vivid_bridge *bridge = &s->curve->dark;
    if (!s->dark && s->sdr) {
        return vivid_base_value(&s->curve->base, bridge->x[1]);
    }
    const double y2 = vivid_bridge_middle(bridge, s->dark);
    return s->dark && s->guarded ? fmin(y2, bridge->x[1]) : y2;
}

void vivid_solve_dark(const solver *s)
{
    vivid_curve *curve = s->curve;
    vivid_bridge *bridge = &curve->dark;
    start(s);
    use_headroom(s);
    set_ends(s);
    if (bridge->x[2] > bridge->x[0]) {
        bridge->y[1] = middle_height(s);
        bridge->slope[2] = vivid_base_slope(&curve->base, bridge->x[2]);
    } else {
        /* An empty bridge is the end of the line, and T steps from there to the base curve. */
        bridge->y[2] = bridge->y[0];
        bridge->slope[2] = bridge->slope[0];
    }
    curve->flags |= vivid_bridge_join(bridge);
}
