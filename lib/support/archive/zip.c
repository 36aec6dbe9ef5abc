/* After PKWARE's APPNOTE, 4.3. */
#include "support/archive/zip.h"

#include "core/base/bytes.h"
#include "core/base/source.h"

#include <string.h>

enum {
    LOCAL_SIZE = 30,
    CENTRAL_SIZE = 46,
    END_SIZE = 22,
    LONGEST_COMMENT = 65535,
    STORED = 0,
    DEFLATED = 8,
    ENCRYPTED = 0xFFFF, /* in place of the method */
    MOST_PARTS = 8
};

static uint32_t crc_after(uint32_t crc, const uint8_t *bytes, size_t size)
{
    crc = ~crc;
    for (size_t i = 0; i < size; i++) {
        crc ^= bytes[i];
        for (uint32_t bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (0xEDB88320U & (0U - (crc & 1)));
        }
    }
    return ~crc;
}

static uint32_t field(const uint8_t *record, size_t at, size_t width)
{
    return (uint32_t)load_le(record + at, width);
}

static vivid_status read_record(const vivid_source *source, uint64_t at, const char *signature,
                                uint8_t *record, size_t size)
{
    const vivid_status status = vivid_source_read_all(source, at, record, size);
    return status == VIVID_OK && memcmp(record, signature, 4) != 0 ? VIVID_ERROR_MALFORMED : status;
}

vivid_status vivid_zip_open(zip_directory *directory, const vivid_source *source)
{
    uint8_t end[END_SIZE];
    for (int64_t back = END_SIZE; back <= source->length && back <= END_SIZE + LONGEST_COMMENT;
         back++) {
        const vivid_status status =
            read_record(source, (uint64_t)(source->length - back), "PK\5\6", end, sizeof end);
        if (status == VIVID_OK) {
            *directory = (zip_directory){source, field(end, 16, 4), field(end, 10, 2)};
            return directory->at == UINT32_MAX ? VIVID_ERROR_UNSUPPORTED : VIVID_OK;
        }
        if (status != VIVID_ERROR_MALFORMED) {
            return status;
        }
    }
    return VIVID_ERROR_TRUNCATED;
}

vivid_status vivid_zip_next(zip_directory *directory, zip_member *member)
{
    uint8_t entry[CENTRAL_SIZE];
    if (directory->left == 0) {
        return VIVID_END;
    }
    const uint64_t name_at = directory->at + sizeof entry;
    const vivid_status status =
        read_record(directory->source, directory->at, "PK\1\2", entry, sizeof entry);
    if (status != VIVID_OK) {
        return status;
    }
    *member = (zip_member){"",
                           field(entry, 8, 2) & 1 ? ENCRYPTED : field(entry, 10, 2),
                           field(entry, 16, 4),
                           field(entry, 20, 4),
                           field(entry, 24, 4),
                           field(entry, 42, 4)};
    directory->at = name_at + field(entry, 28, 2) + field(entry, 30, 2) + field(entry, 32, 2);
    directory->left--;
    return vivid_source_read_all(directory->source, name_at, member->name,
                                 min_size(field(entry, 28, 2), ZIP_NAME_SIZE - 1));
}

static int64_t read_member(void *context, uint64_t offset, void *buffer, size_t size)
{
    zip_reader *reader = context;
    const zip_member *member = &reader->member;
    size = min_size(size, (size_t)(member->size - offset));
    if (reader->status == VIVID_OK && member->method == STORED) {
        reader->status =
            vivid_source_read_all(reader->z.source, reader->start + offset, buffer, size);
    } else if (reader->status == VIVID_OK && vivid_inflate(&reader->z, buffer, size) < size) {
        reader->status = reader->z.status == VIVID_OK ? VIVID_ERROR_MALFORMED : reader->z.status;
    }
    if (reader->status == VIVID_OK) {
        reader->crc = crc_after(reader->crc, buffer, size);
        const bool is_wrong = offset + size == member->size && reader->crc != member->crc;
        reader->status = is_wrong ? VIVID_ERROR_MALFORMED : VIVID_OK;
    }
    return reader->status == VIVID_OK ? (int64_t)size : -1;
}

vivid_source vivid_zip_read(zip_reader *reader, const vivid_source *source,
                            const zip_member *member)
{
    uint8_t header[LOCAL_SIZE] = {0};
    reader->status = member->method == STORED || member->method == DEFLATED
                         ? read_record(source, member->offset, "PK\3\4", header, sizeof header)
                         : VIVID_ERROR_UNSUPPORTED;
    reader->member = *member;
    reader->start =
        (uint64_t)member->offset + sizeof header + field(header, 26, 2) + field(header, 28, 2);
    reader->crc = 0;
    vivid_inflate_begin(&reader->z, source, reader->start, member->packed_size, false);
    return (vivid_source){VIVID_LENGTH_UNKNOWN, read_member, reader};
}

static vivid_status measure(void *context, const void *bytes, size_t size)
{
    zip_member *member = context;
    member->crc = crc_after(member->crc, bytes, size);
    member->size += (uint32_t)size;
    return VIVID_OK;
}

/* The two headers have the same fields, from the version that is needed to the name's length. */
static uint32_t write_header(text_writer *writer, const char *name, const zip_member *member,
                             bool is_central)
{
    uint8_t header[CENTRAL_SIZE] = {'P', 'K', is_central ? 1 : 3, is_central ? 2 : 4, 20};
    uint8_t *shared = header + (is_central ? 6 : 4);
    const size_t size = is_central ? CENTRAL_SIZE : LOCAL_SIZE;
    store_le(shared, 2, 20);
    store_le(shared + 8, 2, 0x21); /* the first day of 1980, so that equal sheets are equal files */
    store_le(shared + 10, 4, member->crc);
    store_le(shared + 14, 4, member->size);
    store_le(shared + 18, 4, member->size);
    store_le(shared + 22, 2, strlen(name));
    store_le(header + 42, 4, member->offset);
    vivid_text_bytes(writer, (const char *)header, size);
    vivid_text_put(writer, name);
    return (uint32_t)(size + strlen(name));
}

void vivid_zip_write(text_writer *writer, const zip_part *parts, size_t count,
                     void (*write)(text_writer *, const void *), const void *context)
{
    zip_member members[MOST_PARTS];
    uint32_t offset = 0, directory_size = 0;
    for (size_t i = 0; i < count; i++) {
        members[i] = (zip_member){.offset = offset};
        text_writer trial;
        vivid_text_begin(&trial, &(const vivid_sink){measure, &members[i]});
        for (size_t pass = 0; pass < 2; pass++) {
            text_writer *to = pass ? writer : &trial;
            offset += pass ? write_header(writer, parts[i].name, &members[i], false) : 0;
            if (parts[i].text) {
                vivid_text_put(to, parts[i].text);
            } else {
                write(to, context);
            }
            vivid_text_flush(to);
        }
        offset += members[i].size;
    }
    for (size_t i = 0; i < count; i++) {
        directory_size += write_header(writer, parts[i].name, &members[i], true);
    }
    uint8_t end[END_SIZE] = {'P', 'K', 5, 6};
    store_le(end + 8, 2, count);
    store_le(end + 10, 2, count);
    store_le(end + 12, 4, directory_size);
    store_le(end + 16, 4, offset);
    vivid_text_bytes(writer, (const char *)end, sizeof end);
}
