/* What a summary keeps, for its two writers. */
#ifndef VIVID_TIMELINE_SUMMARY_H
#define VIVID_TIMELINE_SUMMARY_H

#include "support/text/table.h"
#include "video/timeline/frames_list.h"
#include "video/timeline/frames_range.h"

#include <vivid/summary.h>

enum {
    SUMMARY_MAX_RUNS = 64,
    SUMMARY_MAX_KINDS = 64
};

/* Neighbouring frames with the same metadata in force, or with none for the same reason. */
typedef struct summary_run {
    uint64_t first, count;
    uint32_t origin; /* CARRIED stands for INHERITED too */
    vivid_metadata metadata;
} summary_run;

/* The warnings of one code, and the first of them. */
typedef struct summary_kind {
    const char *code;
    uint64_t count;
    int64_t frame, offset, line;
    char field[64], message[256];
} summary_kind;

struct vivid_summary {
    vivid_listener listener;
    uint64_t frame_count;
    uint64_t origin_counts[VIVID_ORIGIN_UNDECODED + 1];
    uint64_t curve_mode_count; /* frames whose metadata has a parameter set */
    uint32_t transfer, range;  /* the first that a frame states, as is the next */
    double mastering_nits;
    bool is_mixed; /* a later frame states another */
    statistics_range statistics;
    uint64_t brightest_frame; /* the first with the highest maximum */
    uint64_t run_count;
    summary_run runs[SUMMARY_MAX_RUNS], last_run;
    size_t kind_count;
    summary_kind kinds[SUMMARY_MAX_KINDS];
};

/* A summary with what it is written beside. */
typedef struct summary_view {
    const vivid_summary *summary;
    vivid_frame_list list;
    const vivid_stream_facts *facts; /* NULL if the file is not a stream */
    uint32_t transfer, range;        /* a stream's own, else its frames' */
    double mastering_nits;
} summary_view;

/* By the time stamps, else by the rate; 0 with neither. */
static inline double summary_seconds(const summary_view *view)
{
    const double rate = frame_rate_of(&view->list);
    if (view->facts && view->facts->duration_seconds > 0) {
        return view->facts->duration_seconds;
    }
    return rate > 0 ? (double)view->summary->frame_count / rate : 0;
}

table vivid_summary_runs(const vivid_summary *summary);
table vivid_summary_findings(const vivid_summary *summary);

/* A thing's name in JSON and in text. */
typedef struct summary_name {
    const char *key, *title;
} summary_name;

summary_name vivid_summary_codec(uint32_t codec);

/* The container, or the form of a file that is no stream. */
summary_name vivid_summary_container(const summary_view *view);

/* The other dynamic metadata of the n-th VIVID_OTHER_* bit; a NULL key after the last. */
summary_name vivid_summary_other_format(size_t n);

void vivid_summary_text(text_writer *writer, const summary_view *view);
void vivid_summary_json(text_writer *writer, const summary_view *view);

#endif
