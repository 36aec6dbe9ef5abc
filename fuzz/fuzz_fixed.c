/* The integer solver: a display of 8 bytes, and then a message. */
#include "../tests/helpers/integer.h"
#include "fuzz.h"

enum {
    DISPLAY_SIZE = 8
};

static double light_at(const uint8_t *data, double step_nits)
{
    return (data[0] << 8 | data[1]) * step_nits;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    vivid_metadata metadata;
    if (size < DISPLAY_SIZE ||
        vivid_metadata_parse(data + DISPLAY_SIZE, size - DISPLAY_SIZE, &metadata) != VIVID_OK) {
        return 0;
    }
    vivid_display display;
    vivid_display_init(&display, sizeof display, light_at(data, 0.25),
                       light_at(data + 2, 1.0 / 4096));
    display.mastering_nits = light_at(data + 4, 1);
    display.output = data[6];
    display.variant = data[7];
    const vivid_fixed_display fixed_display = fixed_display_of(&display);
    vivid_curve reference;
    vivid_fixed_curve fixed;
    const vivid_status status = vivid_curve_solve(&metadata, &display, &reference);
    MUST(vivid_fixed_curve_solve(&metadata, &fixed_display, &fixed) == status);
    if (status != VIVID_OK) {
        return 0;
    }
    vivid_fixed_lut lut;
    uint32_t tone[9], gain[9], saturation[9];
    vivid_fixed_lut_init(&lut, sizeof lut, 9);
    MUST(vivid_fixed_lut_fill(&lut, &fixed, tone, gain, saturation) == VIVID_OK);
    MUST(vivid_fixed_curve_largest_fall(&fixed) <= VIVID_FIXED_ONE);
    const double error = worst_error(&reference, &fixed, 273);
    MUST(fixed.flags & VIVID_CURVE_IMPRECISE || (error <= 1 && is_same_branch(&reference, &fixed)));
    return 0;
}
