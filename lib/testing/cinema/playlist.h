/* A composition playlist (SMPTE ST 429-7, with the metadata of ST 429-16). */
#ifndef VIVID_CINEMA_PLAYLIST_H
#define VIVID_CINEMA_PLAYLIST_H

#include "support/text/xml.h"
#include "testing/cinema/rows.h"

typedef enum asset_role {
    ROLE_NONE,
    ROLE_OFF_SCREEN, /* sound, data and closed captions, of which the addendum says nothing */
    ROLE_SUBTITLE,
    ROLE_PICTURE
} asset_role;

/* A reel's use of an asset. */
typedef struct asset_use {
    asset_role role;
    char id[XML_TEXT_SIZE];
    vivid_dci_format format; /* of a picture, without its sides */
} asset_use;

/* Hears of each use. It may fail the scanner. */
typedef struct use_listener {
    void (*hear)(void *context, const asset_use *use, xml_scanner *xml);
    void *context;
} use_listener;

/* Reads on from the root's start tag, then adds the rows from ROW_PLAYLIST_FLAG to
 * ROW_PLAYLIST_EDIT_RATE. `uses` is NULL if the track files are not at hand. */
vivid_status vivid_playlist_check(xml_scanner *xml, const use_listener *uses,
                                  const row_sheet *sheet);

#endif
