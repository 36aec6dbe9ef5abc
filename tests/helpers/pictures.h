/* Pictures for tests, with their own reading of the formats and of BT.2100's formulas. Nothing here
 * needs cmocka, so it also serves where there is none. */
#ifndef TESTS_HELPERS_PICTURES_H
#define TESTS_HELPERS_PICTURES_H

#include "core/base/common.h"
#include "helpers/random.h"

#include <vivid/picture.h>

typedef struct picture_kind {
    uint32_t format, bits, range;
} picture_kind;

/* Every byte of `memory` that is no sample is a guard byte. */
typedef struct test_picture {
    vivid_picture picture;
    uint8_t *memory;
    size_t size;
} test_picture;

picture_kind random_kind(rng *r);

/* With an `r`, rows have random gaps, alignment and direction. Free `memory`. */
test_picture new_picture(picture_kind kind, uint32_t width, uint32_t height, rng *r);

/* Component `index` of a pixel: a code, or a float's value. */
double sample_of(const vivid_picture *p, size_t index, size_t x, size_t y);
void set_sample(const vivid_picture *p, size_t index, size_t x, size_t y, double value);

/* Any codes, now and then with bits set that should not be; floats from beyond 0..1, and NaN. */
void fill_randomly(const vivid_picture *p, rng *r);

/* Overwrites the samples. */
bool guards_are_intact(const test_picture *t);

/* A pixel's BT.2020 R'G'B', not clamped. */
vivid_rgb signal_of(const vivid_picture *p, size_t x, size_t y);

/* Maps by vivid_curve_map, with chroma averaged and codes rounded once. */
void map_by_reference(const vivid_curve *curve, const vivid_picture *input,
                      const vivid_picture *output);

/* The largest difference between two pictures of a kind: in codes, or for floats in 1023rds. */
double largest_difference(const vivid_picture *a, const vivid_picture *b);

#endif
