#include "video/container/mkv_track.h"

#include "core/base/bytes.h"
#include "video/bytestream/refusal.h"
#include "video/codec/hevc.h"
#include "video/container/framed.h"

#include <string.h>

enum {
    ID_ENTRY = 0xAE,
    ID_NUMBER = 0xD7,
    ID_TYPE = 0x83,
    ID_CODEC = 0x86,
    ID_CODEC_PRIVATE = 0x63A2,
    ID_DEFAULT_DURATION = 0x23E383,
    ID_VIDEO = 0xE0,
    ID_COLOUR = 0x55B0,
    ID_MATRIX = 0x55B1,
    ID_RANGE = 0x55B9,
    ID_TRANSFER = 0x55BA,
    ID_PRIMARIES = 0x55BB,
    ID_MAX_CLL = 0x55BC,
    ID_MAX_FALL = 0x55BD,
    ID_MASTERING = 0x55D0,
    ID_LUMINANCE_MAX = 0x55D9,
    ID_LUMINANCE_MIN = 0x55DA,
    ID_ENCODINGS = 0x6D80,
    ID_ENCODING = 0x6240,
    ID_ENCRYPTION = 0x5035
};

enum {
    TYPE_VIDEO = 1,
    CODEC_ID_CAPACITY = 24
};

#define HEVC_ID "V_MPEGH/ISO/HEVC"

typedef struct track_entry {
    uint64_t start, number, type;
    char codec[CODEC_ID_CAPACITY];
    ebml_element configuration; /* whose first bytes are in the demuxer's store */
    size_t configuration_size;
    bool is_encoded, is_encrypted;
    double mastering_nits, mastering_black_nits;
    vivid_stream_facts stated;
} track_entry;

static void read_colour(ebml_file *file, const ebml_element *element, track_entry *entry)
{
    vivid_stream_facts *stated = &entry->stated;
    const uint32_t value = (uint32_t)vivid_ebml_unsigned(file, element);
    switch (element->id) {
    case ID_MATRIX:
        stated->matrix_coefficients = value;
        break;
    case ID_RANGE:
        stated->range = value == 1 ? VIVID_RANGE_NARROW : value == 2 ? VIVID_RANGE_FULL : 0;
        break;
    case ID_TRANSFER:
        stated->transfer_characteristics = value;
        stated->transfer = vivid_transfer_of_code(value);
        break;
    case ID_PRIMARIES:
        stated->color_primaries = value;
        break;
    case ID_MAX_CLL:
        stated->max_content_light_nits = value;
        break;
    case ID_MAX_FALL:
        stated->max_frame_average_nits = value;
        break;
    case ID_LUMINANCE_MAX:
        entry->mastering_nits = vivid_ebml_float(file, element);
        break;
    case ID_LUMINANCE_MIN:
        entry->mastering_black_nits = vivid_ebml_float(file, element);
        break;
    default:
        break;
    }
}

static size_t copy_content(ebml_file *file, const ebml_element *element, void *bytes, size_t room)
{
    const byte_span content = vivid_ebml_view(file, element, room);
    if (content.size > 0) {
        memcpy(bytes, content.bytes, content.size);
    }
    return content.size;
}

static void read_field(ebml_file *file, const ebml_element *element, demuxer *d, track_entry *entry)
{
    entry->is_encoded |= element->id == ID_ENCODING;
    entry->is_encrypted |= element->id == ID_ENCRYPTION;
    switch (element->id) {
    case ID_VIDEO:
    case ID_COLOUR:
    case ID_MASTERING:
    case ID_ENCODINGS:
    case ID_ENCODING:
        ebml_enter(file, element);
        break;
    case ID_NUMBER:
        entry->number = vivid_ebml_unsigned(file, element);
        break;
    case ID_TYPE:
        entry->type = vivid_ebml_unsigned(file, element);
        break;
    case ID_CODEC:
        copy_content(file, element, entry->codec, sizeof entry->codec - 1);
        break;
    case ID_CODEC_PRIVATE:
        entry->configuration = *element;
        entry->configuration_size = copy_content(file, element, d->store, d->store_capacity);
        break;
    case ID_DEFAULT_DURATION: /* in nanoseconds, which some muxers round to microseconds */
        vivid_facts_set_period(&entry->stated, 1e-9 * (double)vivid_ebml_unsigned(file, element),
                               1e-6);
        break;
    default:
        read_colour(file, element, entry);
    }
}

static void fail(ebml_file *file, vivid_status status, uint64_t offset, const char *code,
                 const char *message)
{
    if (file->status >= 0) {
        file->status = vivid_fail_at(file->input->listener, status, offset, code, message);
    }
}

/* The next element before `end`, or none. */
static ebml_element next_before(ebml_file *file, uint64_t end)
{
    if (file->at >= end) {
        return (ebml_element){0};
    }
    const ebml_element element = vivid_ebml_next(file);
    if (file->status == VIVID_OK && (!element.id || element.end > end)) {
        fail(file, VIVID_ERROR_MALFORMED, element.start, "mkv.malformed",
             "the list of tracks in this Matroska file is damaged");
    }
    return file->status == VIVID_OK ? element : (ebml_element){0};
}

/* The record of an hvcC box. Gives the size of the lengths, or 0 if it is not whole. */
static size_t give_configuration(demuxer *d, const track_entry *entry)
{
    byte_span rest = {d->store, entry->configuration_size};
    if (span_take(&rest, HVCC_FIELDS_SIZE + 2).size < HVCC_FIELDS_SIZE + 2) {
        return 0;
    }
    for (size_t arrays = d->store[HVCC_FIELDS_SIZE + 1]; arrays > 0; arrays--) {
        const byte_span head = span_take(&rest, 3);
        for (uint64_t units = head.size < 3 ? 1 : load_be(head.bytes + 1, 2); units > 0; units--) {
            const byte_span field = span_take(&rest, 2);
            const size_t size = (size_t)load_be(field.bytes, field.size);
            if (field.size < 2 || size > rest.size) {
                return 0;
            }
            vivid_hevc_nal_begin(d->hevc,
                                 entry->configuration.at + (uint64_t)(rest.bytes - d->store));
            vivid_hevc_nal_bytes(d->hevc, span_take(&rest, size).bytes, size);
            vivid_hevc_nal_end(d->hevc);
        }
    }
    return (size_t)(d->store[HVCC_FIELDS_SIZE] & 3) + 1;
}

static void take_track(ebml_file *file, const track_entry *entry, demuxer *d, mkv_track *track)
{
    if (entry->is_encrypted) {
        fail(file, VIVID_ERROR_UNSUPPORTED, entry->start, "stream.encrypted",
             "the video in this Matroska file is encrypted");
    } else if (entry->is_encoded) {
        fail(file, VIVID_ERROR_UNSUPPORTED, entry->start, "mkv.packed",
             "this Matroska file compresses its video once more; copy the video out "
             "with: " FFMPEG_TO_ANNEXB);
    }
    *track = (mkv_track){entry->number, file->status < 0 ? 0 : give_configuration(d, entry)};
    if (track->length_size == 0) {
        fail(file, VIVID_ERROR_MALFORMED, entry->start, "mkv.malformed",
             "the video track's CodecPrivate is absent, damaged, or beyond the limit of 64 KiB");
    }
    d->stated = entry->stated;
    d->stated.container = VIVID_CONTAINER_MATROSKA;
    d->stated.codec = VIVID_CODEC_HEVC;
    d->stated.track_id = (uint32_t)entry->number;
    if (entry->mastering_nits > 0) {
        vivid_demuxer_mastering(d, entry->start, entry->mastering_nits,
                                entry->mastering_black_nits);
    }
}

static const char *name_of(const char *codec)
{
    static const struct {
        char id[16], name[20];
    } codecs[] = {
        {"V_MPEG4/ISO/AVC", NAME_AVC},
        {"V_MPEGI/ISO/VVC", NAME_VVC},
        {"V_AV1", NAME_AV1},
        {"V_VP9", NAME_VP9},
        {"V_VP8", "VP8"},
        {"V_MPEG2", NAME_MPEG2},
        {"V_PRORES", NAME_PRORES},
        {"V_MPEG4/ISO/ASP", NAME_MPEG4},
        {"V_AVS2", "AVS2"},
        {"V_AVS3", "AVS3"},
    };
    for (size_t i = 0; i < COUNT_OF(codecs); i++) {
        if (strcmp(codec, codecs[i].id) == 0) {
            return codecs[i].name;
        }
    }
    return "of another codec";
}

void vivid_mkv_choose_track(ebml_file *file, const ebml_element *tracks, demuxer *d,
                            mkv_track *track)
{
    const char *other = NULL;
    size_t count = 0;
    ebml_enter(file, tracks);
    for (ebml_element element; (element = next_before(file, tracks->end)).id;) {
        if (element.id != ID_ENTRY) {
            continue;
        }
        track_entry entry = {.start = element.start, .stated = vivid_no_facts()};
        ebml_enter(file, &element);
        for (ebml_element field; (field = next_before(file, element.end)).id;) {
            read_field(file, &field, d, &entry);
        }
        if (file->status != VIVID_OK || strcmp(entry.codec, HEVC_ID) != 0) {
            other = other || entry.type != TYPE_VIDEO ? other : name_of(entry.codec);
        } else if (++count == 1) {
            take_track(file, &entry, d, track);
        } else if (count == 2) {
            vivid_demuxer_other_video(d, entry.start);
        }
    }
    if (count == 0 && file->status == VIVID_OK && other) {
        file->status = vivid_refuse_codec(&d->listener, tracks->start, MKV_NAME, other);
    } else if (count == 0 && file->status == VIVID_OK) {
        fail(file, VIVID_ERROR_NOT_FOUND, tracks->start, "stream.no_video",
             "this " MKV_NAME " has no video track");
    }
}
