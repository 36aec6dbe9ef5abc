#include "video/container/mp4_movie.h"

#include "core/base/bytes.h"
#include "video/codec/hevc.h"
#include "video/container/framed.h"

enum {
    RATE_SAMPLES = 32
};

void vivid_mp4_movie_cut(mp4_movie *movie, uint64_t offset)
{
    if (movie->file.status == VIVID_OK && !movie->is_cut) {
        vivid_warn_at(movie->file.input->listener, offset, "mp4.truncated",
                      "the file is cut short or damaged here, and any later frames are missing");
    }
    movie->is_cut = true;
}

static mp4_box next_top_box(mp4_movie *movie)
{
    const mp4_box box = vivid_mp4_top_box(&movie->file, movie->next_box);
    movie->next_box = box.type ? box.end : movie->next_box;
    return box;
}

static mp4_box find_index(mp4_movie *movie)
{
    mp4_file *file = &movie->file;
    mp4_box box = next_top_box(movie);
    for (; box.type && box.type != FOURCC("moov"); box = next_top_box(movie)) {
        if (box.type == FOURCC("moof")) {
            vivid_mp4_fail(
                file, VIVID_ERROR_TRUNCATED, box.start, "mp4.no_index",
                "this is an MP4 media segment; put its initialisation segment before it");
        } else if (box.type == FOURCC("mdat") && box.end > box.at && window_is_pipe(file->input)) {
            vivid_mp4_needs_file(file, box.start, "this MP4 file's index comes after its video");
        }
    }
    if (!box.type) {
        vivid_mp4_fail(
            file, VIVID_ERROR_TRUNCATED, 0, "mp4.no_index",
            "this MP4 file has no index (no 'moov' box): it is cut short or damaged, was never "
            "finished, or is a still image");
    } else if (!vivid_mp4_hold(file, &box, MP4_HELD_MOVIE)) {
        vivid_mp4_fail(file, VIVID_ERROR_TRUNCATED, box.start, "mp4.no_index",
                       "this MP4 file ends within its index (the 'moov' box)");
    }
    return box;
}

/* The first samples, read ahead from copies, give a rate only if they are equally long. The first
 * and the last do not count: a camera holds the one until its sound starts, and makes up the other.
 */
static void note_frame_rate(mp4_movie *movie, vivid_stream_facts *stated)
{
    mp4_table table = movie->table;
    mp4_fragments fragments = movie->fragments;
    uint32_t durations[RATE_SAMPLES] = {0};
    size_t count = 0;
    for (mp4_sample sample;
         count < RATE_SAMPLES && (vivid_mp4_table_next(&movie->file, &table, &sample) ||
                                  vivid_mp4_fragment_next(&movie->file, &fragments, &sample));) {
        durations[count++] = sample.duration;
    }
    const uint32_t duration = durations[count > 2];
    for (size_t i = 2; i + 1 < count; i++) {
        if (durations[i] != duration) {
            return;
        }
    }
    vivid_facts_set_frame_rate(stated, movie->track.time_scale, duration);
}

/* A table tells this before the first frame, which is when a list of frames states its rate. */
static bool is_table_variable(mp4_movie *movie, stamps ahead)
{
    mp4_rows rows = movie->table.durations.rows;
    for (const uint8_t *row; (row = vivid_mp4_next_row(&movie->file, &rows)) != NULL;) {
        vivid_stamps_add_steps(&ahead, (double)load_be(row + 4, 4), (uint32_t)load_be(row, 4));
    }
    return ahead.is_variable;
}

static bool ends_after_last_box(mp4_movie *movie)
{
    const uint64_t end = movie->next_box;
    return end == MP4_FAR_END ||
           (vivid_mp4_reaches(&movie->file, end) && !vivid_mp4_reaches(&movie->file, end + 1));
}

static bool enter_next_fragment(mp4_movie *movie)
{
    mp4_box box = next_top_box(movie);
    while (box.type && box.type != FOURCC("moof")) {
        box = next_top_box(movie);
    }
    if (box.type && vivid_mp4_hold(&movie->file, &box, MP4_HELD_FRAGMENT)) {
        vivid_mp4_fragment_enter(&movie->fragments, &box);
        return true;
    }
    if (box.type || !ends_after_last_box(movie)) {
        vivid_mp4_movie_cut(movie, box.type ? box.start : movie->next_box);
    }
    return false;
}

void vivid_mp4_movie_open(mp4_movie *movie, demuxer *d)
{
    mp4_file *file = &movie->file;
    *file = (mp4_file){.input = &d->input, .store = d->store, .store_capacity = d->store_capacity};
    if (!window_is_pipe(&d->input)) {
        d->input.read_ahead = FRAMED_READ_AHEAD;
    }
    const mp4_box moov = find_index(movie);
    movie->moov = moov;
    vivid_mp4_choose_track(file, moov, d, &movie->track);
    vivid_mp4_table_open(file, &movie->track.stbl, &movie->table);
    const mp4_box mvex = mp4_find(file, moov, "mvex");
    d->stated.is_fragmented = mvex.type != 0;
    vivid_mp4_fragments_open(file, mvex, d->stated.track_id, &movie->fragments);
    if (movie->table.samples_left > 0) {
        const mp4_box elst = mp4_find(file, mp4_find(file, movie->track.trak, "edts"), "elst");
        const uint32_t movie_scale = vivid_mp4_after_times(file, mp4_find(file, moov, "mvhd"));
        vivid_mp4_edits_read(file, elst, movie_scale, movie->track.time_scale, &movie->edits);
    } else if (d->stated.is_fragmented) {
        enter_next_fragment(movie);
    }
    note_frame_rate(movie, &d->stated);
    d->stamps.tick_seconds = movie->track.time_scale ? 1.0 / movie->track.time_scale : 0;
    d->stated.is_rate_variable = is_table_variable(movie, d->stamps);
}

/* A pipe shows a box's header once, so those before a sample are read before the sample is. */
static void pass_boxes_before(mp4_movie *movie, uint64_t offset)
{
    while (movie->next_box < offset) {
        const mp4_box box = next_top_box(movie);
        if (!box.type) {
            return;
        }
        if (box.type == FOURCC("moof")) {
            vivid_mp4_needs_file(&movie->file, offset,
                                 "this MP4 file has video that lies beyond a later fragment");
        }
    }
}

static bool next_in_fragments(mp4_movie *movie, mp4_sample *sample)
{
    while (!vivid_mp4_fragment_next(&movie->file, &movie->fragments, sample)) {
        if (!enter_next_fragment(movie)) {
            return false;
        }
    }
    return true;
}

bool vivid_mp4_movie_next(mp4_movie *movie, const demuxer *d, mp4_sample *sample)
{
    if (movie->is_cut) {
        return false;
    }
    movie->is_in_fragments = !vivid_mp4_table_next(&movie->file, &movie->table, sample);
    if (movie->is_in_fragments && !(d->stated.is_fragmented && next_in_fragments(movie, sample))) {
        return false;
    }
    if (d->stated.is_fragmented && window_is_pipe(&d->input)) {
        pass_boxes_before(movie, sample->offset);
    }
    return movie->file.status == VIVID_OK;
}

/* FFmpeg knows no composition times when it copies a bare stream, yet starts the edit after the
 * decoder's delay. That would hide the first pictures in decode order, which nobody meant. */
static void drop_false_edit(mp4_movie *movie, const mp4_sample *first, uint32_t reorder_depth)
{
    const uint64_t start = movie->edits.shown[0].start;
    if (movie->edits.count == 1 && !movie->table.has_composition_offsets && reorder_depth > 0 &&
        first->duration > 0 && (start + first->duration / 2) / first->duration == reorder_depth) {
        movie->edits.count = 0;
        vivid_warn_at(movie->file.input->listener, movie->track.trak.start, "mp4.false_edit",
                      "the track has no composition times, and its edit list hides the first coded "
                      "pictures, as when FFmpeg copies a bare stream; they count as frames here, "
                      "but FFmpeg shows them only with -ignore_editlist 1");
    }
}

/* As in FFmpeg, an edit list hides nothing in a fragment. */
bool vivid_mp4_movie_shows(mp4_movie *movie, const mp4_sample *sample, uint32_t reorder_depth)
{
    if (!movie->has_judged_edits) {
        movie->has_judged_edits = true;
        drop_false_edit(movie, sample, reorder_depth);
    }
    return movie->is_in_fragments || vivid_mp4_edits_show(&movie->edits, sample->time);
}
