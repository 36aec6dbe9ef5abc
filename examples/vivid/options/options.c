#include "options/options.h"

#include <string.h>

const option display_options[] = {
    {"peak", 0, "N", "the display's configured peak, in cd/m2"},
    {"black", 0, "N", "its configured black, in cd/m2 (default 0)"},
    {"mastering", 0, "N", "the mastering peak (default: the stream's, else 4000)"},
    {"sdr", 0, NULL, "map to SDR: BT.709, gamma 2.2, 100 cd/m2"},
    VARIANT_OPTION,
    {0},
};

const option standard_options[] = {
    {"standard", 0, "NAME", "display (3-1), mobile (3-2), projector (3-7) or dci"},
    {0},
};

const option cinema_options[] = {
    {"device", 0, "KIND", "for dci: projector or direct-view"},
    {"room", 0, "KIND", "for dci: review or theater"},
    {0},
};

const option transfer_options[] = {
    {"transfer", 0, "NAME", "the input is pq or hlg, where no stream says so"},
    {0},
};

const option output_options[] = {
    {"output", 'o', "FILE", "write here instead of to standard output"},
    {0},
};

const option table_options[] = {
    {"format", 0, "NAME", "text (default), csv or json"},
    {0},
};

static void tell_of_usage(void *context, const vivid_finding *finding)
{
    if (finding->severity == VIVID_SEVERITY_ERROR) {
        fail_usage(context, "%s", finding->message);
    }
    warn("%s", finding->message);
}

vivid_listener usage_listener(const arguments *args)
{
    return (vivid_listener){tell_of_usage, (void *)args};
}

void display_over(const arguments *args, vivid_display *display)
{
    display->peak_nits = option_number(args, "peak", display->peak_nits);
    display->black_nits = option_number(args, "black", display->black_nits);
    display->mastering_nits = option_number(args, "mastering", display->mastering_nits);
    display->variant = option_choice(args, "variant", "code|text", display->variant);
    const vivid_listener listener = usage_listener(args);
    require(vivid_display_validate(display, &listener), "the display");
}

void require_peak(const arguments *args)
{
    if (!option_given(args, "peak")) {
        fail_usage(args, "--peak is required: the display's peak in cd/m2");
    }
}

vivid_display display_from(const arguments *args, double stream_mastering_nits)
{
    vivid_display display;
    vivid_display_init(&display, sizeof display, VIVID_SDR_PEAK_NITS, 0);
    if (option_given(args, "sdr")) {
        display.output = VIVID_OUTPUT_SDR;
    } else {
        require_peak(args);
    }
    if (stream_mastering_nits > VIVID_PQ_MAX_NITS && !option_given(args, "mastering")) {
        fail("the stream's mastering peak of %g cd/m2 is above 10000; give --mastering",
             stream_mastering_nits);
    }
    if (stream_mastering_nits > 0) {
        display.mastering_nits = stream_mastering_nits;
    }
    display_over(args, &display);
    return display;
}

uint32_t standard_from(const arguments *args, uint32_t fallback)
{
    const char *name = fallback ? option_text(args, "standard") : option_required(args, "standard");
    uint32_t standard = fallback;
    if (name && vivid_standard_find(name, &standard) != VIVID_OK) {
        fail_usage(args, "--standard must be display, mobile, projector or dci, not '%s'", name);
    }
    return standard;
}

uint32_t transfer_from(const arguments *args, uint32_t stream_transfer)
{
    if (!option_given(args, "transfer")) {
        return stream_transfer;
    }
    const uint32_t transfer = VIVID_TRANSFER_PQ + option_choice(args, "transfer", "pq|hlg", 0);
    if (stream_transfer != VIVID_TRANSFER_UNKNOWN && stream_transfer != transfer) {
        warn("--transfer %s overrides what the stream states", option_text(args, "transfer"));
    }
    return transfer;
}

int32_t output_ending(const arguments *args, const char *choices)
{
    const char *path = option_text(args, "output");
    const char *ending = path ? strrchr(path, '.') : NULL;
    return ending ? find_choice(ending + 1, choices) : -1;
}

uint32_t format_from(const arguments *args, const char *choices)
{
    const int32_t implied = output_ending(args, choices);
    uint32_t place = option_choice(args, "format", choices, implied < 0 ? 0 : (uint32_t)implied);
    for (; place > 0; place--) {
        choices += strcspn(choices, "|") + 1;
    }
    char name[16];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(choices, "|"), choices);
    return parse_choice(args, "--format", name, "text|csv|json|html|svg|xlsx");
}

output *output_from(const arguments *args)
{
    return output_open(option_text(args, "output"));
}
