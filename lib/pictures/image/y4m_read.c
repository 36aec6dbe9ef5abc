/* Reading Y4M. Nothing is read ahead, so samples go straight from the source to the picture. */
#include "core/base/ascii.h"
#include "core/base/finding.h"
#include "core/base/source.h"
#include "pictures/image/y4m_syntax.h"
#include "support/text/number.h"
#include "support/text/print.h"

#include <string.h>

enum {
    LONGEST_QUOTE = 40
};

struct vivid_y4m_reader {
    vivid_source source;
    vivid_listener listener;
    vivid_y4m_header header;
    vivid_status status; /* a failure, or the end, sticks */
    int64_t frame;       /* VIVID_NOWHERE within the header */
    uint64_t offset;
    uint64_t line_offset;
    size_t line_length;
    char line[VIVID_Y4M_MAX_LINE];
};

/* A letter and its value, within the reader's line. */
typedef struct parameter {
    const char *text;
    size_t length;
} parameter;

static const char *code_of(vivid_status status)
{
    switch (status) {
    case VIVID_ERROR_FOREIGN:
        return "y4m.foreign";
    case VIVID_ERROR_TRUNCATED:
        return "y4m.truncated";
    case VIVID_ERROR_MALFORMED:
        return "y4m.malformed";
    case VIVID_ERROR_UNSUPPORTED:
        return "y4m.unsupported";
    case VIVID_ERROR_LIMIT:
        return "y4m.limit";
    default:
        return "y4m.unreadable";
    }
}

static vivid_status fail_y4m(const vivid_y4m_reader *reader, vivid_status status, uint64_t offset,
                             const char *message)
{
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_ERROR, code_of(status), "", message);
    finding.offset = (int64_t)offset;
    finding.frame = reader->frame;
    vivid_notify(&reader->listener, &finding);
    return status;
}

static vivid_status refuse_parameter(const vivid_y4m_reader *reader, vivid_status status,
                                     parameter p, const char *reason)
{
    char quote[LONGEST_QUOTE + 1] = "";
    for (size_t i = 0; i < min_size(p.length, LONGEST_QUOTE); i++) {
        quote[i] = (char)(p.text[i] > ' ' && p.text[i] <= '~' ? p.text[i] : '?');
    }
    char message[200];
    vivid_format(message, sizeof message, "the Y4M parameter '%s' %s", quote, reason);
    return fail_y4m(reader, status, reader->line_offset + (uint64_t)(p.text - reader->line),
                    message);
}

/* VIVID_END if the input has fewer bytes. */
static vivid_status read_y4m_bytes(vivid_y4m_reader *reader, void *bytes, size_t size)
{
    size_t count = 0;
    if (vivid_source_read(&reader->source, reader->offset, bytes, size, &count) != VIVID_OK) {
        return fail_y4m(reader, VIVID_ERROR_IO, reader->offset, "the input cannot be read");
    }
    reader->offset += count;
    return count < size ? VIVID_END : VIVID_OK;
}

static vivid_status refuse_mark(const vivid_y4m_reader *reader)
{
    if (reader->frame == VIVID_NOWHERE) {
        return fail_y4m(reader, VIVID_ERROR_FOREIGN, 0,
                        "this is not Y4M video, which starts with " Y4M_SIGNATURE
                        "; ffmpeg writes it with -strict -1 -f yuv4mpegpipe");
    }
    return fail_y4m(reader, VIVID_ERROR_MALFORMED, reader->line_offset,
                    "the frame does not start with " Y4M_FRAME_MARK
                    "; the data is damaged, or has another size than the header states");
}

/* Reads a line whose first word is `mark`. VIVID_END if the input ends before it. */
static vivid_status read_line(vivid_y4m_reader *reader, const char *mark)
{
    const size_t mark_length = strlen(mark);
    reader->line_offset = reader->offset;
    for (size_t i = 0; i < sizeof reader->line; i++) {
        const vivid_status status = read_y4m_bytes(reader, &reader->line[i], 1);
        if (status == VIVID_END && i > 0) {
            return fail_y4m(reader, VIVID_ERROR_TRUNCATED, reader->offset,
                            "the input is truncated inside a Y4M header line");
        }
        if (status != VIVID_OK) {
            return status;
        }
        const char c = reader->line[i];
        if (i < mark_length ? c != mark[i] : i == mark_length && c != ' ' && c != '\n') {
            return refuse_mark(reader);
        }
        if (c == '\n') {
            reader->line_length = i;
            return VIVID_OK;
        }
    }
    char message[80];
    vivid_format(message, sizeof message, "a Y4M header line is longer than the limit of %d bytes",
                 VIVID_Y4M_MAX_LINE);
    return fail_y4m(reader, VIVID_ERROR_LIMIT, reader->line_offset, message);
}

/* Steps to the next word of the line. Start from the line's mark. */
static bool next_parameter(const vivid_y4m_reader *reader, parameter *p)
{
    const char *end = reader->line + reader->line_length;
    const char *at = p->text + p->length;
    while (at < end && *at == ' ') {
        at++;
    }
    const char *space = memchr(at, ' ', (size_t)(end - at));
    *p = (parameter){at, (size_t)((space ? space : end) - at)};
    return p->length > 0;
}

static vivid_status take_side(const vivid_y4m_reader *reader, parameter p, uint32_t *side)
{
    uint64_t value = 0;
    if (!vivid_number_parse_unsigned(p.text + 1, p.length - 1, UINT64_MAX, &value) || value == 0) {
        return refuse_parameter(reader, VIVID_ERROR_MALFORMED, p,
                                "needs a whole number of pixels above 0");
    }
    if (value > VIVID_Y4M_MAX_SIDE) {
        char reason[64];
        vivid_format(reason, sizeof reason, "is above the limit of %d pixels", VIVID_Y4M_MAX_SIDE);
        return refuse_parameter(reader, VIVID_ERROR_LIMIT, p, reason);
    }
    *side = (uint32_t)value;
    return VIVID_OK;
}

static vivid_status take_ratio(const vivid_y4m_reader *reader, parameter p, uint32_t *numerator,
                               uint32_t *denominator)
{
    const char *colon = memchr(p.text, ':', p.length);
    const size_t split = colon ? (size_t)(colon - p.text) : 0;
    uint64_t above = 0;
    uint64_t below = 0;
    if (!colon || !vivid_number_parse_unsigned(p.text + 1, split - 1, UINT32_MAX, &above) ||
        !vivid_number_parse_unsigned(colon + 1, p.length - split - 1, UINT32_MAX, &below)) {
        return refuse_parameter(reader, VIVID_ERROR_MALFORMED, p, "needs a ratio such as 25:1");
    }
    *numerator = below ? (uint32_t)above : 0;
    *denominator = above ? (uint32_t)below : 0;
    return VIVID_OK;
}

static vivid_status take_scan(const vivid_y4m_reader *reader, parameter p, uint32_t *scan)
{
    static const char letters[] = Y4M_SCAN_LETTERS "m";
    const char *found = p.length == 2 ? memchr(letters, p.text[1], sizeof letters - 1) : NULL;
    if (!found) {
        return refuse_parameter(reader, VIVID_ERROR_MALFORMED, p, "must be Ip, It, Ib, Im or I?");
    }
    *scan = *found == 'm' ? VIVID_SCAN_UNKNOWN : (uint32_t)(found - letters);
    return VIVID_OK;
}

static vivid_status take_colour(const vivid_y4m_reader *reader, parameter p, size_t name_length,
                                vivid_y4m_header *header)
{
    if (!vivid_y4m_take_colour_tag(header, p.text + name_length, p.length - name_length)) {
        return refuse_parameter(reader, VIVID_ERROR_UNSUPPORTED, p,
                                "is unsupported: we read 4:2:0, 4:2:2 and 4:4:4 of 8 to 16 bits");
    }
    return VIVID_OK;
}

static bool has_name(parameter p, const char *name)
{
    return p.length >= strlen(name) && vivid_text_is(p.text, strlen(name), name);
}

static vivid_status take_extension(const vivid_y4m_reader *reader, parameter p,
                                   vivid_y4m_header *header)
{
    if (vivid_text_is(p.text, p.length, "XCOLORRANGE=FULL")) {
        header->range = VIVID_RANGE_FULL;
    } else if (vivid_text_is(p.text, p.length, "XCOLORRANGE=LIMITED")) {
        header->range = VIVID_RANGE_NARROW;
    } else if (has_name(p, "XCOLORRANGE=")) {
        return refuse_parameter(reader, VIVID_ERROR_MALFORMED, p, "must be FULL or LIMITED");
    }
    return VIVID_OK;
}

static vivid_status take_parameter(const vivid_y4m_reader *reader, parameter p, vivid_y4m_header *h)
{
    switch (p.text[0]) {
    case 'W':
        return take_side(reader, p, &h->width);
    case 'H':
        return take_side(reader, p, &h->height);
    case 'F':
        return take_ratio(reader, p, &h->rate_numerator, &h->rate_denominator);
    case 'A':
        return take_ratio(reader, p, &h->aspect_numerator, &h->aspect_denominator);
    case 'I':
        return take_scan(reader, p, &h->scan);
    case 'C':
        return take_colour(reader, p, 1, h);
    default:
        return take_extension(reader, p, h);
    }
}

/* Without a C parameter, the older XYSCSS gives the format, and else it is 8-bit 4:2:0. */
static vivid_status parse_header(vivid_y4m_reader *reader)
{
    static const char older_name[] = "XYSCSS=";
    vivid_y4m_header *header = &reader->header;
    parameter older = {NULL, 0};
    for (parameter p = {reader->line, strlen(Y4M_SIGNATURE)}; next_parameter(reader, &p);) {
        const vivid_status status = take_parameter(reader, p, header);
        if (status != VIVID_OK) {
            return status;
        }
        older = has_name(p, older_name) ? p : older;
    }
    if (header->width == 0 || header->height == 0) {
        return fail_y4m(reader, VIVID_ERROR_MALFORMED, 0,
                        header->width ? "the Y4M header has no height (H)"
                                      : "the Y4M header has no width (W)");
    }
    if (header->format != 0) {
        return VIVID_OK;
    }
    header->format = VIVID_PIXELS_YCBCR_420;
    header->bits = 8;
    return older.text ? take_colour(reader, older, strlen(older_name), header) : VIVID_OK;
}

size_t vivid_y4m_reader_size(void)
{
    return sizeof(vivid_y4m_reader);
}

vivid_status vivid_y4m_reader_init(void *memory, size_t size, const vivid_source *source,
                                   const vivid_listener *listener, vivid_y4m_reader **reader)
{
    if (size < sizeof(vivid_y4m_reader)) {
        return VIVID_ERROR_SPACE;
    }
    vivid_y4m_reader *r = memset(memory, 0, sizeof *r);
    r->source = *source;
    r->listener = listener ? *listener : (vivid_listener){NULL, NULL};
    r->header.size = sizeof r->header;
    r->frame = VIVID_NOWHERE;
    vivid_status status = read_line(r, Y4M_SIGNATURE);
    if (status == VIVID_END) {
        return fail_y4m(r, VIVID_ERROR_TRUNCATED, 0, "the input is empty, so it is not Y4M video");
    }
    status = status == VIVID_OK ? parse_header(r) : status;
    if (status == VIVID_OK) {
        r->frame = 0;
        *reader = r;
    }
    return status;
}

const vivid_y4m_header *vivid_y4m_reader_header(const vivid_y4m_reader *reader)
{
    return &reader->header;
}

/* A frame's own parameters are skipped, unless they would change what its samples mean. */
static vivid_status check_frame_parameters(const vivid_y4m_reader *reader)
{
    const vivid_y4m_header *clip = &reader->header;
    for (parameter p = {reader->line, strlen(Y4M_FRAME_MARK)}; next_parameter(reader, &p);) {
        vivid_y4m_header own = *clip;
        const vivid_status status = p.text[0] == 'I' ? VIVID_OK : take_parameter(reader, p, &own);
        if (status != VIVID_OK) {
            return status;
        }
        if (own.width != clip->width || own.height != clip->height || own.bits != clip->bits ||
            own.format != clip->format || own.range != clip->range) {
            return refuse_parameter(reader, VIVID_ERROR_UNSUPPORTED, p,
                                    "changes the format within the clip");
        }
    }
    return VIVID_OK;
}

static vivid_status read_plain(void *context, uint8_t *bytes, size_t size)
{
    return read_y4m_bytes(context, bytes, size);
}

static vivid_status read_swapped(void *context, uint8_t *bytes, size_t size)
{
    const vivid_status status = read_y4m_bytes(context, bytes, size);
    vivid_y4m_swap(bytes, bytes, size);
    return status;
}

static vivid_status read_samples(vivid_y4m_reader *reader, const picture_layout *layout)
{
    const uint64_t start = reader->offset;
    const vivid_status status = vivid_y4m_each_stretch(
        layout, vivid_y4m_needs_swap(layout) ? read_swapped : read_plain, reader);
    if (status != VIVID_END) {
        return status;
    }
    char message[96];
    vivid_format(message, sizeof message, "the frame is truncated: it has %llu of its %zu bytes",
                 (unsigned long long)(reader->offset - start),
                 vivid_picture_bytes(&layout->picture));
    return fail_y4m(reader, VIVID_ERROR_TRUNCATED, reader->offset, message);
}

static bool fits(const vivid_picture *picture, const vivid_y4m_header *header)
{
    return picture->format == header->format && picture->bits == header->bits &&
           picture->width == header->width && picture->height == header->height;
}

vivid_status vivid_y4m_read_frame(vivid_y4m_reader *reader, const vivid_picture *picture)
{
    picture_layout layout;
    if (vivid_picture_load(picture, NULL, &layout) != VIVID_OK ||
        !fits(&layout.picture, &reader->header)) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_status status = reader->status;
    status = status == VIVID_OK ? read_line(reader, Y4M_FRAME_MARK) : status;
    status = status == VIVID_OK ? check_frame_parameters(reader) : status;
    status = status == VIVID_OK ? read_samples(reader, &layout) : status;
    reader->frame++;
    reader->status = status;
    return status;
}
