/* The HEVC reader as a demuxer drives it: by NAL units, or by Annex B bytes that lie scattered in
 * a file. Once a NAL unit or an access unit has ended, call vivid_hevc_next until VIVID_END before
 * the next NAL unit ends. */
#ifndef VIVID_CODEC_HEVC_H
#define VIVID_CODEC_HEVC_H

#include "core/base/common.h"

#include <vivid/stream.h>

/* Whether the first bytes of a file are HEVC Annex B, which may start anywhere in a stream. */
bool vivid_hevc_recognise(const uint8_t *head, size_t size);

/* A NAL unit, header first and still escaped, in pieces of any size. vivid_hevc_nal_bytes returns
 * false once the rest is of no interest, and may be skipped. */
void vivid_hevc_nal_begin(vivid_hevc *reader, uint64_t offset);
bool vivid_hevc_nal_bytes(vivid_hevc *reader, const uint8_t *bytes, size_t size);
void vivid_hevc_nal_end(vivid_hevc *reader);

/* The offset in the file of the next byte given to vivid_hevc_feed. */
void vivid_hevc_set_offset(vivid_hevc *reader, uint64_t offset);

/* No more of this picture follows. */
void vivid_hevc_end_access_unit(vivid_hevc *reader);

/* Bytes were lost. Drops the unfinished part of the NAL unit and any message that awaits its
 * picture, and ends the access unit. */
void vivid_hevc_discontinuity(vivid_hevc *reader);

/* Whether the pictures that start from now on are decoded but not shown, as by an edit list. */
void vivid_hevc_set_hidden(vivid_hevc *reader, bool hidden);

/* The most pictures that any SPS so far lets a decoder hold back for reordering. */
uint32_t vivid_hevc_reorder_depth(const vivid_hevc *reader);

/* As vivid_hevc_next in display order, but it also gives each picture that is not shown, as soon
 * as that is known, with an index of VIVID_NOWHERE. */
vivid_status vivid_hevc_next_picture(vivid_hevc *reader, vivid_frame *frame);

/* The VIVID_TRANSFER_* of an H.273 code. */
uint32_t vivid_transfer_of_code(uint32_t code);

/* Facts of which nothing is known. */
vivid_stream_facts vivid_no_facts(void);

/* Sets the frame rate in lowest terms, unless either number is 0. */
void vivid_facts_set_frame_rate(vivid_stream_facts *facts, uint32_t numerator,
                                uint32_t denominator);

#endif
