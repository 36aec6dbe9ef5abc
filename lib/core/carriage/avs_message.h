/* HDR Vivid in an extension of AVS2 or AVS3 video. */
#ifndef VIVID_CARRIAGE_AVS_MESSAGE_H
#define VIVID_CARRIAGE_AVS_MESSAGE_H

#include "core/base/span.h"

/* The message in the unit that follows a start code; empty if it is some other unit. */
byte_span vivid_avs_message(uint32_t codec, byte_span unit);

#endif
