#include "helpers/frames.h"

#include <vivid/standards.h>

const frames_read *read_frames_from(const vivid_source *source)
{
    static frames_read result;
    memset(&result, 0, sizeof result);
    const vivid_listener listener = findings_listener(&result.heard);
    void *memory = malloc(vivid_frames_size());
    vivid_frames *reader = NULL;
    result.status = vivid_frames_init(memory, vivid_frames_size(), source, VIVID_ORDER_DISPLAY,
                                      &listener, &reader);
    while (result.status == VIVID_OK) {
        result.status =
            vivid_frames_next(reader, &result.frames[min_size(result.count, KEPT_FRAMES - 1)]);
        result.count += result.status == VIVID_OK;
    }
    if (reader) {
        vivid_frame unused;
        assert_int_equal(vivid_frames_next(reader, &unused), result.status);
        result.list = *vivid_frames_list_of(reader);
        assert_int_equal(vivid_frames_facts_of(reader) != NULL,
                         result.list.form == VIVID_LIST_STREAM);
    }
    free(memory);
    return &result;
}

typedef struct trickle {
    const uint8_t *bytes;
    size_t size, at;
} trickle;

static int64_t read_trickle(void *context, uint64_t offset, void *bytes, size_t size)
{
    trickle *t = context;
    assert_int_equal(offset, t->at);
    size = min_size(min_size(size, 97), t->size - t->at);
    memcpy(bytes, t->bytes + t->at, size);
    t->at += size;
    return (int64_t)size;
}

const frames_read *read_frames(const void *bytes, size_t size, bool is_pipe)
{
    trickle t = {bytes, size, 0};
    const vivid_source source = is_pipe ? (vivid_source){VIVID_LENGTH_UNKNOWN, read_trickle, &t}
                                        : vivid_memory_source(bytes, size);
    return read_frames_from(&source);
}

vivid_frame_list list_of_form(uint32_t form)
{
    vivid_frame_list list;
    vivid_frame_list_init(&list, sizeof list, form);
    return list;
}

buffer write_frames(const vivid_frame_list *list, const vivid_frame *frames, size_t count)
{
    buffer out = {0};
    const vivid_sink sink = buffer_sink(&out);
    void *memory = malloc(vivid_frame_writer_size());
    vivid_frame_writer *writer = NULL;
    assert_ok(vivid_frame_writer_init(memory, vivid_frame_writer_size(), list, &sink, &writer));
    assert_int_equal(out.size, 0);
    for (size_t i = 0; i < count; i++) {
        assert_ok(vivid_frame_writer_put(writer, &frames[i]));
    }
    assert_ok(vivid_frame_writer_finish(writer));
    free(memory);
    return out;
}

vivid_frame scene_frame(uint32_t scene)
{
    vivid_frame frame = {.origin = VIVID_ORIGIN_CARRIED};
    assert_ok(vivid_scene_metadata(VIVID_STANDARD_DISPLAY, scene, &frame.metadata));
    return frame;
}

void check_message(const vivid_frame *frame, const char *hex)
{
    uint8_t bytes[VIVID_FRAME_MESSAGE_CAPACITY];
    const size_t size = from_hex(hex, bytes, sizeof bytes);
    assert_int_equal(frame->message_size, size);
    assert_memory_equal(frame->message, bytes, size);
}
