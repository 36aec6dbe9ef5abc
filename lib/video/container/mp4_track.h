/* Choosing a movie's video track, and what its sample entries state (ISO/IEC 14496-12 and -15). */
#ifndef VIVID_CONTAINER_MP4_TRACK_H
#define VIVID_CONTAINER_MP4_TRACK_H

#include "video/container/demuxer.h"
#include "video/container/mp4_box.h"

enum {
    MP4_MAX_DESCRIPTIONS = 256
};

/* A visual sample entry's fields, among which the compressor name has its length first. */
enum {
    MP4_ENTRY_FIELDS_SIZE = 78,
    MP4_NAME_AT = 42,
    MP4_NAME_SIZE = 32
};

typedef struct mp4_track {
    mp4_box trak, stbl;
    uint32_t time_scale; /* ticks a second */
    size_t description_count;
    mp4_box configurations[MP4_MAX_DESCRIPTIONS]; /* each sample entry's hvcC box, if it has one */
} mp4_track;

/* Takes the first track that we can read, and fills in d->stated. */
void vivid_mp4_choose_track(mp4_file *file, mp4_box moov, demuxer *d, mp4_track *track);

/* The size of the length before each NAL unit, in samples of a description from 1. `rest` is its
 * hvcC box from the count of arrays on. */
size_t vivid_mp4_configuration(mp4_file *file, const mp4_track *track, uint32_t description,
                               mp4_box *rest);

/* How many of a track's data references mean this file, and how many another. */
typedef struct mp4_places {
    size_t here, elsewhere;
} mp4_places;

mp4_places vivid_mp4_data_places(mp4_file *file, mp4_box trak);

/* The field that follows two times in a header box: the time scale, or in tkhd the track's ID. */
uint32_t vivid_mp4_after_times(mp4_file *file, mp4_box header);

#endif
