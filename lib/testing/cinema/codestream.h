/* The headers of a JPEG 2000 codestream in a cinema profile. No pixel is decoded. */
#ifndef VIVID_CINEMA_CODESTREAM_H
#define VIVID_CINEMA_CODESTREAM_H

#include <vivid/io.h>

typedef struct codestream {
    uint32_t width, height; /* 0 if not found */
    uint64_t components[3]; /* bytes, with their tile-parts' headers */
} codestream;

/* Reads the codestream between two offsets. One tile has three tile-parts, a component each, or at
 * 4K six, of which component c has c and c + 3. VIVID_ERROR_UNSUPPORTED for any other layout,
 * VIVID_ERROR_MALFORMED, or VIVID_ERROR_IO; the sides may be known all the same. */
vivid_status vivid_codestream_read(const vivid_source *source, uint64_t start, uint64_t end,
                                   codestream *found);

#endif
