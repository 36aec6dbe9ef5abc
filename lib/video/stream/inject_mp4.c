#include "video/stream/inject_mp4.h"

#include "core/base/bytes.h"
#include "video/bytestream/frame_message.h"
#include "video/bytestream/refusal.h"
#include "video/bytestream/sei_filter.h"
#include "video/codec/hevc_nal.h"
#include "video/container/mp4_output.h"

#include <vivid/carriage.h>

/* A NAL unit with its length field, which starts at `offset`. */
typedef struct framed_unit {
    uint64_t offset;
    size_t length_size;
    uint32_t size; /* without the field */
    hevc_nal nal;
} framed_unit;

static void change(mp4_injector *job, uint64_t offset, uint64_t dropped, byte_span inserted)
{
    if (job->movie.file.status == VIVID_OK &&
        !vivid_splices_change(&job->changes, offset, (uint32_t)dropped, inserted)) {
        vivid_mp4_out_of_memory(&job->movie.file, offset);
    }
}

static void begin_stretch(mp4_injector *job, uint64_t offset, uint64_t size)
{
    if (size > UINT32_MAX || !vivid_splices_begin(&job->changes, offset, (uint32_t)size)) {
        vivid_mp4_out_of_memory(&job->movie.file, offset);
    }
}

static void refuse_length(mp4_injector *job)
{
    vivid_mp4_refuse(&job->movie.file, &job->movie.track.stbl,
                     "gives NAL units a length field that is too short for the new one");
}

static void add_message(mp4_injector *job, const framed_unit *slice)
{
    byte_span message = {NULL, 0};
    job->movie.file.status = vivid_plan_next(job->plan, slice->offset, &message);
    if (message.size == 0) {
        return;
    }
    vivid_carriage carriage;
    vivid_carriage_init(&carriage, sizeof carriage, VIVID_CODEC_HEVC, VIVID_FRAMING_LENGTHS);
    carriage.length_size = (uint32_t)slice->length_size;
    carriage.temporal_id = slice->nal.temporal_id;
    uint8_t unit[VIVID_CARRIAGE_MAX_SIZE];
    size_t size = 0;
    if (vivid_carriage_write(&carriage, message.bytes, message.size, unit, sizeof unit, &size) <
        0) {
        refuse_length(job);
    }
    change(job, slice->offset, 0, (byte_span){unit, size});
    job->summary.written_count++;
    /* We do not know how a later version is announced. */
    if (job->marks != MP4_MARKS_COME) {
        job->marks = has_metadata(&job->plan->current) ? MP4_MARKS_COME : MP4_MARKS_STAY;
    }
}

static vivid_status append(void *context, const void *bytes, size_t size)
{
    uint8_t **end = context;
    memcpy(*end, bytes, size);
    *end += size;
    return VIVID_OK;
}

/* Takes our messages out of an SEI NAL unit. True if nothing is left of it. */
static bool filter(mp4_injector *job, const framed_unit *sei)
{
    mp4_file *file = &job->movie.file;
    const size_t width = sei->length_size;
    size_t spare = 0;
    uint8_t *old = splices_spare(&job->changes, &spare);
    if ((uint64_t)sei->size * 3 + width > spare) { /* for it, and for it escaped anew */
        vivid_mp4_out_of_memory(file, sei->offset);
        return false;
    }
    mp4_box rest = {sei->offset, sei->offset + width, sei->offset + width + sei->size, 0};
    for (size_t at = 0; at < sei->size; at += WINDOW_CAPACITY) {
        vivid_mp4_read(file, &rest, old + at, min_size(sei->size - at, WINDOW_CAPACITY));
    }
    const byte_span body = {old + HEVC_HEADER_SIZE, sei->size - HEVC_HEADER_SIZE};
    const sei_census census = vivid_sei_census(body);
    if (census.ours == 0) {
        return false;
    }
    uint8_t *start = old + sei->size, *end = start;
    if (census.has_others) {
        end += width;
        append(&end, old, HEVC_HEADER_SIZE);
        vivid_sei_write_others(body, &(vivid_sink){append, &end});
        const uint64_t size = (uint64_t)(end - start) - width;
        store_be(start, width, size);
        if (load_be(start, width) != size) {
            refuse_length(job);
        }
    }
    change(job, sei->offset, width + sei->size, (byte_span){start, (size_t)(end - start)});
    job->summary.removed_count += census.ours;
    return !census.has_others;
}

/* Takes the next NAL unit from `rest`, or like the reader all of it, if that is damaged. True if
 * the unit goes. */
static bool take_unit(mp4_injector *job, mp4_box *rest, size_t length_size)
{
    mp4_file *file = &job->movie.file;
    framed_unit unit = {.offset = rest->at, .length_size = length_size};
    const bool has_field = rest->end - rest->at >= length_size;
    unit.size = has_field ? (uint32_t)vivid_mp4_number(file, rest, length_size) : 0;
    if (!has_field || unit.size > rest->end - rest->at) {
        rest->at = rest->end;
        return false;
    }
    uint8_t head[HEVC_HEADER_SIZE + 1] = {0};
    const size_t head_size = min_size(unit.size, sizeof head);
    vivid_mp4_read(file, rest, head, head_size);
    rest->at += unit.size - head_size;
    unit.nal = hevc_nal_of(head);
    if (hevc_starts_picture(head, head_size)) {
        job->summary.picture_count++;
        if (job->plan) {
            add_message(job, &unit);
        }
    }
    return unit.nal.is_valid && hevc_is_sei(unit.nal) && (unit.nal.layer == 0 || !job->plan) &&
           filter(job, &unit);
}

/* A muxer may copy the first picture's SEI into the hvcC box. */
static void take_configuration(mp4_injector *job, uint32_t description)
{
    mp4_file *file = &job->movie.file;
    mp4_box rest;
    vivid_mp4_configuration(file, &job->movie.track, description, &rest);
    for (uint64_t arrays = vivid_mp4_number(file, &rest, 1); arrays > 0; arrays--) {
        vivid_mp4_skip(file, &rest, 1);
        const uint64_t count_at = rest.at, count = vivid_mp4_number(file, &rest, 2);
        uint64_t gone = 0;
        for (uint64_t i = 0; i < count && rest.at < rest.end && file->status == VIVID_OK; i++) {
            const uint64_t start = rest.at;
            mp4_box field = rest;
            vivid_mp4_skip(file, &field, vivid_mp4_number(file, &field, 2));
            begin_stretch(job, start, field.at - start);
            gone += file->status == VIVID_OK && take_unit(job, &rest, 2);
        }
        if (gone > 0) {
            uint8_t field[2];
            store_be(field, sizeof field, count - gone);
            begin_stretch(job, count_at, sizeof field);
            change(job, count_at, sizeof field, (byte_span){field, sizeof field});
        }
    }
}

static void take_samples(mp4_injector *job)
{
    mp4_movie *movie = &job->movie;
    mp4_file *file = &movie->file;
    uint64_t total = 0;
    uint32_t description = 0;
    size_t length_size = 0;
    for (mp4_sample sample; vivid_mp4_movie_next(movie, &job->demuxer, &sample);) {
        mp4_box rest = {sample.offset, sample.offset, sample.offset + sample.size, 0}, unused;
        total += sample.size;
        if (sample.size == 0) {
            continue;
        }
        if (!vivid_mp4_reaches(file, rest.end)) {
            movie->is_cut = true;
            return;
        }
        if (!vivid_mp4_reaches(file, total) ||
            (rest.at < movie->moov.end && rest.end > movie->moov.start)) {
            vivid_mp4_refuse(file, &movie->track.stbl, "lists samples that share their bytes");
        }
        if (sample.description != description || description == 0) {
            description = sample.description;
            length_size = vivid_mp4_configuration(file, &movie->track, description, &unused);
        }
        begin_stretch(job, sample.offset, sample.size);
        while (rest.at < rest.end && file->status == VIVID_OK) {
            take_unit(job, &rest, length_size);
        }
    }
}

/* The plan's reader gives the warnings. */
static void report_errors(void *context, const vivid_finding *finding)
{
    const mp4_injector *job = context;
    if (finding->severity == VIVID_SEVERITY_ERROR || !job->plan) {
        vivid_notify(job->listener, finding);
    }
}

vivid_status vivid_inject_mp4(mp4_injector *job, const vivid_source *source)
{
    demuxer *d = &job->demuxer;
    mp4_file *file = &job->movie.file;
    d->listener = (vivid_listener){report_errors, job};
    vivid_window_init(&d->input, source, &d->listener);
    vivid_mp4_movie_open(&job->movie, d);
    if (!demuxer_has_hevc(d)) {
        vivid_mp4_fail(file, VIVID_ERROR_UNSUPPORTED, 0, "inject.container",
                       "the video in this MP4 file is AVS, and only HEVC is rewritten");
    }
    for (uint32_t i = 1; i <= job->movie.track.description_count; i++) {
        take_configuration(job, i);
    }
    take_samples(job);
    if (job->movie.is_cut) {
        vivid_mp4_fail(file, VIVID_ERROR_TRUNCATED, (uint64_t)source->length, "inject.layout",
                       "this MP4 file is cut short, so it cannot be rewritten; copy out what is "
                       "left with: " FFMPEG_TO_ANNEXB);
    }
    if (file->status == VIVID_OK && job->plan) {
        file->status = vivid_plan_finish(job->plan);
    }
    if (file->status == VIVID_OK) {
        vivid_mp4_rewrite(&job->movie, &job->changes, job->marks, job->sink);
    }
    return file->status;
}
