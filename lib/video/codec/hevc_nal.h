/* The header of an HEVC NAL unit (H.265 7.3.1.2, Table 7-1). */
#ifndef VIVID_CODEC_HEVC_NAL_H
#define VIVID_CODEC_HEVC_NAL_H

#include "core/base/common.h"

enum {
    HEVC_HEADER_SIZE = 2
};

enum {
    HEVC_TRAIL_R = 1,
    HEVC_RADL_N = 6,
    HEVC_RASL_N = 8,
    HEVC_RASL_R = 9,
    HEVC_BLA_W_LP = 16,
    HEVC_IDR_W_RADL = 19,
    HEVC_IDR_N_LP = 20,
    HEVC_CRA = 21,
    HEVC_VPS = 32,
    HEVC_SPS = 33,
    HEVC_PPS = 34,
    HEVC_DELIMITER = 35,
    HEVC_END_OF_SEQUENCE = 36,
    HEVC_END_OF_STREAM = 37,
    HEVC_PREFIX_SEI = 39,
    HEVC_SUFFIX_SEI = 40,
    HEVC_DOLBY_VISION_RPU = 62
};

typedef struct hevc_nal {
    uint8_t type, layer, temporal_id;
    bool is_valid;
} hevc_nal;

static inline hevc_nal hevc_nal_of(const uint8_t header[HEVC_HEADER_SIZE])
{
    return (hevc_nal){
        .type = (uint8_t)(header[0] >> 1 & 0x3F),
        .layer = (uint8_t)((header[0] & 1) << 5 | header[1] >> 3),
        .temporal_id = (uint8_t)((header[1] & 7) - 1),
        .is_valid = header[0] < 0x80 && (header[1] & 7) != 0,
    };
}

static inline bool hevc_is_base(hevc_nal nal)
{
    return nal.is_valid && nal.layer == 0;
}

/* An intra random access point. */
static inline bool hevc_is_irap(hevc_nal nal)
{
    return nal.type >= HEVC_BLA_W_LP && nal.type <= HEVC_CRA;
}

static inline bool hevc_is_idr(hevc_nal nal)
{
    return nal.type == HEVC_IDR_W_RADL || nal.type == HEVC_IDR_N_LP;
}

/* Decoders ignore the reserved types. */
static inline bool hevc_is_slice(hevc_nal nal)
{
    return nal.type <= HEVC_RASL_R || hevc_is_irap(nal);
}

static inline bool hevc_is_sei(hevc_nal nal)
{
    return nal.type == HEVC_PREFIX_SEI || nal.type == HEVC_SUFFIX_SEI;
}

/* Whether a NAL unit that starts with these bytes is the first slice of a base-layer picture. */
static inline bool hevc_starts_picture(const uint8_t *bytes, size_t size)
{
    return size > HEVC_HEADER_SIZE && hevc_is_base(hevc_nal_of(bytes)) &&
           hevc_is_slice(hevc_nal_of(bytes)) && bytes[HEVC_HEADER_SIZE] >= 0x80;
}

#endif
