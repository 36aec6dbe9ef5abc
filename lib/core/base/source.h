/* Reading a vivid_source within its contract. */
#ifndef VIVID_BASE_SOURCE_H
#define VIVID_BASE_SOURCE_H

#include <vivid/io.h>

/* Reads `size` bytes, or fewer only at the end of the source. VIVID_OK or VIVID_ERROR_IO. */
vivid_status vivid_source_read(const vivid_source *source, uint64_t offset, void *buffer,
                               size_t size, size_t *count);

/* Reads exactly `size` bytes; fewer is VIVID_ERROR_TRUNCATED. */
vivid_status vivid_source_read_all(const vivid_source *source, uint64_t offset, void *buffer,
                                   size_t size);

#endif
