/* Telling HEVC from other streams with start codes, wherever in it a file starts. */
#include "video/bytestream/annexb.h"
#include "video/codec/hevc.h"
#include "video/codec/hevc_nal.h"

enum {
    START_CODE_SIZE = 3,
    LONG_HEAD_SIZE = 65536,
    MOST_LIKELY_LAYER = 3
};

/* The types that no common header of AVC, VVC or MPEG-2 resembles. */
static bool is_telling(hevc_nal nal)
{
    return nal.type == HEVC_TRAIL_R || hevc_is_irap(nal) ||
           (nal.type >= HEVC_VPS && nal.type <= HEVC_SUFFIX_SEI);
}

static bool is_likely(hevc_nal nal)
{
    return nal.is_valid && nal.layer <= MOST_LIKELY_LAYER &&
           (is_telling(nal) || hevc_is_slice(nal) || nal.type >= HEVC_DOLBY_VISION_RPU);
}

/* Where pictures are large, a long head may hold only a slice of a type that tells little. */
bool vivid_hevc_recognise(const uint8_t *head, size_t size)
{
    byte_span rest = {head, size};
    size_t units = 0, telling = 0, unlikely = 0;
    for (;; units++) {
        const size_t at = vivid_annexb_find(rest.bytes, rest.size) + START_CODE_SIZE;
        if (at + HEVC_HEADER_SIZE > rest.size) {
            return telling > unlikely || (size >= LONG_HEAD_SIZE && units > 0 && unlikely == 0);
        }
        span_skip(&rest, at);
        const hevc_nal nal = hevc_nal_of(rest.bytes);
        telling += hevc_is_base(nal) && is_telling(nal);
        unlikely += !is_likely(nal);
    }
}
