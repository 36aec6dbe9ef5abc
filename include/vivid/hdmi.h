/* HDR Vivid on HDMI: the EDID, the InfoFrame and the extended metadata packets.
 *
 * In monitor mode the source tone-maps for the luminances in the EDID, and sends the InfoFrame. In
 * receiver mode it sends the picture unchanged, with the packets. The layouts come from public
 * drivers, not from T/UWA 005.2-1, and have met no real device here; doc/hdmi.md has them.
 *
 * To fill a struct by hand, start from all zeros. The serialize functions fail with
 * VIVID_ERROR_ARGUMENT if a member is out of its range, and then write nothing. */
#ifndef VIVID_HDMI_H
#define VIVID_HDMI_H

#include <vivid/metadata.h>
#include <vivid/transfer.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_VSVDB_SIZE 15
#define VIVID_VSVDB_CODES_PER_NIT 10000 /* (one source) */

/* The vendor-specific video data block by which a display offers HDR Vivid. */
typedef struct vivid_vsvdb {
    uint32_t display_maximum_luminance; /* cd/m2 times VIVID_VSVDB_CODES_PER_NIT */
    uint16_t display_minimum_luminance; /* likewise */
    uint16_t system_start_code;         /* 0..255 */
    uint16_t version_code;              /* 0..15 */
    uint16_t monitor_mode_support;      /* 0 or 1 */
    uint16_t rx_mode_support;           /* 0 or 1 */
    uint16_t reserved[9];
} vivid_vsvdb;

/* Reads a CTA-861 data block, from its tag byte. Fails with VIVID_ERROR_FOREIGN for any other data
 * block, VIVID_ERROR_TRUNCATED if `size` is below the block's stated length, and
 * VIVID_ERROR_MALFORMED if it has the OUI but is too short for the fields. */
VIVID_API vivid_status vivid_vsvdb_parse(const uint8_t *bytes, size_t size, vivid_vsvdb *vsvdb);

/* Builds the data block, with its tag byte, to go in a CTA-861 extension. */
VIVID_API vivid_status vivid_vsvdb_serialize(const vivid_vsvdb *vsvdb,
                                             uint8_t bytes[VIVID_VSVDB_SIZE]);

#define VIVID_EDID_BLOCK_SIZE 128
#define VIVID_EDID_MAX_SIZE 32768 /* the base block and 255 extensions */

/* What a whole EDID says that concerns HDR Vivid. Blocks count from 0, the base block. */
typedef struct vivid_edid {
    uint32_t block_count;        /* as announced, by the HF-EEODB if there is one */
    uint32_t bad_checksum_count; /* of those blocks */
    uint32_t first_bad_checksum; /* the block, if there is one */
    uint32_t malformed_count;    /* blocks that gave the warning edid.malformed */
    uint32_t first_malformed;
    uint32_t vsvdb_count;     /* readable HDR Vivid blocks; the next three follow if above 0 */
    uint32_t vsvdb_offset;    /* of the first, in bytes from the start of the EDID */
    uint32_t vsvdbs_disagree; /* 1 if a later one differs from the first, else 0 */
    vivid_vsvdb vsvdb;        /* the first */
    uint16_t product_code;
    char manufacturer[4];  /* three letters */
    char product_name[14]; /* printable ASCII, or "" */
    uint32_t reserved[11];
} vivid_edid;

/* Reads a whole EDID, and looks for the block in every CTA-861 and DisplayID extension. Errors:
 *   edid.foreign       VIVID_ERROR_FOREIGN: it does not start with the EDID header
 *   edid.truncated     VIVID_ERROR_TRUNCATED: it has fewer blocks than it announces
 * It returns VIVID_OK after these warnings:
 *   edid.checksum      a block's bytes do not add up to 0
 *   edid.malformed     data blocks overrun their place, or the HDR Vivid one is too short
 *   edid.length        the HDR Vivid block holds its fields, but is not VIVID_VSVDB_SIZE bytes
 *   edid.block_map     a block map does not match the blocks
 *   edid.duplicate     there is more than one HDR Vivid block
 *   edid.reversed_oui  a block has the OUI in the wrong byte order, and does not count
 *   edid.extra_data    what follows the announced blocks is not padding, and is ignored */
VIVID_API vivid_status vivid_edid_parse(const uint8_t *bytes, size_t size,
                                        const vivid_listener *listener, vivid_edid *edid);

/* A packet as its 3 header bytes and 28 body bytes, without the link's error correction. */
#define VIVID_HDMI_PACKET_SIZE 31

/* The vendor-specific InfoFrame (one source). */
typedef struct vivid_infoframe {
    uint32_t transfer;            /* VIVID_TRANSFER_PQ or VIVID_TRANSFER_HLG */
    uint16_t system_start_code;   /* 0..255 */
    uint16_t version_code;        /* 0..15; one driver sends 5 and another 1 */
    uint16_t monitor_mode_enable; /* 0 or 1 */
    uint16_t reserved[11];
} vivid_infoframe;

/* Reads the packet, from its header. Fails with VIVID_ERROR_FOREIGN for any other packet,
 * VIVID_ERROR_VERSION if the header's version is not 1, VIVID_ERROR_TRUNCATED if `size` is below
 * the stated length, and VIVID_ERROR_MALFORMED for a wrong checksum or a length that cannot be
 * right. */
VIVID_API vivid_status vivid_infoframe_parse(const uint8_t *bytes, size_t size,
                                             vivid_infoframe *infoframe);

/* Builds the packet, with its header and checksum. */
VIVID_API vivid_status vivid_infoframe_serialize(const vivid_infoframe *infoframe,
                                                 uint8_t bytes[VIVID_HDMI_PACKET_SIZE]);

/* The three packets of one frame, end to end. */
#define VIVID_EMP_SIZE 93

/* The extended metadata packets (one source). They carry at most one parameter set, and have no
 * flags for a set or for the gains: a set of all zeros, or a count of 0 gains, is read as none. */
typedef struct vivid_emp {
    vivid_metadata metadata;                  /* of two sets, the caller chooses one; K3 is 0..3 */
    uint32_t transfer;                        /* VIVID_TRANSFER_PQ or VIVID_TRANSFER_HLG */
    uint16_t version_code;                    /* 0..15 */
    uint16_t graphic_source_display_value;    /* 0..255; 0 for none */
    uint16_t max_display_mastering_luminance; /* in a unit that we do not know */
    uint16_t reserved[11];
} vivid_emp;

/* Reads one frame's three packets. It gives the cause of a failure as an error:
 *   emp.foreign            VIVID_ERROR_FOREIGN: another packet, or another vendor's
 *   emp.truncated          VIVID_ERROR_TRUNCATED
 *   emp.sequence           VIVID_ERROR_MALFORMED: not the first, second and last packet of 56 bytes
 *   emp.version            VIVID_ERROR_VERSION: a system_start_code outside 1..7
 *   emp.out_of_range       a member or a field is outside its range: VIVID_ERROR_MALFORMED when
 *   metadata.out_of_range    parsing, and VIVID_ERROR_ARGUMENT when serializing
 *   emp.unsupported        VIVID_ERROR_UNSUPPORTED: two parameter sets, a K3 above 3, or 8 gains */
VIVID_API vivid_status vivid_emp_parse(const uint8_t *bytes, size_t size,
                                       const vivid_listener *listener, vivid_emp *emp);

/* Builds them. It fails as above, with one of the last three codes. */
VIVID_API vivid_status vivid_emp_serialize(const vivid_emp *emp, const vivid_listener *listener,
                                           uint8_t bytes[VIVID_EMP_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
