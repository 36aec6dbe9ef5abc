#include "testing/cinema/codestream.h"

#include "core/base/bytes.h"
#include "core/base/common.h"
#include "core/base/source.h"

enum {
    MARKER_START = 0xFF4F,
    MARKER_SIZE = 0xFF51,
    MARKER_TILE_PART = 0xFF90,
    MARKER_END = 0xFFD9,
    TILE_PART_HEADER_SIZE = 12,
    MOST_TILE_PARTS = 6
};

/* The first failure sticks; later fields are 0. */
typedef struct cursor {
    const vivid_source *source;
    uint64_t at, end;
    vivid_status status;
} cursor;

static void insist(cursor *c, bool condition, vivid_status otherwise)
{
    c->status = c->status == VIVID_OK && !condition ? otherwise : c->status;
}

static uint32_t field_at(cursor *c, uint64_t offset, size_t size)
{
    uint8_t bytes[4];
    insist(c, c->at + offset + size <= c->end, VIVID_ERROR_MALFORMED);
    if (c->status == VIVID_OK) {
        insist(c, vivid_source_read_all(c->source, c->at + offset, bytes, size) == VIVID_OK,
               VIVID_ERROR_IO);
    }
    return c->status == VIVID_OK ? (uint32_t)load_be(bytes, size) : 0;
}

/* The image lies between an offset and an extent on its grid. */
static uint32_t side_at(cursor *c, uint64_t offset)
{
    const uint32_t extent = field_at(c, offset, 4);
    const uint32_t start = field_at(c, offset + 8, 4);
    return extent > start ? extent - start : 0;
}

static void read_main_header(cursor *c, codestream *found)
{
    insist(c, field_at(c, 0, 2) == MARKER_START, VIVID_ERROR_MALFORMED);
    c->at += 2;
    for (uint32_t marker;
         (marker = field_at(c, 0, 2)) != MARKER_TILE_PART && c->status == VIVID_OK;) {
        const uint32_t length = field_at(c, 2, 2);
        insist(c, marker >> 8 == 0xFF && length >= 2, VIVID_ERROR_MALFORMED);
        if (marker == MARKER_SIZE && length >= 20) {
            found->width = side_at(c, 6);
            found->height = side_at(c, 10);
        }
        c->at += 2 + length;
    }
}

static uint64_t read_tile_part(cursor *c)
{
    insist(c, field_at(c, 4, 2) == 0, VIVID_ERROR_UNSUPPORTED); /* the tile's index */
    uint64_t size = field_at(c, 6, 4);
    if (size == 0 && c->status == VIVID_OK) {
        size = c->end - c->at - 2; /* the last may run to the end marker without saying so */
    }
    insist(c, size >= TILE_PART_HEADER_SIZE, VIVID_ERROR_MALFORMED);
    c->at += size;
    return size;
}

vivid_status vivid_codestream_read(const vivid_source *source, uint64_t start, uint64_t end,
                                   codestream *found)
{
    cursor c = {source, start, end, VIVID_OK};
    *found = (codestream){0};
    read_main_header(&c, found);
    size_t parts = 0;
    for (; c.at != end && field_at(&c, 0, 2) == MARKER_TILE_PART; parts++) {
        insist(&c, parts < MOST_TILE_PARTS, VIVID_ERROR_UNSUPPORTED);
        found->components[parts % 3] += read_tile_part(&c);
    }
    /* Tile-parts that fill the packet leave no byte unseen, even with no end marker. */
    insist(&c, c.at == end || field_at(&c, 0, 2) == MARKER_END, VIVID_ERROR_MALFORMED);
    insist(&c, parts % 3 == 0, VIVID_ERROR_UNSUPPORTED);
    return c.status;
}
