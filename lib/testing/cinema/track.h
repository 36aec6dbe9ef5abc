/* A picture track file: every frame's sizes, and its rows. */
#ifndef VIVID_CINEMA_TRACK_H
#define VIVID_CINEMA_TRACK_H

#include "testing/cinema/codestream.h"
#include "testing/cinema/mxf.h"
#include "testing/cinema/rows.h"

/* Frames are counted from 0 as they are stored: in 3D, left and right in turn. */
typedef struct size_tally {
    uint64_t seen, too_large;
    uint64_t largest, largest_frame;
    codestream parts; /* of that frame */
} size_tally;

typedef struct track_survey {
    uint64_t frames;
    bool has_other_pictures; /* in packets that are no JPEG 2000 frames */
    size_tally sizes[SIZE_COLUMNS];
    uint32_t width, height; /* the most that a codestream states */
    /* The first frame whose components could not be told, and why; NULL if there is none. */
    uint64_t opaque_frame;
    const char *opaque_cause;
    vivid_status ending; /* VIVID_END, or why the packet at `end` could not be read */
    uint64_t end;
} track_survey;

/* Goes as far as a cut or a damaged packet. Fails only with mxf.unreadable. */
vivid_status vivid_track_survey(const vivid_source *source, const mxf_header *header,
                                const vivid_listener *listener, track_survey *survey);

/* Adds the rows from ROW_TRANSFER_LABEL to ROW_PICTURE_VOLUME. */
void vivid_track_rows(const mxf_header *header, const track_survey *survey, const row_sheet *sheet);

#endif
