/* Writing baseline TIFF: the directory first and then one strip, so that it can go to a pipe. */
#include "core/base/bytes.h"
#include "pictures/frame/triples.h"
#include "pictures/image/tiff_tags.h"

#include <vivid/tiff.h>

enum {
    ENTRY_COUNT = 13,
    ENTRIES_AT = TIFF_HEADER_SIZE + 2,
    BITS_AT = ENTRIES_AT + ENTRY_COUNT * TIFF_ENTRY_SIZE + 4,
    RESOLUTION_AT = BITS_AT + 3 * 2,
    PIXELS_AT = RESOLUTION_AT + 2 * 8,
    NO_UNIT = 1
};

static void store_entries(uint8_t *bytes, uint32_t width, uint32_t height)
{
    const struct {
        uint16_t tag, type;
        uint32_t count, value;
    } entries[ENTRY_COUNT] = {
        {TAG_WIDTH, TIFF_LONG, 1, width},
        {TAG_HEIGHT, TIFF_LONG, 1, height},
        {TAG_BITS, TIFF_SHORT, 3, BITS_AT},
        {TAG_COMPRESSION, TIFF_SHORT, 1, TIFF_UNCOMPRESSED},
        {TAG_PHOTOMETRIC, TIFF_SHORT, 1, TIFF_RGB},
        {TAG_STRIP_OFFSETS, TIFF_LONG, 1, PIXELS_AT},
        {TAG_SAMPLES, TIFF_SHORT, 1, 3},
        {TAG_STRIP_ROWS, TIFF_LONG, 1, height},
        {TAG_STRIP_SIZES, TIFF_LONG, 1, width * height * TIFF_PIXEL_SIZE},
        {TAG_X_RESOLUTION, TIFF_RATIONAL, 1, RESOLUTION_AT},
        {TAG_Y_RESOLUTION, TIFF_RATIONAL, 1, RESOLUTION_AT + 8},
        {TAG_PLANAR, TIFF_SHORT, 1, TIFF_INTERLEAVED},
        {TAG_RESOLUTION_UNIT, TIFF_SHORT, 1, NO_UNIT},
    };
    for (size_t i = 0; i < ENTRY_COUNT; i++, bytes += TIFF_ENTRY_SIZE) {
        store_le(bytes, 2, entries[i].tag);
        store_le(bytes + 2, 2, entries[i].type);
        store_le(bytes + 4, 4, entries[i].count);
        store_le(bytes + 8, 4, entries[i].value);
    }
}

vivid_status vivid_tiff_write_header(uint32_t width, uint32_t height, const vivid_sink *sink)
{
    if (width == 0 || height == 0 || width > VIVID_PICTURE_MAX_SIDE ||
        height > VIVID_PICTURE_MAX_SIDE) {
        return VIVID_ERROR_ARGUMENT;
    }
    if ((uint64_t)width * height * TIFF_PIXEL_SIZE > UINT32_MAX - PIXELS_AT) {
        return VIVID_ERROR_LIMIT;
    }
    uint8_t bytes[PIXELS_AT] = {'I', 'I', TIFF_MAGIC, 0, TIFF_HEADER_SIZE, 0, 0, 0, ENTRY_COUNT};
    store_entries(bytes + ENTRIES_AT, width, height);
    for (size_t at = BITS_AT; at < RESOLUTION_AT; at += 2) {
        store_le(bytes + at, 2, TIFF_SAMPLE_BITS);
    }
    for (size_t at = RESOLUTION_AT; at < PIXELS_AT; at += 4) {
        store_le(bytes + at, 4, 1); /* square pixels */
    }
    return sink->write(sink->context, bytes, sizeof bytes);
}

static vivid_status write_row(const picture_layout *layout, size_t y, const vivid_sink *sink)
{
    const triple_row row = triple_row_at(layout, y);
    const uint32_t shift = TIFF_SAMPLE_BITS - layout->picture.bits;
    uint8_t bytes[TIFF_RUN_PIXELS * TIFF_PIXEL_SIZE];
    vivid_status status = VIVID_OK;
    for (size_t x = 0; x < layout->picture.width && status == VIVID_OK;) {
        const size_t end = min_size(x + TIFF_RUN_PIXELS, layout->picture.width);
        size_t size = 0;
        for (; x < end; x++) {
            for (size_t channel = 0; channel < 3; channel++, size += 2) {
                store_le(bytes + size, 2, (uint64_t)triple_get(&row, x, channel) << shift);
            }
        }
        status = sink->write(sink->context, bytes, size);
    }
    return status;
}

vivid_status vivid_tiff_write_rows(const vivid_picture *rows, const vivid_sink *sink)
{
    picture_layout layout;
    vivid_status status = vivid_triples_load_input(rows, NULL, &layout);
    for (size_t y = 0; status == VIVID_OK && y < layout.picture.height; y++) {
        status = write_row(&layout, y, sink);
    }
    return status;
}
