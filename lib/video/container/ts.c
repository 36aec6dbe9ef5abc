#include "video/container/ts.h"

#include "core/base/bytes.h"
#include "core/base/finding.h"

#include <string.h>

enum {
    TABLE_SEARCH_SIZE = 256 << 20,
    TICKS_PER_SECOND = 90000,
    LONGEST_STEP = 10 * TICKS_PER_SECOND, /* beyond it, the clock has jumped */
    STAMP_SIZE = 5,
    NULL_PID = 0x1FFF,
    MOST_SCRAMBLED = 8 /* fewer in a row are taken for damage */
};

static void copy_packet(const ts_packet *packet, kept_packet *kept)
{
    memcpy(kept->payload, packet->payload.bytes, packet->payload.size);
    kept->packet = *packet;
    kept->packet.payload.bytes = kept->payload;
}

static kept_packet *kept_packets(const demuxer *d)
{
    return (kept_packet *)(void *)d->store;
}

static vivid_status read_packet(ts_reader *reader, demuxer *d, ts_packet *packet)
{
    const vivid_status status = vivid_ts_next_packet(&d->input, &reader->grid, packet);
    if (status != VIVID_OK) {
        return status;
    }
    if (packet->precedes_gap) {
        vivid_warn_at(&d->listener, packet->offset, "ts.lost_sync",
                      "the next packet is not where it should be; reading goes on where packets "
                      "are found again");
    }
    vivid_ts_programs_add(&reader->programs, packet);
    return VIVID_OK;
}

/* A recording may begin between two tables, with whole pictures. False if older ones made way. */
static bool keep(ts_reader *reader, const demuxer *d, const ts_packet *packet)
{
    const bool has_room = reader->kept_count < d->store_capacity / sizeof(kept_packet);
    reader->kept_count = has_room ? reader->kept_count : 0;
    copy_packet(packet, &kept_packets(d)[reader->kept_count++]);
    return has_room;
}

vivid_status vivid_ts_open(ts_reader *reader, demuxer *d, ts_grid grid)
{
    ts_programs *programs = &reader->programs;
    memset(reader, 0, offsetof(ts_reader, programs));
    reader->grid = grid;
    reader->last.packet.pid = TS_NO_PID;
    d->stated.packet_size = (uint32_t)grid.stride;
    d->stamps.tick_seconds = 1.0 / TICKS_PER_SECOND;
    vivid_ts_programs_init(programs, d);
    if (grid.offset >= 2 * grid.stride) {
        vivid_warn_at(&d->listener, 0, "ts.lost_sync",
                      "the bytes before the first run of packets are skipped");
    }
    bool has_kept_all = true;
    while (programs->video_pid == TS_NO_PID) {
        ts_packet packet;
        const bool is_hopeless =
            ts_programs_are_known(programs) || reader->grid.offset > TABLE_SEARCH_SIZE;
        const vivid_status status = is_hopeless ? VIVID_END : read_packet(reader, d, &packet);
        if (status != VIVID_OK) {
            return status < 0 ? status : vivid_ts_programs_refuse(programs);
        }
        if (packet.pid != NULL_PID && !keep(reader, d, &packet)) {
            has_kept_all = false;
        }
    }
    if (!has_kept_all) {
        vivid_warn_at(&d->listener, kept_packets(d)->packet.offset, "ts.late_tables",
                      "the program map comes very late, and the video before this is skipped");
    }
    return VIVID_OK;
}

/* Reading goes on at the next start code, since one PES packet may hold several pictures. */
static void lose(ts_reader *reader, demuxer *d, uint64_t offset)
{
    if (!reader->has_just_lost) {
        vivid_warn_at(&d->listener, offset, "ts.lost_packets",
                      "packets of the video are missing or damaged, so a frame may be missing or "
                      "lack its own message");
    }
    reader->has_just_lost = reader->has_jumped = true;
    reader->header_size = PES_HEADER_SIZE;
    reader->optional_left = 0;
    vivid_demuxer_discontinuity(d);
}

/* False if the packet repeats the last one, as a multiplexer may have it do. */
static bool check_counter(ts_reader *reader, demuxer *d, const ts_packet *packet)
{
    const ts_packet *last = &reader->last.packet;
    if (packet->pid == last->pid && !ts_counter_follows(last->counter, packet->counter)) {
        if (packet->counter == last->counter && packet->payload.size == last->payload.size &&
            memcmp(packet->payload.bytes, last->payload.bytes, last->payload.size) == 0) {
            return false;
        }
        if (!packet->may_jump) {
            lose(reader, d, packet->offset);
        }
    }
    copy_packet(packet, &reader->last);
    reader->has_just_lost = false;
    return true;
}

static bool is_video_header(const uint8_t header[PES_HEADER_SIZE])
{
    const uint8_t id = header[3];
    const bool has_optional_fields = header[6] >> 6 == 2;
    return load_be(header, 3) == 1 && has_optional_fields &&
           (id >> 4 == 0xE || id == 0xBD || id == 0xFD);
}

/* The decoding time, which is the presentation time where that stands alone. It has 33 bits. */
static void take_stamp(ts_reader *reader, demuxer *d, const ts_packet *packet)
{
    const size_t kinds = reader->header[7] >> 6, size = STAMP_SIZE * (kinds - 1);
    if (kinds < 2 || size > min_size(reader->optional_left, packet->payload.size)) {
        return;
    }
    const uint64_t field = load_be(packet->payload.bytes + size - STAMP_SIZE, STAMP_SIZE);
    const uint64_t time =
        (field >> 33 & 7) << 30 | (field >> 17 & 0x7FFF) << 15 | (field >> 1 & 0x7FFF);
    const uint64_t step = (time - reader->time) % ((uint64_t)1 << 33);
    const bool has_jumped = reader->has_jumped || packet->may_jump || step > LONGEST_STEP;
    vivid_stamps_add_steps(&d->stamps, has_jumped ? STAMPS_JUMP : (double)step,
                           d->stamps.has_times);
    d->stamps.has_times = true;
    reader->time = time;
    reader->has_jumped = false;
}

/* The header may be spread over packets. */
static void take_pes_header(ts_reader *reader, demuxer *d, ts_packet *packet)
{
    if (packet->starts_unit) {
        reader->header_size = 0;
        reader->is_in_video = true;
    }
    if (reader->is_in_video && reader->header_size < PES_HEADER_SIZE) {
        const byte_span part = span_take(&packet->payload, PES_HEADER_SIZE - reader->header_size);
        memcpy(reader->header + reader->header_size, part.bytes, part.size);
        reader->header_size += part.size;
        reader->optional_left = reader->header[PES_HEADER_SIZE - 1];
        if (reader->header_size == PES_HEADER_SIZE && !is_video_header(reader->header)) {
            lose(reader, d, packet->offset);
        } else if (reader->header_size == PES_HEADER_SIZE) {
            take_stamp(reader, d, packet);
        }
    }
    reader->optional_left -= span_take(&packet->payload, reader->optional_left).size;
}

static vivid_status take_video(ts_reader *reader, demuxer *d, ts_packet *packet)
{
    if (packet->is_damaged || packet->is_scrambled) {
        reader->scrambled_count += !packet->is_damaged;
        if (reader->scrambled_count == MOST_SCRAMBLED) {
            return vivid_fail_at(&d->listener, VIVID_ERROR_UNSUPPORTED, packet->offset,
                                 "stream.encrypted",
                                 "the video in this transport stream is scrambled");
        }
        lose(reader, d, packet->offset);
    } else if (packet->payload.size == 0) {
        reader->last.packet.pid = packet->may_jump ? TS_NO_PID : reader->last.packet.pid;
    } else if (check_counter(reader, d, packet)) {
        reader->scrambled_count = 0;
        take_pes_header(reader, d, packet);
        if (reader->is_in_video) {
            d->pending = packet->payload;
            d->pending_offset = packet->offset + TS_PACKET_SIZE - packet->payload.size;
        }
    }
    return VIVID_OK;
}

vivid_status vivid_ts_step(ts_reader *reader, demuxer *d)
{
    ts_packet packet;
    vivid_status status = VIVID_OK;
    if (reader->replayed_count < reader->kept_count) {
        packet = kept_packets(d)[reader->replayed_count++].packet;
    } else {
        status = read_packet(reader, d, &packet);
    }
    if (status == VIVID_END && reader->grid.ends_within_packet) {
        vivid_warn_at(&d->listener, reader->grid.offset, "ts.truncated",
                      "the stream ends within a packet, which is skipped");
    }
    if (status != VIVID_OK || packet.pid != reader->programs.video_pid) {
        return status;
    }
    return take_video(reader, d, &packet);
}
