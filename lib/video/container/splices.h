/* The changes to a file's bytes, in the caller's memory, and where they move every other byte. */
#ifndef VIVID_CONTAINER_SPLICES_H
#define VIVID_CONTAINER_SPLICES_H

#include "video/bytestream/annexb.h"

/* At `offset` bytes are inserted, then some of the input's are dropped, and some are kept. Those
 * kept are listed only so that no two splices claim them. */
typedef struct splice {
    uint64_t offset;
    uint64_t shift; /* of what follows, by this splice and those before it; modulo 2^64 */
    uint32_t inserted_at, inserted, dropped, kept;
} splice;

/* The splices grow from the start of the memory, and their bytes from its end. Start with the
 * first two members set; the memory is aligned for a splice. */
typedef struct splices {
    splice *items;
    uint32_t bytes_at;  /* the first of the bytes; at first the size of the memory */
    uint32_t last_size; /* of the bytes that were stored last */
    size_t count;
    bool has_changes;
} splices;

static inline uint8_t *splices_spare(const splices *list, size_t *size)
{
    *size = list->bytes_at - list->count * sizeof(splice);
    return (uint8_t *)(list->items + list->count);
}

static inline const uint8_t *splice_bytes(const splices *list, const splice *s)
{
    return (const uint8_t *)list->items + s->inserted_at;
}

static inline uint64_t splice_end(const splice *s)
{
    return s->offset + s->dropped + s->kept;
}

/* Starts a stretch of the input, such as a sample. False if the memory is full. */
bool vivid_splices_begin(splices *list, uint64_t offset, uint32_t size);

/* A change within that stretch, after its earlier ones. `inserted` may lie in the spare memory. */
bool vivid_splices_change(splices *list, uint64_t offset, uint32_t dropped, byte_span inserted);

/* Puts them in the order of the file, for the functions below. Gives one that overlaps another, or
 * NULL. */
const splice *vivid_splices_settle(splices *list);

/* The last that starts before `offset`, or NULL. */
const splice *vivid_splice_before(const splices *list, uint64_t offset);

/* Where `offset` goes. Bytes that are inserted at an offset come after it. */
static inline uint64_t spliced(const splices *list, uint64_t offset)
{
    const splice *before = vivid_splice_before(list, offset);
    return offset + (before ? before->shift : 0);
}

#endif
