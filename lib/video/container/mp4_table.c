#include "video/container/mp4_table.h"

#include "core/base/bytes.h"

#include <string.h>

/* A box of version, flags, count and rows. One that is absent has no rows. */
static void open_counted(mp4_file *file, mp4_box box, size_t width, mp4_rows *rows)
{
    uint32_t count = 0;
    if (box.type) {
        vivid_mp4_skip(file, &box, 4);
        count = mp4_u32(file, &box);
    }
    vivid_mp4_rows_open(file, &box, count, width, rows);
}

static void open_plain_sizes(mp4_file *file, mp4_box stsz, mp4_table *table)
{
    vivid_mp4_skip(file, &stsz, 4);
    table->common_size = mp4_u32(file, &stsz);
    table->samples_left = mp4_u32(file, &stsz);
    vivid_mp4_rows_open(file, &stsz, table->common_size ? 0 : table->samples_left, 4,
                        &table->sizes);
}

static void open_compact_sizes(mp4_file *file, mp4_box stz2, mp4_table *table)
{
    vivid_mp4_skip(file, &stz2, 7);
    const uint64_t bits = vivid_mp4_number(file, &stz2, 1);
    const uint32_t count = mp4_u32(file, &stz2);
    if (bits != 4 && bits != 8 && bits != 16) {
        vivid_mp4_malformed(file, &stz2, "has a field size other than 4, 8 or 16");
    }
    table->samples_left = count;
    table->has_half_byte_sizes = bits == 4;
    vivid_mp4_rows_open(file, &stz2, bits == 4 ? count - count / 2 : count, bits == 16 ? 2 : 1,
                        &table->sizes);
}

void vivid_mp4_table_open(mp4_file *file, const mp4_box *stbl, mp4_table *table)
{
    memset(table, 0, sizeof *table);
    const mp4_box stsz = mp4_find(file, *stbl, "stsz");
    const mp4_box stz2 = mp4_find(file, *stbl, "stz2");
    if (stsz.type) {
        open_plain_sizes(file, stsz, table);
    } else if (stz2.type) {
        open_compact_sizes(file, stz2, table);
    }
    const mp4_box co64 = mp4_find(file, *stbl, "co64");
    open_counted(file, co64.type ? co64 : mp4_find(file, *stbl, "stco"), co64.type ? 8 : 4,
                 &table->chunk_offsets);
    open_counted(file, mp4_find(file, *stbl, "stsc"), 12, &table->chunk_runs);
    open_counted(file, mp4_find(file, *stbl, "stts"), 8, &table->durations.rows);
    open_counted(file, mp4_find(file, *stbl, "ctts"), 8, &table->composition_offsets.rows);
    table->has_composition_offsets = table->composition_offsets.rows.left > 0;
    table->next_chunk_run = vivid_mp4_next_row(file, &table->chunk_runs);
    if (table->chunk_offsets.left > 0 && !stsz.type && !stz2.type) {
        vivid_mp4_malformed(file, stbl, "has no sample sizes");
    }
    if (table->samples_left > 0 && (!table->next_chunk_run || table->chunk_offsets.left == 0)) {
        vivid_mp4_malformed(file, stbl, "lists samples, but no chunks for them");
    }
}

static uint32_t next_size(mp4_file *file, mp4_table *table)
{
    if (table->is_within_byte) {
        table->is_within_byte = false;
        return table->size_pair & 0x0F;
    }
    const uint8_t *row = vivid_mp4_next_row(file, &table->sizes);
    if (!row) {
        return table->common_size;
    }
    if (table->has_half_byte_sizes) {
        table->is_within_byte = true;
        table->size_pair = row[0];
        return row[0] >> 4;
    }
    return (uint32_t)load_be(row, table->sizes.width);
}

static bool enter_chunk(mp4_file *file, mp4_table *table)
{
    const uint8_t *row = vivid_mp4_next_row(file, &table->chunk_offsets);
    if (!row) {
        vivid_mp4_malformed(file, &table->chunk_offsets.box, "has too few chunks for the samples");
        return false;
    }
    const uint64_t offset = load_be(row, table->chunk_offsets.width);
    table->offset = offset < MP4_FAR_END ? offset : MP4_FAR_END;
    table->chunk++;
    while (table->next_chunk_run && load_be(table->next_chunk_run, 4) <= table->chunk) {
        table->samples_per_chunk = (uint32_t)load_be(table->next_chunk_run + 4, 4);
        table->description = (uint32_t)load_be(table->next_chunk_run + 8, 4);
        table->next_chunk_run = vivid_mp4_next_row(file, &table->chunk_runs);
    }
    table->left_in_chunk = table->samples_per_chunk;
    return true;
}

/* The last value goes on holding after the last run. */
static uint32_t next_value(mp4_file *file, mp4_runs *runs)
{
    while (runs->left == 0) {
        const uint8_t *row = vivid_mp4_next_row(file, &runs->rows);
        if (!row) {
            return runs->value;
        }
        runs->left = (uint32_t)load_be(row, 4);
        runs->value = (uint32_t)load_be(row + 4, 4);
    }
    runs->left--;
    return runs->value;
}

bool vivid_mp4_table_next(mp4_file *file, mp4_table *table, mp4_sample *sample)
{
    if (table->samples_left == 0) {
        return false;
    }
    while (table->left_in_chunk == 0) {
        if (!enter_chunk(file, table)) {
            return false;
        }
    }
    table->samples_left--;
    table->left_in_chunk--;
    sample->offset = table->offset;
    sample->size = next_size(file, table);
    sample->description = table->description;
    /* Writers put negative offsets in version 0 too. */
    sample->time = (int64_t)(table->decoding_time % MP4_FAR_END) +
                   mp4_signed(next_value(file, &table->composition_offsets));
    table->offset += sample->size;
    sample->duration = next_value(file, &table->durations);
    table->decoding_time += sample->duration;
    return file->status == VIVID_OK;
}
