/* What the writer and the reader of the readings sheet agree on. */
#ifndef VIVID_LAB_SHEET_H
#define VIVID_LAB_SHEET_H

/* Every row of this column holds "v1/display" or the like: text that a spreadsheet leaves alone,
 * and that sorting or deleting rows does not lose. A sheet without it is read as version 1. */
#define SHEET_MARK_COLUMN "vivid_sheet"

enum {
    PLAIN_SHEET_VERSION = 1,
    SHEET_VERSION = 2 /* the record */
};

#endif
