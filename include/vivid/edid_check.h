/* The EDID test of T/UWA 005.3-1 and 3-7 (7.6.4), from a file to the items of a report. */
#ifndef VIVID_EDID_CHECK_H
#define VIVID_EDID_CHECK_H

#include <vivid/hdmi.h>
#include <vivid/report.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_EDID_MAX_FILE_SIZE 16777216

/* Reads the bytes of the one EDID in a file, for vivid_edid_parse. The file is binary, or text that
 * holds a hex dump; doc/hdmi.md lists the kinds. The source may be a pipe. On failure `bytes` may
 * have been written to. The errors are:
 *   edid.foreign     VIVID_ERROR_FOREIGN: there is no EDID header in it
 *   edid.dump        VIVID_ERROR_MALFORMED: a line of the dump is broken or missing
 *   edid.several     VIVID_ERROR_UNSUPPORTED: it holds different EDIDs
 *   edid.limit       VIVID_ERROR_LIMIT: the EDID has over VIVID_EDID_MAX_SIZE bytes, or the file
 *                    over VIVID_EDID_MAX_FILE_SIZE
 *   text.unreadable  VIVID_ERROR_IO */
VIVID_API vivid_status vivid_edid_read(const vivid_source *source, const vivid_listener *listener,
                                       uint8_t bytes[VIVID_EDID_MAX_SIZE], size_t *size);

/* vivid_edid_check never adds more entries to a report than this. */
#define VIVID_EDID_CHECK_ENTRIES 16

/* Adds the items "edid" (the verdict of 7.6.4, which the others make up), "edid/checksums",
 * "edid/structure", "edid/block", "adaptation_mode", "edid/peak" and "edid/black", with
 * facts and a note. The luminances are those that the maker declares; where one is needed and is
 * NaN, its item is missing. Fails with VIVID_ERROR_ARGUMENT if one is negative or infinite, or as
 * vivid_report_add_item does. */
VIVID_API vivid_status vivid_edid_check(vivid_report *report, const vivid_edid *edid,
                                        double declared_peak_nits, double declared_black_nits);

#ifdef __cplusplus
}
#endif
#endif
