/* The Y4M reader. A failure has one error, and what is read survives being written. */
#include "fuzz.h"

#include <string.h>
#include <vivid/y4m.h>

enum {
    FRAME_CAPACITY = 1 << 16
};

typedef struct file {
    size_t size;
    uint8_t bytes[FRAME_CAPACITY + VIVID_Y4M_MAX_LINE];
} file;

static vivid_status append(void *context, const void *bytes, size_t size)
{
    file *f = context;
    MUST(size <= sizeof f->bytes - f->size);
    memcpy(f->bytes + f->size, bytes, size);
    f->size += size;
    return VIVID_OK;
}

static void count_error(void *context, const vivid_finding *finding)
{
    MUST(finding->severity == VIVID_SEVERITY_ERROR && strncmp(finding->code, "y4m.", 4) == 0);
    ++*(int *)context;
}

static void check_round_trip(const vivid_y4m_header *header, const vivid_picture *picture)
{
    static file written;
    static uint8_t samples[FRAME_CAPACITY];
    written.size = 0;
    const vivid_sink sink = {append, &written};
    MUST(vivid_y4m_write_header(header, &sink) == VIVID_OK);
    MUST(vivid_y4m_write_frame(picture, &sink) == VIVID_OK);

    const vivid_source source = vivid_memory_source(written.bytes, written.size);
    void *memory = malloc(vivid_y4m_reader_size());
    vivid_y4m_reader *reader = NULL;
    vivid_picture again = *picture;
    MUST(vivid_y4m_reader_init(memory, vivid_y4m_reader_size(), &source, NULL, &reader) ==
         VIVID_OK);
    MUST(memcmp(vivid_y4m_reader_header(reader), header, sizeof *header) == 0);
    MUST(vivid_picture_attach(&again, samples, sizeof samples) == VIVID_OK);
    MUST(vivid_y4m_read_frame(reader, &again) == VIVID_OK);
    MUST(memcmp(samples, picture->planes[0], vivid_picture_bytes(picture)) == 0);
    MUST(vivid_y4m_read_frame(reader, &again) == VIVID_END);
    free(memory);
}

static vivid_status read_frames(vivid_y4m_reader *reader)
{
    const vivid_y4m_header *h = vivid_y4m_reader_header(reader);
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, h->format, h->bits, h->width, h->height);
    const size_t size = vivid_picture_bytes(&picture);
    MUST(size > 0);
    if (size > FRAME_CAPACITY) {
        return VIVID_OK;
    }
    void *samples = malloc(size);
    MUST(vivid_picture_attach(&picture, samples, size) == VIVID_OK);
    vivid_status status;
    while ((status = vivid_y4m_read_frame(reader, &picture)) == VIVID_OK) {
        check_round_trip(h, &picture);
    }
    free(samples);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int errors = 0;
    const vivid_listener listener = {count_error, &errors};
    const vivid_source source = vivid_memory_source(data, size);
    void *memory = malloc(vivid_y4m_reader_size());
    vivid_y4m_reader *reader = NULL;
    vivid_status status =
        vivid_y4m_reader_init(memory, vivid_y4m_reader_size(), &source, &listener, &reader);
    status = status == VIVID_OK ? read_frames(reader) : status;
    MUST(errors == (status < 0));
    free(memory);
    return 0;
}
