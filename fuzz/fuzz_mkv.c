/* The Matroska reader. */
#include "stream_check.h"

static void name_first_element(uint8_t *bytes, size_t size)
{
    static const uint8_t id[] = {0x1A, 0x45, 0xDF, 0xA3};
    if (size >= sizeof id) {
        memcpy(bytes, id, sizeof id);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_repaired(data, size, name_first_element);
    return 0;
}
