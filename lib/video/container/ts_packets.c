#include "video/container/ts_packets.h"

#include "core/base/bytes.h"

enum {
    SYNC_BYTE = 0x47,
    PACKET_HEADER_SIZE = 4,
    STAMPED_STRIDE = 192,
    LONGEST_STRIDE = 204,
    RUN_LENGTH = 5,      /* packets in a row, which chance gives once in 2^42 places */
    SHORTEST_STREAM = 3, /* two tables and a picture */
    MOST_FALSE_RUNS = 16,
    RUN_SIZE = (RUN_LENGTH + 1) * LONGEST_STRIDE,
    GAP_VIEW_SIZE = 4096,
    HAS_ADAPTATION = 0x20,
    HAS_PAYLOAD = 0x10
};

static bool is_header(const uint8_t *bytes)
{
    return bytes[0] == SYNC_BYTE && (bytes[3] & (HAS_ADAPTATION | HAS_PAYLOAD)) != 0;
}

/* A run may be short where the view ends, but not below `least` packets. */
static bool is_run(byte_span view, size_t at, size_t stride, size_t least)
{
    size_t count = 0;
    for (; count < RUN_LENGTH && at + PACKET_HEADER_SIZE <= view.size; count++, at += stride) {
        if (!is_header(view.bytes + at)) {
            return false;
        }
    }
    return count >= least;
}

/* The first run that begins from `at` and before `end`, or else `end`. */
static size_t find_run(byte_span view, size_t at, size_t end, size_t stride, size_t least)
{
    while (at < end && !is_run(view, at, stride, least)) {
        at++;
    }
    /* The slow bytes of a time stamp can look like sync bytes for many packets. */
    for (size_t ahead = 3; at < end && stride == STAMPED_STRIDE && ahead <= 4; ahead++) {
        if (is_run(view, at + ahead, stride, least)) {
            return at + ahead;
        }
    }
    return at;
}

static ts_packet parse_packet(const uint8_t *bytes, uint64_t offset)
{
    ts_packet packet = {
        .offset = offset,
        .payload = {bytes, 0},
        .pid = (uint32_t)load_be(bytes + 1, 2) & 0x1FFF,
        .counter = bytes[3] & 0x0FU,
        .starts_unit = bytes[1] & 0x40,
        .is_scrambled = bytes[3] & 0xC0,
    };
    const size_t start = PACKET_HEADER_SIZE + (bytes[3] & HAS_ADAPTATION ? 1U + bytes[4] : 0);
    packet.is_damaged = (bytes[1] & 0x80) || start > TS_PACKET_SIZE;
    packet.may_jump = start > PACKET_HEADER_SIZE + 1 && (bytes[5] & 0x80);
    if (!packet.is_damaged && (bytes[3] & HAS_PAYLOAD)) {
        packet.payload = (byte_span){bytes + start, TS_PACKET_SIZE - start};
    }
    return packet;
}

/* Still video repeats itself, and may have a 47 at every stride; but it does not count packets. */
static bool has_counters(byte_span head, size_t at, size_t stride)
{
    ts_packet earlier = {.pid = TS_NO_PID};
    for (; at + TS_PACKET_SIZE <= head.size && is_header(head.bytes + at); at += stride) {
        const ts_packet packet = parse_packet(head.bytes + at, 0);
        if (packet.pid == earlier.pid && ts_counter_follows(earlier.counter, packet.counter)) {
            return true;
        }
        earlier = packet;
    }
    return false;
}

static bool find_grid_of(byte_span head, size_t stride, size_t *at)
{
    const size_t stamp_size = stride == STAMPED_STRIDE ? STAMPED_STRIDE - TS_PACKET_SIZE : 0;
    if (is_run(head, stamp_size, stride, SHORTEST_STREAM)) {
        *at = find_run(head, stamp_size, head.size, stride, SHORTEST_STREAM);
        return true;
    }
    for (size_t from = 0, tries = 0; from < head.size && tries < MOST_FALSE_RUNS; tries++) {
        *at = find_run(head, from, head.size, stride, RUN_LENGTH);
        if (has_counters(head, *at, stride)) {
            return true;
        }
        from = *at + RUN_LENGTH * stride;
    }
    return false;
}

bool vivid_ts_find_grid(byte_span head, ts_grid *grid)
{
    static const size_t strides[] = {TS_PACKET_SIZE, STAMPED_STRIDE, LONGEST_STRIDE};
    for (size_t i = 0, at; i < COUNT_OF(strides); i++) {
        if (find_grid_of(head, strides[i], &at)) {
            *grid = (ts_grid){.offset = at, .stride = strides[i]};
            return true;
        }
    }
    return false;
}

/* Whether the next packet of the same PID, if one is in view, shows that none was lost. */
static bool is_continued(const ts_packet *packet, byte_span view, size_t at, size_t stride)
{
    for (; at + TS_PACKET_SIZE <= view.size && is_header(view.bytes + at); at += stride) {
        const ts_packet later = parse_packet(view.bytes + at, 0);
        if (later.pid == packet->pid && later.payload.size > 0) {
            return ts_counter_follows(packet->counter, later.counter);
        }
    }
    return true;
}

/* Where a run must begin for the view to show all of it. */
static size_t search_end(byte_span view)
{
    return view.size < GAP_VIEW_SIZE ? view.size : GAP_VIEW_SIZE - RUN_SIZE;
}

/* The packet before a gap is whole if bytes were added or overwritten after it. If bytes were lost,
 * its end belongs to some later packet. */
static vivid_status read_before_gap(window *input, ts_grid *grid, ts_packet *packet)
{
    byte_span view;
    const vivid_status status = vivid_window_view(input, grid->offset, GAP_VIEW_SIZE, &view);
    if (status < 0) {
        return status;
    }
    const size_t next = find_run(view, 1, search_end(view), grid->stride, 2);
    *packet = parse_packet(view.bytes, grid->offset);
    packet->precedes_gap = true;
    const bool keeps_grid = next % grid->stride == 0;
    if (next < grid->stride || !(keeps_grid || is_continued(packet, view, next, grid->stride))) {
        packet->is_damaged = true;
        packet->payload.size = 0;
    }
    grid->offset += next;
    grid->is_lost = next == search_end(view);
    return VIVID_OK;
}

static vivid_status find_grid_again(window *input, ts_grid *grid)
{
    while (grid->is_lost) {
        byte_span view;
        const vivid_status status = vivid_window_view(input, grid->offset, GAP_VIEW_SIZE, &view);
        if (status < 0 || view.size == 0) {
            return status < 0 ? status : VIVID_END;
        }
        const size_t next = find_run(view, 0, search_end(view), grid->stride, 2);
        grid->offset += next;
        grid->is_lost = next == search_end(view);
    }
    return VIVID_OK;
}

vivid_status vivid_ts_next_packet(window *input, ts_grid *grid, ts_packet *packet)
{
    byte_span view = {NULL, 0};
    vivid_status status = find_grid_again(input, grid);
    if (status == VIVID_OK) {
        status = vivid_window_view(input, grid->offset, grid->stride + 1, &view);
    }
    if (status != VIVID_OK || view.size < TS_PACKET_SIZE) {
        grid->ends_within_packet = view.size > 0;
        return status < 0 ? status : VIVID_END;
    }
    if (view.size > grid->stride && view.bytes[grid->stride] != SYNC_BYTE) {
        return read_before_gap(input, grid, packet);
    }
    *packet = parse_packet(view.bytes, grid->offset);
    grid->offset += grid->stride;
    return VIVID_OK;
}
