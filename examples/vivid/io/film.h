/* What a test video shows, shot by shot. */
#ifndef TOOL_IO_FILM_H
#define TOOL_IO_FILM_H

#include <stdbool.h>
#include <vivid/timetable.h>

typedef enum shot_signal {
    SIGNAL_PQ,
    SIGNAL_HLG,
    SIGNAL_SDR,
    SIGNAL_COUNT
} shot_signal;

/* A still, or a pattern whose frames repeat after one group. */
typedef struct shot {
    vivid_cue cue;          /* what it shows; its times are not used */
    uint64_t first, frames; /* of the pattern. There are whole groups of them */
    shot_signal signal;
    bool is_plain; /* it has no HDR Vivid */
} shot;

typedef struct film {
    vivid_pattern pattern; /* its size and rate */
    uint32_t range;
    uint32_t group;           /* the frames that are encoded of each picture, and then repeated */
    bool is_transport_stream; /* whose parameter sets may change; else it is MP4 */
    bool is_for_meter;        /* which reads the middle of large patches, and not their edges */
    size_t count;
    shot shots[VIVID_TIMETABLE_MAX_CUES];
} film;

/* With no shots, to be freed. Each of its shots will have a multiple of `frames`. */
film *film_new(const vivid_pattern *pattern, uint64_t frames);

/* A pattern's frames from `first` on. */
film *film_of_pattern(const vivid_pattern *pattern, uint64_t first, uint64_t count);

void film_add(film *f, shot s);

#endif
