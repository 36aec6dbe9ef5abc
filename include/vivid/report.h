/* A test report: what was judged, against which limit, and with what verdict. Every check in
 * libvivid adds to one; a program may add its own items, read them back, or write the whole.
 *
 * Text is UTF-8 and is copied in. NULL is taken as "", and text that is read back is never NULL.
 * A number that is absent is NaN. What is read back lasts as long as the report's memory, which
 * must not be moved. */
#ifndef VIVID_REPORT_H
#define VIVID_REPORT_H

#include <vivid/color.h>
#include <vivid/io.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_VERDICT_MISSING = 0, /* not measured or not checked; of a whole report, incomplete */
    VIVID_VERDICT_PASS = 1,
    VIVID_VERDICT_FAIL = 2,
    VIVID_VERDICT_NOT_APPLICABLE = 3
};

/* "missing", "pass", "fail" or "n/a"; NULL if unknown. */
VIVID_API const char *vivid_verdict_name(uint32_t verdict);

enum {
    VIVID_ITEM_LOWER_BOUND = 1 << 0, /* the true value is above `value` */
    VIVID_ITEM_STRICT = 1 << 1,      /* a value equal to `low` or `high` is outside the limit */
    VIVID_ITEM_ADVISORY = 1 << 2,    /* shown, but with no say in the report's verdict */
    VIVID_ITEM_REPEAT = 1 << 3,      /* sums up other items: shown, but not counted again */
    VIVID_ITEM_DISPUTED = 1 << 4     /* the algorithm's other variant gives another verdict */
};

/* One requirement and its result. */
typedef struct vivid_report_item {
    uint32_t size;
    uint32_t verdict;       /* VIVID_VERDICT_*; missing by default */
    uint32_t flags;         /* VIVID_ITEM_* */
    uint32_t reserved;      /* 0 */
    double value;           /* in `unit`, as are the next three */
    double low, high;       /* the limits; either or both may be absent */
    double margin;          /* inside (+) or outside (-) the nearer limit; worked out if absent */
    const char *id;         /* stable, such as "statistics/low"; not empty */
    const char *section;    /* the heading that it shares with its neighbours */
    const char *title;      /* what it is, in words */
    const char *clause;     /* of the standard */
    const char *unit;       /* such as "cd/m2" or "%" */
    const char *value_text; /* for a value that is no number, such as "yes" */
    const char *limit_text; /* for a limit that is no number */
    const char *place;      /* the reading, file or frame that decided it */
    const char *note;       /* an open point that it rests on, or why it was not checked */
} vivid_report_item;

/* An item with nothing but its id and title. `size` is sizeof *item. */
VIVID_API void vivid_report_item_init(vivid_report_item *item, size_t size, const char *id,
                                      const char *title);

/* The verdict that an item's numbers give, compared exactly. It is missing if there is no value or
 * no limit, or if the value is a lower bound that does not settle it. */
VIVID_API uint32_t vivid_report_item_judge(const vivid_report_item *item);

/* One reading on the charts: on the luminance chart if it has `expected_nits`, and on the u'v'
 * diagram if it has `expected_uv`. Points have no say in the report's verdict. */
typedef struct vivid_report_point {
    uint32_t size;
    uint32_t verdict;  /* VIVID_VERDICT_* of this reading; missing by default */
    double input_nits; /* what the signal encodes; if absent, the expected luminance */
    double expected_nits;
    double measured_nits;     /* as it is compared: after any screen factor */
    double tolerance_percent; /* to either side of the expected luminance */
    vivid_uv expected_uv, measured_uv;
    double tolerance_uv;      /* to either side, in u' and in v' */
    vivid_xy low_xy, high_xy; /* the corners of a tolerance that is given in x and y instead */
    const char *id;           /* the reading's; not empty */
    const char *series;       /* such as "Scene 1". Each has a luminance chart of its own */
} vivid_report_point;

/* A point with nothing but its id and series. `size` is sizeof *point. */
VIVID_API void vivid_report_point_init(vivid_report_point *point, size_t size, const char *id,
                                       const char *series);

/* A condition of the test, for the heading. One whose id starts with "caveat/" is a sentence that
 * qualifies the verdict, and stands in the headline. One that starts with "about/" is the lab's own
 * text, and may be blank. Later releases may append members. */
typedef struct vivid_report_fact {
    double value;
    const char *id, *title, *unit;
    const char *value_text; /* for a value that is no number */
} vivid_report_fact;

/* A report as it stands. Later releases may append members. */
typedef struct vivid_report_summary {
    /* Of the items that are neither advisory nor repeats: fail if one fails; else missing if one is
     * missing or none passes, or if anything could not be added to the report; else pass. */
    uint32_t verdict;
    uint32_t verdict_counts[4]; /* of those items, by VIVID_VERDICT_* */
    uint32_t advisory_counts[4];
    uint32_t item_count, point_count, fact_count, note_count;
    uint32_t standard;     /* VIVID_STANDARD_*, or 0 */
    uint32_t is_simulated; /* 0 or 1 */
    vivid_status status;   /* the first failure to add or set something, or VIVID_OK */
    uint32_t has_gamut;    /* 0 or 1; the next two follow if 1 */
    uint32_t gamut_reference;
    vivid_uv gamut[3];
    const char *subject, *title;
    uint32_t disputed_count; /* of the items */
    uint32_t language;       /* VIVID_LANGUAGE_* */
} vivid_report_summary;

typedef struct vivid_report vivid_report;

#define VIVID_REPORT_MAX_ENTRIES 1000000

/* The memory for 1 to VIVID_REPORT_MAX_ENTRIES entries (items, points, facts and notes together)
 * that have 512 bytes of text each, on average. 0 for any other number. */
VIVID_API size_t vivid_report_size(size_t entries);

/* Starts an empty report. VIVID_ERROR_SPACE if `size` is below vivid_report_size(1). */
VIVID_API vivid_status vivid_report_init(void *memory, size_t size, vivid_report **report);

/* The functions that add or set fail with VIVID_ERROR_SPACE if the memory is used up, and with
 * VIVID_ERROR_ARGUMENT for an empty id or an unknown constant. The report remembers a failure: it
 * then neither passes nor can be written, so a caller may add freely and ask once. */

/* `standard` is a VIVID_STANDARD_*, or 0. `subject` is the kind of test, such as "EDID test". */
VIVID_API vivid_status vivid_report_set_subject(vivid_report *report, uint32_t standard,
                                                const char *subject);

/* The user's own title, such as the name of the device. */
VIVID_API vivid_status vivid_report_set_title(vivid_report *report, const char *title);

/* The language that it is written in; English by default. What is read back stays English, as does
 * any text that is not libvivid's own for a display test. */
VIVID_API vivid_status vivid_report_set_language(vivid_report *report, uint32_t language);

/* Has every form of the report say that no device was measured. */
VIVID_API void vivid_report_mark_simulated(vivid_report *report);

/* The measured red, green and blue, and the VIVID_PRIMARIES_* to draw them against. */
VIVID_API vivid_status vivid_report_set_gamut(vivid_report *report, const vivid_uv measured[3],
                                              uint32_t reference);

/* Adds an item with the verdict that it has; vivid_report_item_judge can work that out. */
VIVID_API vivid_status vivid_report_add_item(vivid_report *report, const vivid_report_item *item);

/* Adds a reading to the charts. */
VIVID_API vivid_status vivid_report_add_point(vivid_report *report,
                                              const vivid_report_point *point);

/* Adds a fact in words. The id is stable, such as "main_interface". */
VIVID_API vivid_status vivid_report_add_fact(vivid_report *report, const char *id,
                                             const char *title, const char *value_text);

/* Adds a fact that is a number, such as "screen_factor". */
VIVID_API vivid_status vivid_report_add_figure(vivid_report *report, const char *id,
                                               const char *title, double value, const char *unit);

/* A sentence or two on the whole report. */
VIVID_API vivid_status vivid_report_add_note(vivid_report *report, const char *note);

/* The summary, which follows the report as it grows. */
VIVID_API const vivid_report_summary *vivid_report_summary_of(const vivid_report *report);

/* These four give the n-th entry of their kind, from 0 in the order added; NULL beyond the last. */
VIVID_API const vivid_report_item *vivid_report_item_at(const vivid_report *report, size_t index);
VIVID_API const vivid_report_point *vivid_report_point_at(const vivid_report *report, size_t index);
VIVID_API const vivid_report_fact *vivid_report_fact_at(const vivid_report *report, size_t index);
VIVID_API const char *vivid_report_note_at(const vivid_report *report, size_t index);

/* The first item with this id, or NULL. */
VIVID_API const vivid_report_item *vivid_report_find_item(const vivid_report *report,
                                                          const char *id);

/* Writes the report as text, CSV, JSON or one self-contained HTML page; doc/reports.md describes
 * them. A report that remembers a failure gives that status, and nothing is written. */
VIVID_API vivid_status vivid_report_write(const vivid_report *report, uint32_t format,
                                          const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
