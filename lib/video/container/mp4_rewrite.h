/* Copying an MP4 file with changed video samples. Every box stays, with its sizes and offsets
 * brought up to date. */
#ifndef VIVID_CONTAINER_MP4_REWRITE_H
#define VIVID_CONTAINER_MP4_REWRITE_H

#include "video/container/mp4_movie.h"
#include "video/container/splices.h"

/* What becomes of the cuvv box and the compressor name. */
typedef enum mp4_marks {
    MP4_MARKS_GO,
    MP4_MARKS_STAY,
    MP4_MARKS_COME
} mp4_marks;

/* `movie` has been read to its end, from a file. The spare memory of `video` is used too. Nothing
 * is written unless all of it can be. Failures go to movie->file. */
void vivid_mp4_rewrite(mp4_movie *movie, splices *video, mp4_marks marks, const vivid_sink *sink);

#endif
