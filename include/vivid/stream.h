/* The metadata of a video stream, frame by frame. doc/streams.md says how frames are numbered.
 *
 * Damage is a warning with its byte offset, and reading goes on:
 *   stream.stray_bytes          bytes before the first start code, or a NAL unit with a bad header
 *   stream.damaged_sei          an SEI message is longer than its NAL unit; it is ignored
 *   stream.missing_stop_bit     an SEI NAL unit ends with a message, which is used
 *   stream.damaged_message      an HDR Vivid message stops early; it is ignored
 *   stream.unsupported_version  a message is of a later version; it is not decoded
 *   stream.misplaced_header     a T.35 payload has our header some bytes late; it is ignored
 *   stream.long_message         a message is cut to VIVID_FRAME_MESSAGE_CAPACITY bytes
 *   stream.duplicate_message    a picture has two messages; the later one is used
 *   stream.stray_message        a message belongs to no picture
 *   stream.bad_mastering        the mastering maximum is outside 5..10000 cd/m2; it is ignored
 *   stream.bad_parameter_set    an SPS or PPS cannot be read
 *   stream.undecodable_picture  a picture lacks its parameter sets or its header; it is no frame
 *   stream.no_random_access     the stream starts at a picture that needs earlier ones
 *   stream.dropped_pictures     a new sequence drops waiting pictures; they are no frames */
#ifndef VIVID_STREAM_H
#define VIVID_STREAM_H

#include <vivid/access_unit.h>
#include <vivid/io.h>
#include <vivid/metadata.h>
#include <vivid/transfer.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Where a frame's metadata comes from. */
enum {
    VIVID_ORIGIN_NONE = 0,      /* there is none: no message so far */
    VIVID_ORIGIN_CARRIED = 1,   /* its own message */
    VIVID_ORIGIN_INHERITED = 2, /* it has no message; the last one before it in decode order */
    VIVID_ORIGIN_UNDECODED = 3  /* there is none: its message is in a form that we do not decode */
};

typedef struct vivid_frame {
    int64_t index;         /* from 0, in the order that the reader was asked for */
    int64_t decode_index;  /* from 0, among all coded pictures, shown or not; or VIVID_NOWHERE */
    int64_t offset;        /* of its message's NAL unit, else its first slice's; or VIVID_NOWHERE */
    double mastering_nits; /* the mastering display's maximum in force; 0 if none is stated */
    uint32_t origin;       /* VIVID_ORIGIN_* */
    uint32_t transfer;     /* VIVID_TRANSFER_* */
    uint32_t range;        /* VIVID_RANGE_* */
    uint32_t message_size; /* 0 unless the origin is CARRIED or UNDECODED */
    uint8_t message[VIVID_FRAME_MESSAGE_CAPACITY]; /* as carried: T.35 header, body and padding */
    vivid_metadata metadata; /* all zeros unless the origin is CARRIED or INHERITED */
    uint32_t reserved[16];
} vivid_frame;

enum {
    VIVID_ORDER_DISPLAY = 0, /* the frames that a decoder puts out */
    VIVID_ORDER_DECODE = 1   /* every coded picture, also those that are never shown */
};

enum {
    VIVID_CONTAINER_NONE = 0, /* an elementary stream */
    VIVID_CONTAINER_MP4 = 1,  /* MOV too */
    VIVID_CONTAINER_TS = 2,
    VIVID_CONTAINER_MATROSKA = 3
};

/* Other dynamic metadata, as bits. */
enum {
    VIVID_OTHER_HDR10_PLUS = 1,   /* SMPTE ST 2094-40 */
    VIVID_OTHER_DOLBY_VISION = 2, /* an RPU, or SMPTE ST 2094-10 */
    VIVID_OTHER_SL_HDR = 4        /* ETSI TS 103 433 */
};

/* The ITU-T H.273 code for "unspecified". */
#define VIVID_COLOR_UNSPECIFIED 2

/* What a reader has learnt so far; whole once it has given its last frame. Where a stream changes,
 * these are the first values stated. A number that is not stated is 0, unless its line says
 * otherwise. Later releases may append members. */
typedef struct vivid_stream_facts {
    uint32_t codec;                                        /* VIVID_CODEC_* */
    uint32_t width, height;                                /* in luma samples, after cropping */
    uint32_t bit_depth;                                    /* of luma */
    uint32_t frame_rate_numerator, frame_rate_denominator; /* frames a second, in lowest terms */

    /* H.273 codes, VIVID_COLOR_UNSPECIFIED if not stated. The last is from the alternative
     * transfer characteristics SEI message. */
    uint32_t color_primaries, transfer_characteristics, matrix_coefficients;
    uint32_t preferred_transfer_characteristics;
    uint32_t transfer; /* VIVID_TRANSFER_*: the preferred one if stated, else the other */
    uint32_t range;    /* VIVID_RANGE_* */

    double mastering_nits, mastering_black_nits;
    uint32_t has_mastering_message; /* 1 if the video itself has that SEI message */
    uint32_t max_content_light_nits, max_frame_average_nits; /* MaxCLL and MaxFALL */
    uint32_t other_formats;                                  /* VIVID_OTHER_* */

    uint64_t picture_count; /* coded pictures, shown or not */
    uint64_t message_count; /* HDR Vivid messages, stray and damaged ones too */

    uint32_t container;     /* VIVID_CONTAINER_* */
    uint32_t track_id;      /* of the video that is read: a track's ID or number, or a PID */
    uint32_t packet_size;   /* of a transport stream: 188, 192 or 204 bytes */
    uint32_t is_fragmented; /* 1 if an MP4 file announces movie fragments */
    char sample_entry[8];   /* of an MP4 track, such as "hvc1"; otherwise "" */

    /* The cuvv box or the transport stream descriptor, whatever the frames carry. Bit 0 of the map
     * is version 1, whose codes are 4 and 5. */
    uint32_t has_signalling;
    uint32_t signalled_version_map, signalled_provider_code, signalled_oriented_code;

    /* Of an MP4 track's first sample entry, with '?' for what is not printable ASCII. Some players
     * know HDR Vivid by "CUVA HDR Video". */
    char compressor_name[32];

    uint64_t hidden_count;     /* pictures that an MP4 file's edit list hides */
    double duration_seconds;   /* of the frames, by the container's time stamps; 0 without them */
    uint32_t is_rate_variable; /* 1 if they fit no constant rate; the one above is then nominal */
} vivid_stream_facts;

/* ---- A whole file or pipe, recognised by its content ----
 *
 * HEVC, AVS2 or AVS3: bare, in MP4 or MOV, or in a transport stream; HEVC also in Matroska.
 * doc/streams.md has the limits. Colour and mastering display come from the container where the
 * video does not state them, and the frame rate from its timing.
 * AVS frames are never decoded, and are always in decode
 * order. Their detection is tested on synthetic streams only, and may miss real messages.
 *
 * Errors:
 *   stream.unrecognised           VIVID_ERROR_FOREIGN: it is no video that we know
 *   stream.unsupported_container  VIVID_ERROR_UNSUPPORTED: AVI or a photo, for example
 *   stream.unsupported_codec      VIVID_ERROR_UNSUPPORTED: AVC, for example
 *   stream.encrypted              VIVID_ERROR_UNSUPPORTED
 *   stream.no_video               VIVID_ERROR_NOT_FOUND: the container lists none
 *   stream.read_failed            VIVID_ERROR_IO
 *   mp4.no_index                  VIVID_ERROR_TRUNCATED: the movie box is absent or cut
 *   mp4.malformed                 VIVID_ERROR_MALFORMED: the message names the box
 *   mp4.external_data             VIVID_ERROR_UNSUPPORTED: the samples are in another file
 *   mp4.needs_file                VIVID_ERROR_UNSUPPORTED: a pipe cannot give this layout
 *   mp4.limit                     VIVID_ERROR_LIMIT
 *   mkv.malformed                 VIVID_ERROR_MALFORMED or _TRUNCATED: in the list of tracks
 *   mkv.packed                    VIVID_ERROR_UNSUPPORTED: the video is laced, or compressed again
 *   mkv.needs_file                VIVID_ERROR_UNSUPPORTED: in a pipe, the tracks come too late
 *   ts.no_tables                  VIVID_ERROR_NOT_FOUND: there is no program map
 * Warnings, beside those at the top:
 *   stream.other_video     there is more video that could be read; the first is
 *   stream.avs_undecoded   AVS video carries HDR Vivid; said once
 *   stream.avs_unverified  none was found in AVS video, which is no proof
 *   stream.bad_signalling  the cuvv box or the descriptor is too short; it is ignored
 *   stream.truncated       a bare stream with lengths ends within a NAL unit
 *   mp4.truncated          the file ends before its last sample does
 *   mp4.damaged_sample     a NAL unit is longer than its sample, whose rest is skipped
 *   mp4.complex_edit       the edit list repeats, reorders or retimes; frames come once, in order
 *   mp4.false_edit         the edit list only reflects missing composition times; it is ignored
 *   mkv.damaged            the rest of a block or a cluster is skipped
 *   mkv.truncated          the file ends within an element
 *   ts.lost_sync           bytes are missing or added between packets
 *   ts.lost_packets        packets of the video are missing or damaged
 *   ts.late_tables         the program map comes so late that packets before it are skipped
 *   ts.truncated           the stream ends within a packet */

typedef struct vivid_stream vivid_stream;

/* The memory that a reader needs, whatever the stream. Most of it, 8 MiB, is touched only to keep
 * the index of an MP4 file from a pipe, or packets that come before their program map. Memory given
 * beyond this size adds to that room. */
VIVID_API size_t vivid_stream_size(void);

/* Starts to read in a VIVID_ORDER_*. The source and the listener are copied; their contexts must
 * outlive the reader, which needs no closing. Fails with VIVID_ERROR_SPACE, VIVID_ERROR_ARGUMENT,
 * or one of the errors above. */
VIVID_API vivid_status vivid_stream_init(void *memory, size_t size, const vivid_source *source,
                                         uint32_t order, const vivid_listener *listener,
                                         vivid_stream **stream);

/* The next frame, VIVID_END after the last, or an error, which every later call repeats. */
VIVID_API vivid_status vivid_stream_next(vivid_stream *stream, vivid_frame *frame);

/* Points into the reader's memory. */
VIVID_API const vivid_stream_facts *vivid_stream_facts_of(const vivid_stream *stream);

/* ---- An HEVC Annex B stream, fed in pieces of any size ----
 *
 *     for each piece:
 *         for (size_t at = 0, used; at < size; at += used) {
 *             vivid_hevc_feed(reader, piece + at, size - at, &used);
 *             while (vivid_hevc_next(reader, &frame) == VIVID_OK) ...
 *         }
 *     vivid_hevc_finish(reader);
 *     while (vivid_hevc_next(reader, &frame) == VIVID_OK) ... */

typedef struct vivid_hevc vivid_hevc;

/* The memory that a reader needs, whatever the stream. */
VIVID_API size_t vivid_hevc_size(void);

/* As vivid_stream_init. Fails with VIVID_ERROR_SPACE or VIVID_ERROR_ARGUMENT. */
VIVID_API vivid_status vivid_hevc_init(void *memory, size_t size, uint32_t order,
                                       const vivid_listener *listener, vivid_hevc **reader);

/* Takes bytes until a frame may be ready, and stores how many in `used`. It takes none until
 * vivid_hevc_next has then returned VIVID_END. VIVID_ERROR_ARGUMENT after vivid_hevc_finish. */
VIVID_API vivid_status vivid_hevc_feed(vivid_hevc *reader, const uint8_t *bytes, size_t size,
                                       size_t *used);

/* Says that the stream has ended, which releases its last frames. */
VIVID_API void vivid_hevc_finish(vivid_hevc *reader);

/* The next frame, or VIVID_END if none is ready. */
VIVID_API vivid_status vivid_hevc_next(vivid_hevc *reader, vivid_frame *frame);

/* Points into the reader's memory. */
VIVID_API const vivid_stream_facts *vivid_hevc_facts_of(const vivid_hevc *reader);

#ifdef __cplusplus
}
#endif
#endif
