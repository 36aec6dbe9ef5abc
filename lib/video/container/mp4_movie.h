/* The video samples of a whole MP4 or QuickTime file: its table's, then its fragments'. */
#ifndef VIVID_CONTAINER_MP4_MOVIE_H
#define VIVID_CONTAINER_MP4_MOVIE_H

#include "video/container/mp4_edit.h"
#include "video/container/mp4_fragment.h"
#include "video/container/mp4_track.h"

typedef struct mp4_movie {
    mp4_file file;
    mp4_track track;
    mp4_edits edits;
    mp4_table table;
    mp4_fragments fragments;
    mp4_box moov;
    uint64_t next_box; /* the first top-level box that has not been looked at */
    bool is_cut, has_judged_edits, is_in_fragments;
} mp4_movie;

/* Finds the index and the track. `movie` starts from zeros; failures go to movie->file. */
void vivid_mp4_movie_open(mp4_movie *movie, demuxer *d);

/* False after the last sample, a cut or a failure. */
bool vivid_mp4_movie_next(mp4_movie *movie, const demuxer *d, mp4_sample *sample);

/* Whether the sample just given is shown. `reorder_depth` is how many pictures a decoder of this
 * video may hold back. */
bool vivid_mp4_movie_shows(mp4_movie *movie, const mp4_sample *sample, uint32_t reorder_depth);

/* Says that the input ends early, at or before `offset`. No sample follows. */
void vivid_mp4_movie_cut(mp4_movie *movie, uint64_t offset);

#endif
