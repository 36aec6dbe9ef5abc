/* A package's assets by Id, from its asset map (SMPTE ST 429-9, or Interop). */
#ifndef VIVID_CINEMA_ASSET_MAP_H
#define VIVID_CINEMA_ASSET_MAP_H

#include "testing/cinema/document.h"

enum {
    ASSET_ID_SIZE = 64,
    ASSET_BUCKETS = 4096
};

typedef struct asset {
    char id[ASSET_ID_SIZE];   /* in lower case, without "urn:uuid:" */
    char path[XML_TEXT_SIZE]; /* as written; "" if only a playlist knows of the asset */
    struct asset *next;       /* in its bucket */
    document_kind kind;
    asset_role role;
    /* What the first playlist to use a picture says of it, and what another says that differs. */
    vivid_dci_format claims[2];
    size_t claim_count;
} asset;

/* Start with `assets` and `capacity`, and zeros. */
typedef struct asset_map {
    asset *assets;
    size_t capacity, count;
    asset *buckets[ASSET_BUCKETS];
} asset_map;

/* Reads on from the root's start tag. */
vivid_status vivid_asset_map_read(asset_map *map, xml_scanner *xml);

/* The asset with this Id, which is added if it is new. NULL after failing the scanner. */
asset *vivid_asset_map_entry(asset_map *map, const char *id, xml_scanner *xml);

#endif
