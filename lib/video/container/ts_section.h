/* Putting a table's sections together from packets (H.222.0, 2.4.4). */
#ifndef VIVID_CONTAINER_TS_SECTION_H
#define VIVID_CONTAINER_TS_SECTION_H

#include "video/container/ts_packets.h"

/* One for each PID. Start from zeros. */
typedef struct ts_section {
    size_t size; /* gathered so far; 0 between sections */
    uint8_t bytes[1024];
} ts_section;

typedef struct ts_table {
    uint64_t offset; /* of the packet that completed it */
    uint32_t table_id;
    uint32_t number; /* of the program, in a program map */
    byte_span body;  /* between the header and the CRC */
} ts_table;

/* Annex A: 0 over a section together with its CRC. */
uint32_t vivid_ts_crc(const uint8_t *bytes, size_t size);

typedef void ts_table_handler(void *context, const ts_table *table);

/* Hands on each section that the packet completes, if it is in force and its CRC is right. */
void vivid_ts_section_add(ts_section *section, const ts_packet *packet, ts_table_handler *handle,
                          void *context);

#endif
