#include "core/carriage/start_code.h"

#include "core/base/memory.h"

/* In coded video one byte in 256 is a 01, so the C library's vector search does the most. */
size_t vivid_annexb_find(const uint8_t *bytes, size_t size)
{
    for (size_t at = 2; at < size; at += 3) {
        const uint8_t *one = find_byte(bytes + at, 1, size - at);
        if (!one) {
            break;
        }
        at = (size_t)(one - bytes);
        if ((one[-1] | one[-2]) == 0) {
            return at - 2;
        }
    }
    return size;
}
