#include "options/integer.h"

#include <math.h>

const option integer_options[] = {
    {"integer", 0, NULL, "use the integer solver, as firmware would"},
    {0},
};

static vivid_fixed fixed_of(double nits)
{
    return llround(nits * VIVID_FIXED_ONE);
}

bool integer_curve_from(const arguments *args, const chosen_metadata *chosen,
                        const vivid_curve *reference, vivid_fixed_curve *fixed)
{
    if (!option_given(args, "integer")) {
        return false;
    }
    vivid_fixed_display display;
    vivid_fixed_display_init(&display, sizeof display, fixed_of(reference->peak_nits),
                             fixed_of(reference->black_nits));
    display.mastering_nits = fixed_of(reference->mastering_nits);
    display.output = reference->output;
    display.variant = (uint32_t)reference->variant;
    if (display.peak_nits == display.black_nits || display.mastering_nits == 0) {
        fail_usage(args,
                   "--integer counts light in steps of 1e-9 cd/m2, too coarse for this display");
    }
    require(vivid_fixed_curve_solve(&chosen->metadata, &display, fixed), "the curve");
    /* These flags are about the algorithm, whichever arithmetic carries it out. */
    fixed->flags |=
        reference->flags & (VIVID_CURVE_DISPUTED | VIVID_CURVE_OPEN_MAJOR | VIVID_CURVE_OPEN_MINOR);
    fixed->flags |= vivid_fixed_curve_largest_fall(fixed) > 0 ? VIVID_CURVE_FALLS : 0;
    return true;
}
