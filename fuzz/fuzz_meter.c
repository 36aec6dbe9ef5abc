/* The meters' replies: a result is a number, a failure has a cause, and a meter can always be
 * stopped. */
#include "fuzz.h"

#include <math.h>
#include <string.h>
#include <vivid/meter.h>

static vivid_status take_command(void *context, const void *bytes, size_t size)
{
    MUST(size > 0 && strchr("\r\n", ((const char *)bytes)[size - 1]));
    (void)context;
    return VIVID_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    void *memory = malloc(vivid_meter_size());
    for (uint32_t kind = VIVID_METER_SPOTREAD; kind <= VIVID_METER_LINE; kind++) {
        vivid_meter *meter = NULL;
        MUST(memory &&
             vivid_meter_init(memory, vivid_meter_size(), kind,
                              &(const vivid_sink){take_command, NULL}, &meter) == VIVID_OK);
        const vivid_meter_state *state = vivid_meter_state_of(meter);
        for (size_t at = 0; at < size; at++) {
            vivid_meter_read(meter);
            vivid_meter_feed(meter, data + at, data[at] != 0);
            MUST(state->phase != VIVID_METER_RESULT || !isnan(state->xyz.Y));
            MUST(state->phase != VIVID_METER_FAILED || *state->message);
        }
        vivid_meter_stop(meter);
        vivid_meter_feed(meter, NULL, 0);
        MUST(state->phase >= VIVID_METER_FAILED && *state->identity);
    }
    free(memory);
    return 0;
}
