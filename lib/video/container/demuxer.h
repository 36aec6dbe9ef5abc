/* What the readers of every container share: the input, the reader of the video, and the facts
 * that the container states.
 *
 * A container's reader works in steps. A step gives the video's reader one NAL unit or event, or
 * leaves bytes in `pending`; both are used up before the next step. */
#ifndef VIVID_CONTAINER_DEMUXER_H
#define VIVID_CONTAINER_DEMUXER_H

#include "core/base/finding.h"
#include "video/bytestream/window.h"
#include "video/codec/avs.h"
#include "video/container/stamps.h"

typedef struct demuxer {
    vivid_listener listener;
    vivid_stream_facts stated; /* its codec chooses between the next two */
    vivid_hevc *hevc;
    avs_reader avs;
    stamps stamps;
    byte_span pending; /* video with start codes */
    uint64_t pending_offset;
    uint8_t *store; /* for what a pipe will not give twice; aligned for any type */
    size_t store_capacity;
    window input;
} demuxer;

static inline bool demuxer_has_hevc(const demuxer *d)
{
    return d->stated.codec == VIVID_CODEC_HEVC;
}

/* Bytes of the video were lost. */
void vivid_demuxer_discontinuity(demuxer *d);

/* Notes the fields of a cuvv box or a descriptor, unless some were noted before. */
void vivid_demuxer_signalling(demuxer *d, uint64_t offset, byte_span fields);

/* Notes the mastering display that the container states, if it can be one. */
void vivid_demuxer_mastering(demuxer *d, uint64_t offset, double nits, double black_nits);

void vivid_demuxer_other_video(const demuxer *d, uint64_t offset);

#endif
