/* Between a message's bytes and its fields. */
#include "core/base/bits.h"
#include "core/base/memory.h"
#include "core/metadata/syntax.h"

static const uint8_t t35_header[VIVID_T35_HEADER_SIZE] = {0x26, 0x00, 0x04, 0x00, 0x05};

enum {
    VERSION_BYTE = VIVID_T35_HEADER_SIZE - 1,
    LAST_ANNOUNCED_VERSION = 0x08
};

static vivid_status check_header(const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < min_size(size, VERSION_BYTE); i++) {
        if (bytes[i] != t35_header[i]) {
            return VIVID_ERROR_FOREIGN;
        }
    }
    if (size < VIVID_T35_HEADER_SIZE) {
        return VIVID_ERROR_TRUNCATED;
    }
    const uint8_t version = bytes[VERSION_BYTE];
    if (version < t35_header[VERSION_BYTE] || version > LAST_ANNOUNCED_VERSION) {
        return VIVID_ERROR_FOREIGN;
    }
    return version == t35_header[VERSION_BYTE] ? VIVID_OK : VIVID_ERROR_VERSION;
}

typedef struct read_walk {
    syntax_walk walk;
    bit_reader bits;
} read_walk;

static void read_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    (void)name;
    *value = (uint16_t)vivid_bits_read(&((read_walk *)walk)->bits, bits);
}

static vivid_status parse_from(const uint8_t *bytes, size_t size, size_t start,
                               vivid_metadata *metadata, size_t *bit_count)
{
    if (size > start && !is_known_start_code(bytes[start])) {
        return VIVID_ERROR_VERSION;
    }
    read_walk reader = {{read_field}, {.bytes = bytes, .size = size, .position = 8 * start}};
    vivid_metadata parsed = {0};
    vivid_syntax_walk_unnamed(&reader.walk, &parsed);
    if (reader.bits.overrun) {
        return VIVID_ERROR_TRUNCATED;
    }
    *metadata = parsed;
    *bit_count = reader.bits.position;
    return VIVID_OK;
}

vivid_status vivid_metadata_parse_counting(const uint8_t *bytes, size_t size,
                                           vivid_metadata *metadata, size_t *bit_count)
{
    const vivid_status status = check_header(bytes, size);
    return status == VIVID_OK ? parse_from(bytes, size, VIVID_T35_HEADER_SIZE, metadata, bit_count)
                              : status;
}

vivid_status vivid_metadata_parse(const uint8_t *bytes, size_t size, vivid_metadata *metadata)
{
    size_t bit_count;
    return vivid_metadata_parse_counting(bytes, size, metadata, &bit_count);
}

vivid_status vivid_metadata_parse_body(const uint8_t *bytes, size_t size, vivid_metadata *metadata)
{
    size_t bit_count;
    return parse_from(bytes, size, 0, metadata, &bit_count);
}

typedef struct write_walk {
    syntax_walk walk;
    bit_writer bits;
} write_walk;

static void write_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    (void)name;
    vivid_bits_write(&((write_walk *)walk)->bits, bits, *value);
}

static vivid_status serialize_from(const vivid_metadata *metadata, size_t start, uint8_t *bytes,
                                   size_t capacity, size_t *size)
{
    if (!vivid_syntax_fits(metadata)) {
        return VIVID_ERROR_ARGUMENT;
    }
    uint8_t message[VIVID_MESSAGE_MAX_SIZE] = {0};
    memcpy(message, t35_header, sizeof t35_header);
    write_walk writer = {{write_field}, {message, sizeof message, 8 * sizeof t35_header, false}};
    vivid_metadata copy = *metadata;
    vivid_syntax_walk_unnamed(&writer.walk, &copy);
    const size_t length = (writer.bits.position + 7) / 8 - start;
    if (length > capacity) {
        return VIVID_ERROR_SPACE;
    }
    memcpy(bytes, message + start, length);
    *size = length;
    return VIVID_OK;
}

vivid_status vivid_metadata_serialize(const vivid_metadata *metadata, uint8_t *bytes,
                                      size_t capacity, size_t *size)
{
    return serialize_from(metadata, 0, bytes, capacity, size);
}

vivid_status vivid_metadata_serialize_body(const vivid_metadata *metadata, uint8_t *bytes,
                                           size_t capacity, size_t *size)
{
    return serialize_from(metadata, VIVID_T35_HEADER_SIZE, bytes, capacity, size);
}

int32_t vivid_metadata_equal(const vivid_metadata *a, const vivid_metadata *b)
{
    uint8_t bytes[2][VIVID_MESSAGE_MAX_SIZE];
    size_t size[2];
    return vivid_metadata_serialize(a, bytes[0], sizeof bytes[0], &size[0]) == VIVID_OK &&
           vivid_metadata_serialize(b, bytes[1], sizeof bytes[1], &size[1]) == VIVID_OK &&
           size[0] == size[1] && memcmp(bytes[0], bytes[1], size[0]) == 0;
}
