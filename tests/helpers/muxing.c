#include "helpers/muxing.h"

#include "core/base/bytes.h"

#include <stdio.h>

void put_hex(buffer *b, const char *hex)
{
    uint8_t bytes[512];
    buffer_append(b, bytes, from_hex(hex, bytes, sizeof bytes));
}

void put_number(buffer *b, size_t width, uint64_t number)
{
    uint8_t bytes[8];
    store_be(bytes, width, number);
    buffer_append(b, bytes, width);
}

void put_filler(buffer *b, uint8_t byte, size_t count)
{
    uint8_t block[4096];
    memset(block, byte, min_size(count, sizeof block));
    for (size_t size; count > 0; count -= size) {
        size = min_size(count, sizeof block);
        buffer_append(b, block, size);
    }
}

static void put_prefix(buffer *b, size_t length_size, size_t size)
{
    put_number(b, length_size ? length_size : 4, length_size ? size : 1);
}

void put_picture(buffer *b, uint32_t number, size_t length_size, size_t filler)
{
    char sei[64];
    snprintf(sei, sizeof sei, "4e01040d260004000501111%03xffffff0080", (unsigned)(number % 4096));
    put_prefix(b, length_size, strlen(sei) / 2);
    put_hex(b, sei);
    put_prefix(b, length_size, strlen(TINY_IDR) / 2 + filler);
    put_hex(b, TINY_IDR);
    put_filler(b, 0x55, filler);
}

void put_parameter_sets(buffer *b)
{
    put_hex(b, "00000001" TINY_VPS "00000001" TINY_SPS "00000001" TINY_PPS);
}

static int64_t read_pipe(void *context, uint64_t offset, void *bytes, size_t size)
{
    pipe_state *state = context;
    assert_int_equal(offset, state->position);
    if (state->fails_at > 0 && state->position >= state->fails_at) {
        return -1;
    }
    const size_t count = min_size(min_size(size, 5000), state->content->size - state->position);
    if (count > 0) {
        memcpy(bytes, state->content->bytes + state->position, count);
    }
    state->position += count;
    return (int64_t)count;
}

vivid_source pipe_source(pipe_state *state)
{
    return (vivid_source){VIVID_LENGTH_UNKNOWN, read_pipe, state};
}

static void note_frame(reading *r, const vivid_frame *frame)
{
    assert_int_equal(frame->index, r->count);
    if (r->count++ == 0) {
        r->first = *frame;
    }
    const size_t used = strlen(r->averages);
    char word[8];
    snprintf(word, sizeof word, "%u", (unsigned)frame->metadata.average_maxrgb_pq);
    snprintf(r->averages + used, sizeof r->averages - used, "%s%s", used ? " " : "",
             frame->origin == VIVID_ORIGIN_CARRIED     ? word
             : frame->origin == VIVID_ORIGIN_UNDECODED ? "?"
                                                       : "-");
}

const reading *read_source(vivid_source source)
{
    static reading r;
    static void *memory;
    memory = memory ? memory : malloc(vivid_stream_size());
    memset(&r, 0, sizeof r);
    const vivid_listener listener = findings_listener(&r.heard);
    vivid_stream *stream = NULL;
    vivid_frame frame;
    r.status = vivid_stream_init(memory, vivid_stream_size(), &source, VIVID_ORDER_DISPLAY,
                                 &listener, &stream);
    if (r.status == VIVID_OK) {
        while ((r.status = vivid_stream_next(stream, &frame)) == VIVID_OK) {
            note_frame(&r, &frame);
        }
        assert_int_equal(vivid_stream_next(stream, &frame), r.status);
        r.facts = *vivid_stream_facts_of(stream);
    }
    return &r;
}

const reading *read_as_file(const buffer *content)
{
    return read_source(vivid_memory_source(content->bytes, content->size));
}

const reading *read_as_pipe(const buffer *content)
{
    pipe_state state = {content, 0, 0};
    return read_source(pipe_source(&state));
}

static void check_frames(const reading *r, const char *averages, const char *warning)
{
    if (warning ? !finding_with(&r->heard, warning) : r->heard.count > 0) {
        fail_msg("wanted %s; first heard: %s", warning ? warning : "no finding",
                 r->heard.items[0].message);
    }
    assert_int_equal(r->status, VIVID_END);
    assert_string_equal(r->averages, averages);
}

const reading *assert_frames(const buffer *content, const char *averages, const char *warning)
{
    check_frames(read_as_pipe(content), averages, warning);
    const reading *r = read_as_file(content);
    check_frames(r, averages, warning);
    return r;
}

void assert_refused(const reading *r, vivid_status status, const char *code, const char *cause)
{
    const vivid_finding *finding = finding_with(&r->heard, code);
    if (!finding) {
        fail_msg("wanted %s; first heard: %s", code, r->heard.items[0].message);
        return;
    }
    assert_int_equal(finding->severity, VIVID_SEVERITY_ERROR);
    assert_contains(finding->message, cause);
    assert_int_equal(r->status, status);
}
