/* The integer representation of signals, ITU-R BT.2100 Table 9. */
#ifndef VIVID_COLOR_CODE_H
#define VIVID_COLOR_CODE_H

#include "core/base/common.h"

/* code = round(scale * signal + offset), kept within low..high */
typedef struct quantizer {
    double scale, offset, low, high;
} quantizer;

/* `bits` is 8..16 and `range` is VIVID_RANGE_NARROW or VIVID_RANGE_FULL. */
quantizer vivid_quantizer(uint32_t bits, uint32_t range, bool is_chroma);

uint16_t vivid_quantize(const quantizer *q, double signal);

#endif
