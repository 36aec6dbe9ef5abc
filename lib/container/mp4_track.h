/* Choosing a movie's video track, and what its sample entries state (ISO/IEC 14496-12 and -15). */
#ifndef VIVID_CONTAINER_MP4_TRACK_H
#define VIVID_CONTAINER_MP4_TRACK_H

#include "container/demuxer.h"
#include "container/mp4_box.h"

enum {
    MP4_MAX_DESCRIPTIONS = 256
};

typedef struct mp4_track {
    mp4_box trak, stbl;
    uint32_t time_scale; /* ticks a second */
    size_t description_count;
    mp4_box configurations[MP4_MAX_DESCRIPTIONS]; /* each sample entry's hvcC box, if it has one */
} mp4_track;

/* Takes the first track that we can read, and fills in d->stated. */
void vivid_mp4_choose_track(mp4_file *file, mp4_box moov, demuxer *d, mp4_track *track);

/* The field that follows two times in a header box: the time scale, or in tkhd the track's ID. */
uint32_t vivid_mp4_after_times(mp4_file *file, mp4_box header);

#endif
