/* One file of a package: what it is, and its check. */
#ifndef VIVID_CINEMA_DOCUMENT_H
#define VIVID_CINEMA_DOCUMENT_H

#include "testing/cinema/mxf.h"
#include "testing/cinema/playlist.h"

typedef enum document_kind {
    DOCUMENT_FOREIGN, /* neither XML nor MXF */
    DOCUMENT_OTHER,   /* such as a packing list, or sound */
    DOCUMENT_ASSET_MAP,
    DOCUMENT_PLAYLIST,
    DOCUMENT_PICTURE,
    DOCUMENT_SUBTITLE,
    DOCUMENT_KINDS
} document_kind;

/* It points into itself, so it must not be moved. */
typedef struct document {
    document_kind kind;
    bool is_mxf;
    mxf_header header; /* of MXF */
    xml_scanner xml;   /* of XML, at the root's start tag */
    /* Errors are held here, since in a package most become notes. */
    vivid_listener listener;
    vivid_finding error;
    char message[384];
    /* The rest is its own. */
    vivid_source source;
    uint8_t head[MXF_SIGNATURE_SIZE];
    size_t head_size;
    uint64_t text_offset;
} document;

/* Reads just enough to tell the kind. */
vivid_status vivid_document_open(document *d, const vivid_source *source);

/* Adds the rows of a playlist, a picture or subtitles; none on failure. `uses` may be NULL. */
vivid_status vivid_document_check(document *d, const use_listener *uses, const row_sheet *sheet);

/* Such as "Playlist". */
const char *vivid_document_title(document_kind kind);

#endif
