#include "io/frames.h"

#include <stdlib.h>
#include <string.h>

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
