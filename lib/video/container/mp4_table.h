/* The samples that a track's sample table lists (ISO/IEC 14496-12, 8.6 and 8.7), in decoding
 * order. The tables are walked side by side, and none is loaded. */
#ifndef VIVID_CONTAINER_MP4_TABLE_H
#define VIVID_CONTAINER_MP4_TABLE_H

#include "video/container/mp4_box.h"

typedef struct mp4_sample {
    uint64_t offset;
    uint32_t size;
    uint32_t description; /* from 1 */
    uint32_t duration;    /* in the track's ticks */
    int64_t time;         /* of composition; 0 in a fragment */
} mp4_sample;

/* A table of (count, value) rows. */
typedef struct mp4_runs {
    mp4_rows rows;
    uint32_t left, value;
} mp4_runs;

typedef struct mp4_table {
    uint32_t samples_left;
    mp4_rows sizes;
    uint32_t common_size; /* of every sample, or 0 */
    bool has_half_byte_sizes, is_within_byte;
    uint8_t size_pair;

    mp4_rows chunk_offsets, chunk_runs;
    const uint8_t *next_chunk_run;
    uint32_t chunk, samples_per_chunk, left_in_chunk, description;
    uint64_t offset;

    mp4_runs durations, composition_offsets;
    bool has_composition_offsets;
    uint64_t decoding_time;
} mp4_table;

void vivid_mp4_table_open(mp4_file *file, const mp4_box *stbl, mp4_table *table);

/* False after the last sample or a failure. */
bool vivid_mp4_table_next(mp4_file *file, mp4_table *table, mp4_sample *sample);

#endif
