/* The pixel of tonemap/pixel.c, on a run of R'G'B'. Each step is a short loop of its own: a CPU
 * overlaps the turns of a short loop, but waits on the chains of a long one. */
#ifndef VIVID_FRAME_KERNEL_PIXELS_H
#define VIVID_FRAME_KERNEL_PIXELS_H

#include "color/constants.h"
#include "frame/kernel/pq.h"

static const float luma_weights[3] = {(float)BT2020_KR, (float)BT2020_KG, (float)BT2020_KB};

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

/* A step that can make a room negative returns the bits that any of its rooms has. */
KERNEL_INLINE uvec distrust_faint(pixel_run *run, size_t count)
{
    uvec rooms = {0};
    for (size_t i = 0; i < count; i += LANES) {
        const uvec room =
            bits_of(load(&run->room[i])) | (bits_of(load(&run->faint[i])) & SIGN_MASK);
        store(&run->room[i], from_bits(room));
        rooms |= room;
    }
    return rooms;
}

KERNEL_INLINE vec inverse_of(vec root)
{
    return 1.0F / maximum(root, splat(0x1p-60F));
}

KERNEL_INLINE void set_level(pixel_run *run, size_t i, vec level)
{
    store(&run->level[i], level);
    store_words(&run->offsets[i],
                (uvec)truncated(level * (float)CURVE_SPANS) * (uint32_t)sizeof(curve_cell));
}

KERNEL_INLINE void find_pq_levels(const transfer_tables *restrict tables, pixel_run *restrict run,
                                  size_t count, bool fine)
{
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            store(&run->rgb[c][i], root_of_pq(tables, load(&run->rgb[c][i]), fine));
        }
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec largest = largest_of(run, i);
        store(&run->gain[i], inverse_of(largest));
        set_level(run, i, largest);
    }
}

/* Adds weight * ratio^(1 / m1), for a ratio of 0 to 1, to a sum. fit.py fits the terms. */
KERNEL_INLINE vec add_light(vec sum, vec ratio, float weight)
{
    const float terms[] = {0.57482754F * weight, 0.581535257F * weight, -0.156362796F * weight};
    const vec cube = ratio * ratio * ratio;
    return mad(cube * cube, POLYNOMIAL(terms, ratio), sum);
}

/* HLG's OOTF is a power of the luminance. That is the largest channel's light times a share of
 * 0.059 to 1, and only the share's part is applied here; the curve's table holds the rest.
 * fit.py fits exp_2. */
KERNEL_INLINE void find_hlg_levels(pixel_run *run, size_t count, float power)
{
    static const float exp_2[] = {1, 0.693118499F, 0.239550008F, 0.0509341337F}; /* on -0.26..0 */
    for (size_t i = 0; i < count; i += LANES) {
        const vec largest = largest_of(run, i);
        store(&run->level[i], largest);
        store(&run->gain[i], inverse_of(largest));
    }
    for (size_t i = 0; i < count; i += LANES) {
        vec share = splat(0);
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            share = add_light(share, load(&run->rgb[c][i]) * load(&run->gain[i]), luma_weights[c]);
        }
        store(&run->room[i], share);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec factor = POLYNOMIAL(exp_2, log_2(load(&run->room[i]), 0, false) * power);
        set_level(run, i, load(&run->level[i]) * factor);
    }
}

/* `gain` comes in as the inverse of the largest root. */
KERNEL_INLINE uvec read_cells(const curve_table *restrict curve, pixel_run *restrict run,
                              size_t count, bool has_jump)
{
    const saturation_jump jump = curve->jump;
    uvec rooms = {0};
    for (size_t i = 0; i < count; i += LANES) {
        const vec level = load(&run->level[i]);
        const vec inverse = load(&run->gain[i]);
        const vec spread = mad(least_of(run, i), -inverse, splat(1 + LEAST_SPREAD));
        vec cell[4];
        load_cells((const uint8_t *)curve->cells, &run->offsets[i], cell);
        vec error = from_bits(bits_of(cell[3]) << MANTISSA_BITS);
        if (has_jump) {
            const vec below = jump.level - level;
            cell[2] += where_negative(below, jump.height);
            error += where_negative(magnitude(below) - jump.reach, jump.error);
        }
        store(&run->gain[i], mad(cell[1], level, cell[0]) * inverse);
        store(&run->saturation[i], mad(cell[3], level, cell[2]));
        const vec room = mad(error, -spread, splat(TABLE_TOLERANCE));
        store(&run->room[i], room);
        rooms |= bits_of(room);
    }
    return rooms;
}

KERNEL_INLINE void apply_gain(const transfer_tables *restrict tables, pixel_run *restrict run,
                              size_t count, bool fine)
{
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            store(&run->rgb[c][i],
                  pq_of_root(tables, load(&run->rgb[c][i]), load(&run->gain[i]), fine));
        }
    }
}

KERNEL_INLINE void saturate(pixel_run *run, size_t count, float limit, bool is_limited)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec rgb[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec factor = load(&run->saturation[i]);
        const vec grey = weighted_sum(luma_weights, rgb[0], rgb[1], rgb[2]) * (1.0F - factor);
        for (size_t c = 0; c < 3; c++) {
            const vec mixed = mad(rgb[c], factor, grey);
            store(&run->rgb[c][i], is_limited ? minimum(mixed, splat(limit)) : mixed);
        }
    }
}

/* At the edge of BT.709 a channel is the small difference of large terms, and the gamma is steepest
 * just there. An error e in the terms can cost 0.7 of a code only within (3600 e)^2 of 0. This is
 * 3600 e for a light of 1: from the transfer functions, and what the table used of its room. */
KERNEL_INLINE vec edge_reach(vec room)
{
    const float of_functions = 3600 * 1e-5F;
    const float per_signal = 3600 * 10;
    return mad(room, splat(-per_signal), splat(of_functions + per_signal * TABLE_TOLERANCE));
}

/* Each row of the matrix sums to 1, so it needs only the differences between channels. */
KERNEL_INLINE uvec convert_gamut(const kernel_tables *restrict tables, pixel_run *restrict run,
                                 size_t count)
{
    uvec rooms = {0};
    for (size_t i = 0; i < count; i += LANES) {
        const vec wide[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec red = wide[0] - wide[1];
        const vec blue = wide[2] - wide[1];
        const vec share = edge_reach(load(&run->room[i]));
        uvec room = bits_of(load(&run->room[i]));
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            const float *row = tables->to_bt709[c];
            const vec light = mad(red, splat(row[0]), mad(blue, splat(row[2]), wide[1]));
            const vec reach = share * wide[c];
            store(&run->rgb[c][i], light);
            room |= bits_of(mad(reach, -reach, magnitude(light)));
        }
        store(&run->room[i], from_bits(room));
        rooms |= room;
    }
    return rooms;
}

KERNEL_INLINE uvec encode_sdr(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count)
{
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            store(&run->rgb[c][i], light_of_pq(load(&run->rgb[c][i])));
        }
    }
    const uvec rooms = convert_gamut(tables, run, count);
    for (size_t c = 0; c < 3; c++) {
        for (size_t i = 0; i < count; i += LANES) {
            store(&run->rgb[c][i], sdr_of_light(&tables->transfer, load(&run->rgb[c][i])));
        }
    }
    return rooms;
}

KERNEL_INLINE uvec map_pixels(const kernel_tables *tables, pixel_run *run, size_t count,
                              bool is_sdr)
{
    if (tables->is_hlg) {
        for (size_t c = 0; c < 3; c++) {
            roots_of_hlg(&tables->transfer, run->rgb[c], run->offsets, count, is_sdr);
        }
        find_hlg_levels(run, count, tables->hlg_power);
    } else {
        find_pq_levels(&tables->transfer, run, count, is_sdr);
    }
    const uvec rooms = tables->curve.jump.height != 0
                           ? read_cells(&tables->curve, run, count, true)
                           : read_cells(&tables->curve, run, count, false);
    apply_gain(&tables->transfer, run, count, is_sdr);
    saturate(run, count, tables->peak_pq, !is_sdr);
    return is_sdr ? encode_sdr(tables, run, count) : rooms;
}

KERNEL_ENTRY bool map_lines(const kernel_tables *restrict tables, pixel_run *restrict run,
                            size_t lines)
{
    const size_t count = lines * LINE_PIXELS;
    if (tables->curve.lifts_black) {
        find_faint(run, count);
    }
    uvec rooms = tables->is_sdr ? map_pixels(tables, run, count, true)
                                : map_pixels(tables, run, count, false);
    if (tables->curve.lifts_black) {
        rooms = distrust_faint(run, count);
    }
    return (merged_lanes(rooms) & SIGN_MASK) != 0;
}

#endif
