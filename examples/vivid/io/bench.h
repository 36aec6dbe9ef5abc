/* A sheet that is being filled in, and the two ways to fill it. */
#ifndef TOOL_IO_BENCH_H
#define TOOL_IO_BENCH_H

#include "io/instrument.h"
#include "options/setup.h"

typedef struct bench {
    const char *path;
    uint32_t format, repeat; /* VIVID_FORMAT_*; VIVID_INTERFACE_VERIFY, _MONITOR or 0 */
    lab_setup lab;
    vivid_readings *readings;
    vivid_timetable *timetable; /* NULL if the patterns are put up by hand */
    instrument *meter;
    bool is_simulated;
} bench;

/* Reads while the programme plays. Returns how many of its readings are still missing. */
uint32_t bench_run(bench *b);

/* Asks for what is missing and needs a person. Returns how many of those steps are left. */
uint32_t bench_ask(bench *b);

#endif
