/* Synthetic HEVC Annex B streams: true headers, and slices without a picture. */
#ifndef TESTS_HELPERS_HEVC_STREAM_H
#define TESTS_HELPERS_HEVC_STREAM_H

#include "helpers/check.h"
#include "video/codec/hevc_nal.h"

#include <vivid/stream.h>

/* SEI messages in hexadecimal, for synth_hex. A tag is a message's 12-bit minimum. */
#define PREFIX_SEI "00000001 4e01"
#define SUFFIX_SEI "00000001 5001"
#define TAGGED(tag) "040d 2600040005 01" tag "765fd7ffe00"
#define LATER_VERSION "0407 2600040006 01ff"
#define STOP "80"

/* Start from {0}, set what the parameter sets are to say, and free `out.bytes`. Pictures are
 * 250x140 in 10 bits, with a 4-bit order count. */
typedef struct synth {
    buffer out;
    uint32_t reordered;
    uint32_t transfer_code; /* 0: no VUI */
    bool is_full_range;
    bool is_elaborate; /* every optional part of the syntax is there, and the chroma is 4:4:4 */
} synth;

typedef struct synth_slice {
    uint32_t type, order_count, temporal_id, layer, pps_id;
    bool is_later, is_dependent, is_not_output, drops_prior_pictures;
} synth_slice;

/* Returns the offset of what follows the start code that the bytes begin with. */
int64_t synth_hex(synth *s, const char *hex);

/* A VPS that states 25 frames a second, an SPS whose VUI states 24000/1001, and a PPS. */
void synth_sets(synth *s);

/* These return the NAL unit's offset. */
int64_t synth_add(synth *s, synth_slice slice);
int64_t synth_message(synth *s, uint32_t tag);

/* A picture, after a message if the tag is not 0. */
void synth_picture(synth *s, uint32_t type, uint32_t order_count, uint32_t tag);

typedef struct reading {
    char tags[4096]; /* a word a frame: its tag, "(tag)" if inherited, "-" if none, "?" if undecoded
                      */
    vivid_frame frames[8];
    size_t count;
    vivid_stream_facts facts;
    findings found;
} reading;

/* Reads in a VIVID_ORDER_*, and insists that the size of the pieces makes no difference. The result
 * lasts until the next call. */
const reading *read_hevc(const buffer *stream, uint32_t order);

#endif
