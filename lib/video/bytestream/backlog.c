#include "video/bytestream/backlog.h"

#include "core/base/finding.h"
#include "core/base/source.h"

#include <string.h>

static vivid_status read_piece(const backlog *log, uint64_t offset, uint8_t *piece, size_t *count)
{
    const vivid_status status =
        vivid_source_read(log->source, offset, piece, BACKLOG_PIECE_SIZE, count);
    return status == VIVID_OK ? status
                              : vivid_fail_at(log->listener, status, offset, "inject.unreadable",
                                              "the input cannot be read");
}

/* Moving only when it frees a good share keeps the time linear, and little memory in use. */
static bool make_room(backlog *log)
{
    const size_t spent = (size_t)(log->needed - log->start);
    const size_t kept = log->size - spent;
    const bool is_full = log->capacity - log->size < BACKLOG_PIECE_SIZE;
    if (spent >= kept || (is_full && spent >= log->capacity / 8)) {
        memmove(log->bytes, log->bytes + spent, kept);
        log->start = log->needed;
        log->size = kept;
    }
    return log->capacity - log->size >= BACKLOG_PIECE_SIZE;
}

static vivid_status extend(backlog *log)
{
    if (!make_room(log)) {
        return vivid_fail_at(log->listener, VIVID_ERROR_LIMIT, log->needed, "inject.limit",
                             "the pictures that wait for their place in the order do not fit in "
                             "the memory for a pipe; give the stream as a file");
    }
    size_t count = 0;
    const vivid_status status =
        read_piece(log, log->start + log->size, log->bytes + log->size, &count);
    log->size += count;
    log->has_ended = count < BACKLOG_PIECE_SIZE;
    return status;
}

static vivid_status read_kept(backlog *log, uint64_t offset, uint8_t *piece, size_t *count)
{
    const bool is_new = offset == log->start + log->size && !log->has_ended;
    const vivid_status status = is_new ? extend(log) : VIVID_OK;
    const size_t at = (size_t)(offset - log->start);
    *count = min_size(log->size - at, BACKLOG_PIECE_SIZE);
    memcpy(piece, log->bytes + at, *count);
    return status;
}

vivid_status vivid_backlog_advance(backlog *log, backlog_cursor *cursor)
{
    size_t count = 0;
    const vivid_status status = log->source->length < 0
                                    ? read_kept(log, cursor->offset, cursor->piece, &count)
                                    : read_piece(log, cursor->offset, cursor->piece, &count);
    cursor->offset += count;
    cursor->rest = (byte_span){cursor->piece, count};
    return status == VIVID_OK && count == 0 ? VIVID_END : status;
}
