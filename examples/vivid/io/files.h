/* Input and output files. "-" is the standard stream. Any failure ends the tool with the cause.
 * An output appears whole or not at all, and is never one of the inputs. */
#ifndef TOOL_IO_FILES_H
#define TOOL_IO_FILES_H

#include <stdio.h>
#include <vivid/io.h>

enum {
    INPUT_HEAD_SIZE = 65536
};

typedef struct input {
    const char *name; /* for messages */
    vivid_source source;
    vivid_listener listener; /* prints findings under the name */
    /* The first bytes, to recognise the content by; the source gives them again, also on a pipe. */
    uint8_t head[INPUT_HEAD_SIZE];
    size_t head_size;
    FILE *file;
    uint64_t position;
} input;

/* `path` must outlive the input. */
input *input_open(const char *path);
void input_close(input *in);

/* The files read so far may now be replaced: one that a command is there to update, or its own. */
void forget_inputs(void);

/* The whole input, to be freed. One above `largest` bytes is refused. */
uint8_t *input_read_all(input *in, size_t largest, size_t *size);

typedef struct output {
    const char *name; /* for messages */
    vivid_sink sink;
    FILE *file;
    char *target;    /* where the name's links lead */
    char *temporary; /* NULL for a stream or a device, which are written directly */
} output;

/* A `path` of NULL is standard output too. */
output *output_open(const char *path);
void output_write(output *out, const void *bytes, size_t size);
/* Gives the output its name, and frees it. */
void output_commit(output *out);

/* Removes it instead. One that is used so serves as a scratch file, under `temporary`. */
void output_discard(output *out);

/* A path in a folder, to be freed. */
char *path_in(const char *folder, const char *name);

/* For what was printed without an output, such as help. */
void flush_standard_output(void);

/* Removes the outputs that were not committed. Safe in a signal handler. */
void discard_outputs(void);

#endif
