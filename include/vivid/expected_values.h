/* The light that a display must show for the standards' test signals. expected.h prints it. */
#ifndef VIVID_EXPECTED_VALUES_H
#define VIVID_EXPECTED_VALUES_H

#include <vivid/standards.h>
#include <vivid/tonemap.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Room for any reading id, with its NUL. */
#define VIVID_ID_SIZE 48

/* No function here ever gives more rows than this. */
#define VIVID_EXPECTED_MAX_ROWS 64

/* One test signal and its light. */
typedef struct vivid_expected {
    char id[VIVID_ID_SIZE]; /* such as "scene5/sky" or "grey/10" */
    uint16_t code[3];       /* 10-bit full-range BT.2020 R'G'B'; for the addendum, 12-bit X"Y"Z" */
    uint16_t scene;         /* the VIVID_SCENE_* that its metadata is, or 0 */
    uint32_t curve_flags;   /* VIVID_CURVE_* of its curve; disputed only if this row is */
    uint32_t transfer;      /* VIVID_TRANSFER_* of `code`: PQ, except from vivid_expect_code */
    double other_nits;      /* the luminance by the other variant; NaN where that was not solved */
    uint32_t reserved[2];
    vivid_pixel light; /* for the addendum, `signal` is X"Y"Z" over 4095 and `nits` is P3D65 */
} vivid_expected;

/* The next four fill `rows` and store how many in `count`. They fail with VIVID_ERROR_SPACE if
 * `capacity` is too small, and with VIVID_ERROR_ARGUMENT as vivid_curve_solve does. */

/* A standard's test signals with the light that they encode, before any tone mapping: "grey1" to
 * "grey6", "skin1" to "skin3", "sky" and "plant". For the addendum, which maps nothing, these are
 * Tables 7 to 9 and are the expected values. */
VIVID_API vivid_status vivid_expect_signals(uint32_t standard, vivid_expected *rows,
                                            size_t capacity, size_t *count);

/* The expected values of clauses 7.6.1 and 7.6.2: the greys in scenes 1 to 6, and the colours in
 * scenes 4 to 6. For the addendum, the same as vivid_expect_signals, and `display` may be NULL. */
VIVID_API vivid_status vivid_expect_standard(uint32_t standard, const vivid_display *display,
                                             vivid_expected *rows, size_t capacity, size_t *count);

/* Every grey and colour under one scene. A synchronisation scene has its own "image" too. */
VIVID_API vivid_status vivid_expect_scene(uint32_t standard, uint32_t scene,
                                          const vivid_display *display, vivid_expected *rows,
                                          size_t capacity, size_t *count);

/* Every grey and colour, as PQ, under any metadata. The ids have no scene in them. */
VIVID_API vivid_status vivid_expect_metadata(const vivid_metadata *metadata,
                                             const vivid_display *display, vivid_expected *rows,
                                             size_t capacity, size_t *count);

/* One 10-bit full-range colour, with the id "pixel" and no scene. `transfer` is as for
 * vivid_curve_map. VIVID_ERROR_ARGUMENT if a code is above 1023. */
VIVID_API vivid_status vivid_expect_code(const vivid_curve *curve, uint32_t transfer,
                                         const uint16_t code[3], vivid_expected *row);

/* Gives such a row its `other_nits`, and says in its flags whether it is disputed. `other` is from
 * vivid_curve_dispute. The functions that take metadata or a scene do this themselves. */
VIVID_API vivid_status vivid_expect_other(const vivid_curve *other, vivid_expected *row);

/* 1 if VIVID_SCENE_DIRECT passes light through up to this display's peak. 0 if the display is so
 * dim that the curve compresses, which tables mark as "not_direct", or if it is not valid. */
VIVID_API int32_t vivid_direct_curve_is_direct(const vivid_display *display);

#ifdef __cplusplus
}
#endif
#endif
