/* Whether the two variants give different light. */
#include "core/tonemap/dispute.h"
#include "core/tonemap/display.h"

#include <math.h>
#include <string.h>

enum {
    TOP_CODE = 1023
};

bool vivid_signals_differ(double first_pq, double second_pq)
{
    return fabs(first_pq - second_pq) > 0.5 / TOP_CODE;
}

static bool tones_differ(const vivid_curve *curve, const vivid_curve *other)
{
    /* Mostly no rule has told them apart, and they are the same to the bit. */
    const size_t start = offsetof(vivid_curve, base), end = offsetof(vivid_curve, variant);
    if (curve->bright_mode == other->bright_mode &&
        memcmp((const uint8_t *)curve + start, (const uint8_t *)other + start, end - start) == 0) {
        return false;
    }
    for (uint32_t code = 1; code <= TOP_CODE; code++) {
        const double x = (double)code / TOP_CODE;
        if (vivid_signals_differ(fmin(vivid_curve_tone(curve, x), curve->peak_pq),
                                 fmin(vivid_curve_tone(other, x), curve->peak_pq))) {
            return true;
        }
    }
    return false;
}

vivid_status vivid_curve_dispute(const vivid_metadata *metadata, vivid_curve *curve,
                                 vivid_curve *other)
{
    vivid_curve own;
    vivid_display display = vivid_curve_display(curve);
    display.variant = other_variant(display.variant);
    other = other ? other : &own;
    const vivid_status status = vivid_curve_solve(metadata, &display, other);
    if (status == VIVID_OK && tones_differ(curve, other)) {
        curve->flags |= VIVID_CURVE_DISPUTED;
    }
    return status;
}
