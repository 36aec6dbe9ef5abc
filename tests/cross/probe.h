/* What the probes share. Each runs the steps of a frame on the standard's scenes and on random
 * messages. A run prints a line for footprint.py: the step, its stack in bytes, its timer ticks,
 * and then its results. */
#ifndef TESTS_CROSS_PROBE_H
#define TESTS_CROSS_PROBE_H

#include "../../examples/firmware/print.h"
#include "core/base/common.h"
#include "helpers/random.h"

#include <vivid/standards.h>

enum {
    SCENES = 6,
    POINTS = 33
};

typedef struct cost {
    uint32_t stack_bytes, ticks;
} cost;

#ifdef ON_BOARD
/* In probe_mps2.S */
void measure(void (*step)(void), cost *result);
void million_instructions(void);
#else
static void measure(void (*step)(void), cost *result)
{
    step();
    *result = (cost){0, 0};
}

static void million_instructions(void)
{
}
#endif

static uint8_t message[VIVID_MESSAGE_MAX_SIZE];
static size_t message_size;
static vivid_metadata metadata;
static vivid_status status;

static void parse(void)
{
    status = vivid_metadata_parse(message, message_size, &metadata);
}

static void start_line(const char *name, void (*step)(void))
{
    cost spent;
    measure(step, &spent);
    board_print(name);
    print_number(spent.stack_bytes);
    print_number(spent.ticks);
}

static bool end_line(void)
{
    board_print("\n");
    return status == VIVID_OK;
}

static bool run_parse(const vivid_metadata *sent)
{
    if (vivid_metadata_serialize(sent, message, sizeof message, &message_size) != VIVID_OK) {
        return false;
    }
    start_line("parse", parse);
    return end_line();
}

#endif
