#include "pictures/image/tiff_directory.h"

#include "core/base/finding.h"
#include "core/base/source.h"
#include "support/text/print.h"

#include <string.h>
#include <vivid/picture.h>

/* Every tag that matters to us lies in this range. */
enum {
    FIRST_TAG = TAG_WIDTH,
    TAG_COUNT = TAG_SAMPLE_FORMAT - FIRST_TAG + 1
};

enum {
    BEST_DEFLATE_RATIO = 1032,
    MOST_INFLATED_SIZE = 1 << 29
};

typedef struct directory {
    uint64_t offset;
    tiff_list tags[TAG_COUNT];
    bool has_next;
} directory;

typedef struct named_value {
    uint32_t value;
    const char *name;
} named_value;

static const named_value compressions[] = {
    {5, "LZW"},
    {6, "JPEG"},
    {7, "JPEG"},
    {32773, "PackBits, RLE"},
    {34925, "LZMA"},
    {50000, "Zstandard"},
    {0, "an unusual method"},
};

static const named_value colour_kinds[] = {
    {0, "greyscale"}, {1, "greyscale"}, {3, "palette"}, {5, "CMYK"},
    {6, "YCbCr"},     {8, "Lab"},       {9, "Lab"},     {0, "non-RGB"},
};

/* The last name is for any other value. */
static const char *name_of(uint32_t value, const named_value *names, size_t count)
{
    size_t i = 0;
    while (i + 1 < count && names[i].value != value) {
        i++;
    }
    return names[i].name;
}

static void fail(tiff_file *file, vivid_status status, uint64_t offset, const char *code,
                 const char *message)
{
    if (file->status == VIVID_OK) {
        file->status = vivid_fail_at(file->listener, status, offset, code, message);
    }
}

static void fail_malformed(tiff_file *file, uint64_t offset, const char *message)
{
    fail(file, VIVID_ERROR_MALFORMED, offset, "tiff.malformed", message);
}

static void fail_truncated(tiff_file *file)
{
    fail(file, VIVID_ERROR_TRUNCATED, (uint64_t)file->source->length, "tiff.truncated",
         "the TIFF file is cut short");
}

PRINTF_LIKE(2, 3) static void refuse(tiff_file *file, const char *pattern, ...)
{
    char kind[64];
    char message[256];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(kind, sizeof kind, pattern, arguments);
    va_end(arguments);
    if (file->status == VIVID_OK) {
        vivid_format(
            message, sizeof message,
            "%s is not supported, only one 16-bit RGB image in strips, uncompressed or Deflate",
            kind);
        vivid_notify_field(file->listener, VIVID_SEVERITY_ERROR, "tiff.unsupported", "", message);
        file->status = VIVID_ERROR_UNSUPPORTED;
    }
}

void vivid_tiff_bytes(tiff_file *file, uint64_t offset, uint8_t *bytes, size_t size)
{
    const vivid_status status = file->status == VIVID_OK
                                    ? vivid_source_read_all(file->source, offset, bytes, size)
                                    : file->status;
    if (status == VIVID_ERROR_TRUNCATED) {
        fail_truncated(file);
    } else if (status != VIVID_OK) {
        fail(file, status, offset, "tiff.unreadable", "the file cannot be read");
    }
    if (status != VIVID_OK) {
        memset(bytes, 0, size);
    }
}

static uint32_t integer_at(tiff_file *file, uint64_t offset, size_t size)
{
    uint8_t bytes[4];
    vivid_tiff_bytes(file, offset, bytes, size);
    return tiff_integer(file, bytes, size);
}

static uint32_t list_item(tiff_file *file, const tiff_list *list, uint32_t index)
{
    return integer_at(file, list->offset + (uint64_t)index * list->item_size, list->item_size);
}

/* Returns where the first directory is. */
static uint32_t read_header(tiff_file *file)
{
    uint8_t bytes[4] = {0};
    if (file->source->length >= (int64_t)sizeof bytes) {
        vivid_tiff_bytes(file, 0, bytes, sizeof bytes);
    }
    file->is_big_endian = memcmp(bytes, "MM", 2) == 0;
    const bool has_order = file->is_big_endian || memcmp(bytes, "II", 2) == 0;
    const uint32_t magic = has_order ? tiff_integer(file, bytes + 2, 2) : 0;
    if (magic == TIFF_BIG_MAGIC) {
        refuse(file, "BigTIFF");
    } else if (magic != TIFF_MAGIC) {
        fail(file, VIVID_ERROR_FOREIGN, 0, "tiff.foreign", "this is not a TIFF file");
    }
    return integer_at(file, sizeof bytes, 4);
}

static void read_entry(tiff_file *file, uint64_t offset, directory *d)
{
    uint8_t bytes[TIFF_ENTRY_SIZE];
    vivid_tiff_bytes(file, offset, bytes, sizeof bytes);
    const uint32_t place = tiff_integer(file, bytes, 2) - FIRST_TAG;
    const uint32_t type = tiff_integer(file, bytes + 2, 2);
    const uint32_t count = tiff_integer(file, bytes + 4, 4);
    const uint32_t size = type == TIFF_LONG ? 4 : type == TIFF_SHORT ? 2 : type == TIFF_BYTE;
    if (place < TAG_COUNT) {
        const bool is_inline = (uint64_t)count * size <= 4;
        d->tags[place] =
            (tiff_list){is_inline ? offset + 8 : tiff_integer(file, bytes + 8, 4), count, size};
    }
}

static void read_directory(tiff_file *file, directory *d)
{
    d->offset = read_header(file);
    const uint32_t count = integer_at(file, d->offset, 2);
    uint64_t at = d->offset + 2;
    for (uint32_t i = 0; i < count && file->status == VIVID_OK; i++, at += TIFF_ENTRY_SIZE) {
        read_entry(file, at, d);
    }
    d->has_next = integer_at(file, at, 4) != 0;
}

static const tiff_list *list_of(tiff_file *file, const directory *d, uint32_t tag)
{
    const tiff_list *list = &d->tags[tag - FIRST_TAG];
    if (list->count > 0 && list->item_size == 0) {
        fail_malformed(file, list->offset, "a tag that describes the image is not an integer");
    }
    return list;
}

static uint32_t value_of(tiff_file *file, const directory *d, uint32_t tag, uint32_t fallback)
{
    const tiff_list *list = list_of(file, d, tag);
    return list->count > 0 ? list_item(file, list, 0) : fallback;
}

/* The first of a tag's values for the three samples that is not `wanted`, else `wanted`. */
static uint32_t odd_value_of(tiff_file *file, const directory *d, uint32_t tag, uint32_t wanted)
{
    const tiff_list *list = list_of(file, d, tag);
    uint32_t value = value_of(file, d, tag, 1);
    for (uint32_t i = 1; i < 3 && i < list->count && value == wanted; i++) {
        value = list_item(file, list, i);
    }
    return value;
}

static void check_samples(tiff_file *file, const directory *d)
{
    enum {
        UNSIGNED = 1,
        SIGNED = 2,
        FLOAT = 3
    };
    const uint32_t format = odd_value_of(file, d, TAG_SAMPLE_FORMAT, UNSIGNED);
    const uint32_t colours = value_of(file, d, TAG_PHOTOMETRIC, TIFF_RGB);
    const uint32_t bits = odd_value_of(file, d, TAG_BITS, TIFF_SAMPLE_BITS);
    const uint32_t samples = value_of(file, d, TAG_SAMPLES, 1);
    if (format != UNSIGNED) {
        refuse(file, "TIFF with %s samples",
               format == FLOAT    ? "floating-point"
               : format == SIGNED ? "signed"
                                  : "untyped");
    } else if (colours != TIFF_RGB) {
        refuse(file, "%u-bit %s TIFF", (unsigned)bits,
               name_of(colours, colour_kinds, COUNT_OF(colour_kinds)));
    } else if (bits != TIFF_SAMPLE_BITS) {
        refuse(file, "%u-bit TIFF", (unsigned)bits);
    } else if (samples != 3) {
        refuse(file, "TIFF with %u samples a pixel%s", (unsigned)samples,
               samples == 4 ? " (alpha)" : "");
    }
}

static void check_storage(tiff_file *file, const directory *d)
{
    const uint32_t compression = value_of(file, d, TAG_COMPRESSION, TIFF_UNCOMPRESSED);
    file->is_deflated = compression == TIFF_DEFLATE || compression == TIFF_OLD_DEFLATE;
    const uint32_t predictor = file->is_deflated ? value_of(file, d, TAG_PREDICTOR, 1) : 1;
    file->has_differences = predictor == TIFF_DIFFERENCES;
    if (value_of(file, d, TAG_TILE_WIDTH, 0) != 0) {
        refuse(file, "tiled TIFF");
    } else if (predictor > TIFF_DIFFERENCES) {
        refuse(file, "TIFF with predictor %u", (unsigned)predictor);
    } else if (compression != TIFF_UNCOMPRESSED && !file->is_deflated) {
        refuse(file, "compressed TIFF (%s)",
               name_of(compression, compressions, COUNT_OF(compressions)));
    } else if (value_of(file, d, TAG_ORIENTATION, 1) != 1) {
        refuse(file, "TIFF with a turned or mirrored orientation");
    } else if (value_of(file, d, TAG_FILL_ORDER, 1) != 1) {
        refuse(file, "TIFF with a reversed fill order");
    } else if (d->has_next) {
        refuse(file, "multi-page TIFF");
    }
}

static void read_geometry(tiff_file *file, const directory *d)
{
    file->width = value_of(file, d, TAG_WIDTH, 0);
    file->height = value_of(file, d, TAG_HEIGHT, 0);
    file->planes = value_of(file, d, TAG_PLANAR, TIFF_INTERLEAVED) == TIFF_PLANAR ? 3 : 1;
    file->strip_rows =
        (uint32_t)min_size(value_of(file, d, TAG_STRIP_ROWS, UINT32_MAX), file->height);
    file->strip_offsets = *list_of(file, d, TAG_STRIP_OFFSETS);
    file->strip_sizes = *list_of(file, d, TAG_STRIP_SIZES);
    if (file->width == 0 || file->strip_rows == 0) {
        fail_malformed(file, d->offset, "the image has no width, no height or no rows in a strip");
        return;
    }
    const uint64_t pixels = (uint64_t)file->width * file->height;
    file->strips_a_plane = (file->height - 1) / file->strip_rows + 1;
    if (file->width > VIVID_PICTURE_MAX_SIDE || file->height > VIVID_PICTURE_MAX_SIDE) {
        fail(file, VIVID_ERROR_LIMIT, d->offset, "tiff.limit",
             "a side of the image is above the limit of 65536 pixels");
    } else if (min_size(file->strip_offsets.count, file->strip_sizes.count) / file->planes <
               file->strips_a_plane) {
        fail_malformed(file, d->offset, "the image has too few strips for its height");
    } else if (file->is_deflated && pixels * TIFF_PIXEL_SIZE > MOST_INFLATED_SIZE) {
        fail(file, VIVID_ERROR_LIMIT, d->offset, "tiff.limit",
             "the compressed image unpacks to over 512 MiB");
    } else if (pixels * TIFF_PIXEL_SIZE / (file->is_deflated ? BEST_DEFLATE_RATIO : 1) >
               (uint64_t)file->source->length) {
        fail_truncated(file);
    }
}

vivid_status vivid_tiff_open(tiff_file *file, const vivid_source *source,
                             const vivid_listener *listener)
{
    directory d = {0};
    *file = (tiff_file){.source = source, .listener = listener};
    if (source->length < 0) {
        refuse(file, "TIFF from a pipe");
    }
    read_directory(file, &d);
    if (d.tags[TAG_WIDTH - FIRST_TAG].count == 0) {
        fail_malformed(file, d.offset, "the directory describes no image");
    }
    check_samples(file, &d);
    check_storage(file, &d);
    read_geometry(file, &d);
    return file->status;
}

uint64_t vivid_tiff_strip(tiff_file *file, uint32_t plane, uint32_t strip, uint32_t *size)
{
    const uint32_t index = plane * file->strips_a_plane + strip;
    const uint64_t rows = min_size(file->strip_rows, file->height - strip * file->strip_rows);
    const uint64_t offset = list_item(file, &file->strip_offsets, index);
    *size = list_item(file, &file->strip_sizes, index);
    file->packed_size += *size;
    if (file->is_deflated && file->packed_size > (uint64_t)file->source->length) {
        fail_truncated(file); /* or the strips share their bytes, and would take long */
    } else if (!file->is_deflated && *size < rows * file->width * TIFF_PIXEL_SIZE / file->planes) {
        fail_malformed(file, offset, "a strip is too short for its rows");
    }
    return offset;
}

void vivid_tiff_refuse_strip(tiff_file *file, uint64_t offset, vivid_status status)
{
    if (status == VIVID_ERROR_IO) {
        fail(file, status, offset, "tiff.unreadable", "the file cannot be read");
    }
    fail_malformed(file, offset, "a compressed strip is damaged, or does not fit its rows");
}
