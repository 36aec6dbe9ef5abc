/* What the targets for whole video files share: a pipe gives what a file gives, or says why not. */
#ifndef VIVID_FUZZ_STREAM_CHECK_H
#define VIVID_FUZZ_STREAM_CHECK_H

#include "fuzz.h"

#include <string.h>
#include <vivid/stream.h>

typedef struct outcome {
    vivid_status status;
    uint64_t digest; /* of the frames */
    size_t errors;
    int needs_file;
} outcome;

typedef struct piped {
    const uint8_t *data;
    size_t size, position;
} piped;

static inline int64_t read_piped(void *context, uint64_t offset, void *buffer, size_t size)
{
    piped *input = context;
    const size_t left = input->size - input->position;
    const size_t count = size < left ? size : left;
    MUST(offset == input->position);
    memcpy(buffer, input->data + input->position, count);
    input->position += count;
    return (int64_t)count;
}

static inline void note_finding(void *context, const vivid_finding *finding)
{
    outcome *result = context;
    MUST(strlen(finding->message) > 0 && strchr(finding->code, '.'));
    result->errors += finding->severity == VIVID_SEVERITY_ERROR;
    result->needs_file |= strstr(finding->code, ".needs_file") != NULL;
}

static inline outcome read_all_frames(vivid_source source, size_t size)
{
    static void *memory;
    memory = memory ? memory : malloc(vivid_stream_size());
    outcome result = {0};
    const vivid_listener listener = {note_finding, &result};
    vivid_stream *stream;
    vivid_frame frame;
    result.status = vivid_stream_init(memory, vivid_stream_size(), &source, VIVID_ORDER_DISPLAY,
                                      &listener, &stream);
    for (int64_t index = 0; result.status == VIVID_OK; index++) {
        result.status = vivid_stream_next(stream, &frame);
        if (result.status == VIVID_OK) {
            MUST(frame.index == index && frame.message_size <= sizeof frame.message);
            MUST(frame.offset >= 0 && (uint64_t)frame.offset <= size);
            result.digest = result.digest * 31 + (uint64_t)frame.offset * 7 + frame.message_size;
        }
    }
    MUST(result.errors == (result.status < 0));
    return result;
}

static inline void check_stream(const uint8_t *data, size_t size)
{
    piped input = {data, size, 0};
    const outcome of_file = read_all_frames(vivid_memory_source(data, size), size);
    const outcome of_pipe =
        read_all_frames((vivid_source){VIVID_LENGTH_UNKNOWN, read_piped, &input}, size);
    MUST(of_pipe.needs_file ||
         (of_pipe.status == of_file.status && of_pipe.digest == of_file.digest));
}

/* Checks a copy, which `repair` changes so that more inputs reach the parser. */
static inline void check_repaired(const uint8_t *data, size_t size,
                                  void (*repair)(uint8_t *, size_t))
{
    uint8_t *copy = malloc(size + 1);
    MUST(copy != NULL);
    memcpy(copy, data, size);
    repair(copy, size);
    check_stream(copy, size);
    free(copy);
}

#endif
