/* Gathers a run's distrusted pixels into batches for the second pass, and puts its results back. */
#ifndef VIVID_FRAME_KERNEL_REDO_H
#define VIVID_FRAME_KERNEL_REDO_H

#include "pictures/frame/kernel/codes.h"
#include "pictures/frame/kernel/exact.h"

KERNEL_INLINE size_t count_of_bits(uint32_t lanes)
{
    lanes -= lanes >> 1 & 0x5555;
    lanes = (lanes & 0x3333) + (lanes >> 2 & 0x3333);
    lanes = (lanes + (lanes >> 4)) & 0x0F0F;
    return (lanes + (lanes >> 8)) & 0x1F;
}

#ifndef HAS_COMPRESS
/* Stores the chosen lanes side by side. It may write LANES floats. */
KERNEL_INLINE void compress(float *to, vec x, uint32_t chosen)
{
    float lanes[LANES];
    memcpy(lanes, &x, sizeof x);
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        *to = lanes[i];
        to += chosen >> i & 1;
    }
}

/* The reverse; other lanes have any value. */
KERNEL_INLINE vec expand(const float *from, uint32_t chosen)
{
    float lanes[LANES];
    vec x;
    UNROLLED
    for (size_t i = 0; i < LANES; i++) {
        lanes[i] = *from;
        from += chosen >> i & 1;
    }
    memcpy(&x, lanes, sizeof x);
    return x;
}
#endif

KERNEL_INLINE vec if_negative(uvec condition, vec then, vec otherwise)
{
    const uvec mask = 0U - (condition >> 31);
    return from_bits((bits_of(then) & mask) | (bits_of(otherwise) & ~mask));
}

/* A component's codes less their offset, or its floats, for the pixels at a place in the run. */
KERNEL_INLINE vec samples_at(const line_coding *coding, const strip_samples *samples, size_t index,
                             size_t at)
{
    const uint8_t *line = samples->at[at / LINE_PIXELS][index];
    const size_t pair = at % LINE_PAIRS;
    const bool is_odd = at / LINE_PAIRS % 2;
    if (coding->holds_floats) {
        float lanes[LANES];
        vec x;
        for (size_t i = 0; i < LANES; i++) {
            memcpy(&lanes[i], line + (2 * (pair + i) + is_odd) * sizeof(float), sizeof(float));
        }
        memcpy(&x, lanes, sizeof x);
        return clamped(x, 0, 1);
    }
    if (coding->is_subsampled && index > 0) {
        return centred(load_codes(line + pair * CODE_BYTES, (uint16_t)coding->high), coding, index);
    }
    ivec codes[2];
    load_pairs(line + pair * PAIR_BYTES, (uint16_t)coding->high, codes);
    return centred(is_odd ? codes[1] : codes[0], coding, index);
}

/* Flat areas repeat a pixel, so one that is like the last distrusted one in its lane takes that
 * one's result. The others are "fresh", which is marked in the second bit of their room. */
typedef struct lane_history {
    vec samples[3], results[3];
    uvec rooms;
} lane_history;

KERNEL_INLINE size_t gather(const line_coding *coding, const strip_samples *samples, pixel_run *run,
                            size_t at, size_t filled, lane_history *last)
{
    const uvec room = bits_of(load(&run->room[at])) & SIGN_MASK;
    uvec change = {0};
    UNROLLED
    for (size_t c = 0; c < 3; c++) {
        const vec now = samples_at(coding, samples, c, at);
        change |= bits_of(now) ^ bits_of(last->samples[c]);
        last->samples[c] = now;
    }
    const uvec fresh = room & (change | (0U - change) | ~last->rooms);
    const uint32_t chosen = negative_lanes(fresh);
    for (size_t c = 0; c < 3 && chosen != 0; c++) {
        compress(&run->pass.second.samples[c][filled], last->samples[c], chosen);
    }
    last->rooms = room;
    store(&run->room[at], from_bits(room | fresh >> 1));
    return count_of_bits(chosen);
}

KERNEL_INLINE void scatter(pixel_run *run, size_t first, size_t end, lane_history *last)
{
    size_t taken = 0;
    for (size_t at = first; at < end; at += LANES) {
        const uvec room = bits_of(load(&run->room[at]));
        if (negative_lanes(room) == 0) {
            continue;
        }
        const uint32_t chosen = negative_lanes(room << 1);
        UNROLLED
        for (size_t c = 0; c < 3; c++) {
            if (chosen != 0) {
                const vec fresh = expand(&run->pass.second.results[c][taken], chosen);
                last->results[c] = if_negative(room << 1, fresh, last->results[c]);
            }
            store(&run->rgb[c][at], if_negative(room, last->results[c], load(&run->rgb[c][at])));
        }
        taken += count_of_bits(chosen);
    }
}

KERNEL_ENTRY void redo(const kernel_tables *tables, const line_coding *shared,
                       const exact_coding *exact, const strip_samples *samples, pixel_run *run)
{
    const line_coding coding = *shared;
    const size_t count = samples->lines * LINE_PIXELS;
    exact_batch *batch = &run->pass.second;
    lane_history last;
    memset(&last, 0, sizeof last);
    for (size_t at = 0; at < count;) {
        const size_t first = at;
        size_t filled = 0;
        for (; at < count && filled + LANES <= BATCH_PIXELS; at += LANES) {
            if (negative_lanes(bits_of(load(&run->room[at]))) != 0) {
                filled += gather(&coding, samples, run, at, filled, &last);
            }
        }
        for (; filled % LANES != 0; filled++) {
            for (size_t c = 0; c < 3; c++) {
                batch->samples[c][filled] = batch->samples[c][0];
            }
        }
        if (filled > 0) {
            map_batch(tables, exact, batch, filled);
        }
        scatter(run, first, at, &last);
    }
}

#endif
