/* Parameter sets and slice headers, as far as picture order and colour need them (H.265 7.3). */
#ifndef VIVID_CODEC_HEVC_SYNTAX_H
#define VIVID_CODEC_HEVC_SYNTAX_H

#include "video/bytestream/annexb.h"
#include "video/codec/hevc_nal.h"

enum {
    HEVC_SPS_COUNT = 16,
    HEVC_PPS_COUNT = 64,
    HEVC_MAX_BUFFERED = 16, /* pictures in a decoder */
    HEVC_SLICE_HEAD_SIZE = 24
};

typedef struct hevc_timing {
    uint32_t units_in_tick, time_scale; /* 0 if not stated */
} hevc_timing;

/* All members have one width, so that memcmp compares two. */
typedef struct hevc_sps {
    uint32_t order_bits; /* of a slice's picture order count; 0 if there is no such SPS */
    uint32_t address_bits, has_colour_planes;
    uint32_t max_buffered, max_reordered;
    uint32_t width, height, bit_depth;
    uint32_t color_primaries, transfer_characteristics, matrix_coefficients;
    uint32_t range; /* VIVID_RANGE_* */
    hevc_timing timing;
} hevc_sps;

typedef struct hevc_pps {
    bool is_present, has_dependent_slices, has_output_flag;
    uint8_t sps_id, extra_bits;
} hevc_pps;

/* Start from {0}. */
typedef struct hevc_parameter_sets {
    hevc_timing timing; /* of the last VPS */
    hevc_sps sps[HEVC_SPS_COUNT];
    hevc_pps pps[HEVC_PPS_COUNT];
} hevc_parameter_sets;

/* These take the unescaped bytes after the NAL unit header. False if the set is damaged; an SPS
 * whose damage comes after what orders the pictures is stored even so, without its colour. */
void vivid_hevc_read_vps(hevc_parameter_sets *sets, byte_span body);
bool vivid_hevc_read_sps(hevc_parameter_sets *sets, byte_span body);
bool vivid_hevc_read_pps(hevc_parameter_sets *sets, byte_span body);

typedef struct hevc_slice {
    hevc_sps sps;
    uint32_t order_lsb;
    bool is_dependent; /* then it has no order_lsb */
    bool is_output, drops_prior_pictures;
} hevc_slice;

typedef enum hevc_slice_state {
    HEVC_SLICE_READ,
    HEVC_SLICE_LACKS_SETS,
    HEVC_SLICE_DAMAGED
} hevc_slice_state;

hevc_slice_state vivid_hevc_read_slice(const hevc_parameter_sets *sets, hevc_nal nal,
                                       byte_span body, hevc_slice *slice);

#endif
