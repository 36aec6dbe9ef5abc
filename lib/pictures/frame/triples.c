#include "pictures/frame/triples.h"

#include "core/base/finding.h"

vivid_status vivid_triples_refuse(const vivid_listener *listener, const char *member,
                                  const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "picture.invalid", member, message);
    return VIVID_ERROR_ARGUMENT;
}

vivid_status vivid_triples_load(const vivid_picture *theirs, const vivid_listener *listener,
                                picture_layout *layout)
{
    const vivid_status status = vivid_picture_load(theirs, listener, layout);
    if (status != VIVID_OK) {
        return status;
    }
    if (layout->is_ycbcr) {
        return vivid_triples_refuse(listener, "format", "must be RGB, interleaved or planar");
    }
    if (layout->sample_bytes != sizeof(uint16_t)) {
        return vivid_triples_refuse(listener, "bits", "must be 9 to 16");
    }
    return VIVID_OK;
}

static bool codes_fit(const picture_layout *layout)
{
    uint32_t all = 0;
    for (size_t y = 0; y < layout->picture.height; y++) {
        const triple_row row = triple_row_at(layout, y);
        for (size_t x = 0; x < layout->picture.width; x++) {
            all |=
                (uint32_t)triple_get(&row, x, 0) | triple_get(&row, x, 1) | triple_get(&row, x, 2);
        }
    }
    return all >> layout->picture.bits == 0;
}

vivid_status vivid_triples_load_input(const vivid_picture *theirs, const vivid_listener *listener,
                                      picture_layout *layout)
{
    const vivid_status status = vivid_triples_load(theirs, listener, layout);
    if (status == VIVID_OK && layout->picture.bits < 16 && !codes_fit(layout)) {
        vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "picture.code", "",
                           "a sample is too large for the picture's bits");
        return VIVID_ERROR_ARGUMENT;
    }
    return status;
}
