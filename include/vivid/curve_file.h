/* A solved curve as a document. */
#ifndef VIVID_CURVE_FILE_H
#define VIVID_CURVE_FILE_H

#include <vivid/fixed.h>
#include <vivid/io.h>
#include <vivid/tonemap.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_CURVE_MAX_POINTS 16777217

/* Writes T and S at i / (points - 1), for 2 to VIVID_CURVE_MAX_POINTS points, as text, CSV, JSON or
 * SVG. Text and JSON also give the solved coefficients and the curve's flags. SVG draws lines
 * through the points, for which some hundreds are enough, and marks the knots. */
VIVID_API vivid_status vivid_curve_write(const vivid_curve *curve, uint32_t points, uint32_t format,
                                         const vivid_sink *sink);

/* The same for the integer solver's curve and values. */
VIVID_API vivid_status vivid_fixed_curve_write(const vivid_fixed_curve *curve, uint32_t points,
                                               uint32_t format, const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
