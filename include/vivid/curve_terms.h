/* What the reference (tonemap.h) and the integer solver (fixed.h) share. */
#ifndef VIVID_CURVE_TERMS_H
#define VIVID_CURVE_TERMS_H

#include <vivid/base.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_OUTPUT_HDR = 0, /* BT.2020, PQ */
    VIVID_OUTPUT_SDR = 1  /* BT.709, gamma 2.2, 100 cd/m2 */
};

/* Two readings of the algorithm, which differ in four rules, and only for HDR output.
 * The scopes of kit.h have other numbers: VIVID_KIT_CODE equals VIVID_VARIANT_TEXT. */
enum {
    VIVID_VARIANT_CODE = 0, /* as the software that was published with the standard */
    VIVID_VARIANT_TEXT = 1  /* as implementations that were written from its text */
};

/* "code" or "text"; NULL if unknown. */
VIVID_API const char *vivid_variant_name(uint32_t variant);

/* What a caller should know about a solved curve. Later releases may add flags. */
enum {
    /* libvivid's own rules for unusual metadata */
    VIVID_CURVE_FALLS = 1 << 0,            /* somewhere, more light in gives less out */
    VIVID_CURVE_FELL_BACK = 1 << 1,        /* the parameter set is unusable: statistics mode */
    VIVID_CURVE_DUPLICATE_SPLINE = 1 << 2, /* of two splines of a kind, the later is used */
    VIVID_CURVE_ZERO_WIDTH = 1 << 3,       /* a bridge is one cubic, or is left out */
    VIVID_CURVE_ZERO_POWER = 1 << 4,       /* 0 to the power of 0 is taken as 1 */
    VIVID_CURVE_RESERVED_VALUE = 1 << 5,   /* a reserved value is used as coded */
    /* Set only by vivid_curve_dispute: the other variant shows other light. */
    VIVID_CURVE_DISPUTED = 1 << 6,
    /* Set only by the integer solver: T or S may be over one 12-bit code from the reference. */
    VIVID_CURVE_IMPRECISE = 1 << 7,
    /* Rules that this curve uses and that some implementation has otherwise. They do not say that
     * the result differs, so tables and reports do not mark them. */
    VIVID_CURVE_OPEN_TARGET = 1 << 8,      /* the display counts as the set's target */
    VIVID_CURVE_OPEN_BLEND = 1 << 9,       /* the blend weight of Delta modes 1 and 5 */
    VIVID_CURVE_OPEN_HEADROOM = 1 << 10,   /* the headroom step's use of b, m and n */
    VIVID_CURVE_OPEN_STRENGTH = 1 << 11,   /* the scale of a spline's strength */
    VIVID_CURVE_OPEN_OFFSET = 1 << 12,     /* whether b is scaled with a */
    VIVID_CURVE_OPEN_SATURATION = 1 << 13, /* a second saturation gain below 4 */
    /* The first three, and the others */
    VIVID_CURVE_OPEN_MAJOR =
        VIVID_CURVE_OPEN_TARGET | VIVID_CURVE_OPEN_BLEND | VIVID_CURVE_OPEN_HEADROOM,
    VIVID_CURVE_OPEN_MINOR =
        VIVID_CURVE_OPEN_STRENGTH | VIVID_CURVE_OPEN_OFFSET | VIVID_CURVE_OPEN_SATURATION
};

/* The stable name of one VIVID_CURVE_* bit, such as "open_blend"; NULL for anything else. */
VIVID_API const char *vivid_curve_flag_name(uint32_t flag);

/* An English sentence on one such bit; NULL for anything else. */
VIVID_API const char *vivid_curve_flag_text(uint32_t flag);

#define VIVID_LUT_MAX_POINTS 16777217

/* Changes to T, in tone and gain tables. The others take no flags. These go in a table's `flags`,
 * and never in its `kind`, where they would be read as VIVID_LUT_GAIN and VIVID_LUT_SATURATION. */
enum {
    VIVID_LUT_RUNNING_MAXIMUM = 1, /* no entry's T is below an earlier entry's */
    VIVID_LUT_LIMIT_TO_PEAK = 2    /* T stops at the display's peak */
};

#ifdef __cplusplus
}
#endif
#endif
