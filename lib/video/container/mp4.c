#include "video/container/mp4.h"

#include "video/codec/hevc.h"

#include <string.h>

enum {
    MOST_USES = 4 /* of the file's bytes, on average */
};

vivid_status vivid_mp4_open(mp4_reader *reader, demuxer *d)
{
    memset(reader, 0, sizeof *reader);
    vivid_mp4_movie_open(&reader->movie, d);
    reader->furthest = reader->movie.moov.end;
    return reader->movie.file.status;
}

/* A small index can list the same bytes billions of times. */
static void spend(mp4_reader *reader, uint64_t size)
{
    reader->spent += size;
    if (reader->spent / MOST_USES > reader->furthest) {
        vivid_mp4_fail(&reader->movie.file, VIVID_ERROR_LIMIT, reader->rest.at, "mp4.limit",
                       "the index uses the file's bytes more than 4 times over");
    }
}

static void enter_description(mp4_reader *reader, uint32_t description)
{
    mp4_file *file = &reader->movie.file;
    mp4_box *hvcc = &reader->configuration;
    reader->description = description;
    reader->rest.length_size =
        vivid_mp4_configuration(file, &reader->movie.track, description, hvcc);
    spend(reader, hvcc->end - hvcc->start);
    reader->arrays_left = (uint32_t)vivid_mp4_number(file, hvcc, 1);
}

static void step_in_configuration(mp4_reader *reader, vivid_hevc *hevc)
{
    mp4_file *file = &reader->movie.file;
    mp4_box *hvcc = &reader->configuration;
    if (reader->units_left == 0) {
        vivid_mp4_skip(file, hvcc, 1);
        reader->units_left = (uint32_t)vivid_mp4_number(file, hvcc, 2);
        reader->arrays_left--;
        return;
    }
    reader->units_left--;
    size_t left = (size_t)vivid_mp4_number(file, hvcc, 2);
    vivid_hevc_nal_begin(hevc, hvcc->at);
    while (left > 0 && file->status == VIVID_OK) {
        uint8_t piece[256];
        const size_t size = min_size(left, sizeof piece);
        vivid_mp4_read(file, hvcc, piece, size);
        vivid_hevc_nal_bytes(hevc, piece, file->status == VIVID_OK ? size : 0);
        left -= size;
    }
    vivid_hevc_nal_end(hevc);
}

static bool begin_sample(mp4_reader *reader, const demuxer *d)
{
    const mp4_sample *sample = &reader->sample;
    if (!vivid_mp4_movie_next(&reader->movie, d, &reader->sample)) {
        return false;
    }
    if (sample->size == 0) {
        return true;
    }
    reader->rest.at = sample->offset;
    reader->rest.end = sample->offset + sample->size;
    reader->is_in_sample = true;
    reader->furthest = reader->rest.end > reader->furthest ? reader->rest.end : reader->furthest;
    spend(reader, sample->size);
    if (demuxer_has_hevc(d) &&
        (sample->description != reader->description || reader->description == 0)) {
        enter_description(reader, sample->description);
    }
    return true;
}

static void stop_at_cut(mp4_reader *reader, demuxer *d)
{
    vivid_mp4_movie_cut(&reader->movie, reader->rest.at);
    vivid_demuxer_discontinuity(d);
    reader->rest.at = reader->rest.end;
}

static void note_showing(mp4_reader *reader, demuxer *d)
{
    const bool is_shown =
        vivid_mp4_movie_shows(&reader->movie, &reader->sample, vivid_hevc_reorder_depth(d->hevc));
    vivid_hevc_set_hidden(d->hevc, !is_shown);
    vivid_stamps_add_steps(&d->stamps, reader->sample.duration, is_shown);
    d->stated.hidden_count += !is_shown;
}

static void step_in_hevc_sample(mp4_reader *reader, demuxer *d)
{
    mp4_file *file = &reader->movie.file;
    if (reader->rest.at == reader->sample.offset) {
        note_showing(reader, d);
        vivid_mp4_view(file, reader->rest.at, 1); /* fails if a pipe has passed it */
    }
    const vivid_status status =
        file->status < 0 ? file->status : vivid_framed_step(&reader->rest, d);
    if (status == VIVID_ERROR_MALFORMED) {
        vivid_warn_at(&d->listener, reader->rest.at, "mp4.damaged_sample",
                      "a NAL unit does not fit its sample; the rest of the sample is skipped");
        reader->rest.at = reader->rest.end;
    } else if (status == VIVID_ERROR_TRUNCATED) {
        stop_at_cut(reader, d);
    } else {
        file->status = status;
    }
}

/* AVS samples keep their start codes. */
static void step_in_avs_sample(mp4_reader *reader, demuxer *d)
{
    const uint64_t left = reader->rest.end - reader->rest.at;
    d->pending_offset = reader->rest.at;
    d->pending = vivid_mp4_view(&reader->movie.file, reader->rest.at, 1);
    d->pending.size = d->pending.size < left ? d->pending.size : (size_t)left;
    reader->rest.at += d->pending.size;
    if (d->pending.size == 0) {
        stop_at_cut(reader, d);
    }
}

/* Bytes that were skipped may not be there: a sample's end is what shows that. */
static void end_sample(mp4_reader *reader, demuxer *d)
{
    mp4_movie *movie = &reader->movie;
    if (!vivid_mp4_reaches(&movie->file, reader->rest.end)) {
        vivid_mp4_movie_cut(movie, reader->rest.end);
    }
    if (demuxer_has_hevc(d)) {
        vivid_hevc_end_access_unit(d->hevc);
    }
    reader->is_in_sample = false;
}

vivid_status vivid_mp4_step(mp4_reader *reader, demuxer *d)
{
    const mp4_file *file = &reader->movie.file;
    if (reader->arrays_left > 0 || reader->units_left > 0) {
        step_in_configuration(reader, d->hevc);
    } else if (reader->rest.at < reader->rest.end) {
        (demuxer_has_hevc(d) ? step_in_hevc_sample : step_in_avs_sample)(reader, d);
    } else if (reader->is_in_sample) {
        end_sample(reader, d);
    } else if (!begin_sample(reader, d) && file->status == VIVID_OK) {
        return VIVID_END;
    }
    return file->status;
}
