/* One track's samples in a movie fragment (ISO/IEC 14496-12, 8.8), in decoding order. */
#ifndef VIVID_CONTAINER_MP4_FRAGMENT_H
#define VIVID_CONTAINER_MP4_FRAGMENT_H

#include "container/mp4_table.h"

enum {
    MP4_MAX_TRACKS = 256
};

typedef struct mp4_defaults {
    uint32_t track_id, description, duration, size;
} mp4_defaults;

/* Start from zeros. */
typedef struct mp4_fragments {
    uint32_t track_id;
    /* Of every track, since one track's data may begin where another's ends. */
    mp4_defaults tracks[MP4_MAX_TRACKS];
    size_t track_count;

    mp4_box moof, traf;
    mp4_defaults current;
    uint64_t base, offset;
    mp4_rows run;
    uint32_t run_flags;
} mp4_fragments;

void vivid_mp4_fragments_open(mp4_file *file, mp4_box mvex, uint32_t track_id,
                              mp4_fragments *fragments);

/* `moof` must be held. */
void vivid_mp4_fragment_enter(mp4_fragments *fragments, const mp4_box *moof);

/* False after the fragment's last sample or a failure. */
bool vivid_mp4_fragment_next(mp4_file *file, mp4_fragments *fragments, mp4_sample *sample);

#endif
