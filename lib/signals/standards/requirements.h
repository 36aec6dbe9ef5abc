/* The limits of the four standards: the one copy that plans and verdicts read. */
#ifndef VIVID_STANDARDS_REQUIREMENTS_H
#define VIVID_STANDARDS_REQUIREMENTS_H

#include "core/expected/signals.h"

/* The rows of Table 3 */
typedef enum uwa_test {
    TEST_PEAK,
    TEST_STABLE_PEAK,
    TEST_BLACK,
    TEST_DYNAMIC_RANGE,
    TEST_CONTRAST,
    TEST_GAMUT,
    TEST_WHITE,
    TEST_BIT_DEPTH,
    UWA_TEST_COUNT
} uwa_test;

enum {
    BAND_COUNT = 3,       /* of luminance: low, mid and high */
    COLOR_GROUP_COUNT = 3 /* skin, sky and plant */
};

typedef struct requirement {
    const char *clause; /* NULL if the part has no such test */
    double limit;
} requirement;

/* When a reading is taken, in words and in seconds from the start of its picture. */
typedef struct step_timing {
    const char *words; /* NULL if the standard says nothing */
    uint16_t wait;     /* it begins no earlier */
    uint16_t deadline; /* it ends by then; or 0 */
    uint16_t shown;    /* how long the picture lasts; or 0 */
} step_timing;

typedef struct uwa_part {
    requirement tests[UWA_TEST_COUNT];
    double color_limits[COLOR_GROUP_COUNT]; /* Tables 4 and 5, in u' and in v' */
    double ten_bit_peak_nits;               /* from this peak on, 10 bits are required */
    size_t peak_reading_count;
    uint32_t interfaces; /* the VIVID_INTERFACE_* that it knows */
    step_timing white_timing, grey_timing, color_timing;
    step_timing other_timing; /* of a reading that has none of its own */
} uwa_part;

/* A range of luminance that reaches up to `top_nits` from the top of the one before. */
typedef struct luminance_band {
    const char *name, *range;
    double top_nits;
} luminance_band;

/* Tables 4 and 5, which are the same in the three parts. They go by the input. */
extern const luminance_band vivid_uwa_bands[BAND_COUNT];
extern const double vivid_uwa_band_percent[BAND_COUNT];

/* `standard` is one of the three parts. */
const uwa_part *vivid_uwa_part(uint32_t standard);

/* The place among `bands` of the one that holds this luminance. */
size_t vivid_band_of(const luminance_band bands[BAND_COUNT], double nits);

/* How one luminance of Table 6 is limited. With neither member, it is not. */
typedef struct dci_uniformity {
    double tolerance_nits; /* to either side of the nominal white */
    double least_percent;  /* of the centre, up to 100 */
} dci_uniformity;

/* A column of Table 6, with 8.3.1. */
typedef struct dci_column {
    const char *title;
    double center_tolerance_nits;
    dci_uniformity average, sides, corners;
    double white_tolerance_xy, corner_tolerance_xy;
    double eotf_percent[BAND_COUNT];
    double ambient_nits;
} dci_column;

typedef struct dci_color_box {
    const char *name;
    vivid_xy below, above; /* how far it may be from its nominal chromaticity */
    const char *note;
} dci_color_box;

/* What the four columns share. */
typedef struct dci_targets {
    double white_nits;
    vivid_xy white_xy;
    double black_nits, black_tolerance_nits;
    double sdr_black_nits, lab_ambient_nits;
    luminance_band bands[BAND_COUNT];
    dci_color_box primaries[3];
} dci_targets;

extern const dci_targets vivid_dci_targets;

const dci_column *vivid_dci_column(uint32_t device, uint32_t room);

#endif
