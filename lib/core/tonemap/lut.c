/* Describing tables, and filling the 1D ones. */
#include "core/tonemap/lut.h"

#include "core/base/sized.h"

#include <float.h>
#include <math.h>

enum {
    GAIN_WHOLE_BITS = 4
};

static vivid_lut default_lut(uint32_t kind, uint32_t points)
{
    return (vivid_lut){
        .size = sizeof(vivid_lut), .kind = kind, .points = points, .transfer = VIVID_TRANSFER_PQ};
}

void vivid_lut_init(vivid_lut *lut, size_t size, uint32_t kind, uint32_t points)
{
    const vivid_lut defaults = default_lut(kind, points);
    vivid_sized_init(lut, size, &defaults, sizeof defaults);
}

static uint32_t largest_integer(uint32_t bits)
{
    return bits ? UINT32_MAX >> (32 - bits) : 0;
}

static bool members_are_valid(const vivid_lut *lut)
{
    const bool is_3d = lut->kind == VIVID_LUT_RGB;
    const uint32_t known_flags =
        lut->kind <= VIVID_LUT_GAIN ? VIVID_LUT_RUNNING_MAXIMUM | VIVID_LUT_LIMIT_TO_PEAK : 0;
    return lut->kind <= VIVID_LUT_RGB && lut->points >= 2 &&
           lut->points <= (is_3d ? VIVID_LUT3D_MAX_POINTS : VIVID_LUT_MAX_POINTS) &&
           (lut->flags & ~known_flags) == 0 &&
           (lut->transfer == VIVID_TRANSFER_PQ || (is_3d && lut->transfer == VIVID_TRANSFER_HLG)) &&
           lut->bits <= 32 && lut->unity <= largest_integer(lut->bits) && lut->reserved == 0;
}

static bool positions_are_valid(const vivid_lut *lut)
{
    double before = 0;
    for (size_t i = 0; lut->positions && i < lut->points; i++) {
        if (!(lut->positions[i] >= before)) {
            return false;
        }
        before = lut->positions[i];
    }
    return before <= 1;
}

vivid_status vivid_lut_load(const vivid_lut *theirs, vivid_lut *lut)
{
    *lut = default_lut(VIVID_LUT_TONE, 0);
    const vivid_status status = vivid_sized_load(lut, theirs, SIZE_THROUGH(vivid_lut, points));
    if (status != VIVID_OK) {
        return status;
    }
    if (!members_are_valid(lut) || !positions_are_valid(lut)) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (lut->unity == 0) {
        const uint32_t largest = largest_integer(lut->bits);
        lut->unity = lut->kind == VIVID_LUT_GAIN ? (largest >> GAIN_WHOLE_BITS) + 1 : largest;
    }
    return VIVID_OK;
}

size_t vivid_lut_bytes(const vivid_lut *lut)
{
    vivid_lut ours;
    if (vivid_lut_load(lut, &ours) != VIVID_OK) {
        return 0;
    }
    return lut_entry_count(&ours) * lut_channel_count(&ours) * lut_value_bytes(&ours);
}

double vivid_lut_encode(lut_walk *walk, double value)
{
    const vivid_lut *lut = &walk->lut;
    const double largest = lut->bits ? (double)largest_integer(lut->bits) : FLT_MAX;
    const double encoded = lut->bits ? floor(value * lut->unity + 0.5) : value;
    if (encoded > largest) {
        walk->clipped_count++;
        return largest;
    }
    return encoded;
}

void vivid_lut_store(const vivid_lut *lut, void *values, size_t index, double encoded)
{
    if (lut->bits == 0) {
        ((float *)values)[index] = (float)encoded;
    } else if (lut_value_bytes(lut) == sizeof(uint8_t)) {
        ((uint8_t *)values)[index] = (uint8_t)encoded;
    } else if (lut_value_bytes(lut) == sizeof(uint16_t)) {
        ((uint16_t *)values)[index] = (uint16_t)encoded;
    } else {
        ((uint32_t *)values)[index] = (uint32_t)encoded;
    }
}

static double flagged_tone(lut_walk *walk, double x)
{
    double tone = vivid_curve_tone(walk->curve, x);
    if (walk->lut.flags & VIVID_LUT_RUNNING_MAXIMUM) {
        tone = walk->highest_tone = fmax(tone, walk->highest_tone);
    }
    return walk->lut.flags & VIVID_LUT_LIMIT_TO_PEAK ? fmin(tone, walk->curve->peak_pq) : tone;
}

static double value_at(lut_walk *walk, double x)
{
    if (walk->lut.kind == VIVID_LUT_SATURATION) {
        return vivid_curve_saturation(walk->curve, x);
    }
    const double tone = flagged_tone(walk, x);
    if (walk->lut.kind == VIVID_LUT_TONE) {
        return tone;
    }
    const double input_nits = vivid_pq_to_nits(x);
    return input_nits > 0 ? vivid_pq_to_nits(tone) / input_nits : 1;
}

double vivid_lut_entry(lut_walk *walk, size_t index)
{
    if (index == 0) {
        walk->highest_tone = 0;
        walk->clipped_count = 0;
    }
    return vivid_lut_encode(walk, value_at(walk, lut_position(&walk->lut, index)));
}

vivid_status vivid_lut_fill(const vivid_lut *lut, const vivid_curve *curve, void *values,
                            size_t size, uint32_t *clipped_count)
{
    lut_walk walk = {.curve = curve};
    const vivid_status status = vivid_lut_load(lut, &walk.lut);
    if (status != VIVID_OK || walk.lut.kind == VIVID_LUT_RGB) {
        return status != VIVID_OK ? status : VIVID_ERROR_ARGUMENT;
    }
    if (size < vivid_lut_bytes(lut)) {
        return VIVID_ERROR_SPACE;
    }
    for (size_t i = 0; i < walk.lut.points; i++) {
        vivid_lut_store(&walk.lut, values, i, vivid_lut_entry(&walk, i));
    }
    if (clipped_count) {
        *clipped_count = walk.clipped_count;
    }
    return VIVID_OK;
}
