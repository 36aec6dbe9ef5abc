/* Finding the EDID in a text that holds a hex dump of it. */
#ifndef VIVID_LAB_EDID_DUMP_H
#define VIVID_LAB_EDID_DUMP_H

#include "support/text/decode.h"

#include <vivid/hdmi.h>

#define EDID_SEVERAL_WORDS "a second, different EDID starts here; give one display's at a time"
#define EDID_LIMIT_WORDS "an EDID has at most 32768 bytes, and its file at most 16 MiB"

/* Reads to the end of the text, or to the error edid.dump, edid.several or edid.limit. The size is
 * 0 if there is no EDID. Whether the decoder failed is for the caller to ask. */
vivid_status vivid_edid_read_dump(text_decoder *decoder, const vivid_listener *listener,
                                  uint8_t bytes[VIVID_EDID_MAX_SIZE], size_t *size);

#endif
