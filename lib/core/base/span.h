/* A view of bytes that a reader works through. */
#ifndef VIVID_BASE_SPAN_H
#define VIVID_BASE_SPAN_H

#include "core/base/integer.h"

/* Bytes that are still to be read. */
typedef struct byte_span {
    const uint8_t *bytes;
    size_t size;
} byte_span;

static inline void span_skip(byte_span *span, size_t count)
{
    span->bytes += count;
    span->size -= count;
}

/* Splits off the first `size` bytes, or all if there are fewer. */
static inline byte_span span_take(byte_span *view, size_t size)
{
    const byte_span taken = {view->bytes, min_size(size, view->size)};
    span_skip(view, taken.size);
    return taken;
}

#endif
