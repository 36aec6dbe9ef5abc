/* The parts of the HTML page. */
#ifndef VIVID_REPORT_PAGE_H
#define VIVID_REPORT_PAGE_H

#include "support/chart/svg.h"
#include "testing/report/words.h"

/* Each writes nothing if the report has no such readings. */
void vivid_page_luminance(text_writer *writer, const vivid_report *report);
void vivid_page_chromaticity(text_writer *writer, const vivid_report *report);
void vivid_page_readings(text_writer *writer, const vivid_report *report);

/* Of a record: its particulars, and room to sign. */
void vivid_page_particulars(text_writer *writer, const vivid_report *report);
void vivid_page_signatures(text_writer *writer);

/* `start`, the escaped text, and `end`; nothing for an empty text. */
void vivid_page_element(text_writer *writer, const char *start, const char *text, const char *end);

/* The same for words of ours: in the report's language, and with "cd/m2" typeset. */
void vivid_page_prose(text_writer *writer, const char *start, const char *english, const char *end);

/* Opens a table with these headings, which end with NULL, between a reading and its verdict. */
void vivid_page_headings(text_writer *writer, const char *const *headings);

/* Opens a row, which is tinted if it fails. */
void vivid_page_open_row(text_writer *writer, uint32_t verdict, bool is_advisory);

/* The verdict's cell, and the end of the row. */
void vivid_page_close_row(text_writer *writer, uint32_t verdict);

/* A cell with a number to that many decimals, or a dash for NaN. */
void vivid_page_number(text_writer *writer, double value, int32_t decimals);

/* A cell with a signed error that is already rounded, and one with a tolerance to either side. */
void vivid_page_error(text_writer *writer, double rounded, int32_t decimals);
void vivid_page_tolerance(text_writer *writer, double tolerance);

enum {
    PAGE_LONG_FACT = 60 /* bytes, beyond which a fact takes the whole width */
};

#define PAGE_NITS "cd/m\xC2\xB2"
#define PAGE_PRIME "\xE2\x80\xB2"
#define PAGE_DASH "\xE2\x80\x93"

/* The mark of a measured value: its shape tells the verdict without colour. */
static inline svg_pen measured_pen(uint32_t verdict)
{
    return verdict == VIVID_VERDICT_FAIL ? (svg_pen){SHAPE_CROSS, SVG_RED, "fails"}
                                         : (svg_pen){SHAPE_DOT, SVG_INK, "measured"};
}

#endif
