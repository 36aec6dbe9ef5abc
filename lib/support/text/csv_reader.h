/* Rows of CSV as spreadsheets save it, or plain lines, from text in any encoding. */
#ifndef VIVID_TEXT_CSV_READER_H
#define VIVID_TEXT_CSV_READER_H

#include "support/text/decode.h"

enum {
    CSV_MAX_CHARACTERS = 33554432,
    CSV_MAX_ROW_SIZE = 16384,
    CSV_MAX_CELLS = 1024
};

typedef struct csv_reader {
    text_decoder decoder;
    int64_t line; /* on which the row at hand starts */
    size_t character_count;
    char row[CSV_MAX_ROW_SIZE + 1]; /* UTF-8, without its line end */
} csv_reader;

/* A row's cells, without their quotes. Full-width ASCII is made plain, any kind of space becomes
 * ' ', and spaces at either end are dropped. */
typedef struct csv_cells {
    size_t count;
    uint16_t start[CSV_MAX_CELLS];
    char text[CSV_MAX_ROW_SIZE + 1];
} csv_cells;

/* The failures are the decoder's, and
 *   csv.limit  VIVID_ERROR_LIMIT: beyond one of the limits above
 *   csv.quote  VIVID_ERROR_TRUNCATED: the text ends inside quotes */
void vivid_csv_begin(csv_reader *reader, const vivid_source *source,
                     const vivid_listener *listener);

/* Reads a row; VIVID_END after the last. It goes on over line ends inside a quoted cell, which can
 * start after any of `separators`. With NULL, it is one line whatever it holds. */
vivid_status vivid_csv_next(csv_reader *reader, const char *separators);

/* Splits the row at hand. A separator of ' ' is any run of spaces and tabs. */
vivid_status vivid_csv_split(const csv_reader *reader, char separator, csv_cells *cells);

/* "" beyond the last cell. */
static inline const char *csv_cell(const csv_cells *cells, size_t index)
{
    return index < cells->count ? cells->text + cells->start[index] : "";
}

#endif
