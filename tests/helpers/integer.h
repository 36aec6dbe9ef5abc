/* The integer solver beside the reference, for the tests and the fuzzer. */
#ifndef TESTS_HELPERS_INTEGER_H
#define TESTS_HELPERS_INTEGER_H

#include "signals/export/curve_source.h"

#include <stdbool.h>

static inline vivid_fixed_display fixed_display_of(const vivid_display *display)
{
    vivid_fixed_display fixed;
    vivid_fixed_display_init(&fixed, sizeof fixed, fixed_from_double(display->peak_nits),
                             fixed_from_double(display->black_nits));
    fixed.mastering_nits = fixed_from_double(display->mastering_nits);
    fixed.output = display->output;
    fixed.variant = display->variant;
    return fixed;
}

/* The larger error of T and S at a 12-bit input, in 12-bit codes */
static inline double error_at(const vivid_curve *reference, const vivid_fixed_curve *fixed,
                              uint32_t code)
{
    const double x = code / 4095.0;
    const vivid_fixed input = vivid_fixed_ratio(code, 4095);
    const double tone = fixed_to_double(vivid_fixed_curve_tone(fixed, input));
    const double saturation = fixed_to_double(vivid_fixed_curve_saturation(fixed, input));
    return 4095 * fmax(fabs(tone - vivid_curve_tone(reference, x)),
                       fabs(saturation - vivid_curve_saturation(reference, x)));
}

/* The same at its worst: at every `step`th code, at the lowest, and on both sides of each knot. */
static inline double worst_error(const vivid_curve *reference, const vivid_fixed_curve *fixed,
                                 uint32_t step)
{
    double worst = fmax(error_at(reference, fixed, 1), error_at(reference, fixed, 2));
    for (uint32_t code = 0; code <= 4095; code += step) {
        worst = fmax(worst, error_at(reference, fixed, code));
    }
    for (size_t i = 0; i < 6; i++) {
        const double knot = i < 3 ? reference->dark.x[i] : reference->bright.x[i - 3];
        const uint32_t below = (uint32_t)fmin(4094, 4095 * knot);
        worst = fmax(
            worst, fmax(error_at(reference, fixed, below), error_at(reference, fixed, below + 1)));
    }
    return worst;
}

static inline bool is_same_branch(const vivid_curve *reference, const vivid_fixed_curve *fixed)
{
    const uint32_t rules = VIVID_CURVE_FELL_BACK | VIVID_CURVE_DUPLICATE_SPLINE |
                           VIVID_CURVE_ZERO_WIDTH | VIVID_CURVE_ZERO_POWER |
                           VIVID_CURVE_RESERVED_VALUE;
    return (reference->flags & rules) == (fixed->flags & rules) &&
           reference->parameter_set == fixed->parameter_set &&
           reference->bright_mode == fixed->bright_mode;
}

#endif
