/* MXF track files (SMPTE ST 377): their packets, and what their header says. Only keys, lengths
 * and a few small values are read. */
#ifndef VIVID_CINEMA_MXF_H
#define VIVID_CINEMA_MXF_H

#include "testing/cinema/rules.h"

#define MXF_SIGNATURE "\x06\x0E\x2B\x34"

enum {
    MXF_SIGNATURE_SIZE = 4
};

typedef enum mxf_kind {
    MXF_OTHER,
    MXF_PARTITION,
    MXF_TRACK,
    MXF_PICTURE_DESCRIPTOR,
    MXF_STEREO_DESCRIPTOR,
    MXF_TEXT_DESCRIPTOR,
    MXF_FRAME, /* this and the rest are essence */
    MXF_OTHER_PICTURE,
    MXF_TEXT,
    MXF_ENCRYPTED,
    MXF_OTHER_ESSENCE
} mxf_kind;

typedef struct mxf_packet {
    mxf_kind kind;
    uint64_t value, end; /* offsets in the file */
} mxf_packet;

/* The packet at `offset`. VIVID_END at the end of the file; VIVID_ERROR_TRUNCATED if it is not
 * whole; VIVID_ERROR_MALFORMED if none starts there; or VIVID_ERROR_IO. */
vivid_status vivid_mxf_packet(const vivid_source *source, uint64_t offset, mxf_packet *packet);

/* The kind and the size of what an encrypted packet holds (ST 429-6). Fails as above. */
vivid_status vivid_mxf_encrypted(const vivid_source *source, const mxf_packet *packet,
                                 mxf_kind *kind, uint64_t *size);

/* Gives the error for a status of these two, and returns the status. */
vivid_status vivid_mxf_fail(const vivid_listener *listener, vivid_status status, uint64_t offset);

typedef struct mxf_header {
    bool has_picture, has_text, has_label;
    uint8_t label[LABEL_SIZE];
    vivid_dci_format format;
    bool has_stray_sample_rate; /* neither the edit rate nor twice that */
    uint64_t duration;          /* in edit units; 0 if not stated */
    uint64_t footer;            /* its offset; 0 if not stated */
    uint64_t end;               /* the first packet that was not read */
} mxf_header;

/* It is enough that the essence is described before any cut or damage. */
vivid_status vivid_mxf_header(const vivid_source *source, const vivid_listener *listener,
                              mxf_header *header);

#endif
