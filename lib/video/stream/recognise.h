/* Telling what a file is from its first bytes. */
#ifndef VIVID_STREAM_RECOGNISE_H
#define VIVID_STREAM_RECOGNISE_H

#include "video/container/ts_packets.h"

#include <vivid/stream.h>

typedef struct recognition {
    uint32_t container; /* VIVID_CONTAINER_* */
    uint32_t codec;     /* of an elementary stream: HEVC, AVS2 or AVS3; otherwise unknown */
    size_t length_size; /* of the field before each of its NAL units, or 0 for start codes */
    ts_grid grid;       /* of a transport stream */
} recognition;

/* `head` is the first 64 KiB, or all of a shorter file. What we do not read fails with a finding
 * that names it and, where one helps, the FFmpeg command that makes it readable. */
vivid_status vivid_recognise(const uint8_t *head, size_t size, const vivid_listener *listener,
                             recognition *found);

#endif
