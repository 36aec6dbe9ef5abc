/* For encoders, muxers and decoders: a message in one access unit, and a container's signalling.
 * doc/streams.md gives the layouts and says what they are verified against. */
#ifndef VIVID_CARRIAGE_H
#define VIVID_CARRIAGE_H

#include <vivid/stream.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Room for any unit that vivid_carriage_write makes. */
#define VIVID_CARRIAGE_MAX_SIZE 400

#define VIVID_CUVV_BOX_SIZE 30
#define VIVID_TS_DESCRIPTOR_SIZE 12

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

/* The box that announces version 1 of HDR Vivid in an MP4 sample entry, with its header. */
VIVID_API void vivid_cuvv_box_write(uint8_t box[VIVID_CUVV_BOX_SIZE]);

/* The descriptor that does so among a video stream's in a program map, with its tag and length
 * (one source). */
VIVID_API void vivid_ts_descriptor_write(uint8_t descriptor[VIVID_TS_DESCRIPTOR_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
