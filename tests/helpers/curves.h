/* Short ways to a solved curve. */
#ifndef TESTS_HELPERS_CURVES_H
#define TESTS_HELPERS_CURVES_H

#include "helpers/check.h"

#include <vivid/standards.h>
#include <vivid/tonemap.h>

static inline vivid_display hdr_display(double peak_nits, double black_nits)
{
    vivid_display display;
    vivid_display_init(&display, sizeof display, peak_nits, black_nits);
    return display;
}

static inline vivid_display sdr_display(void)
{
    vivid_display display = hdr_display(100, 0);
    display.output = VIVID_OUTPUT_SDR;
    return display;
}

static inline vivid_metadata scene_of(uint32_t standard, uint32_t scene)
{
    vivid_metadata metadata;
    assert_ok(vivid_scene_metadata(standard, scene, &metadata));
    return metadata;
}

static inline vivid_curve solved(vivid_metadata metadata, vivid_display display)
{
    vivid_curve curve;
    assert_ok(vivid_curve_solve(&metadata, &display, &curve));
    return curve;
}

#endif
