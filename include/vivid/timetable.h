/* The timetable of a test programme for Part 3-1, 3-2 or 3-7: what it shows when, and what is read
 * then. doc/measuring.md describes the programme and the file. */
#ifndef VIVID_TIMETABLE_H
#define VIVID_TIMETABLE_H

#include <vivid/pattern.h>
#include <vivid/plan.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_CUE_LABEL = 0,   /* words for the eye, which are its id; never during a patch */
    VIVID_CUE_MARK = 1,    /* one colour of a mark, by which a meter finds the clock */
    VIVID_CUE_WAIT = 2,    /* a picture that the standard shows, with nothing to read */
    VIVID_CUE_READING = 3, /* a patch for the meter at the centre */
    VIVID_CUE_PERSON = 4   /* a patch for which someone must mask the screen or move the meter */
};

/* Times are seconds from the start of the programme. Readings on one showing of a picture are cues
 * with the same start and end. Later releases may append members. */
typedef struct vivid_cue {
    uint32_t kind;               /* VIVID_CUE_* */
    uint32_t start, end;         /* of the picture */
    uint32_t read_from, read_by; /* of the reading, where the standard says; else as above */
    char pattern[VIVID_ID_SIZE]; /* a pattern's id, or a mark's colour; "" for a label */
    char id[VIVID_ID_SIZE];      /* of the reading, or a label's words */
} vivid_cue;

typedef struct vivid_timetable vivid_timetable;

#define VIVID_TIMETABLE_MAX_CUES 1024
#define VIVID_TIMETABLE_MAX_SECONDS 600 /* of a patch */

/* The bytes of memory that the next two need; with fewer they fail with VIVID_ERROR_SPACE. */
VIVID_API size_t vivid_timetable_size(void);

/* Makes the timetable of a standard's readings.
 *   only            NULL, or the starts of the ids to take, with commas between them
 *   patch_seconds   from 1, where the standard sets no length; 8 suits most meters
 *   longest_wait    0 to keep the standard's timings; else the seconds to which they are cut
 * VIVID_ERROR_ARGUMENT after the error timetable.invalid, also if a start fits no step. */
VIVID_API vivid_status vivid_timetable_plan(void *memory, size_t size, uint32_t standard,
                                            const char *only, uint32_t patch_seconds,
                                            uint32_t longest_wait, const vivid_listener *listener,
                                            vivid_timetable **timetable);

/* Reads what vivid_timetable_write wrote, however a spreadsheet saved it again. It fails as the CSV
 * of vivid_readings_read does, and with VIVID_ERROR_MALFORMED, _VERSION or _LIMIT after the error
 * timetable.invalid. */
VIVID_API vivid_status vivid_timetable_read(void *memory, size_t size, const vivid_source *source,
                                            const vivid_listener *listener,
                                            vivid_timetable **timetable);

/* As CSV. */
VIVID_API vivid_status vivid_timetable_write(const vivid_timetable *timetable,
                                             const vivid_sink *sink);

/* The n-th cue, from 0; NULL beyond the last. */
VIVID_API const vivid_cue *vivid_timetable_cue(const vivid_timetable *timetable, size_t index);

/* 1 if it cuts a timing of the standard, which the record must say; else 0. */
VIVID_API int32_t vivid_timetable_is_shortened(const vivid_timetable *timetable);

/* 1 if `only`, as above, takes the step with this id; else 0. */
VIVID_API int32_t vivid_id_is_chosen(const char *only, const char *id);

/* As vivid_pattern_draw and vivid_pattern_metadata, for any cue. Of `like`, the id is not used. */
VIVID_API vivid_status vivid_cue_draw(const vivid_cue *cue, const vivid_pattern *like,
                                      const vivid_picture *picture);
VIVID_API vivid_status vivid_cue_metadata(const vivid_cue *cue, const vivid_pattern *like,
                                          vivid_metadata *metadata);

#ifdef __cplusplus
}
#endif
#endif
