/* One track's samples in a movie fragment (ISO/IEC 14496-12, 8.8), in decoding order. */
#ifndef VIVID_CONTAINER_MP4_FRAGMENT_H
#define VIVID_CONTAINER_MP4_FRAGMENT_H

#include "video/container/mp4_table.h"

enum {
    MP4_MAX_TRACKS = 256
};

/* Flags of tfhd, then of trun. */
enum {
    MP4_HAS_BASE_OFFSET = 0x001,
    MP4_RUN_HAS_OFFSET = 0x001,
    MP4_RUN_HAS_FIRST_FLAGS = 0x004,
    MP4_RUN_HAS_DURATIONS = 0x100,
    MP4_RUN_HAS_SIZES = 0x200,
    MP4_RUN_LAST_COLUMN = 0x800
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

/* Its steps, for a caller that walks the boxes of every track itself. Entering a run gives the
 * offset of its data. The next row is NULL after the last, and at once where no size matters. */
void vivid_mp4_traf_enter(mp4_file *file, mp4_fragments *fragments, mp4_box traf);
uint64_t vivid_mp4_run_enter(mp4_file *file, mp4_fragments *fragments, mp4_box trun);
const uint8_t *vivid_mp4_run_next(mp4_file *file, mp4_fragments *fragments, mp4_sample *sample);

static inline bool mp4_is_in_our_track(const mp4_fragments *fragments)
{
    return fragments->current.track_id == fragments->track_id;
}

#endif
