/* The pixel of tonemap/pixel.c, on a run of R'G'B'. Each step is a short loop of its own: a CPU
 * overlaps the turns of a short loop, but waits on the chains of a long one. */
#ifndef VIVID_FRAME_KERNEL_PIXELS_H
#define VIVID_FRAME_KERNEL_PIXELS_H

#include "color/constants.h"
#include "frame/kernel/elementary.h"

KERNEL_INLINE vec luma_of(vec r, vec g, vec b)
{
    static const float weights[3] = {(float)BT2020_KR, (float)BT2020_KG, (float)BT2020_KB};
    return weighted_sum(weights, r, g, b);
}

/* Three times HLG's scene light, within a relative 4e-5: the square law, and what the logarithmic
 * half adds to it. */
KERNEL_INLINE vec tripled_scene(vec signal)
{
    static const float terms[] = {1.81682727F, 4.72582259F, 11.1579529F, -5.2930831F, 27.0710638F};
    const vec e = clamped(signal, 0, 1);
    const vec above = maximum(e - 0.5F, splat(0));
    return mad(POLYNOMIAL(terms, above), above * above, e * e);
}

/* HLG's OOTF scales all three roots alike, so it is left in `gain` for later. */
KERNEL_INLINE void find_ootf(const kernel_tables *restrict tables, pixel_run *restrict run,
                             size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        store(&run->gain[i],
              luma_of(tripled_scene(load(&run->rgb[0][i])), tripled_scene(load(&run->rgb[1][i])),
                      tripled_scene(load(&run->rgb[2][i]))));
    }
    for (size_t i = 0; i < count; i += LANES) {
        store(&run->gain[i], mad(log_2(load(&run->gain[i]) + 0x1p-100F), splat(tables->hlg_power),
                                 splat(tables->hlg_log_scale)));
    }
    for (size_t i = 0; i < count; i += LANES) {
        store(&run->gain[i], exp_2(load(&run->gain[i])));
    }
}

KERNEL_INLINE vec largest_of(const pixel_run *run, size_t i)
{
    return maximum(maximum(load(&run->rgb[0][i]), load(&run->rgb[1][i])), load(&run->rgb[2][i]));
}

KERNEL_INLINE vec least_of(const pixel_run *run, size_t i)
{
    return minimum(minimum(load(&run->rgb[0][i]), load(&run->rgb[1][i])), load(&run->rgb[2][i]));
}

/* Black stays black, but a curve may lift the faintest light. Which of the two a pixel is can hang
 * on round-off, so this marks, by a negative number, those that are faint and not plainly black. */
KERNEL_INLINE void find_faint(pixel_run *run, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec most = largest_of(run, i);
        store(&run->faint[i],
              from_bits(bits_of(least_of(run, i) * 0x1p-18F - most) & bits_of(most - 1e-4F)));
    }
}

KERNEL_INLINE void distrust_if_negative(pixel_run *run, size_t i, vec x)
{
    store(&run->room[i], from_bits(bits_of(load(&run->room[i])) | (bits_of(x) & SIGN_MASK)));
}

KERNEL_INLINE void find_cells(pixel_run *run, size_t count, bool is_hlg)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec root = is_hlg ? largest_of(run, i) * load(&run->gain[i]) : largest_of(run, i);
        store(&run->largest[i], root);
        store_words(&run->offsets[i],
                    (uvec)truncated(root * (float)CURVE_SPANS) * (uint32_t)sizeof(curve_cell));
    }
}

KERNEL_INLINE void read_cells(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count, bool is_hlg)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec root = load(&run->largest[i]);
        vec cell[4];
        load_cells((const uint8_t *)tables->cells, &run->offsets[i], cell);
        const vec inverse = 1.0F / maximum(is_hlg ? largest_of(run, i) : root, splat(0x1p-60F));
        const vec spread = mad(least_of(run, i), -inverse, splat(1 + LEAST_SPREAD));
        const vec error = from_bits(bits_of(cell[3]) << MANTISSA_BITS);
        store(&run->gain[i], mad(cell[1], root, cell[0]) * inverse);
        store(&run->saturation[i], mad(cell[3], root, cell[2]));
        store(&run->room[i], mad(error, -spread, splat(TABLE_TOLERANCE)));
    }
}

KERNEL_INLINE void apply_gain(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count, bool fine)
{
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            const vec root = load(&run->rgb[c][i]) * load(&run->gain[i]);
            store(&run->rgb[c][i], pq_of_root(&tables->transfer, root, fine));
        }
    }
}

KERNEL_INLINE void saturate(pixel_run *run, size_t count, float limit, bool is_limited)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec rgb[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec factor = load(&run->saturation[i]);
        const vec grey = luma_of(rgb[0], rgb[1], rgb[2]) * (1.0F - factor);
        for (size_t c = 0; c < 3; c++) {
            const vec mixed = mad(rgb[c], factor, grey);
            store(&run->rgb[c][i], is_limited ? minimum(mixed, splat(limit)) : mixed);
        }
    }
}

/* A bound on the relative error in a pixel's light: that of the transfer functions, and what the
 * curve's table has used of its tolerance. */
KERNEL_INLINE vec light_error(vec room)
{
    const float of_functions = 8e-6F;
    const float per_signal = 10;
    return mad(room, splat(-per_signal), splat(of_functions + per_signal * TABLE_TOLERANCE));
}

/* At the edge of BT.709 a channel is the small difference of large terms, and the gamma is steepest
 * just there. An error e in the light can cost 0.6 of a code only within (1800 e)^2 of 0. */
#define EDGE_REACH 1800.0F

KERNEL_INLINE void encode_sdr(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count)
{
    for (size_t c = 0; c < 3; c++) {
        by_steps(&tables->transfer.light_of_pq, run->rgb[c], run->offsets, count);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec wide[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec share = light_error(load(&run->room[i])) * EDGE_REACH;
        uvec signs = {0};
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            const vec light = weighted_sum(tables->to_bt709[c], wide[0], wide[1], wide[2]);
            const vec reach = share * wide[c];
            store(&run->rgb[c][i], light);
            signs |= bits_of(mad(reach, -reach, magnitude(light)));
        }
        distrust_if_negative(run, i, from_bits(signs));
    }
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            store(&run->rgb[c][i], sdr_of_light(&tables->transfer, load(&run->rgb[c][i])));
        }
    }
}

KERNEL_INLINE bool any_negative(const float *values, size_t count)
{
    uvec lanes = {0};
    for (size_t i = 0; i < count; i += LANES) {
        lanes |= bits_of(load(&values[i]));
    }
    return (merged_lanes(lanes) & SIGN_MASK) != 0;
}

KERNEL_INLINE void map_pixels(const kernel_tables *tables, pixel_run *run, size_t count,
                              bool is_sdr)
{
    const transfer_tables *transfer = &tables->transfer;
    if (tables->is_hlg) {
        find_ootf(tables, run, count);
    }
    for (size_t c = 0; c < 3; c++) {
        by_octaves(tables->is_hlg ? &transfer->root_of_hlg : &transfer->root_of_pq, run->rgb[c],
                   run->offsets, count, is_sdr);
    }
    find_cells(run, count, tables->is_hlg);
    read_cells(tables, run, count, tables->is_hlg);
    apply_gain(tables, run, count, is_sdr);
    saturate(run, count, tables->peak_pq, !is_sdr);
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
        for (size_t i = 0; i < count; i += LANES) {
            distrust_if_negative(run, i, load(&run->faint[i]));
        }
    }
    return any_negative(run->room, count);
}

#endif
