#include "signals/export/curve_source.h"

#include "core/base/common.h"

static vivid_base_curve base_of(const vivid_fixed_base_curve *f)
{
    return (vivid_base_curve){fixed_to_double(f->p),  fixed_to_double(f->m),
                              fixed_to_double(f->n),  fixed_to_double(f->k1),
                              fixed_to_double(f->k2), fixed_to_double(f->k3),
                              fixed_to_double(f->a),  fixed_to_double(f->b)};
}

static vivid_bridge knots_of(const vivid_fixed_bridge *fixed)
{
    vivid_bridge bridge = {.x = {0}};
    for (size_t i = 0; i < COUNT_OF(bridge.x); i++) {
        bridge.x[i] = fixed_to_double(fixed->x[i]);
        bridge.y[i] = fixed_to_double(fixed->y[i]);
        bridge.slope[i] = fixed_to_double(fixed->slope[i]);
    }
    return bridge;
}

/* The shortest decimal that rounds to the same number, so that a black of 0.05 reads so. */
static double nits_of(vivid_fixed nits)
{
    const double exact = fixed_to_double(nits);
    for (int32_t scale = 1; scale < VIVID_FIXED_ONE / 10; scale *= 10) {
        const double shorter = round(exact * scale) / scale;
        if (fixed_from_double(shorter) == nits) {
            return shorter;
        }
    }
    return exact;
}

/* Fills only the members that are written out. */
curve_source vivid_source_of_fixed(const vivid_fixed_curve *fixed, vivid_curve *coefficients)
{
    const vivid_fixed fall = vivid_fixed_curve_largest_fall(fixed);
    *coefficients = (vivid_curve){
        .flags = fixed->flags | (fall > 0 ? VIVID_CURVE_FALLS : 0),
        .output = fixed->output,
        .parameter_set = fixed->parameter_set,
        .bright_mode = fixed->bright_mode,
        .peak_nits = nits_of(fixed->peak_nits),
        .black_nits = nits_of(fixed->black_nits),
        .mastering_nits = nits_of(fixed->mastering_nits),
        .source_pq = fixed_to_double(fixed->source_pq),
        .base = base_of(&fixed->base),
        .lift = fixed_to_double(fixed->lift),
        .dark = knots_of(&fixed->dark),
        .bright = knots_of(&fixed->bright),
        .largest_fall_pq = fixed_to_double(fall),
        .variant = fixed->variant,
    };
    return (curve_source){coefficients, fixed};
}

double vivid_source_tone(const curve_source *source, double x)
{
    return source->fixed
               ? fixed_to_double(vivid_fixed_curve_tone(source->fixed, fixed_from_double(x)))
               : vivid_curve_tone(source->curve, x);
}

double vivid_source_saturation(const curve_source *source, double x)
{
    return source->fixed
               ? fixed_to_double(vivid_fixed_curve_saturation(source->fixed, fixed_from_double(x)))
               : vivid_curve_saturation(source->curve, x);
}
