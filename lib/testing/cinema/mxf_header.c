#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "core/base/source.h"
#include "testing/cinema/mxf.h"

#include <string.h>

typedef enum set_item {
    ITEM_LABEL,
    ITEM_WIDTH,
    ITEM_HEIGHT,
    ITEM_SAMPLE_RATE,
    ITEM_DURATION,
    ITEM_EDIT_RATE,
    ITEM_TRACK_NUMBER,
    ITEM_COUNT
} set_item;

static const struct {
    uint16_t tag, size;
} items[ITEM_COUNT] = {
    [ITEM_LABEL] = {0x3210, LABEL_SIZE}, [ITEM_WIDTH] = {0x3203, 4},
    [ITEM_HEIGHT] = {0x3202, 4},         [ITEM_SAMPLE_RATE] = {0x3001, 8},
    [ITEM_DURATION] = {0x3002, 8},       [ITEM_EDIT_RATE] = {0x4B01, 8},
    [ITEM_TRACK_NUMBER] = {0x4804, 4},
};

/* The items of one set that matter to us. Those that it lacks are zeros. */
typedef struct local_set {
    bool has[ITEM_COUNT];
    uint8_t values[ITEM_COUNT][LABEL_SIZE];
} local_set;

typedef struct rational {
    uint32_t above, below;
} rational;

typedef struct header_reader {
    const vivid_source *source;
    mxf_header header;
    rational edit_rate, sample_rate;
} header_reader;

/* Moves `at` past an item: a tag, a size and a value. */
static vivid_status read_item(const vivid_source *source, uint64_t end, uint64_t *at,
                              local_set *set)
{
    uint8_t head[4];
    if (end - *at < sizeof head) {
        return VIVID_ERROR_MALFORMED;
    }
    const vivid_status status = vivid_source_read_all(source, *at, head, sizeof head);
    if (status != VIVID_OK) {
        return status;
    }
    const uint64_t value = *at + sizeof head;
    const uint64_t size = load_be(head + 2, 2);
    size_t i = 0;
    while (i < ITEM_COUNT && items[i].tag != load_be(head, 2)) {
        i++;
    }
    *at = value + size;
    if (*at > end || (i < ITEM_COUNT && size != items[i].size)) {
        return VIVID_ERROR_MALFORMED;
    }
    if (i == ITEM_COUNT) {
        return VIVID_OK;
    }
    set->has[i] = true;
    return vivid_source_read_all(source, value, set->values[i], items[i].size);
}

static uint32_t word_of(const local_set *set, set_item item, size_t index)
{
    return (uint32_t)load_be(set->values[item] + 4 * index, 4);
}

static rational rational_of(const local_set *set, set_item item)
{
    return (rational){word_of(set, item, 0), word_of(set, item, 1)};
}

static void take_descriptor(header_reader *reader, const local_set *set)
{
    mxf_header *header = &reader->header;
    const uint64_t duration = load_be(set->values[ITEM_DURATION], 8);
    header->has_picture = true;
    header->has_label = set->has[ITEM_LABEL];
    memcpy(header->label, set->values[ITEM_LABEL], LABEL_SIZE);
    header->format.width = word_of(set, ITEM_WIDTH, 0);
    header->format.height = word_of(set, ITEM_HEIGHT, 0);
    header->duration = duration <= INT64_MAX ? duration : 0; /* -1 stands for unknown */
    reader->sample_rate = rational_of(set, ITEM_SAMPLE_RATE);
}

/* The picture's own track, if one is marked, overrules the first. */
static void take_track(header_reader *reader, const local_set *set)
{
    const bool is_picture = set->values[ITEM_TRACK_NUMBER][0] == 0x15;
    if (set->has[ITEM_EDIT_RATE] && (is_picture || reader->edit_rate.above == 0)) {
        reader->edit_rate = rational_of(set, ITEM_EDIT_RATE);
    }
}

static vivid_status read_set(header_reader *reader, const mxf_packet *packet,
                             void (*take)(header_reader *, const local_set *))
{
    local_set set = {0};
    vivid_status status = VIVID_OK;
    for (uint64_t at = packet->value; at < packet->end && status == VIVID_OK;) {
        status = read_item(reader->source, packet->end, &at, &set);
    }
    if (status == VIVID_OK) {
        take(reader, &set);
    }
    return status;
}

static vivid_status read_partition(header_reader *reader, const mxf_packet *packet)
{
    enum {
        FOOTER_AT = 24
    };
    uint8_t bytes[FOOTER_AT + 8] = {0};
    const vivid_status status =
        packet->end - packet->value < sizeof bytes
            ? VIVID_OK
            : vivid_source_read_all(reader->source, packet->value, bytes, sizeof bytes);
    reader->header.footer = load_be(bytes + FOOTER_AT, 8);
    return status;
}

/* VIVID_END at a packet that follows the header. */
static vivid_status read_packet(header_reader *reader, const mxf_packet *packet)
{
    mxf_header *header = &reader->header;
    switch (packet->kind) {
    case MXF_PARTITION:
        return header->end == 0 ? read_partition(reader, packet) : VIVID_END;
    case MXF_TRACK:
        return read_set(reader, packet, take_track);
    case MXF_PICTURE_DESCRIPTOR:
        return header->has_picture ? VIVID_OK : read_set(reader, packet, take_descriptor);
    case MXF_STEREO_DESCRIPTOR:
        header->format.is_stereoscopic = 1;
        return VIVID_OK;
    case MXF_TEXT_DESCRIPTOR:
        header->has_text = true;
        return VIVID_OK;
    default:
        return packet->kind >= MXF_FRAME ? VIVID_END : VIVID_OK;
    }
}

/* In 3D the sample rate is twice the edit rate; older files have no other sign of it. */
static void settle_rate(header_reader *reader)
{
    vivid_dci_format *format = &reader->header.format;
    rational edit = reader->edit_rate;
    const rational sample = reader->sample_rate;
    const uint64_t samples = (uint64_t)sample.above * edit.below;
    const uint64_t edit_units = (uint64_t)edit.above * sample.below;
    if (edit.above == 0) {
        edit = sample;
        edit.below =
            format->is_stereoscopic && edit.below <= INT32_MAX ? 2 * edit.below : edit.below;
    } else if (samples > 0 && samples % 2 == 0 && samples / 2 == edit_units) {
        format->is_stereoscopic = 1;
    } else {
        reader->header.has_stray_sample_rate = samples > 0 && samples != edit_units;
    }
    format->rate_numerator = edit.above;
    format->rate_denominator = edit.below;
}

vivid_status vivid_mxf_header(const vivid_source *source, const vivid_listener *listener,
                              mxf_header *header)
{
    if (source->length < 0) {
        vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "mxf.pipe", "",
                           "a track file cannot be read from a pipe; give its name");
        return VIVID_ERROR_UNSUPPORTED;
    }
    header_reader reader = {.source = source};
    mxf_packet packet;
    vivid_status status;
    while ((status = vivid_mxf_packet(source, reader.header.end, &packet)) == VIVID_OK) {
        const vivid_status taken = read_packet(&reader, &packet);
        if (taken < 0) {
            return vivid_mxf_fail(listener, taken, reader.header.end);
        }
        if (taken == VIVID_END) {
            break;
        }
        reader.header.end = packet.end;
    }
    const bool is_described = reader.header.has_picture || reader.header.has_text;
    if (status == VIVID_ERROR_IO || (status != VIVID_OK && !is_described)) {
        return vivid_mxf_fail(listener, status == VIVID_END ? VIVID_ERROR_TRUNCATED : status,
                              reader.header.end);
    }
    settle_rate(&reader);
    *header = reader.header;
    return VIVID_OK;
}
