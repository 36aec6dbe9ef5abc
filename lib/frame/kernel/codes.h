/* Between lines of 16-bit codes and R'G'B'. Each function works on its own copy of the coding,
 * which the compiler then knows that no store can change. */
#ifndef VIVID_FRAME_KERNEL_CODES_H
#define VIVID_FRAME_KERNEL_CODES_H

#include "frame/kernel/elementary.h"

enum {
    CODE_BYTES = 2,
    PAIR_BYTES = 4
};

KERNEL_INLINE vec centred(ivec code, const line_coding *coding, size_t index)
{
    return to_float(code) - coding->offset[index];
}

/* Luma has the same weight in all three channels; Cb has none in red, and Cr none in blue. */
KERNEL_INLINE void decode_subsampled(line_coding coding, const uint8_t *restrict luma,
                                     const uint8_t *restrict cb_codes,
                                     const uint8_t *restrict cr_codes, pixel_run *restrict run,
                                     size_t start)
{
    const uint16_t high = (uint16_t)coding.high;
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        const vec cb = centred(load_codes(cb_codes + i * CODE_BYTES, high), &coding, 1);
        const vec cr = centred(load_codes(cr_codes + i * CODE_BYTES, high), &coding, 2);
        const vec colour[3] = {cr * coding.matrix[0][2],
                               mad(cb, splat(coding.matrix[1][1]), cr * coding.matrix[1][2]),
                               cb * coding.matrix[2][1]};
        fetch_ahead(luma + i * PAIR_BYTES);
        fetch_ahead(cb_codes + i * CODE_BYTES);
        fetch_ahead(cr_codes + i * CODE_BYTES);
        ivec pair[2];
        load_pairs(luma + i * PAIR_BYTES, high, pair);
        for (size_t odd = 0; odd < 2; odd++) {
            const vec y = centred(pair[odd], &coding, 0);
            for (size_t c = 0; c < 3; c++) {
                store(&run->rgb[c][start + odd * LINE_PAIRS + i],
                      mad(y, splat(coding.matrix[0][0]), colour[c]));
            }
        }
    }
}

KERNEL_INLINE void decode_whole(line_coding coding, const uint8_t *const samples[3],
                                pixel_run *restrict run, size_t start)
{
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        ivec pairs[3][2];
        for (size_t c = 0; c < 3; c++) {
            fetch_ahead(samples[c] + i * PAIR_BYTES);
            load_pairs(samples[c] + i * PAIR_BYTES, (uint16_t)coding.high, pairs[c]);
        }
        for (size_t odd = 0; odd < 2; odd++) {
            for (size_t c = 0; c < 3; c++) {
                store(&run->rgb[c][start + odd * LINE_PAIRS + i],
                      weighted_sum(coding.matrix[c], centred(pairs[0][odd], &coding, 0),
                                   centred(pairs[1][odd], &coding, 1),
                                   centred(pairs[2][odd], &coding, 2)));
            }
        }
    }
}

KERNEL_ENTRY void decode_line(const line_coding *coding, const uint8_t *const samples[3],
                              pixel_run *run, size_t line)
{
    if (coding->is_subsampled) {
        decode_subsampled(*coding, samples[0], samples[1], samples[2], run, line * LINE_PIXELS);
    } else {
        decode_whole(*coding, samples, run, line * LINE_PIXELS);
    }
}

/* `share` is the weight of each pixel that is summed in `rgb`. */
KERNEL_INLINE ivec code_of(const line_coding *coding, size_t index, const vec rgb[3], float share)
{
    vec code = splat(coding->offset[index] + 0.5F);
    for (size_t c = 0; c < 3; c++) {
        code = mad(rgb[c], splat(coding->matrix[index][c] * share), code);
    }
    return truncated(clamped(code, coding->low, coding->high));
}

KERNEL_ENTRY void encode_line(const line_coding *shared, size_t index,
                              const pixel_run *restrict run, size_t line, uint8_t *restrict samples)
{
    const line_coding coding = *shared;
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        ivec pair[2];
        for (size_t odd = 0; odd < 2; odd++) {
            const size_t at = line * LINE_PIXELS + odd * LINE_PAIRS + i;
            const vec rgb[3] = {load(&run->rgb[0][at]), load(&run->rgb[1][at]),
                                load(&run->rgb[2][at])};
            pair[odd] = code_of(&coding, index, rgb, 1);
        }
        fetch_ahead(samples + i * PAIR_BYTES);
        store_pairs(samples + i * PAIR_BYTES, pair);
    }
}

KERNEL_INLINE vec pair_sum(const float *line, size_t i)
{
    return load(&line[i]) + load(&line[LINE_PAIRS + i]);
}

KERNEL_ENTRY void encode_chroma(const line_coding *shared, const pixel_run *restrict run,
                                size_t line, size_t other_line, uint8_t *restrict cb,
                                uint8_t *restrict cr)
{
    const line_coding coding = *shared;
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        vec sums[3];
        for (size_t c = 0; c < 3; c++) {
            sums[c] = pair_sum(&run->rgb[c][line * LINE_PIXELS], i) +
                      pair_sum(&run->rgb[c][other_line * LINE_PIXELS], i);
        }
        fetch_ahead(cb + i * CODE_BYTES);
        fetch_ahead(cr + i * CODE_BYTES);
        store_codes(cb + i * CODE_BYTES, code_of(&coding, 1, sums, 0.25F));
        store_codes(cr + i * CODE_BYTES, code_of(&coding, 2, sums, 0.25F));
    }
}

#endif
