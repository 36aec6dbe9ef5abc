/* Office Open XML workbooks (.xlsx): a worksheet read as CSV, and a table written as one. */
#ifndef VIVID_ARCHIVE_WORKBOOK_H
#define VIVID_ARCHIVE_WORKBOOK_H

#include "support/archive/zip.h"
#include "support/text/table.h"
#include "support/text/xml.h"

enum {
    WORKBOOK_MAX_UNPACKED = 32 << 20, /* bytes, of the worksheets and strings together */
    WORKBOOK_MAX_TEXT = 4 << 20,      /* of the shared strings, and of a worksheet as CSV */
    WORKBOOK_MAX_STRINGS = 1 << 18
};

typedef struct workbook_text {
    size_t size;
    char bytes[WORKBOOK_MAX_TEXT];
} workbook_text;

typedef struct workbook {
    const vivid_listener *listener;
    zip_directory directory; /* from the next worksheet on */
    zip_member sheet;        /* at hand */
    bool counts_from_1904;   /* its days, and not from 1900 */
    zip_reader member;
    xml_scanner xml;
    size_t string_count;
    uint32_t string_starts[WORKBOOK_MAX_STRINGS];
    workbook_text strings, csv;
} workbook;

/* Both report their failures: XML's, and workbook.foreign, .damaged and .limit. */
vivid_status vivid_workbook_open(workbook *book, const vivid_source *source,
                                 const vivid_listener *listener);

/* Puts the next worksheet in `csv`, with a line for each row. VIVID_END after the last. */
vivid_status vivid_workbook_next(workbook *book);

/* Text stays text, whatever it starts with. So does what is typed into the column `text_column`.
 * `widths` are in characters, one for each column. */
void vivid_table_xlsx(text_writer *writer, const table *t, const uint8_t *widths,
                      size_t text_column);

#endif
