/* Between light, signals and code values: SMPTE ST 2084 (PQ) and ITU-R BT.2100. */
#ifndef VIVID_TRANSFER_H
#define VIVID_TRANSFER_H

#include <vivid/base.h>

#ifndef VIVID_INTEGER_ONLY
#include <vivid/color.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_TRANSFER_UNKNOWN = 0, /* nothing states it */
    VIVID_TRANSFER_PQ = 1,
    VIVID_TRANSFER_HLG = 2,
    VIVID_TRANSFER_OTHER = 3 /* stated, and neither of the two */
};

enum {
    VIVID_RANGE_UNKNOWN = 0, /* nothing states it */
    VIVID_RANGE_NARROW = 1,
    VIVID_RANGE_FULL = 2
};

#ifndef VIVID_INTEGER_ONLY

#define VIVID_PQ_MAX_NITS 10000.0

/* The functions that return a double clamp their argument to its range, and read NaN as 0. */

/* The ST 2084 EOTF: 0..1 to 0..10000 cd/m2. */
VIVID_API double vivid_pq_to_nits(double pq);

/* Its inverse, except that 0 cd/m2 gives exactly 0, where the formula gives 7.3e-7. */
VIVID_API double vivid_pq_from_nits(double nits);

/* The HLG OETF: scene light in 0..1 to a signal in 0..1. */
VIVID_API double vivid_hlg_from_scene(double scene);

/* Its inverse. */
VIVID_API double vivid_hlg_to_scene(double signal);

/* A BT.2020 HLG signal, clamped to 0..1, to display light: the inverse OETF and then the OOTF, with
 * black 0 and system gamma 1.2 + 0.42 log10(peak_nits / 1000). `peak_nits` is 10..10000. */
VIVID_API vivid_status vivid_hlg_to_nits(vivid_rgb signal, double peak_nits, vivid_rgb *nits);

/* Its inverse. Light that the signal cannot reach is clamped channel by channel. */
VIVID_API vivid_status vivid_hlg_from_nits(vivid_rgb nits, double peak_nits, vivid_rgb *signal);

/* Code values by BT.2100 Table 9. `bits` is 8 to 16 and `range` is narrow or full; anything else,
 * a code that does not fit its bits, or NaN, is VIVID_ERROR_ARGUMENT. Encoding rounds, and keeps to
 * the video data range (4..1019 for 10 bits narrow). Decoding does not clamp. */

/* R', G', B' or Y', nominally 0..1, to a code. */
VIVID_API vivid_status vivid_code_from_signal(double signal, uint32_t bits, uint32_t range,
                                              uint16_t *code);
/* The reverse. */
VIVID_API vivid_status vivid_code_to_signal(uint16_t code, uint32_t bits, uint32_t range,
                                            double *signal);
/* Cb or Cr, nominally -0.5..0.5, to a code. */
VIVID_API vivid_status vivid_code_from_chroma(double chroma, uint32_t bits, uint32_t range,
                                              uint16_t *code);
/* The reverse. */
VIVID_API vivid_status vivid_code_to_chroma(uint16_t code, uint32_t bits, uint32_t range,
                                            double *chroma);

#endif /* VIVID_INTEGER_ONLY */

#ifdef __cplusplus
}
#endif
#endif
