#include "video/bytestream/annexb.h"

static annexb_part release_zeros(annexb_splitter *splitter)
{
    static const uint8_t zeros[64] = {0};
    const size_t count = splitter->zeros < sizeof zeros ? (size_t)splitter->zeros : sizeof zeros;
    splitter->zeros -= count;
    return (annexb_part){{zeros, count}, 0};
}

/* The input starts with a byte that is not 0. */
static annexb_part take_data(byte_span *input)
{
    size_t size = vivid_annexb_find(input->bytes, input->size);
    while (input->bytes[size - 1] == 0) {
        size--;
    }
    const annexb_part part = {{input->bytes, size}, 0};
    span_skip(input, size);
    return part;
}

bool vivid_annexb_next(annexb_splitter *splitter, byte_span *input, annexb_part *part)
{
    for (; input->size > 0 && input->bytes[0] == 0; span_skip(input, 1)) {
        splitter->zeros++;
    }
    if (input->size == 0) {
        return false;
    }
    if (input->bytes[0] == 1 && splitter->zeros >= 2) {
        *part = (annexb_part){{NULL, 0}, splitter->zeros};
        splitter->zeros = 0;
        span_skip(input, 1);
    } else {
        *part = splitter->zeros > 0 ? release_zeros(splitter) : take_data(input);
    }
    return true;
}
