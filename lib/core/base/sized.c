#include "core/base/sized.h"

#include "core/base/integer.h"
#include "core/base/memory.h"

/* Far above any struct; a larger size is memory that was never set up. */
enum {
    MAX_STRUCT_SIZE = 4096
};

static uint32_t size_of(const void *sized)
{
    uint32_t size;
    memcpy(&size, sized, sizeof size);
    return size;
}

void vivid_sized_init(void *theirs, size_t size, const void *defaults, size_t our_size)
{
    const uint32_t stated = (uint32_t)size;
    memset(theirs, 0, size);
    memcpy(theirs, defaults, min_size(size, our_size));
    memcpy(theirs, &stated, min_size(size, sizeof stated));
}

vivid_status vivid_sized_load(void *ours, const void *theirs, size_t least_size)
{
    const uint32_t our_size = size_of(ours);
    const uint32_t their_size = size_of(theirs);
    if (their_size < least_size || their_size > MAX_STRUCT_SIZE) {
        return VIVID_ERROR_ARGUMENT;
    }
    for (size_t i = our_size; i < their_size; i++) {
        if (((const uint8_t *)theirs)[i] != 0) {
            return VIVID_ERROR_VERSION;
        }
    }
    memcpy(ours, theirs, min_size(our_size, their_size));
    memcpy(ours, &our_size, sizeof our_size);
    return VIVID_OK;
}
