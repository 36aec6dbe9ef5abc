#include "core/color/code.h"

#include <math.h>
#include <vivid/transfer.h>

quantizer vivid_quantizer(uint32_t bits, uint32_t range, bool is_chroma)
{
    const double step = (double)(1U << (bits - 8));
    const double top = 256 * step - 1;
    if (range == VIVID_RANGE_FULL) {
        return (quantizer){top, is_chroma ? 128 * step : 0, 0, top};
    }
    return (quantizer){(is_chroma ? 224 : 219) * step, (is_chroma ? 128 : 16) * step, step,
                       top - step};
}

uint16_t vivid_quantize(const quantizer *q, double signal)
{
    return (uint16_t)clamp(floor(q->scale * signal + q->offset + 0.5), q->low, q->high);
}

static bool is_known_coding(uint32_t bits, uint32_t range)
{
    return bits >= 8 && bits <= 16 && (range == VIVID_RANGE_NARROW || range == VIVID_RANGE_FULL);
}

static vivid_status encode_level(double value, uint32_t bits, uint32_t range, bool is_chroma,
                                 uint16_t *code)
{
    if (!is_known_coding(bits, range) || isnan(value)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const quantizer q = vivid_quantizer(bits, range, is_chroma);
    *code = vivid_quantize(&q, value);
    return VIVID_OK;
}

static vivid_status decode_level(uint16_t code, uint32_t bits, uint32_t range, bool is_chroma,
                                 double *value)
{
    if (!is_known_coding(bits, range) || (uint32_t)code >> bits != 0) {
        return VIVID_ERROR_ARGUMENT;
    }
    const quantizer q = vivid_quantizer(bits, range, is_chroma);
    *value = (code - q.offset) / q.scale;
    return VIVID_OK;
}

vivid_status vivid_code_from_signal(double signal, uint32_t bits, uint32_t range, uint16_t *code)
{
    return encode_level(signal, bits, range, false, code);
}

vivid_status vivid_code_to_signal(uint16_t code, uint32_t bits, uint32_t range, double *signal)
{
    return decode_level(code, bits, range, false, signal);
}

vivid_status vivid_code_from_chroma(double chroma, uint32_t bits, uint32_t range, uint16_t *code)
{
    return encode_level(chroma, bits, range, true, code);
}

vivid_status vivid_code_to_chroma(uint16_t code, uint32_t bits, uint32_t range, double *chroma)
{
    return decode_level(code, bits, range, true, chroma);
}
