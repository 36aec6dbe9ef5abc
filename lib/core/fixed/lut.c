/* Describing tables, and filling them. */
#include "core/fixed/lut.h"

#include "core/base/sized.h"
#include "core/fixed/solver.h"

void vivid_fixed_lut_init(vivid_fixed_lut *lut, size_t size, uint32_t points)
{
    const vivid_fixed_lut defaults = {.points = points,
                                      .tone_unity = 4095,
                                      .gain_unity = 4096,
                                      .saturation_unity = 4095,
                                      .largest_gain = 65535};
    vivid_sized_init(lut, size, &defaults, sizeof defaults);
}

static bool fixed_members_are_valid(const vivid_fixed_lut *lut)
{
    return lut->points >= 2 && lut->points <= VIVID_LUT_MAX_POINTS &&
           lut->flags <= (VIVID_LUT_RUNNING_MAXIMUM | VIVID_LUT_LIMIT_TO_PEAK) &&
           lut->tone_unity > 0 && lut->gain_unity > 0 && lut->saturation_unity > 0 &&
           lut->reserved == 0;
}

static bool fixed_positions_are_valid(const vivid_fixed_lut *lut)
{
    vivid_fixed before = 0;
    for (size_t i = 0; lut->positions && i < lut->points; i++) {
        if (lut->positions[i] < before) {
            return false;
        }
        before = lut->positions[i];
    }
    return before <= ONE;
}

static vivid_status fixed_lut_load(const vivid_fixed_lut *theirs, vivid_fixed_lut *lut)
{
    vivid_fixed_lut_init(lut, sizeof *lut, 0);
    const vivid_status status =
        vivid_sized_load(lut, theirs, SIZE_THROUGH(vivid_fixed_lut, points));
    return status != VIVID_OK || (fixed_members_are_valid(lut) && fixed_positions_are_valid(lut))
               ? status
               : VIVID_ERROR_ARGUMENT;
}

vivid_fixed vivid_fixed_flagged_tone(const vivid_fixed_curve *curve, uint32_t flags,
                                     vivid_fixed tone, vivid_fixed *highest)
{
    if (flags & VIVID_LUT_RUNNING_MAXIMUM) {
        tone = *highest = fixed_max(tone, *highest);
    }
    return flags & VIVID_LUT_LIMIT_TO_PEAK ? fixed_min(tone, curve->peak_pq) : tone;
}

vivid_fixed vivid_fixed_gain(vivid_fixed x, vivid_fixed tone)
{
    const vivid_fixed input = vivid_fixed_pq_to_log2(x);
    return input == LOG2_OF_ZERO ? ONE : vivid_fixed_exp2(vivid_fixed_pq_to_log2(tone) - input);
}

/* Of a value in 0..1 */
static uint32_t fixed_lut_encode(vivid_fixed value, uint32_t unity)
{
    return (uint32_t)(((uint64_t)(uint32_t)value * unity + (ONE >> 1)) >> 30);
}

vivid_status vivid_fixed_lut_fill(const vivid_fixed_lut *lut, const vivid_fixed_curve *curve,
                                  uint32_t *tone, uint32_t *gain, uint32_t *saturation)
{
    vivid_fixed_lut ours;
    const vivid_status status = fixed_lut_load(lut, &ours);
    vivid_fixed highest = 0;
    for (uint32_t i = 0; status == VIVID_OK && i < ours.points; i++) {
        const vivid_fixed x =
            ours.positions ? ours.positions[i] : vivid_fixed_ratio(i, ours.points - 1);
        vivid_fixed y = vivid_fixed_curve_tone(curve, x);
        if (saturation) {
            saturation[i] =
                fixed_lut_encode(vivid_fixed_saturation_from(curve, x, y), ours.saturation_unity);
        }
        y = vivid_fixed_flagged_tone(curve, ours.flags, y, &highest);
        if (tone) {
            tone[i] = fixed_lut_encode(y, ours.tone_unity);
        }
        if (gain) {
            const vivid_fixed entry = vivid_fixed_multiply(vivid_fixed_gain(x, y), ours.gain_unity);
            gain[i] = (uint32_t)fixed_min(entry, ours.largest_gain);
        }
    }
    return status;
}
