#include "video/bytestream/window.h"

#include "core/base/finding.h"
#include "core/base/source.h"

#include <string.h>

void vivid_window_init(window *w, const vivid_source *source, const vivid_listener *listener)
{
    w->source = *source;
    w->listener = listener;
    w->read_ahead = WINDOW_CAPACITY;
    w->start = 0;
    w->size = 0;
    w->pipe_has_ended = false;
}

static uint64_t end_of(const window *w)
{
    return w->start + w->size;
}

static vivid_status fill_to(window *w, size_t size)
{
    size_t count = 0;
    if (vivid_source_read(&w->source, end_of(w), w->bytes + w->size, size - w->size, &count) < 0) {
        return vivid_fail_at(w->listener, VIVID_ERROR_IO, end_of(w), "stream.read_failed",
                             "the input cannot be read");
    }
    w->size += count;
    w->pipe_has_ended = window_is_pipe(w) && w->size < size;
    return VIVID_OK;
}

static bool reaches(const window *w, uint64_t offset)
{
    return offset >= w->start && offset <= end_of(w);
}

static vivid_status slide_to(window *w, uint64_t offset, size_t least)
{
    while (window_is_pipe(w) && offset > end_of(w) && !w->pipe_has_ended) {
        w->start = end_of(w);
        w->size = 0;
        const vivid_status status = fill_to(w, WINDOW_CAPACITY);
        if (status < 0) {
            return status;
        }
    }
    if (w->pipe_has_ended) {
        return VIVID_OK;
    }
    const size_t kept = reaches(w, offset) ? (size_t)(end_of(w) - offset) : 0;
    memmove(w->bytes, w->bytes + w->size - kept, kept);
    w->start = offset;
    w->size = kept;
    return fill_to(w, least > w->read_ahead ? least : w->read_ahead);
}

vivid_status vivid_window_view(window *w, uint64_t offset, size_t least, byte_span *view)
{
    if (!reaches(w, offset) || end_of(w) - offset < least) {
        const vivid_status status = slide_to(w, offset, least);
        if (status < 0) {
            return status;
        }
    }
    const size_t skipped = reaches(w, offset) ? (size_t)(offset - w->start) : w->size;
    *view = (byte_span){w->bytes + skipped, w->size - skipped};
    return VIVID_OK;
}
