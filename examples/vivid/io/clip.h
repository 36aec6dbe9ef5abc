/* A Y4M input, and the options of the commands that take one. */
#ifndef TOOL_IO_CLIP_H
#define TOOL_IO_CLIP_H

#include "options/options.h"

#include <vivid/y4m.h>

extern const option clip_options[]; /* --range --threads */

typedef struct clip {
    input *in;
    vivid_y4m_reader *reader;
    vivid_y4m_header header; /* its range is never unknown */
    uint64_t count;          /* frames read so far */
    vivid_status status;     /* of the latest read */
    void *memory;
} clip;

/* A picture with memory of its own. */
typedef struct held_picture {
    vivid_picture picture;
    void *memory; /* to be freed */
} held_picture;

uint32_t thread_count_from(const arguments *args);

/* Opens the command's operand and reads its header. The range is that of --range, else the
 * header's, else `stream_range` if that is known, else narrow. */
clip *clip_open(const arguments *args, uint32_t stream_range);
clip *clip_open_named(const arguments *args, const char *path, uint32_t stream_range);

/* False after the last frame. Also false after an error, which is printed at once; the tool ends
 * with it in clip_close, so that the frames before it can reach a pipe whole. */
bool clip_read(clip *c, const vivid_picture *picture);

/* Fails if the clip had an error, or no frame. */
void clip_close(clip *c);

/* A frame of such a clip, with an unknown transfer. */
held_picture picture_for(const vivid_y4m_header *header);

#endif
