/* The packets of an MPEG transport stream (H.222.0, 2.4.3), and finding them again after damage. */
#ifndef VIVID_CONTAINER_TS_PACKETS_H
#define VIVID_CONTAINER_TS_PACKETS_H

#include "video/bytestream/window.h"

enum {
    TS_PACKET_SIZE = 188,
    TS_PAYLOAD_SIZE = 184,
    TS_NO_PID = 0x2000
};

/* Where packets lie. A stride of 192 has a time stamp before each, 204 has parity after each. */
typedef struct ts_grid {
    uint64_t offset; /* of a sync byte */
    size_t stride;
    bool is_lost; /* `offset` is only where the search goes on */
    bool ends_within_packet;
} ts_grid;

/* Looks for a run of packets in a file's head. */
bool vivid_ts_find_grid(byte_span head, ts_grid *grid);

typedef struct ts_packet {
    uint64_t offset;
    byte_span payload; /* until the window moves */
    uint32_t pid, counter;
    bool starts_unit, is_scrambled;
    bool may_jump;     /* the discontinuity indicator: its counter need not follow */
    bool is_damaged;   /* nothing in it can be trusted, and it has no payload */
    bool precedes_gap; /* the next packet is not where it should be */
} ts_packet;

/* Reads the packet at `grid` and moves on to the next, or gives VIVID_END. */
vivid_status vivid_ts_next_packet(window *input, ts_grid *grid, ts_packet *packet);

static inline bool ts_counter_follows(uint32_t earlier, uint32_t later)
{
    return (earlier + 1) % 16 == later;
}

#endif
