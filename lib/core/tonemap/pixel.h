/* The reference pixel in parts, for callers that need less than a whole vivid_pixel. */
#ifndef VIVID_TONEMAP_PIXEL_H
#define VIVID_TONEMAP_PIXEL_H

#include <vivid/tonemap.h>

/* The `signal` of vivid_curve_map. `transfer` must be PQ or HLG. */
vivid_rgb vivid_curve_map_signal(const vivid_curve *curve, uint32_t transfer, vivid_rgb signal);

/* The light of a signal in a VIVID_OUTPUT_* encoding. */
vivid_pixel vivid_pixel_of_signal(uint32_t output, vivid_rgb signal);

/* Sets the pixel's XYZ and the chromaticities that follow from it. */
void vivid_pixel_set_xyz(vivid_pixel *pixel, vivid_xyz xyz);

#endif
