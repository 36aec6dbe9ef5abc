#include "video/container/mp4_output.h"

#include "core/base/bytes.h"
#include "video/bytestream/phrase.h"

enum {
    PAGE_SIZE_BYTES = 4096
};

void vivid_mp4_refuse(mp4_file *file, const mp4_box *box, const char *cause)
{
    phrase message = {0};
    vivid_phrase_add(&message, "the ");
    vivid_phrase_add_fourcc(&message, box->type);
    vivid_phrase_add(&message, " box ");
    vivid_phrase_add(&message, cause);
    vivid_phrase_add(&message, ", so this file cannot be rewritten and stay right");
    vivid_mp4_fail(file, VIVID_ERROR_UNSUPPORTED, box->start, "inject.layout", message.text);
}

void vivid_mp4_out_of_memory(mp4_file *file, uint64_t offset)
{
    vivid_mp4_fail(file, VIVID_ERROR_LIMIT, offset, "inject.limit",
                   "this MP4 file has more samples than the memory given can list");
}

static void fail_as_changed(mp4_file *file, uint64_t offset)
{
    vivid_mp4_fail(file, VIVID_ERROR_IO, offset, "inject.unreadable",
                   "the input changed while it was read");
}

void vivid_mp4_put(mp4_output *out, const uint8_t *bytes, size_t size)
{
    out->size += size;
    if (out->pass == MP4_WRITING && out->file->status == VIVID_OK && size > 0) {
        out->file->status = out->sink->write(out->sink->context, bytes, size);
    }
}

void vivid_mp4_put_number(mp4_output *out, const mp4_box *box, size_t width, uint64_t value)
{
    uint8_t bytes[8];
    store_be(bytes, width, value);
    if (out->pass != MP4_MEASURING && load_be(bytes, width) != value) {
        vivid_mp4_refuse(out->file, box, "has a size or an offset that would outgrow its field");
    }
    vivid_mp4_put(out, bytes, width);
}

/* Nothing is read unless it is written. */
static void copy_to(mp4_output *out, mp4_box *box, uint64_t end)
{
    while (out->pass == MP4_WRITING && out->file->status == VIVID_OK && box->at < end) {
        const byte_span view = vivid_mp4_view(out->file, box->at, 1);
        const size_t size = view.size < end - box->at ? view.size : (size_t)(end - box->at);
        if (size == 0) {
            fail_as_changed(out->file, box->at);
        }
        vivid_mp4_put(out, view.bytes, size);
        box->at += size;
    }
    out->size += end - box->at;
    box->at = end;
}

void vivid_mp4_copy(mp4_output *out, mp4_box *box, uint64_t size)
{
    mp4_box rest = *box;
    vivid_mp4_skip(out->file, &rest, size);
    copy_to(out, box, rest.at);
}

void vivid_mp4_copy_spliced(mp4_output *out, mp4_box *box)
{
    window *input = out->file->input;
    const size_t read_ahead = input->read_ahead;
    if (out->pass == MP4_WRITING && box->end - box->at > WINDOW_CAPACITY) {
        /* Reads that start at a page cost half the system calls, behind a buffer such as stdio's.
         */
        vivid_mp4_view(out->file, box->at - box->at % PAGE_SIZE_BYTES, WINDOW_CAPACITY);
        input->read_ahead = WINDOW_CAPACITY;
    }
    for (; out->next_splice < out->video->count; out->next_splice++) {
        const splice *s = &out->video->items[out->next_splice];
        if (s->offset < box->at || splice_end(s) > box->end) {
            break;
        }
        copy_to(out, box, s->offset);
        vivid_mp4_put(out, splice_bytes(out->video, s), s->inserted);
        box->at += s->dropped;
    }
    copy_to(out, box, box->end);
    input->read_ahead = read_ahead;
}

void vivid_mp4_arrive(mp4_output *out, uint64_t offset)
{
    splices *boxes = &out->boxes;
    if (out->next_splice < out->video->count) {
        const uint64_t missed = out->video->items[out->next_splice].offset;
        if (missed < offset) {
            vivid_mp4_fail(out->file, VIVID_ERROR_MALFORMED, missed, "mp4.malformed",
                           "a sample of the video does not lie within a whole box of data; the "
                           "file may be cut short");
        }
    }
    if (out->file->status != VIVID_OK || out->size == mp4_moved(out, offset)) {
        return;
    }
    if (out->pass != MP4_MEASURING) {
        fail_as_changed(out->file, offset);
    } else if (vivid_splices_begin(boxes, offset - 1, 0)) {
        boxes->items[boxes->count - 1].shift = out->size - spliced(out->video, offset);
    } else {
        vivid_mp4_out_of_memory(out->file, offset);
    }
}
