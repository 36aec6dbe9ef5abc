/* Which samples a track's edit list shows (ISO/IEC 14496-12, 8.6.6). */
#ifndef VIVID_CONTAINER_MP4_EDIT_H
#define VIVID_CONTAINER_MP4_EDIT_H

#include "video/container/mp4_box.h"

enum {
    MP4_MAX_EDITS = 1024
};

/* Stretches of composition time in the track's ticks, in order and apart. None shows all. */
typedef struct mp4_edits {
    size_t count;
    struct {
        uint64_t start, end;
    } shown[MP4_MAX_EDITS];
} mp4_edits;

/* `elst` may be no box. The scales are in ticks a second. */
void vivid_mp4_edits_read(mp4_file *file, mp4_box elst, uint32_t movie_scale, uint32_t track_scale,
                          mp4_edits *edits);

bool vivid_mp4_edits_show(const mp4_edits *edits, int64_t time);

#endif
