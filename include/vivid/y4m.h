/* YUV4MPEG2 (Y4M) video: planar Y'CbCr frames behind one line of text. It does not state a
 * transfer function or primaries. */
#ifndef VIVID_Y4M_H
#define VIVID_Y4M_H

#include <vivid/io.h>
#include <vivid/picture.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_Y4M_MAX_SIDE 16384 /* pixels */
#define VIVID_Y4M_MAX_LINE 4096  /* bytes of the header, or of a frame's own line */

enum {
    VIVID_SCAN_UNKNOWN = 0, /* also a mix of the others */
    VIVID_SCAN_PROGRESSIVE = 1,
    VIVID_SCAN_TOP_FIELD_FIRST = 2,
    VIVID_SCAN_BOTTOM_FIELD_FIRST = 3
};

/* Where chroma samples lie. Y4M states it for 8-bit 4:2:0 only. */
enum {
    VIVID_SITING_UNKNOWN = 0, /* C420 */
    VIVID_SITING_CENTER = 1,  /* C420jpeg */
    VIVID_SITING_LEFT = 2,    /* C420mpeg2 */
    VIVID_SITING_TOP_LEFT = 3 /* C420paldv */
};

/* What holds for every frame. A ratio of 0:0 is unknown. */
typedef struct vivid_y4m_header {
    uint32_t size;
    uint32_t format;        /* VIVID_PIXELS_YCBCR_420, _422 or _444 */
    uint32_t bits;          /* 8 to 16 */
    uint32_t width, height; /* 1 to VIVID_Y4M_MAX_SIDE */
    uint32_t range;         /* VIVID_RANGE_*, from XCOLORRANGE; by custom, unknown is narrow */
    uint32_t rate_numerator, rate_denominator;     /* frames a second */
    uint32_t aspect_numerator, aspect_denominator; /* a pixel's width to its height */
    uint32_t scan;                                 /* VIVID_SCAN_* */
    uint32_t siting;                               /* VIVID_SITING_* */
} vivid_y4m_header;

/* Describes a clip of pictures like this one: progressive, with square pixels, at 25 frames a
 * second. `size` is sizeof *header. */
VIVID_API void vivid_y4m_header_init(vivid_y4m_header *header, size_t size,
                                     const vivid_picture *picture);

/* Starts a clip. VIVID_ERROR_ARGUMENT if a member is out of its range. */
VIVID_API vivid_status vivid_y4m_write_header(const vivid_y4m_header *header,
                                              const vivid_sink *sink);

/* Adds a frame, which should have the header's format, bits and sides. Fails as
 * vivid_picture_validate does, or with VIVID_ERROR_UNSUPPORTED if it is not planar Y'CbCr. */
VIVID_API vivid_status vivid_y4m_write_frame(const vivid_picture *picture, const vivid_sink *sink);

typedef struct vivid_y4m_reader vivid_y4m_reader;

/* The bytes that a reader needs, whatever the clip. */
VIVID_API size_t vivid_y4m_reader_size(void);

/* Reads the header. The source is read once and in order, so it may be a pipe. It and the listener
 * are copied. Parameters that we do not know are skipped. Fails with VIVID_ERROR_SPACE, or after
 * one of these errors:
 *   y4m.foreign      VIVID_ERROR_FOREIGN      this is not Y4M
 *   y4m.truncated    VIVID_ERROR_TRUNCATED    the input stops inside the header or a frame
 *   y4m.malformed    VIVID_ERROR_MALFORMED    a parameter is missing or bad, or FRAME is missing
 *   y4m.unsupported  VIVID_ERROR_UNSUPPORTED  grey, 4:1:1, alpha, or a frame in another format
 *   y4m.limit        VIVID_ERROR_LIMIT        a side or a line is too long
 *   y4m.unreadable   VIVID_ERROR_IO           the source failed */
VIVID_API vivid_status vivid_y4m_reader_init(void *memory, size_t size, const vivid_source *source,
                                             const vivid_listener *listener,
                                             vivid_y4m_reader **reader);

/* The header, which lasts as long as the reader. */
VIVID_API const vivid_y4m_header *vivid_y4m_reader_header(const vivid_y4m_reader *reader);

/* Reads the next frame into the picture's planes, or returns VIVID_END. A picture that is invalid,
 * or differs from the header in format, bits or sides, is VIVID_ERROR_ARGUMENT. The other failures
 * are those above: they name the frame, may leave the planes half filled, and end the reading. */
VIVID_API vivid_status vivid_y4m_read_frame(vivid_y4m_reader *reader, const vivid_picture *picture);

#ifdef __cplusplus
}
#endif
#endif
