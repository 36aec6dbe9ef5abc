/* Writing an MP4 file whose boxes and samples change size.
 *
 * An index may come before what it points to, and a sink cannot go back. So the same code runs
 * over the file three times, and only the last run writes. Failures go to the input's mp4_file. */
#ifndef VIVID_CONTAINER_MP4_OUTPUT_H
#define VIVID_CONTAINER_MP4_OUTPUT_H

#include "video/container/mp4_box.h"
#include "video/container/splices.h"

typedef enum mp4_pass {
    MP4_MEASURING, /* learns where the boxes go; offsets and sizes mean nothing yet */
    MP4_CHECKING,  /* learns whether these fit their fields */
    MP4_WRITING
} mp4_pass;

typedef struct mp4_output {
    mp4_file *file;
    const vivid_sink *sink;
    const splices *video; /* the changes within samples and hvcC boxes; settled */
    splices boxes;        /* only the shifts that all other changes add */
    mp4_pass pass;
    uint64_t size;      /* written so far */
    size_t next_splice; /* of the video */
    bool is_wide;       /* tables of offsets into the file get 64 bits */
    bool must_widen;
} mp4_output;

/* Where an offset of the input goes. */
static inline uint64_t mp4_moved(const mp4_output *out, uint64_t offset)
{
    return spliced(out->video, offset) + spliced(&out->boxes, offset) - offset;
}

/* What becomes of the distance from `offset` to `offset + size`. */
static inline uint64_t mp4_resized(const mp4_output *out, uint64_t offset, uint64_t size)
{
    return mp4_moved(out, offset + size) - mp4_moved(out, offset);
}

/* Fails with "the 'type' box ", the cause, and that the file cannot be rewritten. */
void vivid_mp4_refuse(mp4_file *file, const mp4_box *box, const char *cause);

/* Fails because the caller's memory is full. */
void vivid_mp4_out_of_memory(mp4_file *file, uint64_t offset);

void vivid_mp4_put(mp4_output *out, const uint8_t *bytes, size_t size);

/* A number of 0 to 8 bytes. One that does not fit is blamed on `box`. */
void vivid_mp4_put_number(mp4_output *out, const mp4_box *box, size_t width, uint64_t value);

/* Copies the next `size` bytes of `box`. */
void vivid_mp4_copy(mp4_output *out, mp4_box *box, uint64_t size);

/* Copies the rest of `box` with the video's changes. */
void vivid_mp4_copy_spliced(mp4_output *out, mp4_box *box);

/* Says that all is written that the input has before `offset`. */
void vivid_mp4_arrive(mp4_output *out, uint64_t offset);

/* Reads the next number of `box`, and writes it unchanged. */
static inline uint64_t mp4_pass_number(mp4_output *out, mp4_box *box, size_t width)
{
    const uint64_t value = vivid_mp4_number(out->file, box, width);
    vivid_mp4_put_number(out, box, width, value);
    return value;
}

#endif
