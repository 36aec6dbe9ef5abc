#include "video/container/splices.h"

#include <string.h>

static bool has_room(const splices *list, size_t size)
{
    size_t spare = 0;
    splices_spare(list, &spare);
    return size <= spare;
}

bool vivid_splices_begin(splices *list, uint64_t offset, uint32_t size)
{
    if (!has_room(list, sizeof(splice))) {
        return false;
    }
    list->items[list->count++] = (splice){.offset = offset, .kept = size};
    return true;
}

/* Bytes that repeat the last ones are shared with them, as a scene's messages are. */
static bool store(splices *list, byte_span bytes)
{
    uint8_t *first = (uint8_t *)list->items + list->bytes_at;
    if (bytes.size == list->last_size && memcmp(first, bytes.bytes, bytes.size) == 0) {
        return true;
    }
    if (!has_room(list, bytes.size)) {
        return false;
    }
    memmove(first - bytes.size, bytes.bytes, bytes.size);
    list->last_size = (uint32_t)bytes.size;
    list->bytes_at -= list->last_size;
    return true;
}

bool vivid_splices_change(splices *list, uint64_t offset, uint32_t dropped, byte_span inserted)
{
    if (inserted.size > 0 && !store(list, inserted)) {
        return false;
    }
    splice *last = &list->items[list->count - 1];
    const uint32_t before = (uint32_t)(offset - last->offset) - last->dropped;
    if (before > 0 || last->inserted > 0) {
        if (!vivid_splices_begin(list, offset, last->kept - before)) {
            return false;
        }
        last++->kept = before;
    }
    last->inserted_at = list->bytes_at;
    last->inserted = (uint32_t)inserted.size;
    last->dropped += dropped;
    last->kept -= dropped;
    list->has_changes = true;
    return true;
}

/* Puts `moved` into a heap whose place `at` is free. */
static void sift_down(splice *items, size_t count, size_t at, splice moved)
{
    for (size_t child; (child = 2 * at + 1) < count; at = child) {
        child += child + 1 < count && items[child + 1].offset > items[child].offset;
        if (items[child].offset <= moved.offset) {
            break;
        }
        items[at] = items[child];
    }
    items[at] = moved;
}

static void sort(splice *items, size_t count)
{
    for (size_t at = count / 2; at-- > 0;) {
        sift_down(items, count, at, items[at]);
    }
    while (count-- > 1) {
        const splice moved = items[count];
        items[count] = items[0];
        sift_down(items, count, 0, moved);
    }
}

const splice *vivid_splices_settle(splices *list)
{
    size_t ordered = 1;
    while (ordered < list->count && list->items[ordered - 1].offset < list->items[ordered].offset) {
        ordered++;
    }
    if (ordered < list->count) {
        sort(list->items, list->count);
    }
    uint64_t shift = 0;
    for (size_t i = 0; i < list->count; i++) {
        splice *s = &list->items[i];
        if (i > 0 && s->offset < splice_end(s - 1)) {
            return s;
        }
        shift += (uint64_t)s->inserted - s->dropped;
        s->shift = shift;
    }
    return NULL;
}

const splice *vivid_splice_before(const splices *list, uint64_t offset)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (list->items[middle].offset < offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? &list->items[low - 1] : NULL;
}
