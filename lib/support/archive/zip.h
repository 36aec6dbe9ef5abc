/* Zip archives: their members as sources, and writing members that are not compressed. */
#ifndef VIVID_ARCHIVE_ZIP_H
#define VIVID_ARCHIVE_ZIP_H

#include "support/archive/inflate.h"
#include "support/text/writer.h"

enum {
    ZIP_NAME_SIZE = 64
};

typedef struct zip_member {
    char name[ZIP_NAME_SIZE]; /* cut if it is longer */
    uint32_t method, crc, packed_size, size, offset;
} zip_member;

/* The central directory, from one of its entries on. */
typedef struct zip_directory {
    const vivid_source *source;
    uint64_t at;
    uint32_t left;
} zip_directory;

/* The source has a known length. Each function fails as malformed, truncated or I/O; and as
 * unsupported for Zip64, encryption or a method other than Deflate. */
vivid_status vivid_zip_open(zip_directory *directory, const vivid_source *source);
/* VIVID_END after the last. */
vivid_status vivid_zip_next(zip_directory *directory, zip_member *member);

typedef struct zip_reader {
    vivid_status status; /* why a read failed */
    zip_member member;
    uint64_t start;
    uint32_t crc;
    inflater z;
} zip_reader;

/* The member's bytes, as a pipe. It never gives more than the stated size, and its last read fails
 * if the checksum is wrong. */
vivid_source vivid_zip_read(zip_reader *reader, const vivid_source *source,
                            const zip_member *member);

typedef struct zip_part {
    const char *name;
    const char *text; /* NULL for the part that `write` makes */
} zip_part;

/* Up to 8 parts. `write` is called twice, since a part's size and checksum stand before it. */
void vivid_zip_write(text_writer *writer, const zip_part *parts, size_t count,
                     void (*write)(text_writer *, const void *), const void *context);

#endif
