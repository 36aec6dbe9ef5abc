/* SEI messages and emulation prevention, which AVC, HEVC and VVC share (H.265 7.3.5, 7.4.2). */
#ifndef VIVID_CARRIAGE_SEI_H
#define VIVID_CARRIAGE_SEI_H

#include "core/base/span.h"

#include <vivid/access_unit.h>

enum {
    SEI_TYPE_T35 = 4,
    RBSP_STOP_BYTE = 0x80
};

/* Room for what vivid_sei_write makes of a payload. */
#define SEI_WRITTEN_SIZE(payload_size) (((payload_size) + (payload_size) / 255 + 3) * 3 / 2 + 1)

/* Whether `byte` is an emulation prevention byte. `zeros` starts at 0 and carries the state. */
static inline bool is_escape(uint32_t *zeros, uint8_t byte)
{
    const bool escape = *zeros == 2 && byte == 3;
    *zeros = byte != 0 ? 0 : *zeros < 2 ? *zeros + 1 : 2;
    return escape;
}

/* Stores `byte`, after an emulation prevention byte if it needs one, and returns the count. */
size_t vivid_escape_byte(uint32_t *zeros, uint8_t byte, uint8_t escaped[2]);

typedef struct sei_message {
    uint64_t type;
    uint64_t size;                                 /* as declared */
    uint64_t received;                             /* less than that if the NAL unit ended first */
    uint8_t payload[VIVID_FRAME_MESSAGE_CAPACITY]; /* its first bytes, unescaped */
} sei_message;

/* The part of the payload that is held. */
byte_span vivid_sei_payload(const sei_message *message);

/* Whether a T.35 payload has the whole header of HDR Vivid, in any announced version. */
bool vivid_t35_is_ours(const uint8_t *bytes, size_t size);
bool vivid_sei_is_ours(const sei_message *message);

/* Start from {0} for each NAL unit. */
typedef struct sei_scanner {
    sei_message message;
    uint32_t stage, zeros;
} sei_scanner;

/* Reads escaped bytes that follow the NAL unit header, in pieces of any size. True when
 * scanner->message is whole; false when the input is used up. */
bool vivid_sei_next(sei_scanner *scanner, byte_span *input);

typedef enum sei_ending {
    SEI_ENDS_WELL,
    SEI_LACKS_STOP_BIT,
    SEI_IS_CUT /* scanner->message is the part that came */
} sei_ending;

/* How the NAL unit ends, if it ends here. */
sei_ending vivid_sei_ending(const sei_scanner *scanner);

/* Writes what follows the header in a NAL unit of one T.35 message, escaped and with its stop bit,
 * and returns its length. `written` has SEI_WRITTEN_SIZE(size) bytes. */
size_t vivid_sei_write(const uint8_t *payload, size_t size, uint8_t *written);

#endif
