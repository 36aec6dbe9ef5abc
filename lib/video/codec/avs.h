/* Detecting HDR Vivid in AVS2 and AVS3 video. The layout of its body there is not known, so the
 * bytes are handed out undecoded, a frame for each coded picture. The calls mirror hevc.h. */
#ifndef VIVID_CODEC_AVS_H
#define VIVID_CODEC_AVS_H

#include "video/bytestream/annexb.h"

#include <vivid/stream.h>

/* VIVID_CODEC_AVS2 or VIVID_CODEC_AVS3 if the first sequence header is one of theirs. */
uint32_t vivid_avs_recognise(byte_span head);

typedef struct avs_reader {
    const vivid_listener *listener;
    vivid_stream_facts facts;
    annexb_splitter splitter;
    uint64_t unit_offset;
    bool is_in_unit, is_in_picture, has_frame, is_finished;
    size_t unit_size;
    uint8_t unit[2 + VIVID_FRAME_MESSAGE_CAPACITY]; /* its first bytes */
    vivid_frame picture, frame;
} avs_reader;

void vivid_avs_init(avs_reader *reader, uint32_t codec, const vivid_listener *listener);

/* Takes bytes from `input`, which lies at `offset`, until a frame is ready. */
void vivid_avs_feed(avs_reader *reader, byte_span *input, uint64_t offset);

/* Bytes were lost. */
void vivid_avs_discontinuity(avs_reader *reader);

/* Call it until it leaves no frame. */
void vivid_avs_finish(avs_reader *reader);

vivid_status vivid_avs_next(avs_reader *reader, vivid_frame *frame);

#endif
