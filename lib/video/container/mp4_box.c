#include "video/container/mp4_box.h"

#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "video/bytestream/phrase.h"
#include "video/bytestream/refusal.h"

#include <string.h>

enum {
    BOX_HEADER_SIZE = 8,
    LONG_HEADER_SIZE = 16,
    SIZE_TO_THE_END = 0,
    SIZE_IS_LONG = 1
};

void vivid_mp4_fail(mp4_file *file, vivid_status status, uint64_t offset, const char *code,
                    const char *message)
{
    if (file->status == VIVID_OK) {
        file->status = vivid_fail_at(file->input->listener, status, offset, code, message);
    }
}

void vivid_mp4_malformed(mp4_file *file, const mp4_box *box, const char *complaint)
{
    phrase message = {0};
    vivid_phrase_add(&message, "the ");
    vivid_phrase_add_fourcc(&message, box->type);
    vivid_phrase_add(&message, " box ");
    vivid_phrase_add(&message, complaint);
    vivid_mp4_fail(file, VIVID_ERROR_MALFORMED, box->start, "mp4.malformed", message.text);
}

void vivid_mp4_needs_file(mp4_file *file, uint64_t offset, const char *cause)
{
    phrase message = {0};
    vivid_phrase_add(&message, cause);
    vivid_phrase_add(&message, ", so it cannot be read from a pipe; give the file by its name, or "
                               "first rewrite it with: " FFMPEG_TO_ANNEXB);
    vivid_mp4_fail(file, VIVID_ERROR_UNSUPPORTED, offset, "mp4.needs_file", message.text);
}

byte_span vivid_mp4_view(mp4_file *file, uint64_t offset, size_t least)
{
    byte_span view = {NULL, 0};
    if (offset < window_earliest(file->input)) {
        vivid_mp4_needs_file(file, offset, "this MP4 file's data is not in the order of its index");
    }
    if (file->status == VIVID_OK) {
        file->status = vivid_window_view(file->input, offset, least, &view);
    }
    return view;
}

bool vivid_mp4_reaches(mp4_file *file, uint64_t end)
{
    if (!window_is_pipe(file->input)) {
        return end <= (uint64_t)file->input->source.length;
    }
    return end <= window_earliest(file->input) || vivid_mp4_view(file, end - 1, 1).size > 0;
}

static uint8_t *held_bytes(const mp4_file *file, size_t slot)
{
    return file->store + (slot == MP4_HELD_MOVIE ? 0 : file->held[MP4_HELD_MOVIE].size);
}

/* The bytes from `offset` within a box that was held. */
static byte_span index_at(mp4_file *file, uint64_t offset, size_t least)
{
    for (size_t slot = 0; slot < MP4_HELD_COUNT; slot++) {
        const uint64_t skipped = offset - file->held[slot].offset;
        if (skipped < file->held[slot].size) {
            return (byte_span){held_bytes(file, slot) + (size_t)skipped,
                               file->held[slot].size - (size_t)skipped};
        }
    }
    return vivid_mp4_view(file, offset, least);
}

static bool copy_from_pipe(mp4_file *file, uint64_t offset, uint8_t *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const byte_span view = vivid_mp4_view(file, offset + done, 1);
        if (view.size == 0) {
            return false;
        }
        const size_t count = min_size(view.size, size - done);
        memcpy(bytes + done, view.bytes, count);
        done += count;
    }
    return true;
}

bool vivid_mp4_hold(mp4_file *file, const mp4_box *box, size_t slot)
{
    if (!window_is_pipe(file->input)) {
        return vivid_mp4_reaches(file, box->end);
    }
    uint8_t *bytes = held_bytes(file, slot);
    const size_t room = file->store_capacity - (size_t)(bytes - file->store);
    if (box->end - box->at > room) {
        vivid_mp4_needs_file(file, box->start, "this MP4 file's index is too large to keep");
        return false;
    }
    file->held[slot].offset = box->at;
    file->held[slot].size = (size_t)(box->end - box->at);
    return copy_from_pipe(file, box->at, bytes, file->held[slot].size);
}

/* No box if `view` does not hold a whole header. The size is not checked. */
static mp4_box parse_header(byte_span view, uint64_t offset, uint64_t outer_end)
{
    const uint64_t short_size = view.size >= BOX_HEADER_SIZE ? load_be(view.bytes, 4) : 0;
    const size_t header_size = short_size == SIZE_IS_LONG ? LONG_HEADER_SIZE : BOX_HEADER_SIZE;
    if (view.size < header_size || load_be(view.bytes + 4, 4) == 0) {
        return (mp4_box){0};
    }
    const uint64_t size = short_size == SIZE_IS_LONG ? load_be(view.bytes + 8, 8) : short_size;
    const uint64_t end = size < MP4_FAR_END - offset ? offset + size : MP4_FAR_END;
    return (mp4_box){offset, offset + header_size, short_size == SIZE_TO_THE_END ? outer_end : end,
                     (uint32_t)load_be(view.bytes + 4, 4)};
}

mp4_box vivid_mp4_top_box(mp4_file *file, uint64_t offset)
{
    const window *input = file->input;
    const uint64_t end = window_is_pipe(input) ? MP4_FAR_END : (uint64_t)input->source.length;
    if (offset >= end) {
        return (mp4_box){0};
    }
    const mp4_box box = parse_header(vivid_mp4_view(file, offset, LONG_HEADER_SIZE), offset, end);
    return box.end < box.at ? (mp4_box){0} : box;
}

mp4_box vivid_mp4_next_child(mp4_file *file, mp4_box *parent)
{
    /* QuickTime may close a list with four zero bytes. */
    const uint64_t left = parent->end - parent->at;
    if (file->status < 0 || left < BOX_HEADER_SIZE) {
        return (mp4_box){0};
    }
    const size_t wanted = left < LONG_HEADER_SIZE ? BOX_HEADER_SIZE : LONG_HEADER_SIZE;
    byte_span view = index_at(file, parent->at, wanted);
    view.size = min_size(view.size, wanted);
    const mp4_box box = parse_header(view, parent->at, parent->end);
    if (box.type && (box.end < box.at || box.end > parent->end)) {
        vivid_mp4_malformed(file, &box, "has a size that does not fit the box around it");
        return (mp4_box){0};
    }
    parent->at = box.type ? box.end : parent->end;
    return box;
}

mp4_box vivid_mp4_next_of(mp4_file *file, mp4_box *parent, const char *type)
{
    mp4_box box = vivid_mp4_next_child(file, parent);
    while (box.type && box.type != FOURCC(type)) {
        box = vivid_mp4_next_child(file, parent);
    }
    return box;
}

void vivid_mp4_skip(mp4_file *file, mp4_box *box, uint64_t size)
{
    if (size > box->end - box->at) {
        vivid_mp4_malformed(file, box, "is too short for its fields");
    } else {
        box->at += size;
    }
}

void vivid_mp4_read(mp4_file *file, mp4_box *box, uint8_t *bytes, size_t size)
{
    const uint64_t offset = box->at;
    memset(bytes, 0, size);
    vivid_mp4_skip(file, box, size);
    if (file->status < 0 || size == 0) {
        return;
    }
    const byte_span view = index_at(file, offset, size);
    if (view.size < size) {
        vivid_mp4_fail(file, VIVID_ERROR_IO, offset, "stream.read_failed",
                       "the input became shorter while it was read");
        return;
    }
    memcpy(bytes, view.bytes, size);
}

uint64_t vivid_mp4_number(mp4_file *file, mp4_box *box, size_t width)
{
    uint8_t bytes[8];
    vivid_mp4_read(file, box, bytes, width);
    return load_be(bytes, width);
}

void vivid_mp4_rows_open(mp4_file *file, const mp4_box *box, uint32_t count, size_t width,
                         mp4_rows *rows)
{
    if ((uint64_t)count * width > box->end - box->at) {
        vivid_mp4_malformed(file, box, "counts more entries than it has room for");
    }
    rows->box = *box;
    rows->left = count;
    rows->width = width;
    rows->at = 0;
    rows->size = 0;
}

const uint8_t *vivid_mp4_next_row(mp4_file *file, mp4_rows *rows)
{
    if (rows->left == 0) {
        return NULL;
    }
    if (rows->at == rows->size && rows->width > 0) {
        rows->at = 0;
        rows->size = min_size(rows->left, sizeof rows->bytes / rows->width) * rows->width;
        vivid_mp4_read(file, &rows->box, rows->bytes, rows->size);
    }
    rows->left--;
    rows->at += rows->width;
    return file->status < 0 ? NULL : rows->bytes + rows->at - rows->width;
}
