/* Writing any text so that it stays text. Bytes that are not UTF-8 become U+FFFD. */
#ifndef VIVID_TEXT_ESCAPE_H
#define VIVID_TEXT_ESCAPE_H

#include "support/text/writer.h"

/* For a terminal: control characters become spaces. */
void vivid_text_plain(text_writer *writer, const char *text);

/* For HTML, SVG and XML, as content or inside a quoted attribute. */
void vivid_text_markup(text_writer *writer, const char *text);

/* A JSON string, with its quotes. */
void vivid_text_json(text_writer *writer, const char *text);

/* A CSV field, quoted if need be. One that a spreadsheet would run as a formula gets a leading
 * apostrophe. */
void vivid_text_csv(text_writer *writer, const char *text);

#endif
