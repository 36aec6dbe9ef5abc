#include "core/base/source.h"

#include "core/base/memory.h"

static int64_t read_memory(void *context, uint64_t offset, void *buffer, size_t size)
{
    memcpy(buffer, (const uint8_t *)context + offset, size);
    return (int64_t)size;
}

vivid_source vivid_memory_source(const void *bytes, size_t size)
{
    return (vivid_source){(int64_t)size, read_memory, (void *)bytes};
}

static size_t within_length(const vivid_source *source, uint64_t offset, size_t size)
{
    if (source->length < 0) {
        return size;
    }
    const uint64_t length = (uint64_t)source->length;
    const uint64_t left = offset < length ? length - offset : 0;
    return left < size ? (size_t)left : size;
}

vivid_status vivid_source_read(const vivid_source *source, uint64_t offset, void *buffer,
                               size_t size, size_t *count)
{
    const size_t wanted = within_length(source, offset, size);
    size_t done = 0;
    while (done < wanted) {
        const int64_t got =
            source->read(source->context, offset + done, (uint8_t *)buffer + done, wanted - done);
        if (got < 0 || (uint64_t)got > wanted - done) {
            return VIVID_ERROR_IO;
        }
        if (got == 0) {
            break;
        }
        done += (size_t)got;
    }
    *count = done;
    return VIVID_OK;
}

vivid_status vivid_source_read_all(const vivid_source *source, uint64_t offset, void *buffer,
                                   size_t size)
{
    size_t count = 0;
    const vivid_status status = vivid_source_read(source, offset, buffer, size, &count);
    return status == VIVID_OK && count < size ? VIVID_ERROR_TRUNCATED : status;
}
