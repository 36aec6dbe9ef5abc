/* The pixel of tonemap/pixel.c, on a run of R'G'B'. Each step is a short loop of its own: a CPU
 * overlaps the turns of a short loop, but waits on the chains of a long one. */
#ifndef VIVID_FRAME_KERNEL_PIXELS_H
#define VIVID_FRAME_KERNEL_PIXELS_H

#include "core/color/constants.h"
#include "pictures/frame/kernel/pq.h"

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
 * on round-off, so those that are faint and not plainly black get a negative room. */
KERNEL_INLINE void find_faint(pixel_run *run, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        const vec most = largest_of(run, i);
        const uvec is_lit = bits_of(least_of(run, i) * 0x1p-18F - most);
        store(&run->room[i], from_bits(is_lit & bits_of(most - 1e-4F) & SIGN_MASK));
    }
}

KERNEL_INLINE vec inverse_of(vec root)
{
    return 1.0F / maximum(root, splat(0x1p-60F));
}

KERNEL_INLINE void set_level(pixel_run *run, size_t i, vec level)
{
    store(&run->pass.first.level[i], level);
    store_words(&run->pass.first.saturation[i],
                (uvec)truncated(level * (float)CURVE_SPANS) * (uint32_t)sizeof(curve_cell));
}

KERNEL_INLINE void find_pq_levels(const transfer_tables *restrict tables, pixel_run *restrict run,
                                  size_t count, pixel_grade grade)
{
    for (size_t i = 0; i < count; i += LANES) {
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            store(&run->rgb[c][i], root_of_pq(tables, load(&run->rgb[c][i]), grade));
        }
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec largest = largest_of(run, i);
        store(&run->pass.first.gain[i], inverse_of(largest));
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
    const float terms[] = {exp_2[0], exp_2[1] * power, exp_2[2] * power * power,
                           exp_2[3] * power * power * power};
    for (size_t i = 0; i < count; i += LANES) {
        const vec largest = largest_of(run, i);
        store(&run->pass.first.level[i], largest);
        store(&run->pass.first.gain[i], inverse_of(largest));
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec inverse = load(&run->pass.first.gain[i]);
        vec share = splat(0);
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            share = add_light(share, load(&run->rgb[c][i]) * inverse, luma_weights[c]);
        }
        store(&run->pass.first.saturation[i], share);
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec factor = POLYNOMIAL(terms, log_2(load(&run->pass.first.saturation[i]), 0, 4));
        set_level(run, i, load(&run->pass.first.level[i]) * factor);
    }
}

/* `gain` comes in as the inverse of the largest root. A step that can make a room negative returns
 * the bits that any of its rooms has. */
KERNEL_INLINE uvec read_cells(const curve_table *restrict curve, pixel_run *restrict run,
                              size_t count)
{
    const saturation_jump jump = curve->jump;
    const bool has_jump = jump.height != 0;
    const bool lifts_black = curve->lifts_black;
    uvec rooms = {0};
    for (size_t i = 0; i < count; i += LANES) {
        const vec level = load(&run->pass.first.level[i]);
        const vec inverse = load(&run->pass.first.gain[i]);
        const vec spread = mad(least_of(run, i), -inverse, splat(1 + LEAST_SPREAD));
        vec cell[4];
        load_cells((const uint8_t *)curve->cells, &run->pass.first.saturation[i], cell);
        vec error = from_bits(bits_of(cell[3]) << MANTISSA_BITS);
        if (has_jump) {
            const vec below = jump.level - level;
            cell[2] += where_negative(below, jump.height);
            error += where_negative(magnitude(below) - jump.reach, jump.error);
        }
        store(&run->pass.first.gain[i], mad(cell[1], level, cell[0]) * inverse);
        store(&run->pass.first.saturation[i], mad(cell[3], level, cell[2]));
        uvec room = bits_of(mad(error, -spread, splat(TABLE_TOLERANCE)));
        if (lifts_black) {
            room |= bits_of(load(&run->room[i]));
        }
        store(&run->room[i], from_bits(room));
        rooms |= room;
    }
    return rooms;
}

KERNEL_INLINE void tone_and_saturate(const kernel_tables *restrict tables, pixel_run *restrict run,
                                     size_t count, pixel_grade grade)
{
    const vec peak = splat((float)tables->curve.peak_pq);
    for (size_t i = 0; i < count; i += LANES) {
        const vec gain = load(&run->pass.first.gain[i]);
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            store(&run->rgb[c][i],
                  pq_of_root(&tables->transfer, load(&run->rgb[c][i]), gain, grade));
        }
    }
    for (size_t i = 0; i < count; i += LANES) {
        const vec rgb[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec factor = load(&run->pass.first.saturation[i]);
        const vec luma = mix_by_differences(luma_weights, rgb);
        const vec grey = mad(luma, -factor, luma);
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            const vec mixed = mad(rgb[c], factor, grey);
            store(&run->rgb[c][i], grade == GRADE_PQ ? minimum(mixed, peak) : mixed);
        }
    }
}

/* At the edge of BT.709 a channel is the small difference of large terms, and the gamma is steepest
 * just there. An error e in the terms can cost 0.7 of a code only within e + (1100 e)^2 of 0, or
 * e + (260 e)^2 for 8 bits. For each unit of light, e is that of the transfer functions and what
 * the table used of its room. */
KERNEL_INLINE uvec convert_gamut(const kernel_tables *restrict tables, pixel_run *restrict run,
                                 size_t count, pixel_grade grade)
{
    const float of_functions = grade == GRADE_SDR ? 2e-5F : 5e-4F;
    const float per_signal = grade == GRADE_SDR ? 10 : 45; /* for 8 bits, levels stray further */
    const float steepness = grade == GRADE_SDR ? 1100 : 260;
    uvec rooms = {0};
    for (size_t i = 0; i < count; i += LANES) {
        const vec light[3] = {load(&run->rgb[0][i]), load(&run->rgb[1][i]), load(&run->rgb[2][i])};
        const vec error = mad(load(&run->room[i]), splat(-per_signal),
                              splat(of_functions + per_signal * TABLE_TOLERANCE));
        const vec square = error * error * (steepness * steepness);
        uvec room = bits_of(load(&run->room[i]));
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            const vec narrow = mix_by_differences(tables->to_bt709[c], light);
            store(&run->rgb[c][i], narrow);
            room |= bits_of(mad(mad(square, light[c], error), -light[c], magnitude(narrow)));
        }
        store(&run->room[i], from_bits(room));
        rooms |= room;
    }
    return rooms;
}

KERNEL_INLINE uvec encode_sdr(const kernel_tables *restrict tables, pixel_run *restrict run,
                              size_t count, pixel_grade grade)
{
    for (size_t i = 0; i < count; i += LANES) {
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            store(&run->rgb[c][i], light_of_pq(&tables->transfer, load(&run->rgb[c][i]), grade));
        }
    }
    const uvec rooms = convert_gamut(tables, run, count, grade);
    for (size_t i = 0; i < count; i += LANES) {
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            store(&run->rgb[c][i], sdr_of_light(&tables->transfer, load(&run->rgb[c][i]), grade));
        }
    }
    return rooms;
}

KERNEL_INLINE uvec map_pixels(const kernel_tables *tables, pixel_run *run, size_t count,
                              pixel_grade grade)
{
    if (tables->is_hlg) {
        for (size_t c = 0; c < 3; c++) {
            roots_of_hlg(&tables->transfer, run->rgb[c], run->pass.first.saturation, count, grade);
        }
        find_hlg_levels(run, count, (float)(PQ_M1 * (tables->gamma - 1) / tables->gamma));
    } else {
        find_pq_levels(&tables->transfer, run, count, grade);
    }
    const uvec rooms = read_cells(&tables->cells, run, count);
    tone_and_saturate(tables, run, count, grade);
    return grade == GRADE_PQ ? rooms : encode_sdr(tables, run, count, grade);
}

KERNEL_ENTRY bool map_lines(const kernel_tables *restrict tables, pixel_run *restrict run,
                            size_t lines, pixel_grade grade)
{
    const size_t count = lines * LINE_PIXELS;
    if (tables->cells.lifts_black) {
        find_faint(run, count);
    }
    return negative_lanes(grade == GRADE_PQ ? map_pixels(tables, run, count, GRADE_PQ)
                          : grade == GRADE_SDR
                              ? map_pixels(tables, run, count, GRADE_SDR)
                              : map_pixels(tables, run, count, GRADE_SDR_8_BITS)) != 0;
}

#endif
