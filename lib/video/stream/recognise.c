#include "video/stream/recognise.h"

#include "core/base/finding.h"
#include "video/bytestream/refusal.h"
#include "video/codec/avs.h"
#include "video/codec/hevc.h"
#include "video/container/framed.h"

#include <string.h>

static bool has_at(byte_span head, size_t at, const char *text, size_t size)
{
    return at + size <= head.size && memcmp(head.bytes + at, text, size) == 0;
}

static bool is_mp4(byte_span head)
{
    static const char first_boxes[][5] = {"ftyp", "moov", "mdat", "free", "skip",
                                          "wide", "pnot", "styp", "sidx", "moof"};
    for (size_t i = 0; i < COUNT_OF(first_boxes); i++) {
        if (has_at(head, 4, first_boxes[i], 4)) {
            return true;
        }
    }
    return false;
}

/* Photos may carry HDR Vivid too, in records whose layout we do not know. */
static const char *name_of_photo(byte_span head)
{
    static const char brands[][9] = {"ftypheic", "ftypheix", "ftypheim",
                                     "ftypheis", "ftypmif1", "ftypmif2"};
    for (size_t i = 0; i < COUNT_OF(brands); i++) {
        if (has_at(head, 4, brands[i], 8)) {
            return "a HEIC (HEIF) photo";
        }
    }
    if (has_at(head, 4, "ftypavif", 8)) {
        return "an AVIF photo";
    }
    return has_at(head, 0, "\xFF\xD8\xFF", 3) ? "a JPEG photo" : NULL;
}

/* VIVID_OK if it is none of these. */
static vivid_status refuse_other_container(byte_span head, const vivid_listener *listener)
{
    static const struct {
        uint8_t at, size;
        char magic[10], name[44];
        bool may_hold_hevc;
    } containers[] = {
        {8, 4, "AVI ", "an AVI file", true},
        {0, 4, "FLV\x01", "an FLV file", true},
        {0, 4, "\x00\x00\x01\xBA", "an MPEG program stream", true},
        {0, 8, "nut/mult", "a NUT file", true},
        {0, 4, "\x06\x0E\x2B\x34", "an MXF file", false},
        {0, 4, "\x30\x26\xB2\x75", "an ASF (Windows Media) file", false},
        {0, 4, "OggS", "an Ogg file", false},
        {0, 4, "DKIF", "an IVF file (AV1, VP8 or VP9)", false},
        {0, 9, "YUV4MPEG2", "a Y4M file, which holds no metadata", false},
    };
    for (size_t i = 0; i < COUNT_OF(containers); i++) {
        if (has_at(head, containers[i].at, containers[i].magic, containers[i].size)) {
            return vivid_refuse_container(listener, containers[i].name,
                                          containers[i].may_hold_hevc ? FFMPEG_TO_ANNEXB : NULL);
        }
    }
    return VIVID_OK;
}

/* The codec that has these two bytes at the start of a sequence header, or NULL. Read as an HEVC
 * header, none is of the base layer. */
static const char *codec_of_sequence_header(const uint8_t *unit)
{
    static const uint8_t avc_profiles[] = {44, 66, 77, 88, 100, 110, 122, 244};
    if ((unit[0] & 0x9F) == 7 && memchr(avc_profiles, unit[1], sizeof avc_profiles)) {
        return NAME_AVC;
    }
    if (unit[0] == 0 && unit[1] == (15 << 3 | 1)) {
        return NAME_VVC;
    }
    return unit[0] == 0xB3 ? NAME_MPEG2 : unit[0] == 0xB0 ? NAME_AVS1 " or " NAME_MPEG4 : NULL;
}

/* Only the first units are asked: further on, anything may come by chance. */
static const char *other_codec(byte_span head)
{
    if (has_at(head, 0, "\x12\x00\x0A", 3)) {
        return NAME_AV1; /* a temporal delimiter, then a sequence header */
    }
    if (!has_at(head, 0, "\0\0\1", 3) && !has_at(head, 0, "\0\0\0\1", 4)) {
        return NULL;
    }
    const char *name = NULL;
    for (int units = 0; units < 8 && !name; units++) {
        span_take(&head, vivid_annexb_find(head.bytes, head.size) + 3);
        name = head.size >= 2 ? codec_of_sequence_header(head.bytes) : NULL;
    }
    return name;
}

static vivid_status recognise_bare(byte_span head, const vivid_listener *listener,
                                   recognition *found)
{
    if (vivid_framed_recognise(head)) { /* first, since a length may look like a start code */
        *found = (recognition){.codec = VIVID_CODEC_HEVC, .length_size = 4};
        return VIVID_OK;
    }
    const uint32_t avs = vivid_avs_recognise(head);
    if (avs != VIVID_CODEC_UNKNOWN || vivid_hevc_recognise(head.bytes, head.size)) {
        *found = (recognition){.codec = avs != VIVID_CODEC_UNKNOWN ? avs : VIVID_CODEC_HEVC};
        return VIVID_OK;
    }
    const char *name = other_codec(head);
    if (name) {
        return vivid_refuse_codec(listener, 0, "stream", name);
    }
    return vivid_fail_at(listener, VIVID_ERROR_FOREIGN, 0, "stream.unrecognised",
                         head.size == 0
                             ? "the input is empty"
                             : "this is not an HEVC stream, MP4, MOV, Matroska or MPEG-TS");
}

/* Containers come first, since the start codes of their video show through them. */
vivid_status vivid_recognise(const uint8_t *head, size_t size, const vivid_listener *listener,
                             recognition *found)
{
    const byte_span bytes = {head, size};
    ts_grid grid;
    if (name_of_photo(bytes)) {
        return vivid_refuse_container(listener, name_of_photo(bytes), NULL);
    }
    if (has_at(bytes, 0, "\x1A\x45\xDF\xA3", 4)) {
        *found = (recognition){.container = VIVID_CONTAINER_MATROSKA};
        return VIVID_OK;
    }
    if (is_mp4(bytes)) {
        *found = (recognition){.container = VIVID_CONTAINER_MP4};
        return VIVID_OK;
    }
    const vivid_status status = refuse_other_container(bytes, listener);
    if (status < 0) {
        return status;
    }
    if (vivid_ts_find_grid(bytes, &grid)) {
        *found = (recognition){.container = VIVID_CONTAINER_TS, .grid = grid};
        return VIVID_OK;
    }
    return recognise_bare(bytes, listener, found);
}
