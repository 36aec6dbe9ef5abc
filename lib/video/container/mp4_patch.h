/* The boxes that state sizes or offsets (ISO/IEC 14496-12), written with their new ones. Each
 * function writes the fields that it takes from `box`, and leaves the rest to its caller. */
#ifndef VIVID_CONTAINER_MP4_PATCH_H
#define VIVID_CONTAINER_MP4_PATCH_H

#include "video/container/mp4_fragment.h"
#include "video/container/mp4_output.h"

/* The video's stsz or stz2 box, as an stsz box that lists every size. */
void vivid_mp4_patch_sizes(mp4_output *out, mp4_box *box, const mp4_box *stbl);

/* stco, which becomes co64 in a wide output; or co64. */
void vivid_mp4_patch_chunks(mp4_output *out, mp4_box *box, bool is_video);

/* The offsets count from `base`. */
void vivid_mp4_patch_saio(mp4_output *out, mp4_box *box, uint64_t base);

/* `fragments` is in the box's track fragment. */
void vivid_mp4_patch_tfhd(mp4_output *out, mp4_box *box);
void vivid_mp4_patch_trun(mp4_output *out, mp4_box *box, mp4_fragments *fragments);

void vivid_mp4_patch_tfra(mp4_output *out, mp4_box *box);

/* Gives the offset of the first subsegment, which is where the ranges of an ssix box start. */
uint64_t vivid_mp4_patch_sidx(mp4_output *out, mp4_box *box);
void vivid_mp4_patch_ssix(mp4_output *out, mp4_box *box, uint64_t offset);

void vivid_mp4_patch_iloc(mp4_output *out, mp4_box *box);

#endif
