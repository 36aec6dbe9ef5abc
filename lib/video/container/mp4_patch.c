#include "video/container/mp4_patch.h"

enum {
    VERSION_1 = 1 << 24,
    SAIO_HAS_TYPE = 1
};

#define TOP_BIT ((uint64_t)1 << 31)

static bool goes_on(const mp4_output *out)
{
    return out->file->status == VIVID_OK;
}

/* In a table that has a form with 64 bits. */
static void put_offset(mp4_output *out, const mp4_box *box, size_t width, uint64_t offset)
{
    const bool is_too_far = width == 4 && !out->is_wide && offset > UINT32_MAX;
    out->must_widen |= is_too_far && out->pass == MP4_CHECKING;
    vivid_mp4_put_number(out, box, out->is_wide ? 8 : width, is_too_far ? 0 : offset);
}

/* Passes on the version and flags of such a table, and gives them as they were. */
static uint32_t pass_version(mp4_output *out, mp4_box *box)
{
    const uint32_t head = mp4_u32(out->file, box);
    vivid_mp4_put_number(out, box, 4, out->is_wide && head < VERSION_1 ? head | VERSION_1 : head);
    return head;
}

/* Another track must not share the video's bytes, since its sizes stay. */
static void check_is_apart(mp4_output *out, const mp4_box *box, uint64_t offset)
{
    const splice *s = vivid_splice_before(out->video, offset + 1);
    if (s && offset < splice_end(s)) {
        vivid_mp4_refuse(out->file, box, "of another track points into the video's samples");
    }
}

void vivid_mp4_patch_sizes(mp4_output *out, mp4_box *box, const mp4_box *stbl)
{
    mp4_table table;
    vivid_mp4_table_open(out->file, stbl, &table);
    vivid_mp4_put_number(out, box, 8, 0); /* the version, the flags and no common size */
    vivid_mp4_put_number(out, box, 4, table.samples_left);
    for (mp4_sample sample; vivid_mp4_table_next(out->file, &table, &sample);) {
        vivid_mp4_put_number(out, box, 4, mp4_resized(out, sample.offset, sample.size));
    }
    box->at = box->end;
}

void vivid_mp4_patch_chunks(mp4_output *out, mp4_box *box, bool is_video)
{
    const size_t width = box->type == FOURCC("co64") ? 8 : 4;
    vivid_mp4_copy(out, box, 4);
    for (uint64_t left = mp4_pass_number(out, box, 4); left > 0 && goes_on(out); left--) {
        const uint64_t offset = vivid_mp4_number(out->file, box, width);
        if (!is_video) {
            check_is_apart(out, box, offset);
        }
        put_offset(out, box, width, mp4_moved(out, offset));
    }
}

void vivid_mp4_patch_saio(mp4_output *out, mp4_box *box, uint64_t base)
{
    const uint32_t head = pass_version(out, box);
    const size_t width = head < VERSION_1 ? 4 : 8;
    vivid_mp4_copy(out, box, head & SAIO_HAS_TYPE ? 8 : 0);
    for (uint64_t left = mp4_pass_number(out, box, 4); left > 0 && goes_on(out); left--) {
        const uint64_t offset = vivid_mp4_number(out->file, box, width);
        put_offset(out, box, width, mp4_resized(out, base, offset));
    }
}

void vivid_mp4_patch_tfhd(mp4_output *out, mp4_box *box)
{
    const uint64_t flags = mp4_pass_number(out, box, 4);
    vivid_mp4_copy(out, box, 4);
    if (flags & MP4_HAS_BASE_OFFSET) {
        vivid_mp4_put_number(out, box, 8, mp4_moved(out, vivid_mp4_number(out->file, box, 8)));
    }
}

/* A row of the video's gets its new size, in a new column if there was none. */
static void put_row(mp4_output *out, const mp4_fragments *fragments, const uint8_t *row,
                    const mp4_sample *sample)
{
    const size_t before = fragments->run_flags & MP4_RUN_HAS_DURATIONS ? 4 : 0;
    const size_t after = before + (fragments->run_flags & MP4_RUN_HAS_SIZES ? 4 : 0);
    vivid_mp4_put(out, row, before);
    vivid_mp4_put_number(out, &fragments->run.box, 4,
                         mp4_resized(out, sample->offset, sample->size));
    vivid_mp4_put(out, row + after, fragments->run.width - after);
}

void vivid_mp4_patch_trun(mp4_output *out, mp4_box *box, mp4_fragments *fragments)
{
    const uint64_t start = vivid_mp4_run_enter(out->file, fragments, *box);
    const uint32_t flags = mp4_u32(out->file, box);
    const bool is_video = mp4_is_in_our_track(fragments);
    const bool is_resized = is_video && fragments->run.left > 0 && out->video->has_changes;
    vivid_mp4_put_number(out, box, 4, is_resized ? flags | MP4_RUN_HAS_SIZES : flags);
    if (mp4_pass_number(out, box, 4) > 0 && !is_video) {
        check_is_apart(out, box, start);
    }
    if (flags & MP4_RUN_HAS_OFFSET) {
        /* It is signed; a distance that does not fit is left with its high bits. */
        const uint64_t distance = mp4_moved(out, start) - mp4_moved(out, fragments->base);
        vivid_mp4_skip(out->file, box, 4);
        vivid_mp4_put_number(out, box, 4, (distance + TOP_BIT) ^ TOP_BIT);
    }
    vivid_mp4_copy(out, box, flags & MP4_RUN_HAS_FIRST_FLAGS ? 4 : 0);
    mp4_sample sample;
    for (const uint8_t *row; (row = vivid_mp4_run_next(out->file, fragments, &sample)) != NULL;) {
        if (is_resized) {
            put_row(out, fragments, row, &sample);
            box->at += fragments->run.width;
        }
    }
}

void vivid_mp4_patch_tfra(mp4_output *out, mp4_box *box)
{
    const size_t width = pass_version(out, box) < VERSION_1 ? 4 : 8;
    const uint64_t lengths = mp4_pass_number(out, box, 8); /* after the track's ID */
    const uint64_t numbers_size = (lengths >> 4 & 3) + (lengths >> 2 & 3) + (lengths & 3) + 3;
    for (uint64_t left = mp4_pass_number(out, box, 4); left > 0 && goes_on(out); left--) {
        const uint64_t time = vivid_mp4_number(out->file, box, width);
        vivid_mp4_put_number(out, box, out->is_wide ? 8 : width, time);
        put_offset(out, box, width, mp4_moved(out, vivid_mp4_number(out->file, box, width)));
        vivid_mp4_copy(out, box, numbers_size);
    }
}

/* A field of 32 bits whose low `bits` are the size of the bytes at `offset`; gives their end. */
static uint64_t pass_range(mp4_output *out, mp4_box *box, uint32_t bits, uint64_t offset)
{
    const uint64_t field = mp4_u32(out->file, box);
    const uint64_t size = field & (((uint64_t)1 << bits) - 1);
    const uint64_t new_size = mp4_resized(out, offset, size);
    vivid_mp4_put_number(out, box, 4, new_size >> bits ? UINT64_MAX : field - size + new_size);
    return offset + size;
}

uint64_t vivid_mp4_patch_sidx(mp4_output *out, mp4_box *box)
{
    const size_t width = mp4_pass_number(out, box, 4) < VERSION_1 ? 4 : 8;
    vivid_mp4_copy(out, box, 8 + width);
    const uint64_t distance = vivid_mp4_number(out->file, box, width);
    vivid_mp4_put_number(out, box, width, mp4_resized(out, box->end, distance));
    vivid_mp4_copy(out, box, 2);
    uint64_t offset = box->end + distance;
    for (uint64_t left = mp4_pass_number(out, box, 2); left > 0 && goes_on(out); left--) {
        offset = pass_range(out, box, 31, offset);
        vivid_mp4_copy(out, box, 8);
    }
    return box->end + distance;
}

void vivid_mp4_patch_ssix(mp4_output *out, mp4_box *box, uint64_t offset)
{
    vivid_mp4_copy(out, box, 4);
    for (uint64_t left = mp4_pass_number(out, box, 4); left > 0 && goes_on(out); left--) {
        for (uint64_t ranges = mp4_pass_number(out, box, 4); ranges > 0 && goes_on(out); ranges--) {
            offset = pass_range(out, box, 24, offset);
        }
    }
}

typedef struct item_widths {
    size_t offset, length, base, index;
} item_widths;

/* From the data reference on. Only an item that is made by file offsets, here, moves. */
static void pass_item(mp4_output *out, mp4_box *box, item_widths widths, bool is_by_offsets)
{
    const bool moves = mp4_pass_number(out, box, 2) == 0 && is_by_offsets;
    const uint64_t base = vivid_mp4_number(out->file, box, widths.base);
    vivid_mp4_put_number(out, box, widths.base, moves ? mp4_moved(out, base) : base);
    const bool has_fields = widths.index + widths.offset + widths.length > 0;
    for (uint64_t left = mp4_pass_number(out, box, 2); left > 0 && has_fields && goes_on(out);
         left--) {
        vivid_mp4_copy(out, box, widths.index);
        const uint64_t offset = vivid_mp4_number(out->file, box, widths.offset);
        const uint64_t length = vivid_mp4_number(out->file, box, widths.length);
        vivid_mp4_put_number(out, box, widths.offset,
                             moves ? mp4_resized(out, base, offset) : offset);
        vivid_mp4_put_number(out, box, widths.length,
                             moves ? mp4_resized(out, base + offset, length) : length);
    }
}

void vivid_mp4_patch_iloc(mp4_output *out, mp4_box *box)
{
    const uint64_t version = mp4_pass_number(out, box, 4) >> 24;
    const size_t sizes = (size_t)mp4_pass_number(out, box, 2);
    const item_widths widths = {sizes >> 12, sizes >> 8 & 15, sizes >> 4 & 15,
                                version > 0 ? sizes & 15 : 0};
    if (version > 2 || widths.offset > 8 || widths.length > 8 || widths.base > 8) {
        vivid_mp4_refuse(out->file, box, "is of a form that we do not know");
    }
    const size_t id_width = version < 2 ? 2 : 4;
    for (uint64_t left = mp4_pass_number(out, box, id_width); left > 0 && goes_on(out); left--) {
        vivid_mp4_copy(out, box, id_width);
        const uint64_t method = version > 0 ? mp4_pass_number(out, box, 2) & 15 : 0;
        pass_item(out, box, widths, method == 0);
    }
}
