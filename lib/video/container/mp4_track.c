#include "video/container/mp4_track.h"

#include "core/base/bytes.h"
#include "video/bytestream/phrase.h"
#include "video/bytestream/refusal.h"
#include "video/bytestream/signalling.h"
#include "video/codec/hevc.h"
#include "video/container/framed.h"

enum {
    SELF_CONTAINED = 1,
    MASTERING_CHROMATICITIES_SIZE = 16,
    MASTERING_CODES_PER_NIT = 10000
};

static uint32_t codec_of_entry(uint32_t entry_type)
{
    static const struct {
        char type[5];
        uint8_t codec;
    } entries[] = {
        {"hvc1", VIVID_CODEC_HEVC}, {"hev1", VIVID_CODEC_HEVC}, {"dvh1", VIVID_CODEC_HEVC},
        {"dvhe", VIVID_CODEC_HEVC}, {"avst", VIVID_CODEC_AVS2}, {"avs2", VIVID_CODEC_AVS2},
        {"avs3", VIVID_CODEC_AVS3},
    };
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (entry_type == FOURCC(entries[i].type)) {
            return entries[i].codec;
        }
    }
    return VIVID_CODEC_UNKNOWN;
}

static const char *name_of_other_entry(uint32_t entry_type)
{
    static const struct {
        char type[5], name[16];
    } entries[] = {
        {"avc1", NAME_AVC},    {"avc3", NAME_AVC},    {"vvc1", NAME_VVC},    {"vvi1", NAME_VVC},
        {"av01", NAME_AV1},    {"vp09", NAME_VP9},    {"mp4v", NAME_MPEG4},  {"apco", NAME_PRORES},
        {"apcs", NAME_PRORES}, {"apcn", NAME_PRORES}, {"apch", NAME_PRORES}, {"ap4h", NAME_PRORES},
        {"ap4x", NAME_PRORES},
    };
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        if (entry_type == FOURCC(entries[i].type)) {
            return entries[i].name;
        }
    }
    return "of another codec";
}

static void refuse_entry(mp4_file *file, const mp4_box *entry)
{
    if (entry->type == FOURCC("encv")) {
        vivid_mp4_fail(file, VIVID_ERROR_UNSUPPORTED, entry->start, "stream.encrypted",
                       "the video in this MP4 file is encrypted");
        return;
    }
    phrase name = {0};
    vivid_phrase_add(&name, name_of_other_entry(entry->type));
    vivid_phrase_add(&name, ", tagged ");
    vivid_phrase_add_fourcc(&name, entry->type);
    file->status =
        vivid_refuse_codec(file->input->listener, entry->start, "MP4 or MOV file", name.text);
}

uint32_t vivid_mp4_after_times(mp4_file *file, mp4_box header)
{
    if (!header.type) {
        return 0;
    }
    vivid_mp4_skip(file, &header, 2 * mp4_time_width(file, &header));
    return mp4_u32(file, &header);
}

/* The children of a box that counts them after its version and flags. */
static mp4_box counted_children(mp4_file *file, mp4_box box)
{
    vivid_mp4_skip(file, &box, box.type ? 8 : 0);
    return box;
}

static mp4_box media_information(mp4_file *file, mp4_box trak)
{
    return mp4_find(file, mp4_find(file, trak, "mdia"), "minf");
}

static mp4_box sample_entries(mp4_file *file, mp4_box trak)
{
    const mp4_box stbl = mp4_find(file, media_information(file, trak), "stbl");
    return counted_children(file, mp4_find(file, stbl, "stsd"));
}

/* No box unless it is a video track. */
static mp4_box first_video_entry(mp4_file *file, mp4_box trak)
{
    mp4_box hdlr = counted_children(file, mp4_find(file, mp4_find(file, trak, "mdia"), "hdlr"));
    if (!hdlr.type || mp4_u32(file, &hdlr) != FOURCC("vide")) {
        return (mp4_box){0};
    }
    mp4_box entries = sample_entries(file, trak);
    return vivid_mp4_next_child(file, &entries);
}

mp4_places vivid_mp4_data_places(mp4_file *file, mp4_box trak)
{
    const mp4_box dinf = mp4_find(file, media_information(file, trak), "dinf");
    mp4_box references = counted_children(file, mp4_find(file, dinf, "dref"));
    mp4_places places = {0, 0};
    for (mp4_box box; (box = vivid_mp4_next_child(file, &references)).type;) {
        const bool is_here = box.end - box.at <= 4 || mp4_u32(file, &box) & SELF_CONTAINED;
        ++*(is_here ? &places.here : &places.elsewhere);
    }
    return places;
}

size_t vivid_mp4_configuration(mp4_file *file, const mp4_track *track, uint32_t description,
                               mp4_box *rest)
{
    const bool is_listed = description >= 1 && description <= track->description_count;
    if (!is_listed) {
        vivid_mp4_malformed(file, &track->stbl, "lacks the sample entry that a sample names");
    }
    *rest = is_listed ? track->configurations[description - 1] : (mp4_box){0};
    vivid_mp4_skip(file, rest, HVCC_FIELDS_SIZE);
    return (size_t)(vivid_mp4_number(file, rest, 1) & 3) + 1;
}

static void read_color(mp4_file *file, mp4_box colr, vivid_stream_facts *stated)
{
    const uint32_t kind = mp4_u32(file, &colr);
    if (kind != FOURCC("nclx") && kind != FOURCC("nclc")) {
        return;
    }
    stated->color_primaries = (uint32_t)vivid_mp4_number(file, &colr, 2);
    stated->transfer_characteristics = (uint32_t)vivid_mp4_number(file, &colr, 2);
    stated->matrix_coefficients = (uint32_t)vivid_mp4_number(file, &colr, 2);
    stated->transfer = vivid_transfer_of_code(stated->transfer_characteristics);
    if (kind == FOURCC("nclx") && colr.at < colr.end) {
        const bool is_full = vivid_mp4_number(file, &colr, 1) >> 7;
        stated->range = is_full ? VIVID_RANGE_FULL : VIVID_RANGE_NARROW;
    }
}

static void read_mastering(mp4_file *file, mp4_box mdcv, demuxer *d)
{
    vivid_mp4_skip(file, &mdcv, MASTERING_CHROMATICITIES_SIZE);
    const double nits = (double)mp4_u32(file, &mdcv) / MASTERING_CODES_PER_NIT;
    vivid_demuxer_mastering(d, mdcv.start, nits,
                            (double)mp4_u32(file, &mdcv) / MASTERING_CODES_PER_NIT);
}

static void read_signalling(mp4_file *file, mp4_box cuvv, demuxer *d)
{
    uint8_t fields[SIGNALLING_FIELDS_SIZE];
    const size_t size = cuvv.end - cuvv.at < sizeof fields ? 0 : sizeof fields;
    vivid_mp4_read(file, &cuvv, fields, size);
    vivid_demuxer_signalling(d, cuvv.start, (byte_span){fields, size});
}

static void read_name(mp4_file *file, mp4_box entry, char name[MP4_NAME_SIZE])
{
    uint8_t field[MP4_NAME_SIZE];
    vivid_mp4_skip(file, &entry, MP4_NAME_AT);
    vivid_mp4_read(file, &entry, field, sizeof field);
    for (size_t i = 1; i <= field[0] && i < sizeof field && field[i] != 0; i++) {
        name[i - 1] = (char)(field[i] >= ' ' && field[i] <= '~' ? field[i] : '?');
    }
}

/* A box that only describes the video is passed over if it is too short. */
static void read_statements(mp4_file *file, mp4_box children, demuxer *d)
{
    for (mp4_box box; (box = vivid_mp4_next_child(file, &children)).type;) {
        const uint64_t size = box.end - box.at;
        if (box.type == FOURCC("colr") && size >= 10) {
            read_color(file, box, &d->stated);
        } else if (box.type == FOURCC("mdcv") && size >= MASTERING_CHROMATICITIES_SIZE + 8) {
            read_mastering(file, box, d);
        } else if (box.type == FOURCC("clli") && size >= 4) {
            d->stated.max_content_light_nits = (uint32_t)vivid_mp4_number(file, &box, 2);
            d->stated.max_frame_average_nits = (uint32_t)vivid_mp4_number(file, &box, 2);
        } else if (box.type == FOURCC(SIGNALLING_NAME)) {
            read_signalling(file, box, d);
        }
    }
}

static void read_entries(mp4_file *file, demuxer *d, mp4_track *track)
{
    mp4_box entries = sample_entries(file, track->trak);
    for (mp4_box entry; (entry = vivid_mp4_next_child(file, &entries)).type;) {
        if (track->description_count == MP4_MAX_DESCRIPTIONS) {
            vivid_mp4_fail(file, VIVID_ERROR_LIMIT, entry.start, "mp4.limit",
                           "the video track has more than 256 sample entries");
            return;
        }
        if (track->description_count == 0) {
            d->stated.codec = codec_of_entry(entry.type);
            store_be((uint8_t *)d->stated.sample_entry, 4, entry.type);
        } else if (codec_of_entry(entry.type) != d->stated.codec) {
            refuse_entry(file, &entry);
        }
        mp4_box fields = entry;
        vivid_mp4_skip(file, &entry, MP4_ENTRY_FIELDS_SIZE);
        const mp4_box hvcc = mp4_find(file, entry, "hvcC");
        if (!hvcc.type && demuxer_has_hevc(d)) {
            vivid_mp4_malformed(file, &entry, "has no 'hvcC' box");
        }
        if (track->description_count == 0) {
            read_name(file, fields, d->stated.compressor_name);
            read_statements(file, entry, d);
        }
        track->configurations[track->description_count++] = hvcc;
    }
}

static mp4_box first_readable_track(mp4_file *file, mp4_box moov, const demuxer *d)
{
    mp4_box chosen = {0};
    mp4_box refused = {0};
    for (mp4_box trak; (trak = vivid_mp4_next_of(file, &moov, "trak")).type;) {
        const mp4_box entry = first_video_entry(file, trak);
        if (codec_of_entry(entry.type) == VIVID_CODEC_UNKNOWN) {
            refused = refused.type ? refused : entry;
        } else if (chosen.type) {
            vivid_demuxer_other_video(d, trak.start);
            break;
        } else {
            chosen = trak;
        }
    }
    if (!chosen.type && refused.type && file->status == VIVID_OK) {
        refuse_entry(file, &refused);
    } else if (!chosen.type) {
        vivid_mp4_fail(file, VIVID_ERROR_NOT_FOUND, moov.start, "stream.no_video",
                       "this MP4 or MOV file has no video track");
    }
    return chosen;
}

void vivid_mp4_choose_track(mp4_file *file, mp4_box moov, demuxer *d, mp4_track *track)
{
    const mp4_box trak = first_readable_track(file, moov, d);
    const mp4_box minf = media_information(file, trak);
    track->trak = trak;
    track->stbl = mp4_find(file, minf, "stbl");
    track->time_scale =
        vivid_mp4_after_times(file, mp4_find(file, mp4_find(file, trak, "mdia"), "mdhd"));
    track->description_count = 0;
    d->stated.track_id = vivid_mp4_after_times(file, mp4_find(file, trak, "tkhd"));
    const mp4_places places = vivid_mp4_data_places(file, trak);
    if (places.elsewhere > 0 && places.here == 0) {
        vivid_mp4_fail(file, VIVID_ERROR_UNSUPPORTED, minf.start, "mp4.external_data",
                       "this is a reference movie, whose video is in another file; give that file");
    }
    read_entries(file, d, track);
}
