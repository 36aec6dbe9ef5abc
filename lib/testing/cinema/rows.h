/* The items of a cinema report. */
#ifndef VIVID_CINEMA_ROWS_H
#define VIVID_CINEMA_ROWS_H

#include "support/text/print.h"
#include "testing/cinema/rules.h"

typedef enum row_id {
    ROW_ASSETS,
    ROW_PLAYLIST_FLAG,
    ROW_PLAYLIST_PICTURE_SIZE,
    ROW_PLAYLIST_EDIT_RATE,
    ROW_TRANSFER_LABEL,
    ROW_PICTURE_SIZE,
    ROW_EDIT_RATE,
    ROW_FRAMES,
    ROW_CODESTREAM_SIZE, /* these three are in the order of Table 5's columns */
    ROW_COMPONENT_1_SIZE,
    ROW_COMPONENTS_2_3_SIZE,
    ROW_PICTURE_VOLUME,
    ROW_PLAYLIST_MATCH,
    ROW_SUBTITLE_FORMAT,
    ROW_SUBTITLE_COLOR,
    ROW_SUBTITLE_DEFAULT_COLOR,
    ROW_SUBTITLE_IMAGES,
    ROW_OTHER_FILES,
    ROW_PIXELS_OUTSIDE,
    ROW_WORST_EXCESS
} row_id;

enum {
    ROW_WORDS_SIZE = 64,
    ROW_NOTE_SIZE = 512
};

/* Where the rows of one file go. */
typedef struct row_sheet {
    vivid_report *report;
    const char *prefix, *section, *file;
} row_sheet;

/* A row in the making. It starts as missing. */
typedef struct report_row {
    vivid_report_item item;
    char value[ROW_WORDS_SIZE]; /* if it is no number */
    char spot[ROW_WORDS_SIZE];  /* within the file */
    char note[ROW_NOTE_SIZE];
} report_row;

report_row vivid_row_of(row_id id);
void vivid_row_at_line(report_row *row, int64_t line);
/* Appends to the note. */
void vivid_row_note(report_row *row, const char *pattern, ...) PRINTF_LIKE(2, 3);
void vivid_row_add(const row_sheet *sheet, const report_row *row);

/* Rows for Tables 2 and 3, from either a track file or a playlist. */
report_row vivid_row_of_size(row_id id, const vivid_dci_format *format);
report_row vivid_row_of_rate(row_id id, const vivid_dci_format *format);

/* Such as "24 (2D)" or "24000/1001 (3D)". */
const char *vivid_timing_words(const vivid_dci_format *format, char words[ROW_WORDS_SIZE]);

/* Adds a run of rows that say "not checked", and why. */
void vivid_rows_unchecked(const row_sheet *sheet, row_id first, row_id last, uint32_t verdict,
                          const char *cause);

/* For each of a run of rows, repeats without its prefix the worst one from the item `from` on. */
void vivid_rows_sum_up(vivid_report *report, size_t from, row_id first, row_id last);

#endif
