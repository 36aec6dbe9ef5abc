/* What the four *_tables.c examples share: printing a table, and reading a display. */
#ifndef EXAMPLES_TABLES_H
#define EXAMPLES_TABLES_H

#include <stdio.h>
#include <stdlib.h>
#include <vivid/expected.h>

static inline vivid_status write_stdout(void *context, const void *bytes, size_t size)
{
    (void)context;
    return fwrite(bytes, 1, size, stdout) == size ? VIVID_OK : VIVID_ERROR_IO;
}

static inline void print_cause(void *context, const vivid_finding *finding)
{
    fprintf(stderr, "%s: %s\n", (const char *)context, finding->message);
}

static inline void must(vivid_status status)
{
    if (status != VIVID_OK) {
        fprintf(stderr, "%s\n", vivid_status_text(status));
        exit(2);
    }
}

/* `display` is NULL for rows that no curve has mapped. */
static inline void print_rows(const vivid_expected *rows, size_t count, uint32_t standard,
                              const vivid_display *display)
{
    const vivid_sink sink = {write_stdout, NULL};
    must(vivid_expected_write(rows, count, standard, display, VIVID_FORMAT_TEXT, &sink));
    printf("\n");
}

/* Reads PEAK [BLACK] in cd/m2. Returns 0 if there are no arguments, and exits on bad ones. */
static inline int read_display(int argc, char **argv, vivid_display *display)
{
    double nits[2] = {0, 0};
    for (int i = 1; i < argc; i++) {
        char *end = argv[i];
        if (i <= 2) {
            nits[i - 1] = strtod(argv[i], &end);
        }
        if (end == argv[i] || *end != '\0') {
            fprintf(stderr, "Usage: %s [PEAK [BLACK]], in cd/m2\n", argv[0]);
            exit(2);
        }
    }
    const vivid_listener listener = {print_cause, argv[0]};
    vivid_display_init(display, sizeof *display, nits[0], nits[1]);
    if (argc > 1 && vivid_display_validate(display, &listener) != VIVID_OK) {
        exit(2);
    }
    return argc > 1;
}

/* The test signals of one part of T/UWA 005.3 and, given a display, its expected values. */
static inline void print_part(uint32_t standard, const vivid_display *display)
{
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    must(vivid_expect_signals(standard, rows, VIVID_EXPECTED_MAX_ROWS, &count));
    print_rows(rows, count, standard, NULL);
    if (display) {
        must(vivid_expect_standard(standard, display, rows, VIVID_EXPECTED_MAX_ROWS, &count));
        print_rows(rows, count, standard, display);
    }
}

#endif
