/* The levels that measure.c counts. Nothing is fused, so they are the same on every CPU. */
#ifndef VIVID_FRAME_KERNEL_LEVELS_H
#define VIVID_FRAME_KERNEL_LEVELS_H

#include "frame/kernel/pixels.h"

/* Within 2.5e-7 of itself, and round-off. */
KERNEL_INLINE vec scene_of_hlg(vec signal)
{
    static const float rise[] = {0.33332919F, 0.932286129F, 1.72912304F,  2.52353228F,
                                 2.10977268F, 4.70406248F,  -2.26377198F, 5.45883393F};
    const vec low = clamped(signal, 0, 0.5F);
    const vec high = clamped(signal - 0.5F, 0, 0.5F);
    vec sum = splat(0);
    UNROLLED
    for (size_t i = COUNT_OF(rise); i > 0; i -= 2) {
        const vec pair = high * rise[i - 1] + rise[i - 2];
        sum = i == COUNT_OF(rise) ? pair : sum * (high * high) + pair;
    }
    return low * low * (1.0F / 3) + sum * high;
}

KERNEL_INLINE vec fourth_root(vec x)
{
    return square_root(square_root(x));
}

/* At a gamma of 1.2 the light is largest * luminance^(1/5), so its power of 5/16 needs only square
 * roots. */
KERNEL_INLINE void find_hlg_powers(pixel_run *run, size_t count)
{
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            store(&run->rgb[c][i], scene_of_hlg(load(&run->rgb[c][i])));
        }
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec luminance = load(&run->rgb[0][i]) * luma_weights[0] +
                              load(&run->rgb[1][i]) * luma_weights[1] +
                              load(&run->rgb[2][i]) * luma_weights[2];
        const vec largest = largest_of(run, i);
        store(&run->pass.first.level[i], largest * fourth_root(largest * luminance));
    }
}

KERNEL_ENTRY level_range measure_lines(pixel_run *run, size_t lines, bool is_hlg)
{
    const size_t count = lines * LINE_PIXELS;
    vec lowest = splat(1);
    vec highest = splat(0);
    if (is_hlg) {
        find_hlg_powers(run, count);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec level = clamped(
            is_hlg ? fourth_root(load(&run->pass.first.level[i])) : largest_of(run, i), 0, 1);
        lowest = minimum(lowest, level);
        highest = maximum(highest, level);
        store_words(&run->pass.first.saturation[i], (uvec)truncated(level * (float)LEVEL_STEPS));
    }
    level_range range = {1, 0};
    store(run->pass.first.level, lowest);
    store(run->pass.first.gain, highest);
    for (size_t i = 0; i < LANES; i++) {
        range = joined(range, (level_range){run->pass.first.level[i], run->pass.first.gain[i]});
    }
    return range;
}

#endif
