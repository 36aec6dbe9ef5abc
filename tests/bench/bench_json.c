/* Frames out to metadata JSON in a temporary file and back, at two lengths. */
#include "helpers/clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <vivid/frames.h>
#include <vivid/standards.h>

typedef struct cost {
    double out_seconds, back_seconds, megabytes;
} cost;

static void insist(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "bench_json: %s failed\n", what);
        exit(1);
    }
}

/* Scene 5, with two sets and three splines, and statistics that change with every frame. */
static vivid_frame frame_at(uint32_t index)
{
    vivid_frame frame = {
        .origin = VIVID_ORIGIN_CARRIED, .transfer = VIVID_TRANSFER_PQ, .mastering_nits = 4000};
    vivid_scene_metadata(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5, &frame.metadata);
    frame.metadata.average_maxrgb_pq = (uint16_t)(index % 4096);
    frame.metadata.variance_maxrgb_pq = (uint16_t)(index / 4096);
    return frame;
}

static vivid_status write_file(void *file, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, file) == size ? VIVID_OK : VIVID_ERROR_IO;
}

static int64_t read_file(void *file, uint64_t offset, void *buffer, size_t size)
{
    (void)offset;
    return (int64_t)fread(buffer, 1, size, file);
}

static void write_all(FILE *file, uint32_t count)
{
    const vivid_sink sink = {write_file, file};
    void *memory = malloc(vivid_frame_writer_size());
    vivid_frame_list list;
    vivid_frame_list_init(&list, sizeof list, VIVID_LIST_JSON);
    vivid_frame_writer *writer;
    vivid_status status =
        vivid_frame_writer_init(memory, vivid_frame_writer_size(), &list, &sink, &writer);
    for (uint32_t i = 0; i < count && status == VIVID_OK; i++) {
        const vivid_frame frame = frame_at(i);
        status = vivid_frame_writer_put(writer, &frame);
    }
    insist(status == VIVID_OK && vivid_frame_writer_finish(writer) == VIVID_OK, "writing");
    free(memory);
}

static void read_all(FILE *file, uint32_t count)
{
    const vivid_source source = {VIVID_LENGTH_UNKNOWN, read_file, file};
    void *memory = malloc(vivid_frames_size());
    vivid_frames *reader;
    vivid_frame back;
    insist(vivid_frames_init(memory, vivid_frames_size(), &source, VIVID_ORDER_DISPLAY, NULL,
                             &reader) == VIVID_OK,
           "opening");
    for (uint32_t i = 0; i < count; i++) {
        const vivid_frame sent = frame_at(i);
        insist(vivid_frames_next(reader, &back) == VIVID_OK &&
                   vivid_metadata_equal(&back.metadata, &sent.metadata),
               "reading a frame back");
    }
    insist(vivid_frames_next(reader, &back) == VIVID_END, "reading the end");
    free(memory);
}

static cost measure(uint32_t count)
{
    FILE *file = tmpfile();
    insist(file != NULL, "making a temporary file");
    const double start = cpu_seconds();
    write_all(file, count);
    const double middle = cpu_seconds(), size = (double)ftell(file);
    insist(fseek(file, 0, SEEK_SET) == 0, "rewinding");
    read_all(file, count);
    const cost c = {middle - start, cpu_seconds() - middle, size / 1e6};
    fclose(file);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage); /* ru_maxrss is in KiB on Linux */
    printf("%6u%8.2f s%8.2f s%8.0f MB%11.1f MB\n", (unsigned)count, c.out_seconds, c.back_seconds,
           c.megabytes, (double)usage.ru_maxrss * 1024 / 1e6);
    return c;
}

int main(void)
{
    printf("frames       out      back       file   peak memory\n");
    const cost few = measure(40000), many = measure(400000);
    printf("ten times the frames: %.1f times the time out, %.1f back\n",
           many.out_seconds / few.out_seconds, many.back_seconds / few.back_seconds);
    return 0;
}
