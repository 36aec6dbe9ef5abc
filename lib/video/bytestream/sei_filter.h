/* Taking our messages out of an SEI NAL unit. */
#ifndef VIVID_BYTESTREAM_SEI_FILTER_H
#define VIVID_BYTESTREAM_SEI_FILTER_H

#include "video/bytestream/annexb.h"

#include <vivid/io.h>

typedef struct sei_census {
    uint64_t ours; /* cut ones too */
    bool has_others;
} sei_census;

/* `body` is all that follows the NAL unit header, still escaped. */
sei_census vivid_sei_census(byte_span body);

/* Writes the body without our messages. It is escaped anew, since the bytes on either side of a
 * message now meet. */
vivid_status vivid_sei_write_others(byte_span body, const vivid_sink *sink);

#endif
