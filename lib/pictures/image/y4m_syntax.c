#include "pictures/image/y4m_syntax.h"

#include "core/base/ascii.h"
#include "support/text/print.h"

char *vivid_y4m_colour_tag(const vivid_y4m_header *header, char tag[Y4M_TAG_CAPACITY])
{
    static const char samplings[][4] = {"420", "422", "444"};
    static const char sitings[][6] = {"", "jpeg", "mpeg2", "paldv"};
    const char *sampling = samplings[header->format - VIVID_PIXELS_YCBCR_420];
    if (header->bits > 8) {
        return vivid_format(tag, Y4M_TAG_CAPACITY, "%sp%u", sampling, (unsigned)header->bits);
    }
    return vivid_format(tag, Y4M_TAG_CAPACITY, "%s%s", sampling,
                        header->format == VIVID_PIXELS_YCBCR_420 ? sitings[header->siting] : "");
}

bool vivid_y4m_take_colour_tag(vivid_y4m_header *header, const char *text, size_t length)
{
    vivid_y4m_header trial = *header;
    char tag[Y4M_TAG_CAPACITY];
    for (trial.format = VIVID_PIXELS_YCBCR_420; is_y4m_format(trial.format); trial.format++) {
        for (trial.bits = 8; trial.bits <= 16; trial.bits++) {
            for (trial.siting = 0; trial.siting <= VIVID_SITING_TOP_LEFT; trial.siting++) {
                if (vivid_text_is(text, length, vivid_y4m_colour_tag(&trial, tag))) {
                    *header = trial;
                    return true;
                }
            }
        }
    }
    return false;
}

vivid_status vivid_y4m_each_stretch(const picture_layout *layout, y4m_mover *move, void *context)
{
    vivid_status status = VIVID_OK;
    for (size_t i = 0; i < COUNT_OF(layout->components); i++) {
        const component *plane = &layout->components[i];
        const size_t bytes = samples_across(layout->picture.width, plane->x_shift) * plane->step;
        const size_t rows = samples_across(layout->picture.height, plane->y_shift);
        const size_t together = plane->stride == (ptrdiff_t)bytes ? rows : 1;
        for (size_t row = 0; row < rows && status == VIVID_OK; row += together) {
            status = move(context, plane->first + (ptrdiff_t)row * plane->stride, bytes * together);
        }
    }
    return status;
}

bool vivid_y4m_needs_swap(const picture_layout *layout)
{
    const uint16_t one = 1;
    return layout->sample_bytes == 2 && *(const uint8_t *)&one == 0;
}

void vivid_y4m_swap(uint8_t *to, const uint8_t *from, size_t size)
{
    for (size_t i = 0; i + 1 < size; i += 2) {
        const uint8_t first = from[i];
        to[i] = from[i + 1];
        to[i + 1] = first;
    }
}
