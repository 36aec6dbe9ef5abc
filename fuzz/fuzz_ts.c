/* The transport stream reader. */
#include "core/base/bytes.h"
#include "stream_check.h"
#include "video/container/ts_section.h"

/* Gives a right CRC to each section that starts a packet of 188 bytes and ends in it. */
static void repair_sections(uint8_t *bytes, size_t size)
{
    for (; size >= TS_PACKET_SIZE; bytes += TS_PACKET_SIZE, size -= TS_PACKET_SIZE) {
        uint8_t *section = bytes + 5;
        const size_t length = 3 + (size_t)(load_be(section + 1, 2) & 0x0FFF);
        if ((bytes[1] & 0x40) && bytes[4] == 0 && length >= 12 && length < TS_PAYLOAD_SIZE) {
            store_be(section + length - 4, 4, vivid_ts_crc(section, length - 4));
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    check_repaired(data, size, repair_sections);
    return 0;
}
