/* Konica Minolta's CA-410, after open drivers; we have not seen its manual. A reply is OKnn or
 * ERnn, and then its fields. */
#include "support/text/number.h"
#include "testing/measuring/protocol.h"

#include <string.h>

#define NO_VALUE (-99999999.0)

typedef enum stage {
    STAGE_REMOTE,
    STAGE_IDENTITY,
    STAGE_IS_ZEROED,
    STAGE_ZERO,
    STAGE_UNIT,
    STAGE_WHICH_UNIT,
    STAGE_NO_FLICKER,
    STAGE_XYZ,
    STAGE_MEASURE,
    STAGE_LOCAL
} stage;

static const struct {
    const char *command;
    double seconds;
    bool is_optional; /* a bare probe may not know it */
} stages[] = {
    {"COM,1\r", 3, true},   {"IDO,0,1\r", 3, true}, {"STR,23\r", 3, true},
    {"ZRC\r", 30, false},   {"LUS,1\r", 3, false}, /* the unit survives a loss of power, and may be
                                                      foot-lamberts */
    {"STR,6\r", 3, true},   {"MMS,1\r", 3, true},   {"MDS,7\r", 3, false},
    {"MES,1\r", 75, false}, {"COM,0\r", 3, true},
};

static void enter(vivid_meter *meter, uint32_t next)
{
    meter->stage = next;
    vivid_meter_send(meter, stages[next].command, stages[next].seconds);
}

static void ca410_start(vivid_meter *meter)
{
    enter(meter, STAGE_REMOTE);
}

static void ca410_read_once(vivid_meter *meter)
{
    enter(meter, STAGE_MEASURE);
}

static void ca410_stop(vivid_meter *meter)
{
    enter(meter, STAGE_LOCAL);
}

/* The reply from its n-th field on; its status is field 0. */
static const char *field(const char *reply, size_t n)
{
    for (; n > 0 && *reply; reply++) {
        n -= *reply == ',';
    }
    return reply;
}

static void note_doubts(vivid_meter *meter, uint64_t code)
{
    static const char *const doubts[] = {"it was calibrated with another probe",
                                         "its temperature has moved since it was zeroed",
                                         "the light is under its guaranteed range",
                                         "it found no periodicity",
                                         NULL,
                                         NULL,
                                         "its battery is low"};
    for (size_t bit = 0; bit < COUNT_OF(doubts); bit++) {
        if ((code >> bit & 1) && doubts[bit]) {
            vivid_meter_note(meter, "%s", doubts[bit]);
        }
    }
}

/* Mode 7 is X, Y and Z; mode 0 is x, y and the luminance. */
static void hear_result(vivid_meter *meter, const char *reply, uint64_t code)
{
    const char *mode = field(reply, 2);
    vivid_xyz v = {0, 0, 0};
    const bool is_xyz = strncmp(mode, "7,", 2) == 0, is_xy = strncmp(mode, "0,", 2) == 0;
    const bool is_whole = vivid_meter_triple(field(reply, 3), &v) && v.X != NO_VALUE &&
                          v.Y != NO_VALUE && v.Z != NO_VALUE;
    note_doubts(meter, code);
    if (!is_whole || !(is_xyz || (is_xy && v.Y != 0))) {
        vivid_meter_note(meter, "it gave no value");
        meter->state.phase = VIVID_METER_MISREAD;
        return;
    }
    meter->state.xyz = is_xyz ? v : (vivid_xyz){v.X / v.Y * v.Z, v.Z, (1 - v.X - v.Y) / v.Y * v.Z};
    meter->state.phase = VIVID_METER_RESULT;
}

static void hear_error(vivid_meter *meter, uint64_t code)
{
    const char *command = stages[meter->stage].command;
    const bool passes = meter->stage == STAGE_MEASURE && (code == 20 || code == 22);
    vivid_meter_note(meter, "it answers %.*s with ER%02u: %s", (int)strlen(command) - 1, command,
                     (unsigned)code,
                     code == 10                 ? "a bad command, or it is not zeroed"
                     : code == 20               ? "no external synchronisation"
                     : code == 21               ? "zeroing failed; shade the probe"
                     : code == 22               ? "the light is out of its range"
                     : code == 31 || code == 32 ? "a fault in its memory"
                     : code == 99               ? "a fault in its firmware"
                                                : "a code that we do not know");
    meter->state.phase = passes ? VIVID_METER_MISREAD : VIVID_METER_FAILED;
}

static void hear_setup(vivid_meter *meter, const char *reply, bool is_good)
{
    if (meter->stage == STAGE_IDENTITY && is_good) {
        vivid_meter_identify(meter, field(reply, 3)); /* model, firmware and serial number */
        vivid_meter_identify(meter, field(reply, 4));
        vivid_meter_identify(meter, field(reply, 5));
    }
    if (meter->stage == STAGE_WHICH_UNIT && is_good && *field(reply, 1) == '0') {
        vivid_meter_note(meter, "it stays in foot-lamberts");
        meter->state.phase = VIVID_METER_FAILED;
    } else if (meter->stage == STAGE_XYZ) {
        meter->state.phase = VIVID_METER_READY;
    } else {
        const bool is_zeroed =
            meter->stage == STAGE_IS_ZEROED && is_good && *field(reply, 1) == '2';
        enter(meter, meter->stage + 1 + is_zeroed);
    }
}

static bool ca410_hear(vivid_meter *meter, const char *line, bool is_whole)
{
    uint64_t code = 0;
    const bool is_good = strncmp(line, "OK", 2) == 0;
    if (!is_whole || meter->state.phase != VIVID_METER_BUSY) {
        return false;
    }
    if (meter->stage == STAGE_LOCAL) {
        meter->state.phase = VIVID_METER_STOPPED;
    } else if ((!is_good && strncmp(line, "ER", 2) != 0) ||
               !vivid_number_parse_unsigned(line + 2, strcspn(line + 2, ","), 99, &code)) {
        vivid_meter_note(meter, "'%.40s' is no reply of a CA-410; check the port's settings", line);
        meter->state.phase = VIVID_METER_FAILED;
    } else if (!is_good && !(stages[meter->stage].is_optional && code == 10)) {
        hear_error(meter, code);
    } else if (meter->stage == STAGE_MEASURE) {
        hear_result(meter, line, code);
    } else {
        hear_setup(meter, line, is_good);
    }
    return true;
}

static void ca410_hear_end(vivid_meter *meter)
{
    vivid_meter_note(meter, "its port has closed");
    meter->state.phase = VIVID_METER_FAILED;
}

const meter_protocol vivid_ca410 = {"CA-410",   ca410_start, ca410_read_once,
                                    ca410_stop, ca410_hear,  ca410_hear_end};
