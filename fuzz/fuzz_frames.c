/* Any file as a list of frames: what is read can be summed up and plotted, and comes back the same
 * through JSON, and a .bin through a .bin. */
#include "fuzz.h"

#include <math.h>
#include <string.h>
#include <vivid/plot.h>
#include <vivid/summary.h>

enum {
    MAX_FRAMES = 64
};

static vivid_frame frames[MAX_FRAMES];
static uint8_t file[MAX_FRAMES * 4096];
static size_t file_size;
static void *reader_memory, *writer_memory, *summary_memory, *plot_memory;

static vivid_status keep(void *context, const void *bytes, size_t size)
{
    if (context) {
        MUST(file_size + size <= sizeof file);
        memcpy(file + file_size, bytes, size);
        file_size += size;
    }
    return VIVID_OK;
}

static void count_errors(void *context, const vivid_finding *finding)
{
    *(size_t *)context += finding->severity == VIVID_SEVERITY_ERROR;
}

static void show(const vivid_frames *reader, size_t count)
{
    const vivid_sink nowhere = {keep, NULL};
    const vivid_frame_list *list = vivid_frames_list_of(reader);
    const vivid_stream_facts *facts = vivid_frames_facts_of(reader);
    vivid_summary *summary;
    vivid_plot *plot;
    MUST(vivid_summary_init(summary_memory, vivid_summary_size(), NULL, &summary) == VIVID_OK);
    MUST(vivid_plot_init(plot_memory, vivid_plot_size(), &plot) == VIVID_OK);
    for (size_t i = 0; i < count; i++) {
        MUST(vivid_summary_add(summary, &frames[i]) == VIVID_OK);
        MUST(vivid_plot_add(plot, &frames[i]) == VIVID_OK);
    }
    MUST(vivid_summary_write(summary, list, facts, VIVID_FORMAT_TEXT, &nowhere) == VIVID_OK);
    MUST(vivid_summary_write(summary, list, facts, VIVID_FORMAT_JSON, &nowhere) == VIVID_OK);
    const vivid_status status = vivid_plot_write(plot, list, "", &nowhere);
    MUST(status == VIVID_OK || status == VIVID_ERROR_NOT_FOUND);
}

static void round_trip(vivid_frame_list list, uint32_t form, size_t count)
{
    const vivid_sink sink = {keep, file};
    vivid_frame_writer *writer;
    file_size = 0;
    list.form = form;
    MUST(vivid_frame_writer_init(writer_memory, vivid_frame_writer_size(), &list, &sink, &writer) ==
         VIVID_OK);
    for (size_t i = 0; i < count; i++) {
        MUST(vivid_frame_writer_put(writer, &frames[i]) == VIVID_OK);
    }
    MUST(vivid_frame_writer_finish(writer) == VIVID_OK);
    const vivid_source source = vivid_memory_source(file, file_size);
    vivid_frames *reader;
    vivid_frame back;
    MUST(vivid_frames_init(reader_memory, vivid_frames_size(), &source, 0, NULL, &reader) ==
         VIVID_OK);
    for (const vivid_frame *sent = frames; sent < frames + count; sent++) {
        MUST(vivid_frames_next(reader, &back) == VIVID_OK);
        MUST(back.origin == sent->origin && back.message_size == sent->message_size);
        MUST(memcmp(back.message, sent->message, back.message_size) == 0);
        MUST(memcmp(&back.metadata, &sent->metadata, sizeof back.metadata) == 0);
        MUST(fabs(back.mastering_nits - sent->mastering_nits) < 1e-7);
    }
    MUST(vivid_frames_next(reader, &back) == VIVID_END);
}

/* Without one, a .bin is only zeros. */
static int has_message(size_t count)
{
    while (count > 0 && frames[count - 1].message_size == 0) {
        count--;
    }
    return count > 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!reader_memory) {
        reader_memory = malloc(vivid_frames_size());
        writer_memory = malloc(vivid_frame_writer_size());
        summary_memory = malloc(vivid_summary_size());
        plot_memory = malloc(vivid_plot_size());
    }
    size_t errors = 0, count = 0;
    const vivid_source source = vivid_memory_source(data, size);
    const vivid_listener listener = {count_errors, &errors};
    vivid_frames *reader = NULL;
    vivid_status status =
        vivid_frames_init(reader_memory, vivid_frames_size(), &source, 0, &listener, &reader);
    while (status == VIVID_OK && count < MAX_FRAMES) {
        status = vivid_frames_next(reader, &frames[count]);
        count += status == VIVID_OK;
    }
    MUST(errors == (status < 0));
    if (reader) {
        const vivid_frame_list list = *vivid_frames_list_of(reader);
        show(reader, count);
        round_trip(list, VIVID_LIST_JSON, count);
        if (list.form == VIVID_LIST_BIN && has_message(count)) {
            round_trip(list, VIVID_LIST_BIN, count);
        }
    }
    return 0;
}
