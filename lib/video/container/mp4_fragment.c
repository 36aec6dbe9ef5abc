#include "video/container/mp4_fragment.h"

#include "core/base/bytes.h"

enum {
    HAS_DESCRIPTION = 0x000002,
    HAS_DEFAULT_DURATION = 0x000008,
    HAS_DEFAULT_SIZE = 0x000010,
    BASE_IS_MOOF = 0x020000
};

void vivid_mp4_fragments_open(mp4_file *file, mp4_box mvex, uint32_t track_id,
                              mp4_fragments *fragments)
{
    fragments->track_id = track_id;
    for (mp4_box trex; (trex = vivid_mp4_next_of(file, &mvex, "trex")).type;) {
        if (fragments->track_count == MP4_MAX_TRACKS) {
            vivid_mp4_fail(file, VIVID_ERROR_LIMIT, trex.start, "mp4.limit",
                           "the file has more than 256 fragmented tracks");
            return;
        }
        mp4_defaults *track = &fragments->tracks[fragments->track_count++];
        vivid_mp4_skip(file, &trex, 4);
        track->track_id = mp4_u32(file, &trex);
        track->description = mp4_u32(file, &trex);
        track->duration = mp4_u32(file, &trex);
        track->size = mp4_u32(file, &trex);
    }
}

void vivid_mp4_fragment_enter(mp4_fragments *fragments, const mp4_box *moof)
{
    fragments->moof = *moof;
    fragments->offset = moof->start;
}

static mp4_defaults defaults_of(const mp4_fragments *fragments, uint32_t track_id)
{
    for (size_t i = 0; i < fragments->track_count; i++) {
        if (fragments->tracks[i].track_id == track_id) {
            return fragments->tracks[i];
        }
    }
    return (mp4_defaults){.track_id = track_id, .description = 1};
}

/* Beyond the far end, and so before the start too, every offset is as good as another. */
static uint64_t advanced(uint64_t offset, uint64_t distance)
{
    return offset + distance < MP4_FAR_END ? offset + distance : MP4_FAR_END;
}

void vivid_mp4_traf_enter(mp4_file *file, mp4_fragments *fragments, mp4_box traf)
{
    fragments->traf = traf;
    mp4_box tfhd = mp4_find(file, fragments->traf, "tfhd");
    if (!tfhd.type) {
        vivid_mp4_malformed(file, &fragments->traf, "has no header");
    }
    const uint32_t flags = mp4_u32(file, &tfhd);
    fragments->current = defaults_of(fragments, mp4_u32(file, &tfhd));
    if (flags & MP4_HAS_BASE_OFFSET) {
        fragments->offset = advanced(0, vivid_mp4_number(file, &tfhd, 8));
    } else if (flags & BASE_IS_MOOF) {
        fragments->offset = fragments->moof.start;
    }
    fragments->base = fragments->offset;
    if (flags & HAS_DESCRIPTION) {
        fragments->current.description = mp4_u32(file, &tfhd);
    }
    if (flags & HAS_DEFAULT_DURATION) {
        fragments->current.duration = mp4_u32(file, &tfhd);
    }
    if (flags & HAS_DEFAULT_SIZE) {
        fragments->current.size = mp4_u32(file, &tfhd);
    }
}

uint64_t vivid_mp4_run_enter(mp4_file *file, mp4_fragments *fragments, mp4_box trun)
{
    const uint32_t flags = mp4_u32(file, &trun);
    const uint32_t count = mp4_u32(file, &trun);
    if (flags & MP4_RUN_HAS_OFFSET) {
        fragments->offset = advanced(fragments->base, (uint64_t)mp4_signed(mp4_u32(file, &trun)));
    }
    vivid_mp4_skip(file, &trun, flags & MP4_RUN_HAS_FIRST_FLAGS ? 4 : 0);
    size_t width = 0;
    for (uint32_t column = MP4_RUN_HAS_DURATIONS; column <= MP4_RUN_LAST_COLUMN; column <<= 1) {
        width += flags & column ? 4 : 0;
    }
    fragments->run_flags = flags;
    vivid_mp4_rows_open(file, &trun, count, width, &fragments->run);

    /* A count with no rows behind it must not cost a step for each sample that we pass over. */
    const uint64_t start = fragments->offset;
    const uint32_t size = fragments->current.size;
    if (!(flags & MP4_RUN_HAS_SIZES) && (size == 0 || !mp4_is_in_our_track(fragments))) {
        fragments->offset = advanced(fragments->offset, advanced(0, (uint64_t)count * size));
        fragments->run.left = 0;
    }
    return start;
}

static bool enter_next_run(mp4_file *file, mp4_fragments *fragments)
{
    for (;;) {
        const mp4_box trun = vivid_mp4_next_of(file, &fragments->traf, "trun");
        if (trun.type) {
            vivid_mp4_run_enter(file, fragments, trun);
            return true;
        }
        const mp4_box traf = vivid_mp4_next_of(file, &fragments->moof, "traf");
        if (!traf.type) {
            return false;
        }
        vivid_mp4_traf_enter(file, fragments, traf);
    }
}

static mp4_sample sample_of(const mp4_fragments *fragments, const uint8_t *row)
{
    const mp4_defaults *defaults = &fragments->current;
    mp4_sample sample = {fragments->offset, defaults->size, defaults->description,
                         defaults->duration, 0};
    if (fragments->run_flags & MP4_RUN_HAS_DURATIONS) {
        sample.duration = (uint32_t)load_be(row, 4);
        row += 4;
    }
    if (fragments->run_flags & MP4_RUN_HAS_SIZES) {
        sample.size = (uint32_t)load_be(row, 4);
    }
    return sample;
}

const uint8_t *vivid_mp4_run_next(mp4_file *file, mp4_fragments *fragments, mp4_sample *sample)
{
    const uint8_t *row = vivid_mp4_next_row(file, &fragments->run);
    if (row) {
        *sample = sample_of(fragments, row);
        fragments->offset = advanced(fragments->offset, sample->size);
    }
    return row;
}

bool vivid_mp4_fragment_next(mp4_file *file, mp4_fragments *fragments, mp4_sample *sample)
{
    do {
        while (vivid_mp4_run_next(file, fragments, sample)) {
            if (mp4_is_in_our_track(fragments)) {
                return true;
            }
        }
    } while (enter_next_run(file, fragments));
    return false;
}
