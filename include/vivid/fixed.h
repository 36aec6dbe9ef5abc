/* The integer solver: tonemap.h and lut.h for a kernel driver or a core with no floating point. It
 * gives the same bits on every target. doc/firmware.md has its accuracy and its cost. */
#ifndef VIVID_FIXED_H
#define VIVID_FIXED_H

#include <vivid/curve_terms.h>
#include <vivid/metadata.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A number with 30 bits of fraction. Results stop at about 2^30 in size. */
typedef int64_t vivid_fixed;

#define VIVID_FIXED_ONE ((vivid_fixed)1 << 30)
#define VIVID_FIXED_MAX_DENOMINATOR 16777216

/* The nearest number to a quotient, such as (500, 10000) for the 0.05 cd/m2 of static metadata, or
 * (code, 4095) for a PQ code. -1 if the denominator is 0 or above its limit. */
VIVID_API vivid_fixed vivid_fixed_ratio(uint32_t numerator, uint32_t denominator);

/* As vivid_display, with the same ranges and defaults. */
typedef struct vivid_fixed_display {
    uint32_t size;
    uint32_t output; /* VIVID_OUTPUT_* */
    vivid_fixed peak_nits, black_nits, mastering_nits;
    uint32_t variant; /* VIVID_VARIANT_* */
    uint32_t reserved;
} vivid_fixed_display;

/* Describes an HDR display. `size` is sizeof *display. */
VIVID_API void vivid_fixed_display_init(vivid_fixed_display *display, size_t size,
                                        vivid_fixed peak_nits, vivid_fixed black_nits);

/* These three are vivid_base_curve, vivid_bridge and vivid_curve, member for member. */

typedef struct vivid_fixed_base_curve {
    vivid_fixed p, m, n, k1, k2, k3, a, b;
    vivid_fixed log2_p, log2_a; /* F is evaluated from these. That of 0 is -2^20 */
} vivid_fixed_base_curve;

typedef struct vivid_fixed_bridge {
    vivid_fixed x[3], y[3], slope[3];
    vivid_fixed cubic[2][4];
} vivid_fixed_bridge;

typedef struct vivid_fixed_curve {
    /* VIVID_CURVE_IMPRECISE, _FELL_BACK, _DUPLICATE_SPLINE, _ZERO_WIDTH, _ZERO_POWER and
     * _RESERVED_VALUE. vivid_fixed_curve_largest_fall says whether the curve falls. */
    uint32_t flags;
    uint32_t output;
    int32_t parameter_set;
    uint32_t bright_mode;
    vivid_fixed peak_nits, black_nits, mastering_nits;
    vivid_fixed peak_pq, black_pq, mastering_pq;
    vivid_fixed source_pq;
    vivid_fixed hlg_peak_nits;
    vivid_fixed_base_curve base;
    vivid_fixed lift;
    vivid_fixed_bridge dark, bright;
    uint32_t saturation_count;
    uint16_t saturation_gain[2];
    vivid_fixed saturation_at_peak;
    uint64_t variant;
    uint64_t reserved[4];
} vivid_fixed_curve;

/* Solves the curve; any message that parses has one. Unless it has VIVID_CURVE_IMPRECISE, T and S
 * are within one 12-bit code of the reference's, at 0 and from 1/4095 up, away from the very point
 * of a step in either. Fails with VIVID_ERROR_ARGUMENT if a member of either input is out of its
 * range, or with VIVID_ERROR_VERSION if the display sets a member of a later release. */
VIVID_API vivid_status vivid_fixed_curve_solve(const vivid_metadata *metadata,
                                               const vivid_fixed_display *display,
                                               vivid_fixed_curve *curve);

/* T and S, of a curve as it was solved. The input is clamped to 0..1. */
VIVID_API vivid_fixed vivid_fixed_curve_tone(const vivid_fixed_curve *curve, vivid_fixed input_pq);
VIVID_API vivid_fixed vivid_fixed_curve_saturation(const vivid_fixed_curve *curve,
                                                   vivid_fixed input_pq);

/* The deepest drop of T below an earlier value; 0 if there is none above 2^-24, which may be
 * rounding. It is apart from solving, so that firmware that does not ask does not link it. */
VIVID_API vivid_fixed vivid_fixed_curve_largest_fall(const vivid_fixed_curve *curve);

/* Describes the 1D tables of lut.h; the caller holds their entries. */
typedef struct vivid_fixed_lut {
    uint32_t size;
    uint32_t points; /* 2 to VIVID_LUT_MAX_POINTS */
    uint32_t flags;  /* VIVID_LUT_RUNNING_MAXIMUM, VIVID_LUT_LIMIT_TO_PEAK; they leave S alone */
    /* The entry that stands for 1.0, from 1 up: by default 4095, 4096 and 4095 */
    uint32_t tone_unity, gain_unity, saturation_unity;
    uint32_t largest_gain; /* a larger entry is clipped to this; 65535 by default */
    uint32_t reserved;
    /* `points` input signals in 0..1, none below the one before. NULL, the default, stands for
     * i / (points - 1). */
    const vivid_fixed *positions;
} vivid_fixed_lut;

/* Describes tables on a uniform grid. `size` is sizeof *lut. */
VIVID_API void vivid_fixed_lut_init(vivid_fixed_lut *lut, size_t size, uint32_t points);

/* Fills those of the three tables that are not NULL, with `points` entries each, rounded to the
 * nearest. One call for all is the quickest, since they share T. Fails, with nothing written, with
 * VIVID_ERROR_ARGUMENT, or VIVID_ERROR_VERSION if `lut` sets a member of a later release. */
VIVID_API vivid_status vivid_fixed_lut_fill(const vivid_fixed_lut *lut,
                                            const vivid_fixed_curve *curve, uint32_t *tone,
                                            uint32_t *gain, uint32_t *saturation);

#ifdef __cplusplus
}
#endif
#endif
