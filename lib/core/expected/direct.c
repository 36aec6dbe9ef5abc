/* Whether the direct curve (A.3) passes light through, which on a dim display it does not. */
#include "core/tonemap/dispute.h"

#include <vivid/expected_values.h>

enum {
    DIRECT_STEPS = 256
};

int32_t vivid_direct_curve_is_direct(const vivid_display *display)
{
    vivid_metadata metadata;
    vivid_curve curve;
    vivid_scene_metadata(VIVID_STANDARD_DISPLAY, VIVID_SCENE_DIRECT, &metadata);
    if (vivid_curve_solve(&metadata, display, &curve) != VIVID_OK) {
        return 0;
    }
    for (uint32_t i = 1; i <= DIRECT_STEPS; i++) {
        const double x = curve.peak_pq * i / DIRECT_STEPS;
        if (vivid_signals_differ(vivid_curve_tone(&curve, x), x)) {
            return 0;
        }
    }
    return 1;
}
