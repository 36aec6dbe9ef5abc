#include "video/container/mp4_rewrite.h"

#include "video/bytestream/signalling.h"
#include "video/container/mp4_patch.h"

#include <string.h>
#include <vivid/carriage.h>

enum {
    MAX_DEPTH = 8, /* the file, moov, trak, mdia, minf, stbl, stsd and a sample entry */
    SHORT_HEADER_SIZE = 8
};

#define TOP_LEVEL "file"

typedef struct rewriter {
    mp4_output out;
    mp4_movie *movie;
    mp4_marks marks;
    mp4_box sizes, entries; /* the video's stsz or stz2 box, and its stsd box */
    uint64_t subsegments;   /* where those of the last sidx box start */
    bool is_in_video;       /* its track, or a fragment of that */
    size_t depth;
    mp4_box open[MAX_DEPTH]; /* the boxes around the next one; each is written up to its `at` */
} rewriter;

static bool is(const mp4_box *box, const char *type)
{
    return box->type == FOURCC(type);
}

static bool is_same(const mp4_box *box, const mp4_box *other)
{
    return other->type && box->start == other->start && box->type == other->type;
}

static bool is_in_entry(const rewriter *r)
{
    return r->depth > 1 && is_same(&r->open[r->depth - 2], &r->entries);
}

/* A new cuvv box is no part of the box before it, so within a sample entry no place is noted. */
static void arrive(rewriter *r, uint64_t offset)
{
    if (!is_in_entry(r)) {
        vivid_mp4_arrive(&r->out, offset);
    }
}

/* Only a box of data can pass 4 GiB, and its size depends on the samples alone. */
static void put_header(rewriter *r, const mp4_box *box, uint32_t type)
{
    mp4_output *out = &r->out;
    mp4_box header = {box->start, box->start, box->at, box->type};
    const bool is_open_ended = mp4_u32(out->file, &header) == 0 && r->depth == 1;
    const uint64_t data_size = spliced(out->video, box->end) - spliced(out->video, box->start);
    const uint64_t size =
        is_in_entry(r) ? data_size : mp4_resized(out, box->start, box->end - box->start);
    const bool is_long =
        box->at - box->start > SHORT_HEADER_SIZE || (data_size > UINT32_MAX && !is_open_ended);
    vivid_mp4_put_number(out, box, 4, is_long ? 1 : is_open_ended ? 0 : size);
    vivid_mp4_put_number(out, box, 4, type);
    if (is_long) {
        vivid_mp4_put_number(out, box, 8, size);
    }
    arrive(r, box->at);
}

/* False for a track whose data is in another file, and which is therefore copied as it is. */
static bool enter_track(rewriter *r, const mp4_box *trak)
{
    mp4_file *file = r->out.file;
    const mp4_box tref = mp4_find(file, *trak, "tref");
    if (mp4_find(file, tref, "hint").type || mp4_find(file, tref, "scal").type) {
        vivid_mp4_refuse(file, &tref, "belongs to a hint or extractor track, which quotes samples");
    }
    r->is_in_video = is_same(trak, &r->movie->track.trak);
    const mp4_places places = vivid_mp4_data_places(file, *trak);
    if (places.elsewhere > 0 && (places.here > 0 || r->movie->fragments.track_count > 0)) {
        vivid_mp4_refuse(file, trak, "has a part of its data in another file");
    }
    return places.elsewhere == 0;
}

/* Whether the box holds others that may have to change. */
static bool enter(rewriter *r, const mp4_box *parent, const mp4_box *box)
{
    static const struct {
        char parent[5], child[5];
    } paths[] = {{TOP_LEVEL, "mfra"}, {"trak", "mdia"}, {"mdia", "minf"}, {"minf", "stbl"}};
    mp4_file *file = r->out.file;
    if (is(parent, "moov") && is(box, "trak")) {
        return enter_track(r, box);
    }
    if (is(parent, TOP_LEVEL) && is(box, "moof")) {
        vivid_mp4_fragment_enter(&r->movie->fragments, box);
        return true;
    }
    if (is(parent, "moof") && is(box, "traf")) {
        vivid_mp4_traf_enter(file, &r->movie->fragments, *box);
        r->is_in_video = mp4_is_in_our_track(&r->movie->fragments);
        return true;
    }
    if (is(box, "meta") && (is(parent, TOP_LEVEL) || is(parent, "moov") || is(parent, "trak"))) {
        mp4_box fields = *box; /* QuickTime's has no version, and no offsets */
        return box->end - box->at >= 4 && mp4_u32(file, &fields) == 0;
    }
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        if (is(parent, paths[i].parent) && is(box, paths[i].child)) {
            return true;
        }
    }
    return is_same(box, &r->movie->moov) || is_same(box, &r->entries) ||
           is_same(parent, &r->entries);
}

static void pass_entry_fields(rewriter *r, mp4_box *entry)
{
    static const uint8_t ours[MP4_NAME_SIZE] = "\x0E" SIGNALLING_COMPRESSOR;
    uint8_t name[MP4_NAME_SIZE];
    vivid_mp4_copy(&r->out, entry, MP4_NAME_AT);
    vivid_mp4_read(r->out.file, entry, name, sizeof name);
    if (r->marks == MP4_MARKS_GO && memcmp(name, ours, sizeof SIGNALLING_COMPRESSOR) == 0) {
        memset(name, 0, sizeof name);
    }
    vivid_mp4_put(&r->out, r->marks == MP4_MARKS_COME ? ours : name, sizeof name);
    vivid_mp4_copy(&r->out, entry, MP4_ENTRY_FIELDS_SIZE - MP4_NAME_AT - MP4_NAME_SIZE);
}

static void open_box(rewriter *r, const mp4_box *parent, mp4_box box)
{
    put_header(r, &box, box.type);
    if (is_same(parent, &r->entries)) {
        pass_entry_fields(r, &box);
    } else {
        vivid_mp4_copy(&r->out, &box, is(&box, "stsd") ? 8 : is(&box, "meta") ? 4 : 0);
    }
    r->open[r->depth++] = box;
}

/* What is left is no box, such as the zeros with which QuickTime ends a list. */
static void close_box(rewriter *r)
{
    mp4_box *box = &r->open[r->depth - 1];
    if (is_in_entry(r) && r->marks == MP4_MARKS_COME) {
        uint8_t cuvv[VIVID_CUVV_BOX_SIZE];
        vivid_cuvv_box_write(cuvv);
        vivid_mp4_put(&r->out, cuvv, sizeof cuvv);
    }
    vivid_mp4_copy(&r->out, box, box->end - box->at);
    vivid_mp4_arrive(&r->out, box->end);
    r->depth--;
}

static bool is_chunk_table(const mp4_box *parent, const mp4_box *box)
{
    return is(parent, "stbl") && (is(box, "stco") || is(box, "co64"));
}

static void patch_in_track(rewriter *r, const mp4_box *parent, mp4_box *box)
{
    mp4_output *out = &r->out;
    mp4_fragments *fragments = &r->movie->fragments;
    if (is_same(box, &r->sizes)) {
        vivid_mp4_patch_sizes(out, box, &r->movie->track.stbl);
    } else if (is_chunk_table(parent, box)) {
        vivid_mp4_patch_chunks(out, box, r->is_in_video);
    } else if (is(box, "saio")) {
        vivid_mp4_patch_saio(out, box, is(parent, "traf") ? fragments->base : 0);
    } else if (is(parent, "traf") && is(box, "tfhd")) {
        vivid_mp4_patch_tfhd(out, box);
    } else if (is(parent, "traf") && is(box, "trun")) {
        vivid_mp4_patch_trun(out, box, fragments);
    } else if (is(box, "subs") && r->is_in_video && out->video->has_changes) {
        vivid_mp4_refuse(out->file, box, "divides the video's samples by their bytes");
    }
}

static void patch(rewriter *r, const mp4_box *parent, mp4_box *box)
{
    mp4_output *out = &r->out;
    if (is(parent, "stbl") || is(parent, "traf")) {
        patch_in_track(r, parent, box);
    } else if (is(parent, "mfra") && is(box, "tfra")) {
        vivid_mp4_patch_tfra(out, box);
    } else if (is(parent, "mfra") && is(box, "mfro")) {
        vivid_mp4_copy(out, box, 4);
        vivid_mp4_skip(out->file, box, 4);
        vivid_mp4_put_number(out, box, 4,
                             mp4_resized(out, parent->start, parent->end - parent->start));
    } else if (is(parent, "meta") && is(box, "iloc")) {
        vivid_mp4_patch_iloc(out, box);
    } else if (is(parent, TOP_LEVEL) && is(box, "sidx")) {
        r->subsegments = vivid_mp4_patch_sidx(out, box);
    } else if (is(parent, TOP_LEVEL) && is(box, "ssix")) {
        vivid_mp4_patch_ssix(out, box, r->subsegments);
    } else if (is(parent, TOP_LEVEL) || is(box, "hvcC")) {
        vivid_mp4_copy_spliced(out, box);
    }
}

static void put_leaf(rewriter *r, const mp4_box *parent, mp4_box box)
{
    if (!(is_in_entry(r) && is(&box, SIGNALLING_NAME) && r->marks != MP4_MARKS_STAY)) {
        const bool widens = r->out.is_wide && is_chunk_table(parent, &box);
        put_header(r, &box,
                   is_same(&box, &r->sizes) ? FOURCC("stsz")
                   : widens                 ? FOURCC("co64")
                                            : box.type);
        patch(r, parent, &box);
        vivid_mp4_copy(&r->out, &box, box.end - box.at);
    }
    arrive(r, box.end);
}

/* Bytes after the file's last whole box are no box: cameras append such. */
static mp4_box next_box(const rewriter *r, mp4_box parent)
{
    if (r->depth > 1) {
        return vivid_mp4_next_child(r->out.file, &parent);
    }
    const mp4_box box = vivid_mp4_top_box(r->out.file, parent.at);
    return box.end <= parent.end ? box : (mp4_box){0};
}

static void run(rewriter *r, mp4_pass pass)
{
    const mp4_file *file = r->out.file;
    r->out.pass = pass;
    r->out.size = r->out.next_splice = 0;
    r->subsegments = 0;
    r->open[0] = (mp4_box){0, 0, (uint64_t)file->input->source.length, FOURCC(TOP_LEVEL)};
    for (r->depth = 1; r->depth > 0 && file->status == VIVID_OK;) {
        mp4_box *parent = &r->open[r->depth - 1];
        const mp4_box box = next_box(r, *parent);
        if (!box.type) {
            close_box(r);
            continue;
        }
        parent->at = box.end;
        (enter(r, parent, &box) ? open_box : put_leaf)(r, parent, box);
    }
}

static void lay_out(rewriter *r)
{
    r->out.boxes.count = 0;
    run(r, MP4_MEASURING);
    run(r, MP4_CHECKING);
}

void vivid_mp4_rewrite(mp4_movie *movie, splices *video, mp4_marks marks, const vivid_sink *sink)
{
    mp4_file *file = &movie->file;
    const splice *shared = vivid_splices_settle(video);
    if (shared) {
        vivid_mp4_refuse(file, &movie->track.stbl, "lists samples that share their bytes");
    }
    size_t spare = 0;
    splices_spare(video, &spare);
    const splices boxes = {.items = video->items + video->count, .bytes_at = (uint32_t)spare};
    rewriter r = {.out = {.file = file, .sink = sink, .video = video, .boxes = boxes},
                  .movie = movie,
                  .marks = marks};
    r.entries = mp4_find(file, movie->track.stbl, "stsd");
    if (video->has_changes) {
        const mp4_box stsz = mp4_find(file, movie->track.stbl, "stsz");
        r.sizes = stsz.type ? stsz : mp4_find(file, movie->track.stbl, "stz2");
    }
    lay_out(&r);
    if (r.out.must_widen) {
        r.out.is_wide = true;
        lay_out(&r);
    }
    run(&r, MP4_WRITING);
}
