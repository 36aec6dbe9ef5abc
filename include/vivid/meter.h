/* Meters' protocols, as bytes out and bytes in. The port or process, and the clock, are the
 * caller's. doc/measuring.md says what each is tested against; no real meter has been. */
#ifndef VIVID_METER_H
#define VIVID_METER_H

#include <vivid/color.h>
#include <vivid/io.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_METER_SPOTREAD = 1, /* both outputs of `spotread -e`, with ARGYLL_NOT_INTERACTIVE=1 */
    VIVID_METER_CA410 = 2,    /* Konica Minolta's CA-410, on a serial port */
    VIVID_METER_LINE = 3 /* a program that is run for each reading, and prints X Y Z in cd/m2 */
};

enum {
    VIVID_METER_BUSY = 0,  /* feed it what the meter sends */
    VIVID_METER_READY = 1, /* for vivid_meter_read, as the next two are */
    VIVID_METER_RESULT = 2,
    VIVID_METER_MISREAD = 3,
    VIVID_METER_ASKS = 4,   /* someone must do as the message says; then call vivid_meter_read */
    VIVID_METER_FAILED = 5, /* for good */
    VIVID_METER_STOPPED = 6
};

/* Later releases may append members. */
typedef struct vivid_meter_state {
    vivid_xyz xyz;          /* of a result, in cd/m2 */
    double timeout_seconds; /* after which a busy meter that sends nothing is to be given up */
    const char *message; /* why it misread or failed, what it asks, or a doubt on a result; or "" */
    const char *identity; /* its model and serial number, as far as it has told them */
    uint32_t phase;       /* VIVID_METER_BUSY and so on */
} vivid_meter_state;

typedef struct vivid_meter vivid_meter;

VIVID_API size_t vivid_meter_size(void);

/* Starts to set the meter up. Each write to `port` is one whole command; one that fails fails the
 * meter. VIVID_ERROR_SPACE, or VIVID_ERROR_ARGUMENT for an unknown kind. */
VIVID_API vivid_status vivid_meter_init(void *memory, size_t size, uint32_t kind,
                                        const vivid_sink *port, vivid_meter **meter);

/* It follows the meter. */
VIVID_API const vivid_meter_state *vivid_meter_state_of(const vivid_meter *meter);

/* What the meter has sent, in any pieces. A `size` of 0 is the end of its output. */
VIVID_API void vivid_meter_feed(vivid_meter *meter, const void *bytes, size_t size);

/* Starts a reading, or goes on after VIVID_METER_ASKS; not while it is busy, or after its end. */
VIVID_API void vivid_meter_read(vivid_meter *meter);

/* Starts to end the meter's program, or its remote mode. */
VIVID_API void vivid_meter_stop(vivid_meter *meter);

#ifdef __cplusplus
}
#endif
#endif
