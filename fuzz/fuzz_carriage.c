/* Finding a message in an access unit, and that it is found again once written. The first byte
 * chooses the codec and the framing. */
#include "fuzz.h"

#include <string.h>
#include <vivid/carriage.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0) {
        return 0;
    }
    vivid_carriage carriage;
    vivid_carriage_init(&carriage, sizeof carriage, data[0] & 7U, data[0] >> 3 & 3U);
    carriage.length_size = 4U - (data[0] >> 6);
    uint8_t message[VIVID_FRAME_MESSAGE_CAPACITY], again[VIVID_FRAME_MESSAGE_CAPACITY];
    uint8_t unit[VIVID_CARRIAGE_MAX_SIZE];
    size_t length, unit_size, length_again;
    if (vivid_carriage_find(&carriage, data + 1, size - 1, NULL, message, sizeof message, &length) <
        0) {
        return 0;
    }
    carriage.length_size = 2;
    const vivid_status status =
        vivid_carriage_write(&carriage, message, length, unit, sizeof unit, &unit_size);
    MUST(status == (carriage.codec >= VIVID_CODEC_AVS2 ? VIVID_ERROR_UNSUPPORTED : VIVID_OK));
    if (status == VIVID_OK) {
        MUST(vivid_carriage_find(&carriage, unit, unit_size, NULL, again, sizeof again,
                                 &length_again) == VIVID_OK);
        MUST(length_again == length && memcmp(again, message, length) == 0);
    }
    return 0;
}
