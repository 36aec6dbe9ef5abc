/* The start codes that separate units in H.265 Annex B, and in AVS. */
#ifndef VIVID_CARRIAGE_START_CODE_H
#define VIVID_CARRIAGE_START_CODE_H

#include "core/base/integer.h"

/* The index of the first 00 00 01, or `size`. */
size_t vivid_annexb_find(const uint8_t *bytes, size_t size);

#endif
