#include "helpers/hevc_stream.h"

#include "core/base/bits.h"

#include <stdio.h>

typedef struct body {
    uint8_t bytes[1024];
    bit_writer bits;
} body;

static void begin(body *b)
{
    *b = (body){.bits = {b->bytes, sizeof b->bytes, 0, false}};
}

static void u(body *b, uint32_t count, uint32_t value)
{
    vivid_bits_write(&b->bits, count, value);
}

static void ue(body *b, uint32_t value)
{
    uint32_t zeros = 0;
    while ((value + 1) >> (zeros + 1)) {
        zeros++;
    }
    u(b, zeros, 0);
    u(b, zeros + 1, value + 1);
}

/* A space-separated list of `u<bits>:<value>` and of Exp-Golomb values. */
static void fields(body *b, const char *text)
{
    for (char *end = NULL; *text; text = end + strspn(end, " ")) {
        if (*text == 'u') {
            const uint32_t count = (uint32_t)strtoul(text + 1, &end, 10);
            u(b, count, (uint32_t)strtoul(end + 1, &end, 0));
        } else {
            ue(b, (uint32_t)strtoul(text, &end, 10));
        }
    }
}

int64_t synth_hex(synth *s, const char *hex)
{
    uint8_t bytes[1024];
    const size_t size = from_hex(hex, bytes, sizeof bytes);
    const size_t start = s->out.size;
    buffer_append(&s->out, bytes, size);
    return (int64_t)start + (size > 2 && bytes[2] == 1 ? 3 : 4);
}

static int64_t end_unit(synth *s, body *b, uint32_t type, uint32_t layer, uint32_t temporal_id)
{
    const int64_t offset = synth_hex(s, "00000001");
    const uint8_t header[] = {(uint8_t)(type << 1), (uint8_t)(layer << 3 | (temporal_id + 1))};
    buffer_append(&s->out, header, sizeof header);
    u(b, 1, 1);
    for (size_t i = 0; i < (b->bits.position + 7) / 8; i++) {
        const uint8_t *end = s->out.bytes + s->out.size;
        if (end[-2] == 0 && end[-1] == 0 && b->bytes[i] <= 3) {
            buffer_append(&s->out, "\3", 1);
        }
        buffer_append(&s->out, b->bytes + i, 1);
    }
    return offset;
}

static void put_profiles(const synth *s, body *b)
{
    fields(b, "u8:2 u32:0x20000000 u32:0x90000000 u16:0 u8:90");
    if (s->is_elaborate) { /* one sub-layer with a profile, and one with a level */
        fields(b, "u16:0x9000 u8:2 u32:0x20000000 u32:0x90000000 u16:0 u8:60");
    }
}

static void put_buffering(const synth *s, body *b)
{
    fields(b, s->is_elaborate ? "u1:1 1 0 0 2 0 0 15" : "u1:0 15");
    ue(b, s->reordered);
    ue(b, 0);
}

static void put_scaling_lists(body *b)
{
    for (uint32_t size = 0; size < 4; size++) {
        for (uint32_t matrix = 0; matrix < 6; matrix += size == 3 ? 3 : 1) {
            u(b, 1, matrix == 0);
            const uint32_t count = matrix != 0 ? 1 : size == 0 ? 16 : size == 1 ? 64 : 65;
            for (uint32_t i = 0; i < count; i++) {
                ue(b, matrix == 0 ? i % 5 : 0);
            }
        }
    }
}

static void put_coding_tools(const synth *s, body *b)
{
    fields(b, "0 2 0 3 1 1");
    if (!s->is_elaborate) {
        fields(b, "u1:0 u2:3 u1:0 0 u1:0 u2:3");
        return;
    }
    u(b, 2, 3);
    put_scaling_lists(b);
    fields(b, "u2:3 u1:1 u8:0x77 0 1 u1:0");            /* PCM */
    fields(b, "4 2 1 0 u1:1 1 u1:1 3 u1:0");            /* four sets; the first has 3 pictures */
    fields(b, "u1:1 u1:1 0 u1:1 u2:0 u2:1 u2:0");       /* predicted: 2 of 4 */
    fields(b, "u1:1 u1:0 1 u1:1 u1:1 u1:1");            /* predicted: 3 of 3 */
    fields(b, "u1:0 1 0 4 u1:1 u1:1 2 u5:7 u5:9 u2:3"); /* explicit; two long-term pictures */
}

static void put_vui(const synth *s, body *b)
{
    fields(b, s->is_elaborate ? "u1:1 u8:255 u16:4 u16:3 u2:3" : "u2:0");
    fields(b, s->is_full_range ? "u1:1 u3:5 u1:1 u1:1 u8:9" : "u1:1 u3:5 u1:0 u1:1 u8:9");
    u(b, 8, s->transfer_code);
    fields(b, s->is_elaborate ? "u8:9 u1:1 2 2 u3:0 u1:1 1 2 3 4" : "u8:9 u5:0");
    fields(b, "u1:1 u32:2002 u32:48000 u3:0");
}

static void add_sps(synth *s)
{
    body b;
    begin(&b);
    fields(&b, s->is_elaborate ? "u4:0 u3:2 u1:0" : "u4:0 u3:0 u1:1");
    put_profiles(s, &b);
    fields(&b, s->is_elaborate ? "3 3 u1:1 256 144 u1:1 2 4 1 3" : "3 1 256 144 u1:1 1 2 0 2");
    fields(&b, "2 2 0");
    put_buffering(s, &b);
    put_coding_tools(s, &b);
    u(&b, 1, s->transfer_code != 0);
    if (s->transfer_code != 0) {
        put_vui(s, &b);
    }
    u(&b, 1, 0);
    end_unit(s, &b, HEVC_SPS, 0, 0);
}

void synth_sets(synth *s)
{
    body b;
    begin(&b);
    fields(&b, s->is_elaborate ? "u12:0xc0 u3:2 u17:0xffff" : "u12:0xc0 u3:0 u17:0x1ffff");
    put_profiles(s, &b);
    put_buffering(s, &b);
    fields(&b, s->is_elaborate ? "u6:1 2 u4:0xb" : "u6:0 0");
    fields(&b, "u1:1 u32:1 u32:25 u1:0 0 u1:0");
    end_unit(s, &b, HEVC_VPS, 0, 0);
    add_sps(s);
    begin(&b);
    fields(&b, s->is_elaborate ? "0 3 u2:3 u3:2" : "0 3 u2:0 u3:0");
    end_unit(s, &b, HEVC_PPS, 0, 0);
}

int64_t synth_add(synth *s, synth_slice slice)
{
    const hevc_nal nal = {.type = (uint8_t)slice.type};
    body b;
    begin(&b);
    u(&b, 1, !slice.is_later);
    u(&b, hevc_is_irap(nal), slice.drops_prior_pictures);
    ue(&b, slice.pps_id);
    if (slice.is_later) {
        u(&b, s->is_elaborate, slice.is_dependent);
        u(&b, 6, 17); /* one of 8x5 blocks */
    }
    if (!slice.is_dependent) {
        u(&b, s->is_elaborate ? 2 : 0, 3);
        ue(&b, 2);
        u(&b, s->is_elaborate, !slice.is_not_output);
        u(&b, s->is_elaborate ? 2 : 0, 1);
        u(&b, hevc_is_idr(nal) ? 0 : 4, slice.order_count);
    }
    fields(&b, "u32:0xa5c3e187 u32:0 u32:0x01010101");
    return end_unit(s, &b, slice.type, slice.layer, slice.temporal_id);
}

int64_t synth_message(synth *s, uint32_t tag)
{
    char hex[80];
    snprintf(hex, sizeof hex, PREFIX_SEI TAGGED("%03x") STOP, (unsigned)tag);
    return synth_hex(s, hex);
}

void synth_picture(synth *s, uint32_t type, uint32_t order_count, uint32_t tag)
{
    if (tag != 0) {
        synth_message(s, tag);
    }
    synth_add(s, (synth_slice){.type = type, .order_count = order_count});
}

static void take_frames(vivid_hevc *reader, reading *r)
{
    for (vivid_frame frame; vivid_hevc_next(reader, &frame) == VIVID_OK; r->count++) {
        static const char *const patterns[] = {"%s-", "%s%u", "%s(%u)", "%s?"};
        const size_t used = strlen(r->tags);
        assert_int_equal(frame.index, r->count);
        snprintf(r->tags + used, sizeof r->tags - used, patterns[frame.origin], used ? " " : "",
                 (unsigned)frame.metadata.minimum_maxrgb_pq);
        if (r->count < COUNT_OF(r->frames)) {
            r->frames[r->count] = frame;
        }
    }
}

static void read_in_pieces(const buffer *stream, uint32_t order, size_t piece_size, reading *r)
{
    memset(r, 0, sizeof *r);
    const vivid_listener listener = findings_listener(&r->found);
    void *memory = malloc(vivid_hevc_size());
    vivid_hevc *reader = NULL;
    assert_ok(vivid_hevc_init(memory, vivid_hevc_size(), order, &listener, &reader));
    for (size_t at = 0, used = 0; at < stream->size; at += used) {
        const size_t size = min_size(piece_size, stream->size - at);
        assert_ok(vivid_hevc_feed(reader, stream->bytes + at, size, &used));
        take_frames(reader, r);
    }
    vivid_hevc_finish(reader);
    take_frames(reader, r);
    r->facts = *vivid_hevc_facts_of(reader);
    free(memory);
}

const reading *read_hevc(const buffer *stream, uint32_t order)
{
    static const size_t piece_sizes[] = {1, 2, 3, 7, 184};
    static reading whole, pieces;
    read_in_pieces(stream, order, SIZE_MAX, &whole);
    for (size_t i = stream->size > 1000000 ? 4 : 0; i < COUNT_OF(piece_sizes); i++) {
        read_in_pieces(stream, order, piece_sizes[i], &pieces);
        assert_string_equal(pieces.tags, whole.tags);
        assert_int_equal(pieces.count, whole.count);
        assert_int_equal(pieces.found.count, whole.found.count);
        assert_int_equal(pieces.found.items[0].finding.offset, whole.found.items[0].finding.offset);
        assert_memory_equal(pieces.frames, whole.frames, sizeof whole.frames);
    }
    return &whole;
}
