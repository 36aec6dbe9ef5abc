/* The data block, the InfoFrame and the packets: what is read is written and read back the same. */
#include "fuzz.h"

#include <string.h>
#include <vivid/hdmi.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    uint8_t bytes[VIVID_EMP_SIZE];
    vivid_vsvdb vsvdb[2];
    vivid_infoframe infoframe[2];
    vivid_emp emp[2];
    if (vivid_vsvdb_parse(data, size, &vsvdb[0]) == VIVID_OK) {
        MUST(vivid_vsvdb_serialize(&vsvdb[0], bytes) == VIVID_OK);
        MUST(vivid_vsvdb_parse(bytes, VIVID_VSVDB_SIZE, &vsvdb[1]) == VIVID_OK);
        MUST(memcmp(&vsvdb[0], &vsvdb[1], sizeof *vsvdb) == 0);
    }
    if (vivid_infoframe_parse(data, size, &infoframe[0]) == VIVID_OK) {
        MUST(vivid_infoframe_serialize(&infoframe[0], bytes) == VIVID_OK);
        MUST(vivid_infoframe_parse(bytes, VIVID_HDMI_PACKET_SIZE, &infoframe[1]) == VIVID_OK);
        MUST(memcmp(&infoframe[0], &infoframe[1], sizeof *infoframe) == 0);
    }
    if (vivid_emp_parse(data, size, NULL, &emp[0]) == VIVID_OK) {
        MUST(vivid_emp_serialize(&emp[0], NULL, bytes) == VIVID_OK);
        MUST(vivid_emp_parse(bytes, VIVID_EMP_SIZE, NULL, &emp[1]) == VIVID_OK);
        MUST(memcmp(&emp[0], &emp[1], sizeof *emp) == 0);
    }
    return 0;
}
