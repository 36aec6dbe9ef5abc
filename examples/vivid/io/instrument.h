/* A meter and its clock, real or simulated, behind one interface. */
#ifndef TOOL_IO_INSTRUMENT_H
#define TOOL_IO_INSTRUMENT_H

#include "options/arguments.h"

#include <vivid/run.h>

typedef struct instrument instrument;

struct instrument {
    double (*now)(instrument *self);
    void (*wait_until)(instrument *self, double time);
    /* False for a misread, which it has told of. A meter that is lost ends the tool. `id` is that
     * of a step whose pattern a person has put up; NULL while the programme plays. */
    bool (*read)(instrument *self, const char *id, vivid_measurement *result);
    void (*close)(instrument *self);
};

extern const option meter_options[]; /* --port --serial --command --spotread */

/* `kind` is a VIVID_METER_*. Without `may_ask`, a meter that needs a person ends the tool. */
instrument *meter_open(const arguments *args, uint32_t kind, bool may_ask);

/* A faultless device, a player and a meter on a fast clock. `timetable` may be NULL. */
instrument *simulation_open(const vivid_setup *setup, const vivid_timetable *timetable);

#endif
