/* Other programs, serial ports and clocks. channel_posix.c and channel_windows.c provide them. */
#ifndef TOOL_PLATFORM_CHANNEL_H
#define TOOL_PLATFORM_CHANNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A way to a program or a port. Only one program runs at a time. */
typedef struct channel channel;

/* These three give NULL, with errno set, on failure. */

/* Starts a program on the PATH, with no shell; `words` ends with NULL. We write its input. If it is
 * `heard`, we read both its outputs; else they go to our standard error. */
channel *channel_start(const char *const *words, bool is_heard);

/* Gives the user's own line to the shell. We read its standard output. */
channel *channel_start_shell(const char *line);

typedef struct serial_settings {
    uint32_t baud, data_bits, stop_bits;
    char parity;        /* N, E or O */
    bool has_handshake; /* RTS and CTS */
} serial_settings;

channel *channel_open_serial(const char *port, const serial_settings *settings);

bool channel_write(channel *c, const void *bytes, size_t size);

/* How many bytes came: 0 at the end, or if the port is gone; -1 if none came in that time. */
int64_t channel_read(channel *c, void *bytes, size_t size, double seconds);

/* Closes it. A program is waited for, or else killed. Returns whether it exited with 0. */
bool channel_close(channel *c, bool waits);

/* Kills the program that is running, if any. Safe in a signal handler. */
void channel_abandon(void);

/* For the programs that are started later. */
void set_variable(const char *name, const char *value);

/* Seconds on a clock that is never set. */
double steady_seconds(void);
void sleep_seconds(double seconds);

#endif
