/* The display figures of T/UWA 005.3, and colour differences. Clause numbers are Part 3-1's.
 * Each function fails with VIVID_ERROR_ARGUMENT if a number, or its result, is not finite, or if a
 * luminance is negative. */
#ifndef VIVID_CALCULATORS_H
#define VIVID_CALCULATORS_H

#include <vivid/color.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The least luminance that the standards ask a meter to read (6.3.1). */
#define VIVID_METER_FLOOR_NITS 0.001

/* A figure that divides by a black level. If black was read as 0, the meter's floor takes its
 * place, and the true figure is above `value`. */
typedef struct vivid_bounded {
    double value;
    uint32_t is_lower_bound; /* 0 or 1 */
    uint32_t reserved;
} vivid_bounded;

/* The area that two triangles share in the u'v' plane. Corners may come in any order. */
VIVID_API vivid_status vivid_gamut_overlap(const vivid_uv a[3], const vivid_uv b[3], double *area);

/* 7.5.4: the overlap with BT.2020, over the standard's 0.1118. The exact area is 0.11182, so full
 * coverage is 100.02. */
VIVID_API vivid_status vivid_gamut_coverage(const vivid_uv primaries[3], double *percent);

/* 7.5.5: white over the mean of `count` black readings, of which there must be at least one. */
VIVID_API vivid_status vivid_contrast(double white_nits, const double *black_nits, size_t count,
                                      vivid_bounded *ratio);

/* 7.5.6: the decades from black to peak, as a percentage of ten. The peak must be above 0. */
VIVID_API vivid_status vivid_dynamic_range(double peak_nits, double black_nits,
                                           vivid_bounded *percent);

/* 7.5.7: the largest distance in u', and the largest in v', of `count` whites (at least one) from
 * the standard's D65, (0.1978, 0.4683). */
VIVID_API vivid_status vivid_white_balance(const vivid_uv *whites, size_t count, vivid_uv *error);

/* 7.6.1.3: |expected - measured / S| / expected. The screen factor S is the measured peak over the
 * configured one. `expected_nits` and S must be above 0. */
VIVID_API vivid_status vivid_luminance_error(double expected_nits, double measured_nits,
                                             double screen_factor, double *percent);

/* 7.6.2.6: the larger of the distances in u' and in v'. */
VIVID_API vivid_status vivid_chromaticity_error(vivid_uv expected, vivid_uv measured,
                                                double *error);

/* ITU-R BT.2100 Table 7, for PQ: I is 0..1, and Ct and Cp are about -0.5..0.5. */
typedef struct vivid_ictcp {
    double I, Ct, Cp;
} vivid_ictcp;

/* From BT.2020 light. A colour beyond that gamut may have a negative channel; L, M and S are
 * clamped to 0..10000 cd/m2. */
VIVID_API vivid_status vivid_ictcp_from_nits(vivid_rgb nits, vivid_ictcp *ictcp);

/* ITU-R BT.2124: the colour difference ITP, of which 1 may just be seen. */
VIVID_API vivid_status vivid_delta_e_itp(vivid_ictcp a, vivid_ictcp b, double *difference);

#ifdef __cplusplus
}
#endif
#endif
