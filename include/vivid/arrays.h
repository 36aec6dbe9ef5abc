/* The reference functions on whole arrays, for languages in which each call into C is costly.
 * Each gives exactly what `count` calls of the function without "_array" give. With a count of 0
 * the arrays may be NULL. An output of doubles may be the input itself. */
#ifndef VIVID_ARRAYS_H
#define VIVID_ARRAYS_H

#include <vivid/tonemap.h>

#ifdef __cplusplus
extern "C" {
#endif

VIVID_API void vivid_pq_to_nits_array(const double *pq, size_t count, double *nits);

VIVID_API void vivid_pq_from_nits_array(const double *nits, size_t count, double *pq);

VIVID_API void vivid_curve_tone_array(const vivid_curve *curve, const double *input_pq,
                                      size_t count, double *output_pq);

VIVID_API void vivid_curve_saturation_array(const vivid_curve *curve, const double *input_pq,
                                            size_t count, double *factors);

VIVID_API vivid_status vivid_curve_map_array(const vivid_curve *curve, uint32_t transfer,
                                             const vivid_rgb *signals, size_t count,
                                             vivid_pixel *pixels);

#ifdef __cplusplus
}
#endif
#endif
