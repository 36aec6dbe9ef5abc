#include "core/tonemap/display.h"

#include "core/base/common.h"
#include "core/base/finding.h"
#include "core/base/sized.h"

static vivid_display default_display(double peak_nits, double black_nits)
{
    return (vivid_display){
        .size = sizeof(vivid_display),
        .output = VIVID_OUTPUT_HDR,
        .peak_nits = peak_nits,
        .black_nits = black_nits,
        .mastering_nits = VIVID_DEFAULT_MASTERING_NITS,
    };
}

void vivid_display_init(vivid_display *display, size_t size, double peak_nits, double black_nits)
{
    const vivid_display defaults = default_display(peak_nits, black_nits);
    vivid_sized_init(display, size, &defaults, sizeof defaults);
}

static vivid_status refuse_display(const vivid_listener *listener, const char *field,
                                   const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "display.out_of_range", field, message);
    return VIVID_ERROR_ARGUMENT;
}

static bool is_maximum(double nits)
{
    return nits > 0 && nits <= VIVID_PQ_MAX_NITS;
}

static vivid_status check_display(const vivid_display *display, const vivid_listener *listener)
{
    if (display->output > VIVID_OUTPUT_SDR) {
        return refuse_display(listener, "output", "the output must be HDR or SDR");
    }
    if (display->variant > VIVID_VARIANT_TEXT || display->reserved != 0) {
        return refuse_display(listener, "variant", "the variant must be code or text");
    }
    if (!is_maximum(display->peak_nits)) {
        return refuse_display(listener, "peak_nits",
                              "the peak must be above 0 and at most 10000 cd/m2");
    }
    if (display->output == VIVID_OUTPUT_SDR && display->peak_nits != VIVID_SDR_PEAK_NITS) {
        return refuse_display(listener, "peak_nits", "SDR output has a peak of 100 cd/m2");
    }
    if (!(display->black_nits >= 0 && display->black_nits < display->peak_nits)) {
        return refuse_display(listener, "black_nits",
                              "black must be at least 0 and below the peak");
    }
    if (!is_maximum(display->mastering_nits)) {
        return refuse_display(listener, "mastering_nits",
                              "the mastering maximum must be above 0 and at most 10000 cd/m2");
    }
    return VIVID_OK;
}

vivid_status vivid_display_load(const vivid_display *theirs, const vivid_listener *listener,
                                vivid_display *ours)
{
    *ours = default_display(0, 0);
    const vivid_status status =
        vivid_sized_load(ours, theirs, SIZE_THROUGH(vivid_display, peak_nits));
    if (status == VIVID_ERROR_ARGUMENT) {
        return refuse_display(listener, "size", "the struct was not set up by vivid_display_init");
    }
    return status == VIVID_OK ? check_display(ours, listener) : status;
}

vivid_status vivid_display_validate(const vivid_display *display, const vivid_listener *listener)
{
    vivid_display ours;
    return vivid_display_load(display, listener, &ours);
}

vivid_display vivid_curve_display(const vivid_curve *curve)
{
    vivid_display display;
    vivid_display_init(&display, sizeof display, curve->peak_nits, curve->black_nits);
    display.output = curve->output;
    display.mastering_nits = curve->mastering_nits;
    display.variant = (uint32_t)curve->variant;
    return display;
}
