/* Finding a sheet's header, its separator and its column of ids. */
#ifndef VIVID_LAB_SHEET_HEADER_H
#define VIVID_LAB_SHEET_HEADER_H

#include "testing/lab/sheet_columns.h"

typedef struct sheet_layout {
    char separators[2];
    sheet_columns columns;
} sheet_layout;

/* Leaves the first row after the header at hand, and split. VIVID_END if there is none. */
vivid_status vivid_sheet_begin(readings_file *file, sheet_layout *layout);

/* Likewise the next row. */
vivid_status vivid_sheet_next(readings_file *file, const sheet_layout *layout);

#endif
