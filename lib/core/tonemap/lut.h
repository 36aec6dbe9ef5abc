/* A table's entries one by one, for the code that stores them and the code that prints them. */
#ifndef VIVID_TONEMAP_LUT_H
#define VIVID_TONEMAP_LUT_H

#include "core/base/common.h"

#include <vivid/lut.h>

/* Start from {.curve = curve}, with `lut` loaded. */
typedef struct lut_walk {
    vivid_lut lut;
    const vivid_curve *curve;
    double highest_tone;
    uint32_t clipped_count;
} lut_walk;

/* Reads and checks a caller's description, and works out a default unity. */
vivid_status vivid_lut_load(const vivid_lut *theirs, vivid_lut *lut);

static inline size_t lut_entry_count(const vivid_lut *lut)
{
    const size_t points = lut->points;
    return lut->kind == VIVID_LUT_RGB ? points * points * points : points;
}

static inline size_t lut_channel_count(const vivid_lut *lut)
{
    return lut->kind == VIVID_LUT_RGB ? 3 : 1;
}

static inline size_t lut_value_bytes(const vivid_lut *lut)
{
    if (lut->bits == 0) {
        return sizeof(float);
    }
    return lut->bits <= 8 ? 1 : lut->bits <= 16 ? 2 : 4;
}

static inline double lut_position(const vivid_lut *lut, size_t index)
{
    return lut->positions ? lut->positions[index] : (double)index / (lut->points - 1);
}

/* A value in the table's units: rounded if they are integers, and kept within their type. */
double vivid_lut_encode(lut_walk *walk, double value);

/* Puts an encoded value into an array of the table's type. */
void vivid_lut_store(const vivid_lut *lut, void *values, size_t index, double encoded);

/* An encoded entry of a 1D table. Ask for them in order, from 0. */
double vivid_lut_entry(lut_walk *walk, size_t index);

/* The input of a 3D table's entry, and its encoded values. */
vivid_rgb vivid_lut3d_input(const vivid_lut *lut, size_t index);
void vivid_lut3d_entry(lut_walk *walk, size_t index, double encoded[3]);

#endif
