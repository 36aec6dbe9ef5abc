/* Reading the samples of a TIFF file. */
#include "core/base/finding.h"
#include "pictures/frame/triples.h"
#include "pictures/image/tiff_directory.h"
#include "support/archive/inflate.h"

#include <string.h>
#include <vivid/tiff.h>

typedef struct tiff_reader {
    tiff_file file;
    picture_layout layout;
    uint32_t bits_seen;
    bool has_extra_bits, exceeds_8_bits;
    uint64_t offset; /* of the next bytes, or of a compressed strip */
    inflater z;
} tiff_reader;

/* Whether a sample is its high bits, shifted or scaled to 16 bits with any rounding. */
static bool is_widened(uint32_t sample, uint32_t bits)
{
    const uint32_t shift = TIFF_SAMPLE_BITS - bits;
    const uint32_t code = sample >> shift;
    return sample == code << shift || sample - code * UINT16_MAX / ((1U << bits) - 1) <= 1;
}

static uint16_t take_code(tiff_reader *reader, uint32_t sample)
{
    const uint32_t bits = reader->layout.picture.bits;
    reader->bits_seen |= sample;
    reader->has_extra_bits = reader->has_extra_bits || !is_widened(sample, bits);
    reader->exceeds_8_bits = reader->exceeds_8_bits || sample >> 8 != (sample & 0xFF);
    return (uint16_t)(sample >> (TIFF_SAMPLE_BITS - bits));
}

static void read_bytes(tiff_reader *reader, uint8_t *bytes, size_t size)
{
    if (!reader->file.is_deflated) {
        vivid_tiff_bytes(&reader->file, reader->offset, bytes, size);
        reader->offset += size;
    } else if (vivid_inflate(&reader->z, bytes, size) < size) {
        vivid_tiff_refuse_strip(&reader->file, reader->offset, reader->z.status);
        memset(bytes, 0, size);
    }
}

static void read_row(tiff_reader *reader, uint32_t plane, uint32_t y)
{
    const triple_row row = triple_row_at(&reader->layout, y);
    const size_t channels = 3 / reader->file.planes;
    uint8_t bytes[TIFF_RUN_PIXELS * TIFF_PIXEL_SIZE];
    uint16_t samples[3] = {0};
    for (size_t x = 0; x < reader->file.width;) {
        const size_t size = min_size(TIFF_RUN_PIXELS, reader->file.width - x) * channels * 2;
        read_bytes(reader, bytes, size);
        for (size_t at = 0; at < size; x++) {
            for (size_t c = 0; c < channels; c++, at += 2) {
                samples[c] = (uint16_t)(tiff_integer(&reader->file, bytes + at, 2) +
                                        (reader->file.has_differences ? samples[c] : 0U));
                triple_set(&row, x, plane + c, take_code(reader, samples[c]));
            }
        }
    }
}

/* Reading on to the end tests the checksum. Some programs fill the last strip up with rows. */
static void end_deflated_strip(tiff_reader *reader, uint32_t spare_rows)
{
    uint8_t rest[TIFF_RUN_PIXELS];
    const uint64_t most =
        reader->z.produced + (uint64_t)spare_rows * reader->file.width * TIFF_PIXEL_SIZE;
    while (reader->z.produced <= most &&
           vivid_inflate(&reader->z, rest, sizeof rest) == sizeof rest) {
    }
    if (reader->z.status != VIVID_OK || reader->z.produced > most) {
        vivid_tiff_refuse_strip(&reader->file, reader->offset, reader->z.status);
    }
}

static void read_strip(tiff_reader *reader, uint32_t plane, uint32_t strip)
{
    tiff_file *file = &reader->file;
    const uint32_t end = (strip + 1) * file->strip_rows;
    uint32_t size = 0, y = strip * file->strip_rows;
    reader->offset = vivid_tiff_strip(file, plane, strip, &size);
    vivid_inflate_begin(&reader->z, file->source, reader->offset, size, file->is_deflated);
    for (; y < end && y < file->height && file->status == VIVID_OK; y++) {
        read_row(reader, plane, y);
    }
    if (file->is_deflated && file->status == VIVID_OK) {
        end_deflated_strip(reader, end - y);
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
        for (uint32_t i = 0; i < reader.file.strips_a_plane && reader.file.status == VIVID_OK;
             i++) {
            read_strip(&reader, plane, i);
        }
    }
    if (reader.file.status == VIVID_OK && reader.has_extra_bits) {
        warn_of_low_bits(&reader);
    }
    return reader.file.status;
}
