/* The reference tone mapper, in double precision: from a message and a display to light.
 * doc/algorithm.md has the mathematics, the evidence for it and its open points. */
#ifndef VIVID_TONEMAP_H
#define VIVID_TONEMAP_H

#include <vivid/curve_terms.h>
#include <vivid/metadata.h>
#include <vivid/transfer.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_SDR_PEAK_NITS 100.0
#define VIVID_DEFAULT_MASTERING_NITS 4000.0

/* The display to map for, and the one that the content was made on. */
typedef struct vivid_display {
    uint32_t size;
    uint32_t output;       /* VIVID_OUTPUT_*; HDR by default */
    double peak_nits;      /* configured maximum, up to 10000. For SDR it must be 100 */
    double black_nits;     /* configured minimum, from 0 to below the peak */
    double mastering_nits; /* from the static metadata; above 0, up to 10000; 4000 by default */
    uint32_t variant;      /* VIVID_VARIANT_*; code by default */
    uint32_t reserved;     /* 0 */
} vivid_display;

/* Describes an HDR display. `size` is sizeof *display. */
VIVID_API void vivid_display_init(vivid_display *display, size_t size, double peak_nits,
                                  double black_nits);

/* VIVID_OK if the display can be solved for. Otherwise VIVID_ERROR_ARGUMENT, after the error
 * display.out_of_range, or VIVID_ERROR_VERSION if it sets a member of a later release. */
VIVID_API vivid_status vivid_display_validate(const vivid_display *display,
                                              const vivid_listener *listener);

/* F(x) = a (p x^n / ((k1 p - k2) x^n + k3))^m + b */
typedef struct vivid_base_curve {
    double p, m, n, k1, k2, k3, a, b;
} vivid_base_curve;

/* Two cubics through three knots. Between x[i] and x[i + 1], with t running from 0 to 1, the value
 * is the sum of cubic[i][k] t^k. Knots may lie beyond 1. A bridge of one cubic has its last two
 * knots equal, and an empty one all three; a cubic of no width is never evaluated. */
typedef struct vivid_bridge {
    double x[3], y[3], slope[3];
    double cubic[2][4];
} vivid_bridge;

/* A solved curve: plain data that may be read, copied and compared. T(x) is, clamped to 0..1,
 *   dark.slope[0] x + lift                           up to dark.x[0],
 *   the dark bridge                                  up to dark.x[2],
 *   the bright bridge, if there is one,              above bright.x[0] and up to bright.x[2],
 *   bright.y[2] + bright.slope[2] (x - bright.x[2])  above that, in bright modes 1 and 2,
 *   F(x)                                             anywhere else. */
typedef struct vivid_curve {
    uint32_t flags;        /* VIVID_CURVE_* */
    uint32_t output;       /* VIVID_OUTPUT_* */
    int32_t parameter_set; /* the index of the set in use, or -1 for none */
    uint32_t bright_mode;  /* the bright spline's mode, 1 to 3, or 0 for no bright bridge */
    double peak_nits, black_nits, mastering_nits; /* the display's */
    double peak_pq, black_pq, mastering_pq;
    double source_pq;     /* the scene's estimated peak */
    double hlg_peak_nits; /* the peak at which HLG input is rendered before it is mapped */
    vivid_base_curve base;
    double lift;
    vivid_bridge dark, bright;
    double largest_fall_pq;    /* the deepest drop below an earlier value of T; 0 if none */
    uint32_t saturation_count; /* how many of the two gains are coded */
    uint16_t saturation_gain[2];
    double saturation_at_peak; /* S(peak_pq), from which the second gain rolls off */
    uint64_t variant;          /* VIVID_VARIANT_* */
    uint64_t reserved[7];
} vivid_curve;

/* Solves the curve. Any message that parses has one, with finite numbers throughout. Fails only as
 * vivid_metadata_validate and vivid_display_validate do. */
VIVID_API vivid_status vivid_curve_solve(const vivid_metadata *metadata,
                                         const vivid_display *display, vivid_curve *curve);

/* Solves `metadata` by the variant that `curve` was not solved by, into `other` unless that is
 * NULL. Sets VIVID_CURVE_DISPUTED in `curve` if the two, limited to the peak, are over half a
 * 10-bit code apart at one of the 10-bit inputs. Fails as vivid_curve_solve does. */
VIVID_API vivid_status vivid_curve_dispute(const vivid_metadata *metadata, vivid_curve *curve,
                                           vivid_curve *other);

/* T: the output PQ for a maxRGB of `input_pq`, before the limit to the peak. The input is clamped
 * to 0..1, and NaN is read as 0. */
VIVID_API double vivid_curve_tone(const vivid_curve *curve, double input_pq);

/* S: the factor, 0..1, by which such a pixel's colour differences are multiplied. */
VIVID_API double vivid_curve_saturation(const vivid_curve *curve, double input_pq);

/* A colour as a display shows it. */
typedef struct vivid_pixel {
    vivid_rgb signal; /* 0..1, in the output's primaries and transfer function */
    vivid_rgb nits;   /* the light of each of those primaries, limited to the peak */
    vivid_xyz xyz;    /* xyz.Y is the luminance */
    vivid_xy xy;      /* black has no chromaticity, and is given D65 */
    vivid_uv uv;
    uint64_t reserved[3];
} vivid_pixel;

/* Maps one BT.2020 R'G'B' signal, clamped to 0..1 with NaN read as 0. `transfer` is
 * VIVID_TRANSFER_PQ or VIVID_TRANSFER_HLG; anything else is VIVID_ERROR_ARGUMENT. */
VIVID_API vivid_status vivid_curve_map(const vivid_curve *curve, uint32_t transfer,
                                       vivid_rgb signal, vivid_pixel *pixel);

#ifdef __cplusplus
}
#endif
#endif
