/* Writing a list of frames, in any of its forms. */
#include "core/base/bytes.h"
#include "video/bytestream/frame_message.h"
#include "video/timeline/frames_bin.h"
#include "video/timeline/frames_json.h"
#include "video/timeline/frames_list.h"

enum {
    ENTRY_DEPTH = 3 /* an entry is one line */
};

struct vivid_frame_writer {
    uint32_t form;
    bool is_finished;
    int64_t count;
    text_writer text;
    json_writer json;
};

size_t vivid_frame_writer_size(void)
{
    return sizeof(vivid_frame_writer);
}

vivid_status vivid_frame_writer_init(void *memory, size_t size, const vivid_frame_list *list,
                                     const vivid_sink *sink, vivid_frame_writer **writer)
{
    vivid_frame_list ours;
    const vivid_status status = vivid_frame_list_load(list, &ours);
    if (status != VIVID_OK) {
        return status;
    }
    if (size < sizeof(vivid_frame_writer)) {
        return VIVID_ERROR_SPACE;
    }
    if (ours.form == VIVID_LIST_STREAM ||
        (ours.form == VIVID_LIST_BIN && ours.order != VIVID_ORDER_DECODE)) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    vivid_frame_writer *made = memory;
    *made = (vivid_frame_writer){.form = ours.form};
    vivid_text_begin(&made->text, sink);
    if (ours.form == VIVID_LIST_JSON) { /* this much stays in the buffer */
        made->json =
            vivid_json_document(&made->text, FRAMES_JSON_FORMAT, FRAMES_JSON_VERSION, ENTRY_DEPTH);
        vivid_json_list_facts(&made->json, &ours);
        vivid_json_open(&made->json, "frames", '[');
    }
    *writer = made;
    return VIVID_OK;
}

static void write_hex(text_writer *text, const vivid_frame *frame)
{
    char hex[MESSAGE_HEX_SIZE];
    vivid_text_put(text, frame->message_size ? vivid_message_hex(frame, hex) : "-");
    vivid_text_put(text, "\n");
}

static void write_bin(text_writer *text, const vivid_frame *frame)
{
    uint8_t length[BIN_LENGTH_SIZE];
    store_be(length, sizeof length, frame->message_size);
    vivid_text_bytes(text, (const char *)length, sizeof length);
    vivid_text_bytes(text, (const char *)frame->message, frame->message_size);
}

vivid_status vivid_frame_writer_put(vivid_frame_writer *writer, const vivid_frame *frame)
{
    if (writer->is_finished || !vivid_frame_is_sound(frame)) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (writer->form == VIVID_LIST_BIN && vivid_frame_would_be_misread(frame)) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    vivid_frame settled = *frame;
    vivid_frame_settle_message(&settled);
    if (writer->form == VIVID_LIST_JSON) {
        vivid_json_frame(&writer->json, writer->count, &settled);
    } else if (writer->form == VIVID_LIST_BIN) {
        write_bin(&writer->text, &settled);
    } else {
        write_hex(&writer->text, &settled);
    }
    writer->count++;
    return writer->text.status;
}

vivid_status vivid_frame_writer_finish(vivid_frame_writer *writer)
{
    if (writer->form == VIVID_LIST_JSON && !writer->is_finished) {
        vivid_json_close(&writer->json, ']');
        vivid_json_close(&writer->json, '}');
    }
    writer->is_finished = true;
    return vivid_text_flush(&writer->text);
}
