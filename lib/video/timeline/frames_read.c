/* Recognising a file of frames, and handing it to the reader of its form. */
#include "core/base/finding.h"
#include "core/base/source.h"
#include "video/timeline/frames_bin.h"
#include "video/timeline/frames_json.h"

#include <string.h>

enum {
    HEAD_SIZE = 4096,
    MAX_LEADING_ZEROS = 16 << 20,
    STREAM_ALIGNMENT = 64
};

struct vivid_frames {
    vivid_status status;
    vivid_frame_list list;
    vivid_listener listener;
    vivid_source given;
    vivid_source source; /* the same, but a pipe gives what was looked at again */
    /* A .bin starts with two zeros for every picture before its first message. */
    uint64_t zeros;
    size_t head_size;
    uint8_t head[HEAD_SIZE];
    vivid_stream *stream; /* in the memory after this struct */
    union {
        bin_frames bin;
        json_frames json;
    } reader;
};

static size_t stream_offset(void)
{
    return (sizeof(vivid_frames) + STREAM_ALIGNMENT - 1) / STREAM_ALIGNMENT * STREAM_ALIGNMENT;
}

size_t vivid_frames_size(void)
{
    return stream_offset() + vivid_stream_size();
}

static int64_t read_again(void *context, uint64_t offset, void *buffer, size_t size)
{
    const vivid_frames *frames = context;
    if (offset < frames->zeros) {
        size = min_size(size, (size_t)(frames->zeros - offset));
        memset(buffer, 0, size);
    } else if (offset - frames->zeros < frames->head_size) {
        const size_t at = (size_t)(offset - frames->zeros);
        size = min_size(size, frames->head_size - at);
        memcpy(buffer, frames->head + at, size);
    } else {
        return frames->given.read(frames->given.context, offset, buffer, size);
    }
    return (int64_t)size;
}

static vivid_status fail_to_read(const vivid_frames *frames, uint64_t offset)
{
    return vivid_fail_at(&frames->listener, VIVID_ERROR_IO, offset, "frames.unreadable",
                         "the input could not be read");
}

static vivid_status fail_as_empty(const vivid_frames *frames, vivid_status status,
                                  const char *message)
{
    vivid_notify_field(&frames->listener, VIVID_SEVERITY_ERROR, "frames.empty", "", message);
    return status;
}

/* Fills the head from the first pair of bytes that is not zero. */
static vivid_status read_head(vivid_frames *frames)
{
    size_t skipped;
    do {
        const uint64_t offset = frames->zeros + frames->head_size;
        size_t count = 0;
        if (vivid_source_read(&frames->given, offset, frames->head + frames->head_size,
                              HEAD_SIZE - frames->head_size, &count) != VIVID_OK) {
            return fail_to_read(frames, offset);
        }
        frames->head_size += count;
        for (skipped = 0; skipped < frames->head_size && frames->head[skipped] == 0; skipped++) {
        }
        if (skipped == frames->head_size && skipped < HEAD_SIZE) {
            return fail_as_empty(frames, VIVID_ERROR_FOREIGN,
                                 offset + count ? "the file holds nothing but zero bytes"
                                                : "the file is empty");
        }
        skipped -= skipped % BIN_LENGTH_SIZE;
        frames->zeros += skipped;
        frames->head_size -= skipped;
        memmove(frames->head, frames->head + skipped, frames->head_size);
        if (frames->zeros > MAX_LEADING_ZEROS) {
            return fail_as_empty(frames, VIVID_ERROR_LIMIT,
                                 "the file starts with more zero bytes than the limit of 16 MiB");
        }
    } while (skipped > 0);
    return VIVID_OK;
}

/* Text with a bracket, or with nothing but space so far. What stands before the bracket is left to
 * the scanner, which says what is wrong with it. */
static bool looks_like_json(vivid_frames *frames)
{
    const vivid_source head = {(int64_t)(frames->zeros + frames->head_size), read_again, frames};
    text_decoder *decoder = &frames->reader.json.scanner.decoder;
    bool has_bracket = false, is_blank = true;
    for (vivid_decoder_begin(decoder, &head, NULL); decoder->current != TEXT_END;) {
        const int32_t character = vivid_decoder_take(decoder);
        if (character < ' ' && !is_json_space(character)) {
            return false;
        }
        has_bracket = has_bracket || character == '{' || (is_blank && character == '[');
        is_blank = is_blank && is_json_space(character);
    }
    return decoder->status == VIVID_OK && (has_bracket || is_blank);
}

static void follow_stream(vivid_frames *frames)
{
    const vivid_stream_facts *facts = vivid_stream_facts_of(frames->stream);
    frames->list.frame_rate_numerator = facts->is_rate_variable ? 0 : facts->frame_rate_numerator;
    frames->list.frame_rate_denominator =
        facts->is_rate_variable ? 0 : facts->frame_rate_denominator;
    if (facts->codec == VIVID_CODEC_AVS2 || facts->codec == VIVID_CODEC_AVS3) {
        frames->list.order = VIVID_ORDER_DECODE;
    }
}

/* The stream's reader is the last to be asked, and does not know what else would have done. */
static void report_of_stream(void *context, const vivid_finding *finding)
{
    const vivid_frames *frames = context;
    vivid_finding worded = *finding;
    if (strcmp(finding->code, "stream.unrecognised") == 0) {
        worded.message =
            "this is not an HEVC stream, MP4, MOV, Matroska, MPEG-TS, metadata JSON or a .bin";
    }
    vivid_notify(&frames->listener, &worded);
}

static vivid_status begin(vivid_frames *frames, size_t size, uint32_t order)
{
    const size_t length_size = vivid_bin_recognise(frames->head, frames->head_size);
    if (length_size > 0) {
        vivid_frame_list_init(&frames->list, sizeof frames->list, VIVID_LIST_BIN);
        frames->reader.bin = (bin_frames){
            .source = &frames->source, .listener = &frames->listener, .length_size = length_size};
        return VIVID_OK;
    }
    if (looks_like_json(frames)) {
        return vivid_json_frames_begin(&frames->reader.json, &frames->source, &frames->listener,
                                       &frames->list);
    }
    vivid_frame_list_init(&frames->list, sizeof frames->list, VIVID_LIST_STREAM);
    frames->list.order = order;
    const vivid_listener listener = {report_of_stream, frames};
    const vivid_status status =
        vivid_stream_init((uint8_t *)frames + stream_offset(), size - stream_offset(),
                          &frames->source, order, &listener, &frames->stream);
    if (status == VIVID_OK) {
        follow_stream(frames);
    }
    return status;
}

vivid_status vivid_frames_init(void *memory, size_t size, const vivid_source *source,
                               uint32_t order, const vivid_listener *listener,
                               vivid_frames **frames)
{
    if (order > VIVID_ORDER_DECODE) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (size < vivid_frames_size()) {
        return VIVID_ERROR_SPACE;
    }
    vivid_frames *made = memset(memory, 0, sizeof *made);
    made->listener = listener ? *listener : (vivid_listener){NULL, NULL};
    made->given = *source;
    made->source =
        source->length < 0 ? (vivid_source){VIVID_LENGTH_UNKNOWN, read_again, made} : *source;
    vivid_status status = read_head(made);
    if (status == VIVID_OK) {
        status = begin(made, size, order);
    }
    if (status == VIVID_OK) {
        *frames = made;
    }
    return status;
}

static vivid_status read_frame(vivid_frames *frames, vivid_frame *frame)
{
    if (frames->list.form == VIVID_LIST_JSON) {
        return vivid_json_frames_next(&frames->reader.json, frame);
    }
    if (frames->list.form == VIVID_LIST_BIN) {
        const uint64_t offset = frames->reader.bin.offset;
        const vivid_status status = vivid_bin_frames_next(&frames->reader.bin, frame);
        return status == VIVID_ERROR_IO ? fail_to_read(frames, offset) : status;
    }
    const vivid_status status = vivid_stream_next(frames->stream, frame);
    follow_stream(frames);
    return status;
}

vivid_status vivid_frames_next(vivid_frames *frames, vivid_frame *frame)
{
    vivid_frame next = {.decode_index = VIVID_NOWHERE, .offset = VIVID_NOWHERE};
    if (frames->status == VIVID_OK) {
        frames->status = read_frame(frames, &next);
    }
    if (frames->status == VIVID_OK) {
        *frame = next;
    }
    return frames->status;
}

const vivid_frame_list *vivid_frames_list_of(const vivid_frames *frames)
{
    return &frames->list;
}

const vivid_stream_facts *vivid_frames_facts_of(const vivid_frames *frames)
{
    return frames->stream ? vivid_stream_facts_of(frames->stream) : NULL;
}
