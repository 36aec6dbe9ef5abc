/* What the columns of a readings sheet hold, from its header. */
#ifndef VIVID_LAB_SHEET_COLUMNS_H
#define VIVID_LAB_SHEET_COLUMNS_H

#include "testing/lab/readings_file.h"

typedef enum column_role {
    COLUMN_LUMINANCE,
    COLUMN_LUMINANCE_AGAIN, /* as in X,Y,Z,Y,x,y */
    COLUMN_BIG_X,
    COLUMN_BIG_Z,
    COLUMN_X,
    COLUMN_Y,
    COLUMN_U,
    COLUMN_V,
    LIGHT_COLUMN_COUNT,
    COLUMN_VALUE = LIGHT_COLUMN_COUNT,
    COLUMN_ID,
    COLUMN_MARK,
    COLUMN_EXPECTED, /* of this and the rest, the first column counts */
    COLUMN_TIME,
    COLUMN_METER,
    COLUMN_UNCONFIRMED,
    COLUMN_ROLE_COUNT
} column_role;

typedef struct sheet_columns {
    size_t places[COLUMN_ROLE_COUNT]; /* CSV_MAX_CELLS, where no cell is, for an absent column */
    size_t count;
} sheet_columns;

/* The column's usual heading. */
const char *vivid_column_name(column_role role);

/* Whether one of the cells is the heading of the id column. */
bool vivid_is_sheet_header(const csv_cells *cells);

/* Reads a header. */
vivid_status vivid_sheet_columns(const csv_cells *cells, reading_origin origin,
                                 sheet_columns *columns);

/* Whether the text is a way to write cd/m2. */
bool vivid_says_nits(const char *unit);

#endif
