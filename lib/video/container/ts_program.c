#include "video/container/ts_program.h"

#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "video/bytestream/refusal.h"
#include "video/bytestream/signalling.h"

#include <string.h>

enum {
    ASSOCIATION_PID = 0,
    ASSOCIATION_TABLE = 0,
    PROGRAM_MAP_TABLE = 2,
    NETWORK_PROGRAM = 0,
    REGISTRATION_TAG = 0x05,
    PID_MASK = 0x1FFF,
    LENGTH_MASK = 0x0FFF
};

typedef struct elementary_stream {
    uint32_t type, pid;
    byte_span descriptors;
} elementary_stream;

static void watch_pid(ts_programs *programs, uint32_t pid)
{
    if (programs->section_of_pid[pid] == 0 && programs->section_count < TS_MAX_TABLE_PIDS) {
        programs->sections[programs->section_count++].size = 0;
        programs->section_of_pid[pid] = (uint8_t)programs->section_count;
    }
}

void vivid_ts_programs_init(ts_programs *programs, demuxer *d)
{
    memset(programs, 0, offsetof(ts_programs, sections));
    programs->demuxer = d;
    programs->video_pid = TS_NO_PID;
    watch_pid(programs, ASSOCIATION_PID);
}

/* Bytes that are not there make the number smaller. */
static uint32_t take_number(byte_span *span, size_t width)
{
    const byte_span field = span_take(span, width);
    return (uint32_t)load_be(field.bytes, field.size);
}

static size_t place_of(const ts_programs *programs, uint32_t number)
{
    size_t place = 0;
    while (place < programs->listed_count && programs->listed[place].number != number) {
        place++;
    }
    return place;
}

static void read_association(ts_programs *programs, byte_span body)
{
    while (body.size >= 4) {
        const uint32_t number = take_number(&body, 2);
        const uint32_t pid = take_number(&body, 2) & PID_MASK;
        if (number == NETWORK_PROGRAM) {
            continue;
        }
        watch_pid(programs, pid);
        if (programs->listed_count < TS_MAX_PROGRAMS &&
            place_of(programs, number) == programs->listed_count) {
            programs->listed[programs->listed_count++].number = (uint16_t)number;
        }
    }
}

/* Finds the descriptor with this tag that starts with this name, and what follows the name. */
static bool find_descriptor(byte_span descriptors, uint32_t tag, const char name[4],
                            byte_span *rest)
{
    while (descriptors.size >= 2) {
        const uint32_t its_tag = take_number(&descriptors, 1);
        const size_t size = take_number(&descriptors, 1);
        *rest = span_take(&descriptors, size);
        if (its_tag == tag && rest->size >= 4 && memcmp(span_take(rest, 4).bytes, name, 4) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_registered_as(const elementary_stream *stream, const char name[4])
{
    byte_span unused;
    return find_descriptor(stream->descriptors, REGISTRATION_TAG, name, &unused);
}

static uint32_t codec_of_stream(const elementary_stream *stream)
{
    switch (stream->type) {
    case 0x24:
        return VIVID_CODEC_HEVC;
    case 0xD2:
        return VIVID_CODEC_AVS2;
    case 0xD4:
        return VIVID_CODEC_AVS3;
    default:
        return is_registered_as(stream, "HEVC") ? VIVID_CODEC_HEVC : VIVID_CODEC_UNKNOWN;
    }
}

/* NULL if it is not video. */
static const char *name_of_other_stream(const elementary_stream *stream)
{
    static const struct {
        uint8_t type;
        char name[20];
    } types[] = {
        {0x01, NAME_MPEG2}, {0x02, NAME_MPEG2}, {0x10, NAME_MPEG4}, {0x1B, NAME_AVC},
        {0x33, NAME_VVC},   {0x42, NAME_AVS1},  {0xEA, NAME_VC1},
    };
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (stream->type == types[i].type) {
            return types[i].name;
        }
    }
    return is_registered_as(stream, "AV01") ? NAME_AV1 : NULL;
}

static void choose(ts_programs *programs, const ts_table *map, const elementary_stream *stream,
                   byte_span program_descriptors)
{
    demuxer *d = programs->demuxer;
    const bool is_first = programs->video_pid == TS_NO_PID;
    programs->video_pid = stream->pid;
    if (is_first) {
        programs->program_number = map->number;
        d->stated.codec = codec_of_stream(stream);
        d->stated.track_id = stream->pid;
    }
    /* The map comes many times a second, so only the first one's faults are told. */
    byte_span fields;
    if ((find_descriptor(stream->descriptors, SIGNALLING_DESCRIPTOR_TAG, SIGNALLING_NAME,
                         &fields) ||
         find_descriptor(program_descriptors, SIGNALLING_DESCRIPTOR_TAG, SIGNALLING_NAME,
                         &fields)) &&
        (is_first || fields.size >= SIGNALLING_FIELDS_SIZE)) {
        vivid_demuxer_signalling(d, map->offset, fields);
    }
}

/* Where recordings were joined, the program goes on with another PID. */
static bool is_wanted(const ts_programs *programs, const ts_table *map, uint32_t codec)
{
    return programs->video_pid == TS_NO_PID ||
           (map->number == programs->program_number && codec == programs->demuxer->stated.codec);
}

static void read_map(ts_programs *programs, const ts_table *map)
{
    byte_span body = map->body;
    span_take(&body, 2);
    const byte_span descriptors = span_take(&body, take_number(&body, 2) & LENGTH_MASK);
    for (bool has_chosen = false; body.size >= 5;) {
        elementary_stream stream;
        stream.type = take_number(&body, 1);
        stream.pid = take_number(&body, 2) & PID_MASK;
        stream.descriptors = span_take(&body, take_number(&body, 2) & LENGTH_MASK);
        const uint32_t codec = codec_of_stream(&stream);
        if (codec == VIVID_CODEC_UNKNOWN) {
            if (!programs->other_codec) {
                programs->other_codec = name_of_other_stream(&stream);
                programs->other_offset = map->offset;
            }
        } else if (!has_chosen && is_wanted(programs, map, codec)) {
            choose(programs, map, &stream, descriptors);
            has_chosen = true;
        } else if (!programs->has_other_video && stream.pid != programs->video_pid) {
            programs->has_other_video = true;
            vivid_demuxer_other_video(programs->demuxer, map->offset);
        }
    }
    const size_t place = place_of(programs, map->number);
    if (place < programs->listed_count && !programs->listed[place].has_map) {
        programs->listed[place].has_map = true;
        programs->mapped_count++;
    }
}

static void read_table(void *context, const ts_table *table)
{
    if (table->table_id == ASSOCIATION_TABLE) {
        read_association(context, table->body);
    } else if (table->table_id == PROGRAM_MAP_TABLE) {
        read_map(context, table);
    }
}

void vivid_ts_programs_add(ts_programs *programs, const ts_packet *packet)
{
    const size_t section = programs->section_of_pid[packet->pid];
    if (section > 0) {
        vivid_ts_section_add(&programs->sections[section - 1], packet, read_table, programs);
    }
}

vivid_status vivid_ts_programs_refuse(const ts_programs *programs)
{
    const vivid_listener *listener = &programs->demuxer->listener;
    if (programs->other_codec) {
        return vivid_refuse_codec(listener, programs->other_offset, "transport stream",
                                  programs->other_codec);
    }
    if (programs->mapped_count > 0) {
        return vivid_fail_at(listener, VIVID_ERROR_NOT_FOUND, 0, "stream.no_video",
                             "this transport stream lists no video");
    }
    return vivid_fail_at(listener, VIVID_ERROR_NOT_FOUND, 0, "ts.no_tables",
                         "this transport stream has no program map in its first 256 MiB; if it "
                         "holds HEVC, copy the video out with: " FFMPEG_TO_ANNEXB);
}
