/* The boxes of an MP4 or QuickTime file (ISO/IEC 14496-12), read where they lie.
 *
 * The first failure is reported and remembered, and every read after it gives zeros. So a caller
 * reads a whole structure and asks `status` once. */
#ifndef VIVID_CONTAINER_MP4_BOX_H
#define VIVID_CONTAINER_MP4_BOX_H

#include "video/bytestream/window.h"

#define FOURCC(text)                                                                               \
    ((uint32_t)(text)[0] << 24 | (uint32_t)(text)[1] << 16 | (uint32_t)(text)[2] << 8 |            \
     (uint32_t)(text)[3])

/* No offset is above this, so the sum of two cannot wrap. */
#define MP4_FAR_END ((uint64_t)1 << 62)

/* What is left of a box: reading a field or a child moves `at` on. A type of 0 means no box. */
typedef struct mp4_box {
    uint64_t start, at, end;
    uint32_t type;
} mp4_box;

/* A pipe cannot go back to an index, so the movie box and the current fragment's are kept. */
enum {
    MP4_HELD_MOVIE,
    MP4_HELD_FRAGMENT,
    MP4_HELD_COUNT
};

typedef struct mp4_file {
    window *input;
    vivid_status status;
    uint8_t *store;
    size_t store_capacity;
    struct {
        uint64_t offset;
        size_t size;
    } held[MP4_HELD_COUNT];
} mp4_file;

void vivid_mp4_fail(mp4_file *file, vivid_status status, uint64_t offset, const char *code,
                    const char *message);

/* Fails with "the 'type' box " and the complaint. */
void vivid_mp4_malformed(mp4_file *file, const mp4_box *box, const char *complaint);

/* Fails because the input is a pipe, and names the ways out. */
void vivid_mp4_needs_file(mp4_file *file, uint64_t offset, const char *cause);

/* As vivid_window_view; empty after a failure. */
byte_span vivid_mp4_view(mp4_file *file, uint64_t offset, size_t least);

/* Whether the input has `end` bytes or more. A pipe is read up to there. */
bool vivid_mp4_reaches(mp4_file *file, uint64_t end);

/* The top-level box at `offset`, which may reach beyond the end of the input. No box if
 * there is no sound header. */
mp4_box vivid_mp4_top_box(mp4_file *file, uint64_t offset);

/* Makes a top-level box readable in any order. False if the input ends within it. */
bool vivid_mp4_hold(mp4_file *file, const mp4_box *box, size_t slot);

void vivid_mp4_read(mp4_file *file, mp4_box *box, uint8_t *bytes, size_t size);
uint64_t vivid_mp4_number(mp4_file *file, mp4_box *box, size_t width);
void vivid_mp4_skip(mp4_file *file, mp4_box *box, uint64_t size);

/* Takes the next child from `parent`. */
mp4_box vivid_mp4_next_child(mp4_file *file, mp4_box *parent);

/* Takes children from `parent` up to the next one of this type. */
mp4_box vivid_mp4_next_of(mp4_file *file, mp4_box *parent, const char *type);

static inline mp4_box mp4_find(mp4_file *file, mp4_box parent, const char *type)
{
    return vivid_mp4_next_of(file, &parent, type);
}

static inline uint32_t mp4_u32(mp4_file *file, mp4_box *box)
{
    return (uint32_t)vivid_mp4_number(file, box, 4);
}

/* Reads a full box's version and flags, and gives the width of its times. */
static inline size_t mp4_time_width(mp4_file *file, mp4_box *box)
{
    return mp4_u32(file, box) >> 24 == 1 ? 8 : 4;
}

/* A two's complement field of 32 bits. */
static inline int64_t mp4_signed(uint32_t field)
{
    return (int64_t)field - (field >> 31 ? (int64_t)1 << 32 : 0);
}

/* Rows of one width, read from first to last through a small buffer. */
typedef struct mp4_rows {
    mp4_box box;
    uint32_t left;
    size_t width, at, size;
    uint8_t bytes[768];
} mp4_rows;

/* The rows are what is left of `box`, which fails if it has no room for them. */
void vivid_mp4_rows_open(mp4_file *file, const mp4_box *box, uint32_t count, size_t width,
                         mp4_rows *rows);

/* NULL after the last row or a failure. */
const uint8_t *vivid_mp4_next_row(mp4_file *file, mp4_rows *rows);

#endif
