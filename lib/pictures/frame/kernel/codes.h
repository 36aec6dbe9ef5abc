/* Between lines of samples and R'G'B'. Each function works on its own copy of the coding, which the
 * compiler then knows that no store can change. Decoding fuses nothing, so that a picture measures
 * the same on every CPU. */
#ifndef VIVID_FRAME_KERNEL_CODES_H
#define VIVID_FRAME_KERNEL_CODES_H

#include "pictures/frame/kernel/elementary.h"

enum {
    CODE_BYTES = 2,
    PAIR_BYTES = 4,
    LINE_BYTES = LINE_PAIRS * PAIR_BYTES
};

KERNEL_INLINE vec centred(ivec code, const line_coding *coding, size_t index)
{
    return to_float(code) - coding->offset[index];
}

/* For `count` lines that share their chroma. Luma has the same weight in all three channels; Cb has
 * none in red, and Cr none in blue. */
KERNEL_INLINE void decode_subsampled(line_coding coding, strip_samples samples,
                                     pixel_run *restrict run, size_t first, size_t count)
{
    const uint16_t high = (uint16_t)coding.high;
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        vec chroma[3];
        for (size_t index = 1; index < 3; index++) {
            const uint8_t *codes = samples.at[first][index] + i * CODE_BYTES;
            fetch_ahead(codes, LINE_BYTES / 2);
            chroma[index] = centred(load_codes(codes, high), &coding, index);
        }
        const vec colour[3] = {chroma[2] * coding.matrix[0][2],
                               chroma[1] * coding.matrix[1][1] + chroma[2] * coding.matrix[1][2],
                               chroma[1] * coding.matrix[2][1]};
        for (size_t line = first; line < first + count; line++) {
            ivec pair[2];
            fetch_ahead(samples.at[line][0] + i * PAIR_BYTES, LINE_BYTES);
            load_pairs(samples.at[line][0] + i * PAIR_BYTES, high, pair);
            for (size_t odd = 0; odd < 2; odd++) {
                const vec y = centred(pair[odd], &coding, 0) * coding.matrix[0][0];
                for (size_t c = 0; c < 3; c++) {
                    store(&run->rgb[c][line * LINE_PIXELS + odd * LINE_PAIRS + i], y + colour[c]);
                }
            }
        }
    }
}

KERNEL_INLINE void decode_whole(line_coding coding, strip_samples samples, pixel_run *restrict run,
                                size_t line)
{
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        ivec pairs[3][2];
        for (size_t c = 0; c < 3; c++) {
            fetch_ahead(samples.at[line][c] + i * PAIR_BYTES, LINE_BYTES);
            load_pairs(samples.at[line][c] + i * PAIR_BYTES, (uint16_t)coding.high, pairs[c]);
        }
        for (size_t odd = 0; odd < 2; odd++) {
            for (size_t c = 0; c < 3; c++) {
                store(&run->rgb[c][line * LINE_PIXELS + odd * LINE_PAIRS + i],
                      centred(pairs[2][odd], &coding, 2) * coding.matrix[c][2] +
                          (centred(pairs[1][odd], &coding, 1) * coding.matrix[c][1] +
                           centred(pairs[0][odd], &coding, 0) * coding.matrix[c][0]));
            }
        }
    }
}

/* NaN gives 0. */
KERNEL_INLINE void decode_floats(const uint8_t *restrict from, float *restrict line)
{
    for (size_t i = 0; i < LINE_PAIRS; i++) {
        for (size_t odd = 0; odd < 2; odd++) {
            float signal;
            memcpy(&signal, from + (2 * i + odd) * sizeof signal, sizeof signal);
            line[odd * LINE_PAIRS + i] = signal;
        }
    }
    for (size_t i = 0; i < LINE_PIXELS; i += LANES) {
        store(&line[i], clamped(load(&line[i]), 0, 1));
    }
}

KERNEL_ENTRY void decode(const line_coding *coding, const strip_samples *samples, pixel_run *run)
{
    if (coding->shares_rows && samples->lines == 2) {
        decode_subsampled(*coding, *samples, run, 0, 2);
        return;
    }
    for (size_t line = 0; line < samples->lines; line++) {
        if (coding->is_subsampled) {
            decode_subsampled(*coding, *samples, run, line, 1);
        } else if (!coding->holds_floats) {
            decode_whole(*coding, *samples, run, line);
        }
        for (size_t c = 0; c < 3 && coding->holds_floats; c++) {
            decode_floats(samples->at[line][c], &run->rgb[c][line * LINE_PIXELS]);
        }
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

/* Writes one component at full resolution, and gives the sum of each pair's R'G'B'. */
KERNEL_INLINE void encode_pairs(const line_coding *coding, size_t index, const pixel_run *run,
                                size_t line, size_t i, uint8_t *samples, vec sums[3])
{
    vec rgb[2][3];
    for (size_t c = 0; c < 3; c++) {
        rgb[0][c] = load(&run->rgb[c][line * LINE_PIXELS + i]);
        rgb[1][c] = load(&run->rgb[c][line * LINE_PIXELS + LINE_PAIRS + i]);
        sums[c] = rgb[0][c] + rgb[1][c];
    }
    const ivec pair[2] = {code_of(coding, index, rgb[0], 1), code_of(coding, index, rgb[1], 1)};
    fetch_ahead(samples + i * PAIR_BYTES, LINE_BYTES);
    store_pairs(samples + i * PAIR_BYTES, pair);
}

/* For `count` lines that share their chroma. */
KERNEL_INLINE void encode_subsampled(line_coding coding, strip_samples samples,
                                     const pixel_run *restrict run, size_t first, size_t count)
{
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        vec sums[2][3];
        for (size_t n = 0; n < count; n++) {
            encode_pairs(&coding, 0, run, first + n, i, samples.at[first + n][0], sums[n]);
        }
        for (size_t c = 0; c < 3 && count == 2; c++) {
            sums[0][c] += sums[1][c];
        }
        for (size_t index = 1; index < 3; index++) {
            uint8_t *codes = samples.at[first][index] + i * CODE_BYTES;
            fetch_ahead(codes, LINE_BYTES / 2);
            store_codes(codes, code_of(&coding, index, sums[0], 0.5F / (float)count));
        }
    }
}

KERNEL_INLINE void encode_whole(line_coding coding, strip_samples samples,
                                const pixel_run *restrict run, size_t line)
{
    for (size_t i = 0; i < LINE_PAIRS; i += LANES) {
        for (size_t index = 0; index < 3; index++) {
            vec unused[3];
            encode_pairs(&coding, index, run, line, i, samples.at[line][index], unused);
        }
    }
}

KERNEL_INLINE void encode_floats(float *restrict line, uint8_t *restrict to)
{
    for (size_t i = 0; i < LINE_PIXELS; i += LANES) {
        store(&line[i], clamped(load(&line[i]), 0, 1));
    }
    for (size_t i = 0; i < LINE_PAIRS; i++) {
        for (size_t odd = 0; odd < 2; odd++) {
            const float signal = line[odd * LINE_PAIRS + i];
            memcpy(to + (2 * i + odd) * sizeof signal, &signal, sizeof signal);
        }
    }
}

KERNEL_ENTRY void encode(const line_coding *coding, const strip_samples *samples, pixel_run *run)
{
    if (coding->shares_rows && samples->lines == 2) {
        encode_subsampled(*coding, *samples, run, 0, 2);
        return;
    }
    for (size_t line = 0; line < samples->lines; line++) {
        if (coding->is_subsampled) {
            encode_subsampled(*coding, *samples, run, line, 1);
        } else if (!coding->holds_floats) {
            encode_whole(*coding, *samples, run, line);
        }
        for (size_t c = 0; c < 3 && coding->holds_floats; c++) {
            encode_floats(&run->rgb[c][line * LINE_PIXELS], samples->at[line][c]);
        }
    }
}

#endif
