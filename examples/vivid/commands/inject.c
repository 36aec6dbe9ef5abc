#include "io/pairing.h"
#include "io/rewriting.h"
#include "options/metadata.h"

#include <string.h>

static const option list_options[] = {
    {"metadata", 'j', "FILE", "metadata JSON, a .bin, or a stream to copy it from"},
    {"frame", 0, "N", "put that frame of the file, from 0 in display order, on all frames"},
    {0},
};

typedef struct injection {
    pairing pairing;
    const vivid_listener *listener;
    uint64_t validated_count; /* the list's, when an entry was last validated */
    bool do_lengths_differ;
} injection;

static vivid_status next_frame(void *context, vivid_frame *frame)
{
    injection *work = context;
    frame_file *file = work->pairing.file;
    if (!pairing_next(&work->pairing, frame)) {
        return VIVID_END;
    }
    if (frame->origin == VIVID_ORIGIN_CARRIED && work->validated_count != file->count) {
        work->validated_count = file->count;
        frames_validate(file, frame);
    }
    return VIVID_OK;
}

static void note_finding(void *context, const vivid_finding *finding)
{
    injection *work = context;
    work->do_lengths_differ |= strcmp(finding->code, "inject.short_list") == 0 ||
                               strcmp(finding->code, "inject.long_list") == 0;
    work->listener->report(work->listener->context, finding);
}

/* Only a container's time stamps can say more at its end than at its start. */
static vivid_stream_facts whole_facts(const rewriting *job)
{
    return job->facts.container == VIVID_CONTAINER_MP4 ? frames_probe(job->in, UINT64_MAX)
                                                       : job->facts;
}

static void inject_list(const arguments *args, rewriting *job)
{
    frame_file *file = frames_open(option_text(args, "metadata"), VIVID_ORDER_DISPLAY, NULL);
    rewriting_open(job, args);
    injection work = {.listener = &job->in->listener};
    pairing_open(&work.pairing, args, file);
    vivid_stream_facts facts =
        work.pairing.retimes ? whole_facts(job) : frames_probe_start(job->in);
    if (facts.codec != VIVID_CODEC_UNKNOWN || job->in->source.length < 0) {
        const frame_rate rate = {facts.frame_rate_numerator, facts.frame_rate_denominator};
        pairing_meet(&work.pairing, job->in->name,
                     facts.is_rate_variable ? (frame_rate){0, 0} : rate);
    }
    require(vivid_inject_frames(job->memory, job->memory_size, &job->in->source,
                                &(vivid_frame_source){next_frame, &work}, file->list->order,
                                &(vivid_listener){note_finding, &work}, &job->sink, &job->summary),
            job->in->name);
    /* The part that was cut is read too: a file that is damaged there is not to be trusted. */
    while (pairing_read(&work.pairing)) {
    }
    if (work.do_lengths_differ) {
        facts = whole_facts(job);
        pairing_explain(&work.pairing, &facts);
    }
    if (file->undecoded == 0) {
        frames_require_metadata(file);
    }
    if (job->summary.written_count == 0 && job->summary.picture_count > 0) {
        warn("%s has no message of its own for any of these frames, so none was put in",
             file->name);
    }
    frames_close(file);
}

static void inject_one(const arguments *args, rewriting *job)
{
    chosen_metadata chosen = metadata_from(args);
    if (chosen.message_size == 0) {
        require(vivid_metadata_serialize(&chosen.metadata, chosen.message, sizeof chosen.message,
                                         &chosen.message_size),
                "the metadata");
    }
    rewriting_open(job, args);
    require(vivid_inject_message(job->memory, job->memory_size, &job->in->source, chosen.message,
                                 chosen.message_size, &job->in->listener, &job->sink,
                                 &job->summary),
            job->in->name);
}

static int run(const arguments *args)
{
    rewriting job;
    if (!option_given(args, "scene")) {
        refuse_options(args, "standard", "without --scene");
    }
    if (has_metadata_option(args) && option_given(args, "metadata") &&
        !option_given(args, "frame")) {
        inject_list(args, &job);
    } else {
        refuse_options(args, PAIRING_OPTION_NAMES, "to one message for all frames");
        inject_one(args, &job);
    }
    if (job.summary.removed_count > 0) {
        note("%s: its own HDR Vivid messages (%llu) were replaced", job.in->name,
             (unsigned long long)job.summary.removed_count);
    }
    rewriting_close(&job);
    return EXIT_DONE;
}

const command command_inject = {
    .name = "inject",
    .operands = "FILE",
    .summary = "Put HDR Vivid metadata into HEVC video, replacing any that is there",
    .details = "FILE is MP4, MOV or a bare (Annex B) stream, and the output is the same file with\n"
               "only the metadata changed. -j gives each frame its own entry, in display order;\n"
               "--scene and --hex give all frames one message.",
    .example = "vivid inject plain.mp4 -j metadata.json -o vivid.mp4",
    .least_operands = 1,
    .most_operands = 1,
    .options = {list_options, pairing_options, message_options, standard_options, output_options},
    .run = run,
};
