/* Lists of frames with their metadata: reading one from any file, and writing one.
 * doc/metadata.md describes the formats. */
#ifndef VIVID_FRAMES_H
#define VIVID_FRAMES_H

#include <vivid/stream.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The forms that a list of frames takes. */
enum {
    VIVID_LIST_STREAM = 0, /* video, as stream.h reads it; not written here */
    VIVID_LIST_JSON = 1,   /* our metadata JSON */
    VIVID_LIST_BIN = 2,    /* hdrvivid_tool's .bin, which is always in decode order */
    VIVID_LIST_HEX = 3     /* a line a frame: its message, or "-"; written only */
};

/* What holds for a list as a whole. */
typedef struct vivid_frame_list {
    uint32_t size;
    uint32_t form;  /* VIVID_LIST_* */
    uint32_t order; /* VIVID_ORDER_*; by default decode order for a .bin, else display order */
    uint32_t frame_rate_numerator, frame_rate_denominator; /* in Hz; 0 if not stated, or variable */
} vivid_frame_list;

/* `size` is sizeof *list. */
VIVID_API void vivid_frame_list_init(vivid_frame_list *list, size_t size, uint32_t form);

/* ---- Reading ----
 *
 * A stream has the findings of stream.h. Other files have these errors:
 *   frames.unreadable   the source fails
 *   frames.empty        it has no bytes, or only zeros, or starts with over 16 MiB of zeros
 *   text.unreadable, text.binary  the source fails, or has a NUL character
 *   json.syntax, json.truncated   it is not JSON
 *   json.limit          nesting beyond 32, a key or value beyond 8192 bytes, or over 256 values in
 *                       an entry
 *   json.format         it is some other JSON
 *   json.version        it is of a later version
 *   json.missing_key    a key, or a field that the message's syntax has, is not there
 *   json.duplicate_key  a key stands twice in an object
 *   json.bad_value      a value is of the wrong type, out of range, or at odds with another
 *   json.late_key       a pipe gives a key after "frames" that changes what they mean
 *   bin.truncated       it ends inside an entry
 *   bin.bad_entry       an entry is not an HDR Vivid message
 * and these warnings:
 *   json.unused_key     a key is unknown, or is a field that the flags leave out; it is ignored
 *   json.frame_number   "frame" is not the entry's place in the list, which is what counts
 *   bin.damaged_message, bin.unsupported_version, bin.long_message  as for a stream */

typedef struct vivid_frames vivid_frames;

/* The memory that a reader needs, whatever the file. Any more goes to a stream's reader. */
VIVID_API size_t vivid_frames_size(void);

/* Starts to read a stream, JSON or a .bin, recognised by content. `order` is the VIVID_ORDER_* to
 * read HEVC in. Nothing else can be reordered, so ask vivid_frames_list_of which order you
 * get. The source and the listener are copied; their contexts must outlive the reader, which needs
 * no closing. Fails with VIVID_ERROR_SPACE, VIVID_ERROR_ARGUMENT, or as the input does. */
VIVID_API vivid_status vivid_frames_init(void *memory, size_t size, const vivid_source *source,
                                         uint32_t order, const vivid_listener *listener,
                                         vivid_frames **frames);

/* The next frame, VIVID_END after the last, or an error, which every later call repeats. */
VIVID_API vivid_status vivid_frames_next(vivid_frames *frames, vivid_frame *frame);

/* Points into the reader's memory. A stream's frame rate is known from its first frame on, though
 * later time stamps may refine it, or show that it varies. */
VIVID_API const vivid_frame_list *vivid_frames_list_of(const vivid_frames *frames);

/* As vivid_stream_facts_of; NULL if the file is not a stream. */
VIVID_API const vivid_stream_facts *vivid_frames_facts_of(const vivid_frames *frames);

/* ---- Writing ---- */

typedef struct vivid_frame_writer vivid_frame_writer;

/* The memory that a writer needs, however many frames it takes. */
VIVID_API size_t vivid_frame_writer_size(void);

/* Writes nothing yet. The sink is copied. Fails with VIVID_ERROR_SPACE, VIVID_ERROR_ARGUMENT, or
 * VIVID_ERROR_UNSUPPORTED for a stream or for a .bin in display order. */
VIVID_API vivid_status vivid_frame_writer_init(void *memory, size_t size,
                                               const vivid_frame_list *list, const vivid_sink *sink,
                                               vivid_frame_writer **writer);

/* Appends a frame; its indices and offset are ignored. To make one, start from all zeros and set
 * `origin` and `metadata`, and for JSON what is known of `transfer`, `range` and `mastering_nits`.
 * A carried frame's `message` keeps its padding if it still says what `metadata` says, and is
 * otherwise ignored. Nothing is written after VIVID_ERROR_ARGUMENT, for a member out of range, or
 * VIVID_ERROR_UNSUPPORTED, for a message from AVS in a .bin, where it would pass for HEVC's. */
VIVID_API vivid_status vivid_frame_writer_put(vivid_frame_writer *writer, const vivid_frame *frame);

/* Ends the file. The writer takes nothing more. */
VIVID_API vivid_status vivid_frame_writer_finish(vivid_frame_writer *writer);

#ifdef __cplusplus
}
#endif
#endif
