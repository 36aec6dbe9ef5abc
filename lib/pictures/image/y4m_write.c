/* Writing Y4M. */
#include "core/base/sized.h"
#include "pictures/image/y4m_syntax.h"
#include "support/text/print.h"

static vivid_y4m_header default_header(void)
{
    return (vivid_y4m_header){
        .size = sizeof(vivid_y4m_header),
        .rate_numerator = 25,
        .rate_denominator = 1,
        .aspect_numerator = 1,
        .aspect_denominator = 1,
        .scan = VIVID_SCAN_PROGRESSIVE,
    };
}

void vivid_y4m_header_init(vivid_y4m_header *header, size_t size, const vivid_picture *picture)
{
    vivid_y4m_header defaults = default_header();
    defaults.format = picture->format;
    defaults.bits = picture->bits;
    defaults.width = picture->width;
    defaults.height = picture->height;
    defaults.range = picture->range;
    vivid_sized_init(header, size, &defaults, sizeof defaults);
}

static bool is_side(uint32_t pixels)
{
    return pixels >= 1 && pixels <= VIVID_Y4M_MAX_SIDE;
}

static bool is_writable(const vivid_y4m_header *h)
{
    return is_y4m_format(h->format) && h->bits >= 8 && h->bits <= 16 && is_side(h->width) &&
           is_side(h->height) && h->range <= VIVID_RANGE_FULL &&
           h->scan <= VIVID_SCAN_BOTTOM_FIELD_FIRST && h->siting <= VIVID_SITING_TOP_LEFT &&
           (h->rate_numerator == 0) == (h->rate_denominator == 0) &&
           (h->aspect_numerator == 0) == (h->aspect_denominator == 0);
}

vivid_status vivid_y4m_write_header(const vivid_y4m_header *header, const vivid_sink *sink)
{
    vivid_y4m_header h = default_header();
    const vivid_status status = vivid_sized_load(&h, header, SIZE_THROUGH(vivid_y4m_header, range));
    if (status != VIVID_OK || !is_writable(&h)) {
        return status != VIVID_OK ? status : VIVID_ERROR_ARGUMENT;
    }
    char tag[Y4M_TAG_CAPACITY];
    text_writer writer;
    vivid_text_begin(&writer, sink);
    vivid_text_print(&writer, Y4M_SIGNATURE " W%u H%u F%u:%u I%c A%u:%u C%s", (unsigned)h.width,
                     (unsigned)h.height, (unsigned)h.rate_numerator, (unsigned)h.rate_denominator,
                     Y4M_SCAN_LETTERS[h.scan], (unsigned)h.aspect_numerator,
                     (unsigned)h.aspect_denominator, vivid_y4m_colour_tag(&h, tag));
    if (h.range != VIVID_RANGE_UNKNOWN) {
        vivid_text_print(&writer, " XCOLORRANGE=%s",
                         h.range == VIVID_RANGE_FULL ? "FULL" : "LIMITED");
    }
    vivid_text_put(&writer, "\n");
    return vivid_text_flush(&writer);
}

static vivid_status write_plain(void *context, uint8_t *bytes, size_t size)
{
    const vivid_sink *sink = context;
    return sink->write(sink->context, bytes, size);
}

static vivid_status write_swapped(void *context, uint8_t *bytes, size_t size)
{
    uint8_t swapped[4096];
    vivid_status status = VIVID_OK;
    for (size_t done = 0; done < size && status == VIVID_OK; done += sizeof swapped) {
        const size_t count = min_size(sizeof swapped, size - done);
        vivid_y4m_swap(swapped, bytes + done, count);
        status = write_plain(context, swapped, count);
    }
    return status;
}

vivid_status vivid_y4m_write_frame(const vivid_picture *picture, const vivid_sink *sink)
{
    static const char line[] = Y4M_FRAME_MARK "\n";
    picture_layout layout;
    vivid_status status = vivid_picture_load(picture, NULL, &layout);
    if (status != VIVID_OK) {
        return status;
    }
    if (!is_y4m_format(layout.picture.format)) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    vivid_sink to = *sink;
    status = to.write(to.context, line, sizeof line - 1);
    if (status != VIVID_OK) {
        return status;
    }
    return vivid_y4m_each_stretch(&layout,
                                  vivid_y4m_needs_swap(&layout) ? write_swapped : write_plain, &to);
}
