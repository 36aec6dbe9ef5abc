/* Reading the samples of a TIFF file. */
#include "base/finding.h"
#include "frame/triples.h"
#include "image/tiff_directory.h"

#include <vivid/tiff.h>

typedef struct tiff_reader {
    tiff_file file;
    picture_layout layout;
    uint32_t bits_seen;
    bool has_extra_bits, exceeds_8_bits;
} tiff_reader;

/* Whether a sample is its high bits, shifted or scaled to 16 bits with any rounding. */
static bool is_widened(uint32_t sample, uint32_t bits)
{
    const uint32_t shift = TIFF_SAMPLE_BITS - bits;
    const uint32_t code = sample >> shift;
    return sample == code << shift || sample - code * UINT16_MAX / ((1U << bits) - 1) <= 1;
}

static uint16_t take_code(tiff_reader *reader, const uint8_t *bytes)
{
    const uint32_t bits = reader->layout.picture.bits;
    const uint32_t sample = tiff_integer(&reader->file, bytes, 2);
    reader->bits_seen |= sample;
    reader->has_extra_bits = reader->has_extra_bits || !is_widened(sample, bits);
    reader->exceeds_8_bits = reader->exceeds_8_bits || bytes[0] != bytes[1];
    return (uint16_t)(sample >> (TIFF_SAMPLE_BITS - bits));
}

/* Returns the offset after the row. */
static uint64_t read_row(tiff_reader *reader, uint64_t offset, uint32_t plane, uint32_t y)
{
    const triple_row row = triple_row_at(&reader->layout, y);
    const size_t channels = 3 / reader->file.planes;
    uint8_t bytes[TIFF_RUN_PIXELS * TIFF_PIXEL_SIZE];
    for (size_t x = 0; x < reader->file.width;) {
        const size_t size = min_size(TIFF_RUN_PIXELS, reader->file.width - x) * channels * 2;
        vivid_tiff_bytes(&reader->file, offset, bytes, size);
        offset += size;
        for (size_t at = 0; at < size; x++) {
            for (size_t channel = 0; channel < channels; channel++, at += 2) {
                triple_set(&row, x, plane + channel, take_code(reader, bytes + at));
            }
        }
    }
    return offset;
}

static void read_plane(tiff_reader *reader, uint32_t plane)
{
    tiff_file *file = &reader->file;
    uint64_t offset = 0;
    for (uint32_t y = 0; y < file->height && file->status == VIVID_OK; y++) {
        if (y % file->strip_rows == 0) {
            offset = vivid_tiff_strip(file, plane, y / file->strip_rows);
        }
        offset = read_row(reader, offset, plane, y);
    }
}

/* An 8-bit picture that was widened has the same byte twice, and is merely dark. */
static void warn_of_low_bits(const tiff_reader *reader)
{
    if (reader->bits_seen >> reader->layout.picture.bits == 0 && reader->exceeds_8_bits) {
        vivid_notify_field(reader->file.listener, VIVID_SEVERITY_WARNING, "tiff.low_justified", "",
                           "the frame is nearly black, unless its codes stand in the low bits");
    } else {
        vivid_notify_field(reader->file.listener, VIVID_SEVERITY_WARNING, "tiff.extra_bits", "",
                           "the samples hold more bits than the codes; the low bits are dropped");
    }
}

vivid_status vivid_tiff_read_size(const vivid_source *source, const vivid_listener *listener,
                                  uint32_t *width, uint32_t *height)
{
    tiff_file file;
    if (vivid_tiff_open(&file, source, listener) == VIVID_OK) {
        *width = file.width;
        *height = file.height;
    }
    return file.status;
}

vivid_status vivid_tiff_read(const vivid_source *source, const vivid_listener *listener,
                             const vivid_picture *picture)
{
    tiff_reader reader = {0};
    const vivid_status status = vivid_triples_load(picture, listener, &reader.layout);
    if (status != VIVID_OK) {
        return status;
    }
    if (vivid_tiff_open(&reader.file, source, listener) != VIVID_OK) {
        return reader.file.status;
    }
    if (picture->width != reader.file.width || picture->height != reader.file.height) {
        return vivid_triples_refuse(listener, "width", "the picture must have the file's sides");
    }
    for (uint32_t plane = 0; plane < reader.file.planes; plane++) {
        read_plane(&reader, plane);
    }
    if (reader.file.status == VIVID_OK && reader.has_extra_bits) {
        warn_of_low_bits(&reader);
    }
    return reader.file.status;
}
