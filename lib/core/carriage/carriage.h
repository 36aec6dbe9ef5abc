/* What writing a single unit and finding one share. */
#ifndef VIVID_CARRIAGE_CARRIAGE_H
#define VIVID_CARRIAGE_CARRIAGE_H

#include <vivid/access_unit.h>

/* NAL unit types: table 7-1 of H.264, 7-1 of H.265, and 5 of H.266. */
enum {
    AVC_SEI = 6,
    HEVC_PREFIX_SEI = 39,
    HEVC_SUFFIX_SEI = 40,
    VVC_PREFIX_SEI = 23,
    VVC_SUFFIX_SEI = 24
};

/* AV1, 5.3 and 5.8 */
enum {
    OBU_METADATA = 5,
    OBU_HAS_EXTENSION = 0x04,
    OBU_HAS_SIZE = 0x02,
    OBU_METADATA_T35 = 4,
    LEB128_MORE = 0x80
};

/* Copies the caller's struct, and checks all but its temporal_id. */
vivid_status vivid_carriage_load(const vivid_carriage *theirs, vivid_carriage *ours);

#endif
