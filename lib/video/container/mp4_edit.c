#include "video/container/mp4_edit.h"

#include "core/base/finding.h"

#include <string.h>

enum {
    NORMAL_RATE = 0x00010000
};

/* To the nearest tick. An edit with no duration lasts to the end. */
static uint64_t in_track_ticks(uint64_t duration, uint32_t movie_scale, uint32_t track_scale)
{
    if (duration == 0 || movie_scale == 0 || track_scale == 0 ||
        duration / movie_scale >= MP4_FAR_END / track_scale) {
        return MP4_FAR_END;
    }
    return duration / movie_scale * track_scale +
           (duration % movie_scale * track_scale + movie_scale / 2) / movie_scale;
}

/* Joins the stretch with those that it touches. */
static void add_stretch(mp4_edits *edits, uint64_t start, uint64_t end)
{
    size_t first = 0;
    while (first < edits->count && edits->shown[first].end < start) {
        first++;
    }
    size_t after = first;
    for (; after < edits->count && edits->shown[after].start <= end; after++) {
        start = edits->shown[after].start < start ? edits->shown[after].start : start;
        end = edits->shown[after].end > end ? edits->shown[after].end : end;
    }
    memmove(edits->shown + first + 1, edits->shown + after,
            (edits->count - after) * sizeof edits->shown[0]);
    edits->count = first + 1 + edits->count - after;
    edits->shown[first].start = start;
    edits->shown[first].end = end;
}

void vivid_mp4_edits_read(mp4_file *file, mp4_box elst, uint32_t movie_scale, uint32_t track_scale,
                          mp4_edits *edits)
{
    edits->count = 0;
    if (!elst.type) {
        return;
    }
    const size_t width = mp4_time_width(file, &elst);
    const uint32_t count = mp4_u32(file, &elst);
    if (count > MP4_MAX_EDITS) {
        vivid_mp4_fail(file, VIVID_ERROR_LIMIT, elst.start, "mp4.limit",
                       "the edit list has more than 1024 entries");
    }
    bool is_complex = false;
    for (uint32_t i = 0; i < count && file->status == VIVID_OK; i++) {
        const uint64_t duration = vivid_mp4_number(file, &elst, width);
        const uint64_t start = vivid_mp4_number(file, &elst, width);
        const uint32_t rate = mp4_u32(file, &elst);
        const bool is_pause = start >> (8 * width - 1);
        if (!is_pause) {
            is_complex |= rate != NORMAL_RATE ||
                          (edits->count > 0 && start < edits->shown[edits->count - 1].end);
            add_stretch(edits, start, start + in_track_ticks(duration, movie_scale, track_scale));
        }
    }
    if (is_complex && file->status == VIVID_OK) {
        vivid_warn_at(
            file->input->listener, elst.start, "mp4.complex_edit",
            "the edit list repeats, reorders or retimes parts of the video; each frame is "
            "given once and in the video's own order, unlike in a player");
    }
}

bool vivid_mp4_edits_show(const mp4_edits *edits, int64_t time)
{
    size_t low = 0;
    for (size_t high = edits->count; time >= 0 && low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (edits->shown[middle].start <= (uint64_t)time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return edits->count == 0 || (low > 0 && (uint64_t)time < edits->shown[low - 1].end);
}
