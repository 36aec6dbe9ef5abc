#include "io/frames.h"

#include <stdlib.h>
#include <string.h>

enum {
    FEW_FRAMES = 16,
    SETTLING_FRAMES = 1200 /* in milliseconds, these tell 119.88 from 120 */
};

/* What is wrong with the input is said when it is read in earnest. */
vivid_stream_facts frames_probe(const input *in, uint64_t frame_count)
{
    const vivid_source head = vivid_memory_source(in->head, in->head_size);
    void *memory = allocate(vivid_stream_size());
    vivid_stream *stream = NULL;
    vivid_stream_facts facts = {0};
    if (vivid_stream_init(memory, vivid_stream_size(), in->source.length < 0 ? &head : &in->source,
                          VIVID_ORDER_DECODE, NULL, &stream) == VIVID_OK) {
        for (vivid_frame frame;
             frame_count-- > 0 && vivid_stream_next(stream, &frame) == VIVID_OK;) {
        }
        facts = *vivid_stream_facts_of(stream);
    }
    free(memory);
    return facts;
}

/* Stamps that are rounded give only a rough rate at first, which then keeps changing. */
vivid_stream_facts frames_probe_start(const input *in)
{
    const vivid_stream_facts first = frames_probe(in, 1);
    if (first.container == VIVID_CONTAINER_NONE) {
        return first;
    }
    const vivid_stream_facts soon = frames_probe(in, FEW_FRAMES);
    const bool is_settled = soon.frame_rate_numerator == first.frame_rate_numerator &&
                            soon.frame_rate_denominator == first.frame_rate_denominator;
    return is_settled ? first : frames_probe(in, SETTLING_FRAMES);
}

bool frames_have_stamps(const frame_file *file)
{
    const vivid_stream_facts *facts = vivid_frames_facts_of(file->reader);
    return facts && facts->container != VIVID_CONTAINER_NONE;
}

vivid_frame_list frames_settled_list(const frame_file *file)
{
    vivid_frame_list list = *file->list;
    if (frames_have_stamps(file) && file->in->source.length >= 0) {
        const vivid_stream_facts facts = frames_probe_start(file->in);
        list.frame_rate_numerator = facts.is_rate_variable ? 0 : facts.frame_rate_numerator;
        list.frame_rate_denominator = facts.is_rate_variable ? 0 : facts.frame_rate_denominator;
    }
    return list;
}

static void note_finding(void *context, const vivid_finding *finding)
{
    frame_file *file = context;
    file->starts_mid_gop |= strcmp(finding->code, "stream.no_random_access") == 0;
    file->listener.report(file->listener.context, finding);
}

frame_file *frames_open(const char *path, uint32_t order, const vivid_listener *listener)
{
    frame_file *file = allocate(sizeof *file);
    file->in = input_open(path);
    file->name = file->in->name;
    file->listener = listener ? *listener : file->in->listener;
    file->memory = allocate(vivid_frames_size());
    require(vivid_frames_init(file->memory, vivid_frames_size(), &file->in->source, order,
                              &(vivid_listener){note_finding, file}, &file->reader),
            file->name);
    file->list = vivid_frames_list_of(file->reader);
    return file;
}

frame_file *frames_open_displayed(const char *path)
{
    frame_file *file = frames_open(path, VIVID_ORDER_DISPLAY, NULL);
    if (file->list->form != VIVID_LIST_STREAM && file->list->order != VIVID_ORDER_DISPLAY) {
        fail("%s is in decode order, which only its video can turn into display order: put it "
             "there with vivid inject, and give that stream instead",
             file->name);
    }
    return file;
}

bool frames_next(frame_file *file, vivid_frame *frame)
{
    const vivid_status status = vivid_frames_next(file->reader, frame);
    require(status, file->name);
    if (status == VIVID_END) {
        return false;
    }
    file->count++;
    file->carried += frame->origin == VIVID_ORIGIN_CARRIED;
    file->undecoded += frame->origin == VIVID_ORIGIN_UNDECODED;
    file->inherited += frame->origin == VIVID_ORIGIN_INHERITED;
    if (file->shows_progress) {
        progress("frames", file->count, 0);
    }
    return true;
}

static void print_in_frame(void *context, const vivid_finding *finding)
{
    const frame_file *file = context;
    vivid_finding placed = *finding;
    placed.frame = (int64_t)file->count - 1;
    file->in->listener.report(file->in->listener.context, &placed);
}

void frames_validate(frame_file *file, const vivid_frame *frame)
{
    const vivid_listener listener = {print_in_frame, file};
    require(vivid_metadata_validate(&frame->metadata, &listener), file->name);
}

void frames_require_metadata(const frame_file *file)
{
    if (file->carried + file->inherited > 0) {
        return;
    }
    if (file->undecoded > 0) {
        fail("%s has HDR Vivid in a form that we do not decode: AVS, or a later version",
             file->name);
    }
    fail_negative("%s: no HDR Vivid metadata was found in %llu frame%s", file->name,
                  (unsigned long long)file->count, file->count == 1 ? "" : "s");
}

void frames_close(frame_file *file)
{
    input_close(file->in);
    free(file->memory);
    free(file);
}
