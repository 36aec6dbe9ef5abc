/* The message parser, and that what it reads is written back the same. */
#include "fuzz.h"

#include <string.h>
#include <vivid/metadata.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    vivid_metadata metadata;
    const vivid_status status = vivid_metadata_parse(data, size, &metadata);
    MUST(vivid_metadata_validate_bytes(data, size, NULL) == status);
    if (status != VIVID_OK) {
        return 0;
    }
    uint8_t bytes[VIVID_MESSAGE_MAX_SIZE];
    size_t length = 0;
    vivid_metadata again;
    MUST(vivid_metadata_serialize(&metadata, bytes, sizeof bytes, &length) == VIVID_OK);
    MUST(length <= size && memcmp(bytes, data, length - 1) == 0); /* the last byte has filler */
    MUST(vivid_metadata_parse_body(bytes + VIVID_T35_HEADER_SIZE, length - VIVID_T35_HEADER_SIZE,
                                   &again) == VIVID_OK);
    MUST(memcmp(&again, &metadata, sizeof again) == 0);
    return 0;
}
