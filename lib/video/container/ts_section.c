#include "video/container/ts_section.h"

#include "core/base/bytes.h"

#include <string.h>

enum {
    LENGTH_END = 3,
    SECTION_HEADER_SIZE = 8,
    CRC_SIZE = 4,
    STUFFING = 0xFF
};

uint32_t vivid_ts_crc(const uint8_t *bytes, size_t size)
{
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++) {
        crc ^= (uint32_t)bytes[i] << 24;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc << 1 ^ (crc >> 31 ? 0x04C11DB7U : 0);
        }
    }
    return crc;
}

static size_t wanted_size(const ts_section *section)
{
    if (section->size < LENGTH_END) {
        return LENGTH_END;
    }
    return LENGTH_END + (size_t)(load_be(section->bytes + 1, 2) & 0x0FFF);
}

/* Takes bytes from `rest`; true when the section is whole. */
static bool gather(ts_section *section, byte_span *rest)
{
    while (rest->size > 0 && section->size < wanted_size(section)) {
        if (wanted_size(section) > sizeof section->bytes) {
            section->size = 0;
            rest->size = 0;
            return false;
        }
        const size_t count = min_size(rest->size, wanted_size(section) - section->size);
        memcpy(section->bytes + section->size, rest->bytes, count);
        section->size += count;
        span_take(rest, count);
    }
    return section->size == wanted_size(section);
}

static void hand_on(ts_section *section, uint64_t offset, ts_table_handler *handle, void *context)
{
    const uint8_t *bytes = section->bytes;
    const size_t size = section->size;
    section->size = 0;
    if (size >= SECTION_HEADER_SIZE + CRC_SIZE && (bytes[5] & 1) &&
        vivid_ts_crc(bytes, size) == 0) {
        const ts_table table = {
            .offset = offset,
            .table_id = bytes[0],
            .number = (uint32_t)load_be(bytes + 3, 2),
            .body = {bytes + SECTION_HEADER_SIZE, size - SECTION_HEADER_SIZE - CRC_SIZE},
        };
        handle(context, &table);
    }
}

void vivid_ts_section_add(ts_section *section, const ts_packet *packet, ts_table_handler *handle,
                          void *context)
{
    byte_span rest = packet->payload;
    if (rest.size == 0) {
        return;
    }
    byte_span tail = rest;
    if (packet->starts_unit) {
        const size_t pointer = span_take(&rest, 1).bytes[0];
        tail = span_take(&rest, pointer);
    }
    if (section->size > 0 && gather(section, &tail)) {
        hand_on(section, packet->offset, handle, context);
    }
    if (!packet->starts_unit) {
        return;
    }
    section->size = 0;
    while (rest.size > 0 && rest.bytes[0] != STUFFING && gather(section, &rest)) {
        hand_on(section, packet->offset, handle, context);
    }
}
