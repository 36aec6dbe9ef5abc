/* Inflate gives the same bytes and status in pieces as at once. */
#include "fuzz.h"
#include "support/archive/inflate.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static inflater whole, pieces;
    static uint8_t first[1 << 16], second[sizeof first];
    const vivid_source source = vivid_memory_source(data, size);
    const bool is_zlib = size > 0 && data[0] == 0x78;
    const size_t piece = (size_t)1 << size % 12;
    vivid_inflate_begin(&whole, &source, 0, size, is_zlib);
    vivid_inflate_begin(&pieces, &source, 0, size, is_zlib);
    const size_t count = vivid_inflate(&whole, first, sizeof first);
    size_t total = 0;
    for (size_t got = piece; got == piece && total < sizeof second; total += got) {
        got = vivid_inflate(&pieces, second + total, piece);
    }
    MUST(whole.status == pieces.status);
    MUST(whole.status != VIVID_OK || (total == count && memcmp(first, second, count) == 0));
    return 0;
}
