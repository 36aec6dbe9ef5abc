#include "video/bytestream/signalling.h"

#include "core/base/bytes.h"

#include <string.h>
#include <vivid/carriage.h>

enum {
    VERSION_1_BIT = 1,
    PROVIDER_CODE = 4,
    ORIENTED_CODE = 5
};

static void write_name_and_fields(uint8_t *bytes)
{
    static const uint8_t name[] = SIGNALLING_NAME;
    memcpy(bytes, name, SIGNALLING_NAME_SIZE);
    store_be(bytes + SIGNALLING_NAME_SIZE, 2, VERSION_1_BIT);
    store_be(bytes + SIGNALLING_NAME_SIZE + 2, 2, PROVIDER_CODE);
    store_be(bytes + SIGNALLING_NAME_SIZE + 4, 2, ORIENTED_CODE);
}

void vivid_cuvv_box_write(uint8_t box[VIVID_CUVV_BOX_SIZE])
{
    memset(box, 0, VIVID_CUVV_BOX_SIZE);
    store_be(box, 4, VIVID_CUVV_BOX_SIZE);
    write_name_and_fields(box + 4);
}

void vivid_ts_descriptor_write(uint8_t descriptor[VIVID_TS_DESCRIPTOR_SIZE])
{
    descriptor[0] = SIGNALLING_DESCRIPTOR_TAG;
    descriptor[1] = VIVID_TS_DESCRIPTOR_SIZE - 2;
    write_name_and_fields(descriptor + 2);
}
