/* The frames of a stream, of metadata JSON or of a .bin. A failure ends the tool with its cause. */
#ifndef TOOL_IO_FRAMES_H
#define TOOL_IO_FRAMES_H

#include "io/files.h"
#include "io/messages.h"

#include <vivid/frames.h>

typedef struct frame_file {
    const char *name; /* for messages */
    vivid_frames *reader;
    const vivid_frame_list *list;           /* its form, order and frame rate */
    uint64_t count;                         /* frames read so far */
    uint64_t carried, inherited, undecoded; /* those of them with that origin */
    bool shows_progress;                    /* false at first */
    bool starts_mid_gop;
    vivid_listener listener; /* of its findings */
    input *in;
    void *memory;
} frame_file;

/* The facts of a stream after that many frames; of a pipe, after its first bytes. Zeros if it
 * cannot be read. */
vivid_stream_facts frames_probe(const input *in, uint64_t frame_count);

/* The same after its first frame, or after as many as its rate needs to settle. */
vivid_stream_facts frames_probe_start(const input *in);

/* `order` is the VIVID_ORDER_* to read a stream in; list->order is what the file gives.
 * Findings go to `listener`, or if that is NULL they are printed. */
frame_file *frames_open(const char *path, uint32_t order, const vivid_listener *listener);

/* For pairing with decoded pictures: a file in decode order is refused, with the way out. */
frame_file *frames_open_displayed(const char *path);

/* Whether it is video in a container. */
bool frames_have_stamps(const frame_file *file);

/* A copy of file->list, with the rate that a stream's time stamps settle on. */
vivid_frame_list frames_settled_list(const frame_file *file);

/* False after the last frame. */
bool frames_next(frame_file *file, vivid_frame *frame);

/* Warns of the rules that the metadata of the frame just read breaks. */
void frames_validate(frame_file *file, const vivid_frame *frame);

/* Exits, and says why, unless a frame read so far has metadata: with status 1 if there is none at
 * all, and 2 if it is there but not decoded. */
void frames_require_metadata(const frame_file *file);

void frames_close(frame_file *file);

static inline bool frame_has_metadata(const vivid_frame *frame)
{
    return frame->origin == VIVID_ORIGIN_CARRIED || frame->origin == VIVID_ORIGIN_INHERITED;
}

#endif
