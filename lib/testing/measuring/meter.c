/* The one interface to the meters. */
#include "testing/measuring/protocol.h"

#include <string.h>

size_t vivid_meter_size(void)
{
    return sizeof(vivid_meter);
}

vivid_status vivid_meter_init(void *memory, size_t size, uint32_t kind, const vivid_sink *port,
                              vivid_meter **meter)
{
    static const meter_protocol *const protocols[] = {&vivid_spotread, &vivid_ca410,
                                                      &vivid_line_meter};
    if (size < sizeof(vivid_meter) || kind < 1 || kind > COUNT_OF(protocols)) {
        return size < sizeof(vivid_meter) ? VIVID_ERROR_SPACE : VIVID_ERROR_ARGUMENT;
    }
    vivid_meter *made = memory;
    *made = (vivid_meter){.protocol = protocols[kind - 1], .port = *port};
    made->state.message = made->message;
    made->state.identity = made->identity;
    vivid_meter_identify(made, made->protocol->name);
    made->protocol->start(made);
    *meter = made;
    return VIVID_OK;
}

const vivid_meter_state *vivid_meter_state_of(const vivid_meter *meter)
{
    return &meter->state;
}

static bool has_ended(const vivid_meter *meter)
{
    return meter->state.phase >= VIVID_METER_FAILED;
}

/* Of a line that is too long, the end is kept. */
static void take_byte(vivid_meter *meter, char byte)
{
    const bool is_whole = byte == '\n' || byte == '\r';
    if (!is_whole && meter->line_size == sizeof meter->line - 1) {
        memmove(meter->line, meter->line + 1, --meter->line_size);
    }
    if (!is_whole) {
        meter->line[meter->line_size++] = (char)((uint8_t)byte < ' ' ? ' ' : byte);
    }
    meter->line[meter->line_size] = '\0';
    if (meter->line_size > 0 && (meter->protocol->hear(meter, meter->line, is_whole) || is_whole)) {
        meter->line_size = 0;
    }
}

void vivid_meter_feed(vivid_meter *meter, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size + (size == 0) && !has_ended(meter); i++) {
        take_byte(meter, (char)(size > 0 ? ((const char *)bytes)[i] : '\n'));
    }
    if (size == 0 && meter->is_stopping) {
        meter->state.phase = VIVID_METER_STOPPED;
    } else if (size == 0 && !has_ended(meter)) {
        meter->protocol->hear_end(meter);
    }
}

void vivid_meter_read(vivid_meter *meter)
{
    if (meter->state.phase == VIVID_METER_BUSY || has_ended(meter)) {
        return;
    }
    meter->is_reading |= meter->state.phase != VIVID_METER_ASKS;
    meter->has_result = false;
    meter->message[0] = '\0';
    meter->protocol->read(meter);
}

void vivid_meter_stop(vivid_meter *meter)
{
    if (!has_ended(meter) && !meter->is_stopping) {
        meter->is_stopping = true;
        meter->protocol->stop(meter);
    }
}
