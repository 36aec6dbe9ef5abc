/* Checking cinema packages, their files and frames by the DCI HDR Addendum 1.2.1. Each function
 * sets a report's subject and adds items, which doc/cinema.md lists; it also returns the report's
 * own failure. What cannot be seen is never passed. Files are read in under 100 KB of stack. */
#ifndef VIVID_DCI_CHECK_H
#define VIVID_DCI_CHECK_H

#include <vivid/dci_picture.h>
#include <vivid/report.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Entries of a report that are enough for one file or one frame. A package takes as many for each
 * playlist, picture and subtitle, and for itself. */
#define VIVID_DCI_FILE_ENTRIES 32

/* Adds the result of vivid_dci_picture_volume. VIVID_ERROR_ARGUMENT for one that has no pixels. */
VIVID_API vivid_status vivid_dci_check_volume(const vivid_dci_volume *volume, vivid_report *report);

/* Checks a composition playlist, a picture track file, or subtitles as XML or as a track file,
 * told apart by content. `name` is what the report calls it. A track file that is cut or damaged
 * after its header is read as far as it goes. The errors, after which no item was added, are
 *   dci.foreign     VIVID_ERROR_FOREIGN: some other file
 *   dci.number      VIVID_ERROR_MALFORMED: a playlist's edit rate, width or height is no number
 *   dci.unreadable  VIVID_ERROR_IO, as are mxf.unreadable and text.unreadable
 *   mxf.pipe        VIVID_ERROR_UNSUPPORTED: a track file from a source that cannot seek
 *   mxf.truncated   VIVID_ERROR_TRUNCATED: it stops before it has described its essence
 *   mxf.malformed   VIVID_ERROR_MALFORMED
 *   text.binary     VIVID_ERROR_FOREIGN
 *   xml.malformed   VIVID_ERROR_MALFORMED
 *   xml.truncated   VIVID_ERROR_TRUNCATED
 *   xml.entity      VIVID_ERROR_UNSUPPORTED: a reference to an entity other than XML's own five
 *   xml.limit       VIVID_ERROR_LIMIT: elements nest over 64 deep, or those that are open at once
 *                   have over 256 attributes or 32 KiB of names and values */
VIVID_API vivid_status vivid_dci_check_file(const vivid_source *source, const char *name,
                                            const vivid_listener *listener, vivid_report *report);

/* A package folder. One file is open at a time. */
typedef struct vivid_dci_folder {
    /* `path` is relative, in UTF-8 with '/' between names, and has no ".." segment. Returns
     * VIVID_OK with a source of known length; VIVID_ERROR_NOT_FOUND; VIVID_ERROR_ARGUMENT if a link
     * leads out of the folder; or VIVID_ERROR_IO if the file cannot be opened. */
    vivid_status (*open)(void *context, const char *path, vivid_source *source);
    void (*close)(void *context); /* follows each `open` that succeeded */
    void *context;
} vivid_dci_folder;

#define VIVID_DCI_MAX_ASSETS 10000

/* The working memory for a package that lists or refers to 1 to VIVID_DCI_MAX_ASSETS assets. 0 for
 * any other number. */
VIVID_API size_t vivid_dci_package_size(size_t assets);

/* Checks every playlist, picture and subtitle that the folder's ASSETMAP.xml or ASSETMAP lists. An
 * asset that is absent or unreadable makes its items missing, and they give the cause. `memory` is
 * aligned as malloc aligns, and is needed only during the call.
 *
 * It fails with VIVID_ERROR_SPACE below vivid_dci_package_size(1), on the asset map as above, or
 * after one of these errors, which name the file as their field and come before any item is added:
 *   dci.no_asset_map  VIVID_ERROR_NOT_FOUND
 *   dci.asset_map     VIVID_ERROR_MALFORMED: an asset lacks its Id or Path, or two share an Id
 *   dci.path          VIVID_ERROR_MALFORMED: a path leaves the folder
 *   dci.chunks        VIVID_ERROR_UNSUPPORTED: an asset is split into several files
 *   dci.limit         VIVID_ERROR_LIMIT: more assets than the memory holds, an Id above 63 bytes
 *                     or a Path above 1023 */
VIVID_API vivid_status vivid_dci_check_package(void *memory, size_t size,
                                               const vivid_dci_folder *folder,
                                               const vivid_listener *listener,
                                               vivid_report *report);

#ifdef __cplusplus
}
#endif
#endif
