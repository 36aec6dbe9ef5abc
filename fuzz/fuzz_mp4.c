/* The MP4 reader. */
#include "stream_check.h"

static void name_first_box(uint8_t *bytes, size_t size)
{
    static const uint8_t type[] = {'f', 't', 'y', 'p'};
    if (size >= 8) {
        memcpy(bytes + 4, type, sizeof type);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_repaired(data, size, name_first_box);
    return 0;
}
