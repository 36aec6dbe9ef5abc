/* What a TIFF file says about its image, and whether it is of the kind that we read. */
#ifndef VIVID_IMAGE_TIFF_DIRECTORY_H
#define VIVID_IMAGE_TIFF_DIRECTORY_H

#include "core/base/bytes.h"
#include "core/base/common.h"
#include "pictures/image/tiff_tags.h"

#include <vivid/io.h>

/* Where a tag's integers lie. `count` is 0 if the file lacks the tag. */
typedef struct tiff_list {
    uint64_t offset;
    uint32_t count, item_size;
} tiff_list;

/* The first failure sticks in `status`; later reads give zeros. */
typedef struct tiff_file {
    const vivid_source *source;
    const vivid_listener *listener;
    vivid_status status;
    bool is_big_endian, is_deflated, has_differences;
    uint64_t packed_size; /* of the strips so far */
    uint32_t width, height, planes, strip_rows, strips_a_plane;
    tiff_list strip_offsets, strip_sizes;
} tiff_file;

vivid_status vivid_tiff_open(tiff_file *file, const vivid_source *source,
                             const vivid_listener *listener);

void vivid_tiff_bytes(tiff_file *file, uint64_t offset, uint8_t *bytes, size_t size);

/* Where a strip starts. If it is not compressed, it holds its rows. */
uint64_t vivid_tiff_strip(tiff_file *file, uint32_t plane, uint32_t strip, uint32_t *size);

/* Fails for a compressed strip that gave this status, or that ended early. */
void vivid_tiff_refuse_strip(tiff_file *file, uint64_t offset, vivid_status status);

static inline uint32_t tiff_integer(const tiff_file *file, const uint8_t *bytes, size_t size)
{
    return (uint32_t)(file->is_big_endian ? load_be(bytes, size) : load_le(bytes, size));
}

#endif
