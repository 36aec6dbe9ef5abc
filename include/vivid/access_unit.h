/* For decoders and encoders: finding the message in one access unit, and wrapping one to go there.
 * doc/streams.md gives the layouts and says what they are verified against. */
#ifndef VIVID_ACCESS_UNIT_H
#define VIVID_ACCESS_UNIT_H

#include <vivid/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Room for a message with its padding. Real encoders pad to 64 bytes. */
#define VIVID_FRAME_MESSAGE_CAPACITY 256

/* Room for any unit that vivid_carriage_write makes. */
#define VIVID_CARRIAGE_MAX_SIZE 400

enum {
    VIVID_CODEC_UNKNOWN = 0,
    VIVID_CODEC_HEVC = 1,
    VIVID_CODEC_AVC = 2,
    VIVID_CODEC_VVC = 3,
    VIVID_CODEC_AV1 = 4,
    VIVID_CODEC_AVS2 = 5,
    VIVID_CODEC_AVS3 = 6
};

/* How NAL units are told apart. AV1 always has its size fields, and AVS its start codes. */
enum {
    VIVID_FRAMING_START_CODES = 0, /* Annex B, as in a transport stream */
    VIVID_FRAMING_LENGTHS = 1,     /* a big-endian length before each, as in MP4 and Matroska */
    VIVID_FRAMING_NONE = 2         /* one NAL unit alone */
};

typedef struct vivid_carriage {
    uint32_t size;
    uint32_t codec;       /* VIVID_CODEC_* */
    uint32_t framing;     /* VIVID_FRAMING_* */
    uint32_t length_size; /* of that length, in bytes: 1 to 4; by default 4 */
    uint32_t temporal_id; /* to write: the picture's; 0 (default) to 6, in AV1 to 7, in AVC 0 */
} vivid_carriage;

/* `size` is sizeof *carriage. */
VIVID_API void vivid_carriage_init(vivid_carriage *carriage, size_t size, uint32_t codec,
                                   uint32_t framing);

/* Wraps a message, as vivid_metadata_serialize or a vivid_frame gives it, in a prefix SEI NAL unit
 * or an AV1 metadata OBU, and stores the length in `size`. Put it before the picture's first slice
 * or frame header, after any delimiter and parameter sets. A start code has four bytes.
 * Fails with VIVID_ERROR_SPACE; VIVID_ERROR_FOREIGN if the message lacks the T.35 header of HDR
 * Vivid; VIVID_ERROR_UNSUPPORTED for AVS; VIVID_ERROR_ARGUMENT if a member is out of range, the
 * message is above VIVID_FRAME_MESSAGE_CAPACITY bytes, or the unit is too long for its length. */
VIVID_API vivid_status vivid_carriage_write(const vivid_carriage *carriage, const uint8_t *message,
                                            size_t message_size, uint8_t *bytes, size_t capacity,
                                            size_t *size);

/* Finds the message in one access unit (in AV1, one frame's OBUs), in prefix or suffix SEI of the
 * base layer; of several, the last. Copies it as carried, with its header and padding and cut to
 * VIVID_FRAME_MESSAGE_CAPACITY bytes, and stores its length. Give it to vivid_metadata_parse,
 * unless it is from AVS, whose layout we do not know.
 * Fails with VIVID_ERROR_NOT_FOUND, which is no fault and has no finding; VIVID_ERROR_ARGUMENT;
 * VIVID_ERROR_SPACE; or VIVID_ERROR_MALFORMED after the error
 *   carriage.damaged  a unit or our message is longer than what holds it
 * which is only a warning if a whole message is found too. */
VIVID_API vivid_status vivid_carriage_find(const vivid_carriage *carriage,
                                           const uint8_t *access_unit, size_t size,
                                           const vivid_listener *listener, uint8_t *message,
                                           size_t capacity, size_t *message_size);

#ifdef __cplusplus
}
#endif
#endif
