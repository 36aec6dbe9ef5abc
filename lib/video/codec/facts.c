/* What the readers of video and of containers share in stating a stream's facts. */
#include "video/codec/hevc.h"

/* ITU-T H.273 Table 3 */
enum {
    TRANSFER_CODE_RESERVED = 0,
    TRANSFER_CODE_PQ = 16,
    TRANSFER_CODE_HLG = 18
};

uint32_t vivid_transfer_of_code(uint32_t code)
{
    switch (code) {
    case TRANSFER_CODE_RESERVED:
    case VIVID_COLOR_UNSPECIFIED:
        return VIVID_TRANSFER_UNKNOWN;
    case TRANSFER_CODE_PQ:
        return VIVID_TRANSFER_PQ;
    case TRANSFER_CODE_HLG:
        return VIVID_TRANSFER_HLG;
    default:
        return VIVID_TRANSFER_OTHER;
    }
}

vivid_stream_facts vivid_no_facts(void)
{
    return (vivid_stream_facts){
        .color_primaries = VIVID_COLOR_UNSPECIFIED,
        .transfer_characteristics = VIVID_COLOR_UNSPECIFIED,
        .matrix_coefficients = VIVID_COLOR_UNSPECIFIED,
        .preferred_transfer_characteristics = VIVID_COLOR_UNSPECIFIED,
    };
}

static uint32_t greatest_common_divisor(uint32_t a, uint32_t b)
{
    while (b != 0) {
        const uint32_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

void vivid_facts_set_frame_rate(vivid_stream_facts *facts, uint32_t numerator, uint32_t denominator)
{
    if (numerator != 0 && denominator != 0) {
        const uint32_t divisor = greatest_common_divisor(numerator, denominator);
        facts->frame_rate_numerator = numerator / divisor;
        facts->frame_rate_denominator = denominator / divisor;
    }
}
