/* What every protocol has, and what each must give. */
#ifndef VIVID_MEASURING_PROTOCOL_H
#define VIVID_MEASURING_PROTOCOL_H

#include "support/text/print.h"

#include <vivid/meter.h>

enum {
    METER_TEXT_SIZE = 256
};

typedef struct meter_protocol {
    const char *name;
    void (*start)(vivid_meter *meter);
    void (*read)(vivid_meter *meter);
    void (*stop)(vivid_meter *meter);
    /* `line` is what has come since the last line end. It is asked after each byte, since prompts
     * have no end. Returns whether it has dealt with the line. */
    bool (*hear)(vivid_meter *meter, const char *line, bool is_whole);
    void (*hear_end)(vivid_meter *meter);
} meter_protocol;

struct vivid_meter {
    vivid_meter_state state;
    const meter_protocol *protocol;
    vivid_sink port;
    uint32_t stage; /* the protocol's own */
    bool is_reading, has_result, is_stopping;
    size_t line_size;
    char line[METER_TEXT_SIZE], message[2 * METER_TEXT_SIZE], identity[METER_TEXT_SIZE];
};

extern const meter_protocol vivid_spotread, vivid_ca410, vivid_line_meter;

/* Sends a command, which may be "", and waits for its answer. */
void vivid_meter_send(vivid_meter *meter, const char *command, double timeout_seconds);

/* Both add to what is there. */
void vivid_meter_note(vivid_meter *meter, const char *pattern, ...) PRINTF_LIKE(2, 3);
void vivid_meter_identify(vivid_meter *meter, const char *text);

/* Reads three numbers with spaces or commas between them, and returns what follows; or NULL. */
const char *vivid_meter_triple(const char *text, vivid_xyz *xyz);

#endif
