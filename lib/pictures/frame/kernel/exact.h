/* The second pass: tonemap/pixel.c and tonemap/curve.c in vectors of doubles, with no table. As in
 * the first, each step is a short loop. A batch's channels are `count` apart. */
#ifndef VIVID_FRAME_KERNEL_EXACT_H
#define VIVID_FRAME_KERNEL_EXACT_H

#include "pictures/frame/chord.h"
#include "pictures/frame/kernel/elementary.h"
#include "pictures/frame/kernel/wide.h"
#include "pictures/frame/second_pass.h"

#define EACH_WIDE(i, count) for (size_t i = 0; (i) < (count); (i) += WIDE_LANES)

/* Gives power * log2(from), within 500 either way. */
KERNEL_ENTRY void take_logarithms(const double *from, double *to, size_t count, double power)
{
    EACH_WIDE(i, count)
    {
        wide_store(&to[i], wide_clamped(wide_log_2(wide_load(&from[i])) * power, -500, 500));
    }
}

KERNEL_ENTRY void raise_all(const double *from, double *to, size_t count, double power)
{
    take_logarithms(from, to, count, power);
    EACH_WIDE(i, count)
    {
        wide_store(&to[i], wide_exp_2(wide_load(&to[i])));
    }
}

KERNEL_ENTRY void take_roots_of_pq(double *values, size_t count)
{
    EACH_WIDE(i, count)
    {
        wide_store(&values[i], wide_log_2(at_least(wide_load(&values[i]), PQ_OF_NO_LIGHT / 2)));
    }
    EACH_WIDE(i, count)
    {
        wide_store(&values[i], wide_root_of_pq(wide_load(&values[i])));
    }
}

KERNEL_INLINE wide channel(const exact_batch *b, size_t count, size_t c, size_t i)
{
    return wide_load(&b->rgb[c * count + i]);
}

KERNEL_INLINE wide largest_channel(const exact_batch *b, size_t count, size_t i)
{
    return wide_maximum(wide_maximum(channel(b, count, 0, i), channel(b, count, 1, i)),
                        channel(b, count, 2, i));
}

KERNEL_INLINE wide mix_of(const double weights[3], const exact_batch *b, size_t count, size_t i)
{
    return wide_mad(channel(b, count, 2, i), wide_splat(weights[2]),
                    wide_mad(channel(b, count, 1, i), wide_splat(weights[1]),
                             channel(b, count, 0, i) * weights[0]));
}

KERNEL_INLINE wide luma_of(const exact_batch *b, size_t count, size_t i)
{
    static const double weights[3] = {BT2020_KR, BT2020_KG, BT2020_KB};
    return mix_of(weights, b, count, i);
}

/* Only R'G'B' or luma can be exactly a knot. Dividing them, as the reference does, keeps
 * them so. */
KERNEL_INLINE void decode_batch(exact_coding coding, exact_batch *b, size_t count)
{
    for (size_t c = 0; c < 3 && !coding.is_ycbcr; c++) {
        EACH_WIDE(i, count)
        {
            wide_store(&b->rgb[c * count + i],
                       wide_clamped(load_widened(&b->samples[c][i]) / coding.scale[c], 0, 1));
        }
    }
    const double per_code = 1 / coding.scale[1];
    for (size_t i = 0; i < count && coding.is_ycbcr; i += WIDE_LANES) {
        const wide luma = load_widened(&b->samples[0][i]) / coding.scale[0];
        const wide cb = load_widened(&b->samples[1][i]);
        const wide cr = load_widened(&b->samples[2][i]);
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            const wide colour = wide_mad(cb, wide_splat(coding.weights[c][1] * per_code),
                                         cr * (coding.weights[c][2] * per_code));
            wide_store(&b->rgb[c * count + i], wide_clamped(luma + colour, 0, 1));
        }
    }
}

/* Leaves the roots of scene light, since only their ratios count from here on. */
KERNEL_INLINE void find_hlg_roots(const kernel_tables *tables, exact_batch *b, size_t count)
{
    EACH_WIDE(i, 3 * count)
    {
        wide_store(&b->rgb[i], wide_scene_of_hlg(wide_load(&b->rgb[i])));
    }
    EACH_WIDE(i, count)
    {
        wide_store(&b->tone[i], luma_of(b, count, i));
    }
    raise_all(b->tone, b->tone, count, PQ_M1 * (tables->gamma - 1));
    raise_all(b->rgb, b->rgb, 3 * count, PQ_M1);
    EACH_WIDE(i, count)
    {
        const wide root = largest_channel(b, count, i) * wide_load(&b->tone[i]) * tables->peak_root;
        wide_store(&b->largest[i], wide_minimum(wide_pq_of_root(root), wide_splat(1)));
    }
}

KERNEL_INLINE void find_base_tones(vivid_base_curve base, exact_batch *b, size_t count)
{
    const double power = base.k3 == 0 ? 0 : base.n;
    if (power != 1) {
        raise_all(b->largest, b->tone, count, power);
    }
    EACH_WIDE(i, count)
    {
        const wide x = wide_load(power != 1 ? &b->tone[i] : &b->largest[i]);
        wide_store(&b->tone[i], x * base.p / (x * (base.k1 * base.p - base.k2) + base.k3));
    }
    take_logarithms(b->tone, b->tone, count, base.m);
    EACH_WIDE(i, count)
    {
        wide_store(&b->tone[i],
                   wide_clamped(wide_exp_2(wide_load(&b->tone[i])) * base.a + base.b, 0, 1));
    }
}

KERNEL_INLINE void lay_piece(curve_piece piece, exact_batch *b, size_t count)
{
    EACH_WIDE(i, count)
    {
        const wide x = wide_load(&b->largest[i]);
        const wide old = wide_load(&b->tone[i]);
        const wide tone =
            wide_clamped(WIDE_POLYNOMIAL(piece.cubic, (x - piece.origin) * piece.scale), 0, 1);
        wide_store(&b->tone[i], if_above(x, wide_splat(piece.to), old,
                                         if_above(x, wide_splat(piece.from), tone, old)));
    }
}

typedef struct signal_range {
    double least, most;
} signal_range;

KERNEL_INLINE signal_range range_of(const exact_batch *b, size_t count)
{
    wide least = wide_splat(1);
    wide most = wide_splat(0);
    EACH_WIDE(i, count)
    {
        least = wide_minimum(least, wide_load(&b->largest[i]));
        most = wide_maximum(most, wide_load(&b->largest[i]));
    }
    return (signal_range){least_lane(least), -least_lane(-most)};
}

/* Distrusted pixels lie close together as a rule, so few parts of the curve concern a batch. */
KERNEL_INLINE void find_tones(const kernel_tables *tables, exact_batch *b, size_t count,
                              signal_range range)
{
    size_t covering = tables->piece_count;
    while (covering > 0 && (range.least <= tables->pieces[covering - 1].from ||
                            range.most > tables->pieces[covering - 1].to)) {
        covering--;
    }
    if (covering == 0) {
        find_base_tones(tables->curve.base, b, count);
    } else {
        memset(b->tone, 0, count * sizeof *b->tone);
    }
    for (size_t i = 0; i < tables->piece_count; i++) {
        if (range.most > tables->pieces[i].from && range.least <= tables->pieces[i].to) {
            lay_piece(tables->pieces[i], b, count);
        }
    }
}

KERNEL_INLINE void find_saturations(const vivid_curve *curve, exact_batch *b, size_t count,
                                    signal_range range)
{
    const double peak = curve->saturation_count < 2 ? 1 : curve->peak_pq;
    const bool has_power = curve->saturation_count > 0 && range.least <= peak;
    EACH_WIDE(i, count)
    {
        const wide x = at_least(wide_load(&b->largest[i]), PQ_OF_NO_LIGHT);
        wide_store(&b->saturation[i], has_power ? wide_load(&b->tone[i]) / x : wide_splat(1));
    }
    if (has_power) {
        take_logarithms(b->saturation, b->saturation, count, curve->saturation_gain[0] / 128.0);
        EACH_WIDE(i, count)
        {
            wide_store(&b->saturation[i],
                       wide_clamped(wide_exp_2(wide_load(&b->saturation[i])), 0.8, 1));
        }
    }
    const double per_excess = 1 / larger(curve->mastering_pq - peak, 1e-100);
    const wide at_peak = wide_splat(curve->saturation_at_peak);
    const uint32_t gain = curve->saturation_gain[1];
    for (size_t i = 0; i < count && range.most > peak; i += WIDE_LANES) {
        const wide x = wide_load(&b->largest[i]);
        wide excess = wide_clamped((x - peak) * per_excess, 0, 1);
        for (uint32_t squarings = gain & 3; squarings > 0; squarings--) {
            excess *= excess;
        }
        const wide rolled = wide_mad(excess, wide_splat(-0.4 * (gain & 0xFC) / 128), at_peak);
        wide_store(&b->saturation[i], if_above(x, wide_splat(peak), at_least(rolled, 0),
                                               wide_load(&b->saturation[i])));
    }
}

KERNEL_INLINE void tone_batch(exact_batch *b, size_t count)
{
    take_roots_of_pq(b->tone, count);
    EACH_WIDE(i, count)
    {
        const wide gain = wide_load(&b->tone[i]) / at_least(largest_channel(b, count, i), 1e-30);
        wide_store(&b->tone[i], if_above(wide_load(&b->largest[i]), wide_splat(PQ_OF_NO_LIGHT),
                                         gain, wide_splat(0)));
    }
    EACH_WIDE(i, count)
    {
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            wide_store(&b->rgb[c * count + i],
                       wide_pq_of_root(channel(b, count, c, i) * wide_load(&b->tone[i])));
        }
    }
    EACH_WIDE(i, count)
    {
        const wide factor = wide_load(&b->saturation[i]);
        const wide grey = luma_of(b, count, i) * (1 - factor);
        for (size_t c = 0; c < 3; c++) {
            wide_store(&b->rgb[c * count + i], wide_mad(channel(b, count, c, i), factor, grey));
        }
    }
}

/* Once the terms have cancelled, single precision serves again. */
KERNEL_INLINE void encode_batch_as_sdr(const kernel_tables *restrict tables,
                                       exact_batch *restrict b, size_t count)
{
    EACH_WIDE(i, 3 * count)
    {
        wide_store(&b->rgb[i], wide_light_of_pq(wide_load(&b->rgb[i])));
    }
    EACH_WIDE(i, count)
    {
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            store_narrowed(&b->results[c][i], mix_of(tables->exact_to_bt709.m[c], b, count, i));
        }
    }
    for (size_t i = 0; i < count; i += LANES) {
        for (size_t c = 0; c < 3; c++) {
            store(&b->results[c][i],
                  sdr_of_light(&tables->transfer, load(&b->results[c][i]), GRADE_SDR));
        }
    }
}

KERNEL_INLINE bool has_doubts(const kernel_tables *tables, const exact_batch *b, size_t count,
                              signal_range range)
{
    wide clearance = wide_splat(1);
    for (size_t j = 0; j < tables->jump_count; j++) {
        const double jump = tables->jumps[j];
        for (size_t i = 0;
             i < count && range.most > jump - DOUBTFUL_PQ && range.least < jump + DOUBTFUL_PQ;
             i += WIDE_LANES) {
            const wide distance = wide_load(&b->largest[i]) - jump;
            clearance = wide_minimum(clearance, distance * distance);
        }
    }
    return least_lane(clearance) < DOUBTFUL_PQ * DOUBTFUL_PQ;
}

/* For a multiple of LANES. */
KERNEL_ENTRY void map_batch(const kernel_tables *restrict tables, const exact_coding *coding,
                            exact_batch *restrict b, size_t count)
{
    decode_batch(*coding, b, count);
    if (tables->is_hlg) {
        find_hlg_roots(tables, b, count);
    } else {
        EACH_WIDE(i, count)
        {
            wide_store(&b->largest[i], largest_channel(b, count, i));
        }
        take_roots_of_pq(b->rgb, 3 * count);
    }
    const signal_range range = range_of(b, count);
    find_tones(tables, b, count, range);
    find_saturations(&tables->curve, b, count, range);
    tone_batch(b, count);
    if (tables->curve.output == VIVID_OUTPUT_SDR) {
        encode_batch_as_sdr(tables, b, count);
    }
    const wide peak = wide_splat(tables->curve.peak_pq);
    for (size_t i = 0; i < count && tables->curve.output != VIVID_OUTPUT_SDR; i += WIDE_LANES) {
        for (size_t c = 0; c < 3; c++) {
            store_narrowed(&b->results[c][i], wide_minimum(channel(b, count, c, i), peak));
        }
    }
    if (has_doubts(tables, b, count, range)) {
        vivid_settle_doubts(tables, coding, b, count);
    }
}

#endif
