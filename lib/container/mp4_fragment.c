#include "container/mp4_fragment.h"

#include "base/bytes.h"

enum {
    HAS_BASE_OFFSET = 0x000001,
    HAS_DESCRIPTION = 0x000002,
    HAS_DEFAULT_DURATION = 0x000008,
    HAS_DEFAULT_SIZE = 0x000010,
    BASE_IS_MOOF = 0x020000
};

enum {
    RUN_HAS_OFFSET = 0x001,
    RUN_HAS_FIRST_FLAGS = 0x004,
    RUN_HAS_DURATIONS = 0x100,
    RUN_HAS_SIZES = 0x200,
    RUN_LAST_COLUMN = 0x800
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

static void enter_track(mp4_file *file, mp4_fragments *fragments)
{
    mp4_box tfhd = mp4_find(file, fragments->traf, "tfhd");
    if (!tfhd.type) {
        vivid_mp4_malformed(file, &fragments->traf, "has no header");
    }
    const uint32_t flags = mp4_u32(file, &tfhd);
    fragments->current = defaults_of(fragments, mp4_u32(file, &tfhd));
    if (flags & HAS_BASE_OFFSET) {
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

static bool is_our_track(const mp4_fragments *fragments)
{
    return fragments->current.track_id == fragments->track_id;
}

static void enter_run(mp4_file *file, mp4_fragments *fragments, mp4_box trun)
{
    const uint32_t flags = mp4_u32(file, &trun);
    const uint32_t count = mp4_u32(file, &trun);
    if (flags & RUN_HAS_OFFSET) {
        fragments->offset = advanced(fragments->base, (uint64_t)mp4_signed(mp4_u32(file, &trun)));
    }
    vivid_mp4_skip(file, &trun, flags & RUN_HAS_FIRST_FLAGS ? 4 : 0);
    size_t width = 0;
    for (uint32_t column = RUN_HAS_DURATIONS; column <= RUN_LAST_COLUMN; column <<= 1) {
        width += flags & column ? 4 : 0;
    }
    fragments->run_flags = flags;
    vivid_mp4_rows_open(file, &trun, count, width, &fragments->run);

    /* A count with no rows behind it must not cost a step for each sample that we pass over. */
    const uint32_t size = fragments->current.size;
    if (!(flags & RUN_HAS_SIZES) && (size == 0 || !is_our_track(fragments))) {
        fragments->offset = advanced(fragments->offset, advanced(0, (uint64_t)count * size));
        fragments->run.left = 0;
    }
}

static bool enter_next_run(mp4_file *file, mp4_fragments *fragments)
{
    for (;;) {
        const mp4_box trun = vivid_mp4_next_of(file, &fragments->traf, "trun");
        if (trun.type) {
            enter_run(file, fragments, trun);
            return true;
        }
        fragments->traf = vivid_mp4_next_of(file, &fragments->moof, "traf");
        if (!fragments->traf.type) {
            return false;
        }
        enter_track(file, fragments);
    }
}

static mp4_sample sample_of(const mp4_fragments *fragments, const uint8_t *row)
{
    const mp4_defaults *defaults = &fragments->current;
    mp4_sample sample = {fragments->offset, defaults->size, defaults->description,
                         defaults->duration, 0};
    if (fragments->run_flags & RUN_HAS_DURATIONS) {
        sample.duration = (uint32_t)load_be(row, 4);
        row += 4;
    }
    if (fragments->run_flags & RUN_HAS_SIZES) {
        sample.size = (uint32_t)load_be(row, 4);
    }
    return sample;
}

bool vivid_mp4_fragment_next(mp4_file *file, mp4_fragments *fragments, mp4_sample *sample)
{
    do {
        for (const uint8_t *row; (row = vivid_mp4_next_row(file, &fragments->run)) != NULL;) {
            *sample = sample_of(fragments, row);
            fragments->offset = advanced(fragments->offset, sample->size);
            if (is_our_track(fragments)) {
                return true;
            }
        }
    } while (enter_next_run(file, fragments));
    return false;
}
