/* A buffered view of a source, which skips by seeking in a file and by reading in a pipe. */
#ifndef VIVID_BYTESTREAM_WINDOW_H
#define VIVID_BYTESTREAM_WINDOW_H

#include "video/bytestream/annexb.h"

#include <vivid/io.h>

enum {
    WINDOW_CAPACITY = 65536
};

typedef struct window {
    vivid_source source;
    const vivid_listener *listener;
    size_t read_ahead; /* the least that one read of a file asks for */
    uint64_t start;    /* the offset of bytes[0] */
    size_t size;
    bool pipe_has_ended;
    uint8_t bytes[WINDOW_CAPACITY];
} window;

void vivid_window_init(window *w, const vivid_source *source, const vivid_listener *listener);

/* Shows the bytes from `offset` until the next call: `least` (at most WINDOW_CAPACITY) or more,
 * and fewer only at the end of the source. In a pipe, `offset` must not be before `w->start`.
 * Reports its own failure. */
vivid_status vivid_window_view(window *w, uint64_t offset, size_t least, byte_span *view);

static inline bool window_is_pipe(const window *w)
{
    return w->source.length < 0;
}

/* The first offset that can still be viewed. */
static inline uint64_t window_earliest(const window *w)
{
    return window_is_pipe(w) ? w->start : 0;
}

#endif
