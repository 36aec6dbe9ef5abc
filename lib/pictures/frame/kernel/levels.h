/* Finds and tallies the levels of measure.c. Nothing is fused, so they are the same on every CPU.
 */
#ifndef VIVID_FRAME_KERNEL_LEVELS_H
#define VIVID_FRAME_KERNEL_LEVELS_H

#include "pictures/frame/kernel/pixels.h"

/* Within 2.5e-7 of itself, and round-off. */
KERNEL_INLINE vec scene_of_hlg(vec signal)
{
    static const float rise[] = {0.33332919F, 0.932286129F, 1.72912304F,  2.52353228F,
                                 2.10977268F, 4.70406248F,  -2.26377198F, 5.45883393F};
    const vec x = clamped(signal, 0, 1);
    const vec low = minimum(x, splat(0.5F));
    const vec high = x - low;
    vec sum = splat(0);
    UNROLLED
    for (size_t i = COUNT_OF(rise); i > 0; i--) {
        sum = (i == COUNT_OF(rise) ? splat(rise[i - 1]) : sum + rise[i - 1]) * high;
    }
    return low * low * (1.0F / 3) + sum;
}

KERNEL_INLINE vec fourth_root(vec x)
{
    return square_root(square_root(x));
}

/* At a gamma of 1.2 the light is largest * luminance^(1/5), so its power of 5/16 needs only square
 * roots. */
KERNEL_INLINE void find_hlg_powers(pixel_run *run, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            store(&run->rgb[c][i], scene_of_hlg(load(&run->rgb[c][i])));
        }
        const vec luminance = load(&run->rgb[0][i]) * luma_weights[0] +
                              load(&run->rgb[1][i]) * luma_weights[1] +
                              load(&run->rgb[2][i]) * luma_weights[2];
        const vec largest = largest_of(run, i);
        store(&run->pass.first.level[i], largest * fourth_root(largest * luminance));
    }
}

KERNEL_INLINE level_range joined(level_range a, level_range b)
{
    return (level_range){a.lowest < b.lowest ? a.lowest : b.lowest,
                         a.highest > b.highest ? a.highest : b.highest};
}

/* Leaves them as words in `saturation`, in LEVEL_STEPS. */
KERNEL_INLINE level_range find_levels(pixel_run *run, size_t count, bool is_hlg)
{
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

KERNEL_INLINE void count_level(level_tally *tally, uint32_t level, uint64_t count)
{
    tally->bins[level / BIN_WIDTH] += count * (TALLY_UNIT + level);
}

/* Pixels that share a bin wait for one another. Clipped and flat areas lie at the ends of a strip's
 * range, so those are counted apart, and take turns at the spare bins. */
KERNEL_INLINE void count_half_line(level_tally *tally, const float *words, uint32_t count,
                                   level_range range)
{
    const uint32_t lowest = (uint32_t)(range.lowest * LEVEL_STEPS);
    const uint32_t highest = (uint32_t)(range.highest * LEVEL_STEPS);
    if (lowest == highest) {
        count_level(tally, lowest, count);
        return;
    }
    uint32_t levels[LINE_PAIRS];
    uint32_t at_lowest = 0;
    uint32_t at_highest = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t level;
        memcpy(&level, &words[i], sizeof level);
        const uint32_t spare = LEVEL_STEPS + (1 + i % SPARE_BINS) * BIN_WIDTH;
        at_lowest += level == lowest;
        at_highest += level == highest;
        levels[i] = ((level == lowest) | (level == highest)) ? spare : level;
    }
    count_level(tally, lowest, at_lowest);
    count_level(tally, highest, at_highest);
    UNROLLED
    for (uint32_t i = 0; i < count; i++) {
        count_level(tally, levels[i], 1);
    }
}

KERNEL_ENTRY void measure_lines(pixel_run *run, size_t lines, size_t width, bool is_hlg,
                                level_tally *tally)
{
    const level_range range = find_levels(run, lines * LINE_PIXELS, is_hlg);
    tally->range = joined(tally->range, range);
    for (size_t half = 0; half < 2 * lines; half++) {
        count_half_line(tally, &run->pass.first.saturation[half * LINE_PAIRS],
                        (uint32_t)(width + 1 - half % 2) / 2, range);
    }
}

#endif
