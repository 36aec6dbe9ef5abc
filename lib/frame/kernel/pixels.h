/* The pixel of tonemap/pixel.c, on a run of R'G'B'. Each step is a short loop of its own: a CPU
 * overlaps the turns of a short loop, but waits on the chains of a long one. */
#ifndef VIVID_FRAME_KERNEL_PIXELS_H
#define VIVID_FRAME_KERNEL_PIXELS_H

#include "color/constants.h"
#include "frame/kernel/elementary.h"

#include <string.h>

KERNEL_INLINE vec luma_of(vec r, vec g, vec b)
{
    static const float weights[3] = {(float)BT2020_KR, (float)BT2020_KG, (float)BT2020_KB};
    return weighted_sum(weights, r, g, b);
}

KERNEL_INLINE void roots_from_pq(const kernel_tables *restrict tables, pixel_run *restrict run,
                                 size_t count, bool fine)
{
    for (size_t c = 0; c < 3; c++) {
        EACH_VECTOR(i, count)
        {
            store(&run->rgb[c][i], root_of_pq(tables, load(&run->rgb[c][i]), fine));
        }
    }
}

/* The OOTF scales all three channels alike, so it is left in `gain` for later. */
KERNEL_INLINE void roots_from_hlg(const kernel_tables *restrict tables, pixel_run *restrict run,
                                  size_t count, bool fine)
{
    float *const scene[3] = {run->gain, run->saturation, run->largest}; /* not yet in use */
    for (size_t c = 0; c < 3; c++) {
        EACH_VECTOR(i, count)
        {
            store(&scene[c][i], scene_of_hlg(tables, load(&run->rgb[c][i]), fine));
        }
        EACH_VECTOR(i, count)
        {
            store(&run->rgb[c][i],
                  root_of_hlg(tables, load(&run->rgb[c][i]), load(&scene[c][i]), fine));
        }
    }
    EACH_VECTOR(i, count)
    {
        const vec luminance = luma_of(load(&scene[0][i]), load(&scene[1][i]), load(&scene[2][i]));
        const vec octaves = log_2(maximum(luminance, splat(0x1p-120F)), fine);
        store(&run->gain[i],
              exp_2(mad(octaves, splat(tables->hlg_power), splat(tables->hlg_log_scale)), fine));
    }
}

KERNEL_INLINE vec largest_of(const pixel_run *run, size_t i)
{
    return maximum(maximum(load(&run->rgb[0][i]), load(&run->rgb[1][i])), load(&run->rgb[2][i]));
}

/* Black stays black, but a curve may lift the faintest light. Which of the two a pixel is can hang
 * on round-off, so this marks, by a negative number, those that are faint and not plainly black. */
KERNEL_INLINE void find_faint(pixel_run *run, size_t count)
{
    EACH_VECTOR(i, count)
    {
        const vec most = largest_of(run, i);
        const vec least =
            minimum(minimum(load(&run->rgb[0][i]), load(&run->rgb[1][i])), load(&run->rgb[2][i]));
        store(&run->faint[i], from_bits(bits_of(least * 0x1p-18F - most) & bits_of(most - 1e-4F)));
    }
}

KERNEL_INLINE void distrust_if_negative(pixel_run *run, size_t i, vec x)
{
    store(&run->margin[i], from_bits(bits_of(load(&run->margin[i])) | (bits_of(x) & SIGN_MASK)));
}

KERNEL_INLINE void find_cells(pixel_run *run, size_t count, bool is_hlg)
{
    EACH_VECTOR(i, count)
    {
        const vec root = is_hlg ? largest_of(run, i) * load(&run->gain[i]) : largest_of(run, i);
        store(&run->largest[i], root);
        store_integers(&run->cell_offset[i],
                       truncated(root * (float)CURVE_SPANS) * (int32_t)sizeof(curve_cell));
    }
}

KERNEL_INLINE void read_cells(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count)
{
    EACH_VECTOR(i, count)
    {
        const vec root = load(&run->largest[i]);
        vec cell[4];
        load_cells((const uint8_t *)tables->cells, &run->cell_offset[i], cell);
        store(&run->gain[i],
              mad(cell[1], root, cell[0]) / maximum(largest_of(run, i), splat(0x1p-60F)));
        store(&run->saturation[i], mad(cell[3], root, cell[2]));
        store(&run->margin[i], from_bits(bits_of(cell[3]) << MANTISSA_BITS));
    }
}

KERNEL_INLINE void apply_gain(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count, bool fine)
{
    for (size_t c = 0; c < 3; c++) {
        EACH_VECTOR(i, count)
        {
            const vec root = load(&run->rgb[c][i]) * load(&run->gain[i]);
            store(&run->rgb[c][i], pq_of_root(tables, root, fine));
        }
    }
}

KERNEL_INLINE void saturate(pixel_run *run, size_t count, float limit)
{
    EACH_VECTOR(i, count)
    {
        const vec rgb[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec factor = load(&run->saturation[i]);
        const vec grey = luma_of(rgb[0], rgb[1], rgb[2]) * (1.0F - factor);
        for (size_t c = 0; c < 3; c++) {
            store(&run->rgb[c][i], minimum(mad(rgb[c], factor, grey), splat(limit)));
        }
    }
}

/* At the edge of BT.709 a channel is the small difference of large terms, and the gamma is steepest
 * just there. The result is negative where `error` in the light may cost over 0.6 of a code. */
KERNEL_INLINE vec room_for_error(vec light, vec signal, vec error)
{
    const float steepness = (float)(1023 / 0.6 / SDR_GAMMA);
    const float unseen_light = 8e-8F; /* (0.6 / 1023)^2.2 */
    return mad(error, mad(signal, splat(-steepness), splat(-1)), magnitude(light) + unseen_light);
}

KERNEL_INLINE void encode_sdr(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count)
{
    float *const wide[3] = {run->gain, run->saturation, run->largest}; /* no longer in use */
    for (size_t c = 0; c < 3; c++) {
        EACH_VECTOR(i, count)
        {
            store(&wide[c][i], light_of_pq(tables, load(&run->rgb[c][i])));
        }
    }
    for (size_t c = 0; c < 3; c++) {
        EACH_VECTOR(i, count)
        {
            const vec light = weighted_sum(tables->to_bt709[c], load(&wide[0][i]),
                                           load(&wide[1][i]), load(&wide[2][i]));
            const vec signal = sdr_of_light(tables, light);
            const vec error = load(&run->margin[i]) * load(&wide[c][i]);
            store(&run->rgb[c][i], signal);
            distrust_if_negative(run, i, room_for_error(light, signal, error));
        }
    }
}

KERNEL_INLINE bool any_negative(const float *values, size_t count)
{
    uvec lanes = {0};
    EACH_VECTOR(i, count)
    {
        lanes |= bits_of(load(&values[i]));
    }
    uint32_t words[LANES];
    uint32_t all = 0;
    memcpy(words, &lanes, sizeof words);
    for (size_t i = 0; i < LANES; i++) {
        all |= words[i];
    }
    return (all & SIGN_MASK) != 0;
}

KERNEL_INLINE void map_pixels(const kernel_tables *tables, pixel_run *run, size_t count,
                              bool is_sdr)
{
    if (tables->is_hlg) {
        roots_from_hlg(tables, run, count, is_sdr);
        find_cells(run, count, true);
    } else {
        roots_from_pq(tables, run, count, is_sdr);
        find_cells(run, count, false);
    }
    read_cells(tables, run, count);
    apply_gain(tables, run, count, is_sdr);
    saturate(run, count, is_sdr ? 1 : tables->peak_pq);
    if (is_sdr) {
        encode_sdr(tables, run, count);
    }
}

KERNEL_ENTRY bool map_lines(const kernel_tables *restrict tables, pixel_run *restrict run,
                            size_t lines)
{
    const size_t count = lines * LINE_PIXELS;
    if (tables->lifts_black) {
        find_faint(run, count);
    }
    if (tables->is_sdr) {
        map_pixels(tables, run, count, true);
    } else {
        map_pixels(tables, run, count, false);
    }
    if (tables->lifts_black) {
        EACH_VECTOR(i, count)
        {
            distrust_if_negative(run, i, load(&run->faint[i]));
        }
    }
    return any_negative(run->margin, count);
}

#endif
