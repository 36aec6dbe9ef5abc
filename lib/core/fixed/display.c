#include "core/base/sized.h"
#include "core/fixed/solver.h"

void vivid_fixed_display_init(vivid_fixed_display *display, size_t size, vivid_fixed peak_nits,
                              vivid_fixed black_nits)
{
    const vivid_fixed_display defaults = {.output = VIVID_OUTPUT_HDR,
                                          .peak_nits = peak_nits,
                                          .black_nits = black_nits,
                                          .mastering_nits = 4000 * ONE};
    vivid_sized_init(display, size, &defaults, sizeof defaults);
}

static bool fixed_is_maximum(vivid_fixed nits)
{
    return nits > 0 && nits <= 10000 * ONE;
}

static bool fixed_display_is_valid(const vivid_fixed_display *display)
{
    return display->output <= VIVID_OUTPUT_SDR && display->variant <= VIVID_VARIANT_TEXT &&
           display->reserved == 0 && fixed_is_maximum(display->peak_nits) &&
           (display->output != VIVID_OUTPUT_SDR || display->peak_nits == 100 * ONE) &&
           display->black_nits >= 0 && display->black_nits < display->peak_nits &&
           fixed_is_maximum(display->mastering_nits);
}

vivid_status vivid_fixed_display_load(const vivid_fixed_display *theirs, vivid_fixed_display *ours)
{
    vivid_fixed_display_init(ours, sizeof *ours, 0, 0);
    const vivid_status status =
        vivid_sized_load(ours, theirs, SIZE_THROUGH(vivid_fixed_display, peak_nits));
    return status != VIVID_OK || fixed_display_is_valid(ours) ? status : VIVID_ERROR_ARGUMENT;
}
