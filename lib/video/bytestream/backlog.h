/* A source that two readers take at their own pace. A file is read twice; a pipe's bytes are kept
 * until both have had them. */
#ifndef VIVID_BYTESTREAM_BACKLOG_H
#define VIVID_BYTESTREAM_BACKLOG_H

#include "video/bytestream/annexb.h"

#include <vivid/io.h>

enum {
    BACKLOG_PIECE_SIZE = 65536,
    BACKLOG_LEAST_CAPACITY = 4 * BACKLOG_PIECE_SIZE
};

/* Start from zeros, with the first four members set. */
typedef struct backlog {
    const vivid_source *source;
    const vivid_listener *listener;
    uint8_t *bytes;
    size_t capacity;
    uint64_t start; /* the offset of bytes[0] */
    size_t size;
    uint64_t needed; /* the slower reader's offset, which the caller keeps up to date */
    bool has_ended;
} backlog;

/* One reader's place. Start from zeros. */
typedef struct backlog_cursor {
    uint64_t offset; /* of the next piece */
    byte_span rest;  /* what is left of this one */
    uint8_t piece[BACKLOG_PIECE_SIZE];
} backlog_cursor;

/* Reads the cursor's next piece, which is whole unless it is the last. VIVID_END if there is none.
 * Reports its own failure. */
vivid_status vivid_backlog_advance(backlog *log, backlog_cursor *cursor);

#endif
