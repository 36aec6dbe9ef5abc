#include "io/clip.h"

#include "platform/threads.h"

#include <stdlib.h>

enum {
    MAX_THREADS = 1024,
    CACHE_LINE = 64
};

const option clip_options[] = {
    {"range", 0, "NAME", "the video is narrow or full (default: as stated, else narrow)"},
    {"threads", 0, "N", "how many threads to use (default: one for each core)"},
    {0},
};

uint32_t thread_count_from(const arguments *args)
{
    return (uint32_t)option_integer(args, "threads", 1, MAX_THREADS, core_count());
}

static const char *range_name(uint32_t range)
{
    return range == VIVID_RANGE_FULL ? "full" : "narrow";
}

static uint32_t range_from(const arguments *args, const clip *c, uint32_t stream_range)
{
    const uint32_t stated = c->header.range;
    if (option_given(args, "range")) {
        const uint32_t given = VIVID_RANGE_NARROW + option_choice(args, "range", "narrow|full", 0);
        if (stated != VIVID_RANGE_UNKNOWN && stated != given) {
            warn("--range %s overrides what %s states", range_name(given), c->in->name);
        }
        return given;
    }
    if (stated == VIVID_RANGE_UNKNOWN) {
        return stream_range == VIVID_RANGE_UNKNOWN ? VIVID_RANGE_NARROW : stream_range;
    }
    if (stream_range != VIVID_RANGE_UNKNOWN && stream_range != stated) {
        warn("%s states %s range, which is used; the metadata's file states %s range", c->in->name,
             range_name(stated), range_name(stream_range));
    }
    return stated;
}

clip *clip_open(const arguments *args, uint32_t stream_range)
{
    return clip_open_named(args, args->operands[0], stream_range);
}

clip *clip_open_named(const arguments *args, const char *path, uint32_t stream_range)
{
    clip *c = allocate(sizeof *c);
    c->in = input_open(path);
    c->memory = allocate(vivid_y4m_reader_size());
    require(vivid_y4m_reader_init(c->memory, vivid_y4m_reader_size(), &c->in->source,
                                  &c->in->listener, &c->reader),
            c->in->name);
    c->header = *vivid_y4m_reader_header(c->reader);
    c->header.range = range_from(args, c, stream_range);
    if (c->header.bits > 8) {
        c->header.siting = VIVID_SITING_LEFT; /* Y4M cannot state it, and this is HEVC's default */
    }
    const bool is_interlaced = c->header.scan == VIVID_SCAN_TOP_FIELD_FIRST ||
                               c->header.scan == VIVID_SCAN_BOTTOM_FIELD_FIRST;
    if (is_interlaced && c->header.format == VIVID_PIXELS_YCBCR_420) {
        warn("%s is interlaced 4:2:0, and its chroma is taken as progressive; 4:2:2 avoids that",
             c->in->name);
    }
    return c;
}

bool clip_read(clip *c, const vivid_picture *picture)
{
    c->status = vivid_y4m_read_frame(c->reader, picture);
    if (c->status != VIVID_OK) {
        return false;
    }
    const int64_t length = c->in->source.length;
    progress("frames", ++c->count,
             length > 0 ? (uint64_t)length / vivid_picture_bytes(picture) : 0);
    return true;
}

void clip_close(clip *c)
{
    require(c->status, c->in->name);
    if (c->count == 0) {
        fail("%s ends after its Y4M header, before frame 0", c->in->name);
    }
    input_close(c->in);
    free(c->memory);
    free(c);
}

held_picture picture_for(const vivid_y4m_header *header)
{
    held_picture held;
    vivid_picture_init(&held.picture, sizeof held.picture, header->format, header->bits,
                       header->width, header->height);
    held.picture.range = header->range;
    const size_t size = vivid_picture_bytes(&held.picture);
    held.memory = allocate(size + CACHE_LINE);
    /* Vector loads are faster if they do not straddle cache lines. */
    uint8_t *aligned = (uint8_t *)held.memory + CACHE_LINE - (uintptr_t)held.memory % CACHE_LINE;
    require(vivid_picture_attach(&held.picture, aligned, size), "a frame");
    return held;
}
