/* The colours of subtitles (SMPTE ST 428-7). */
#ifndef VIVID_CINEMA_SUBTITLE_H
#define VIVID_CINEMA_SUBTITLE_H

#include "support/text/xml.h"
#include "testing/cinema/rows.h"

/* Whether a root element is that of ST 428-7, or of the Interop subtitles that came before it. */
bool vivid_is_subtitle_root(const char *name);

/* Reads on from the root's start tag, then adds the rows from ROW_SUBTITLE_FORMAT to
 * ROW_SUBTITLE_IMAGES. */
vivid_status vivid_subtitle_check(xml_scanner *xml, const row_sheet *sheet);

#endif
