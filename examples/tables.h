/* What the four *_tables.c examples share: printing a table, and reading a display. */
#ifndef EXAMPLES_TABLES_H
#define EXAMPLES_TABLES_H

#include <stdio.h>
#include <stdlib.h>
#include <vivid/core.h>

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

/* The flags that say what is so of a row. The "open" ones say only what might be. */
static inline uint32_t notable_flags(const vivid_expected *row)
{
    return row->curve_flags & ~(uint32_t)(VIVID_CURVE_OPEN_MAJOR | VIVID_CURVE_OPEN_MINOR);
}

/* `note` is for every row of the table, or is "". */
static inline void print_row(const vivid_expected *row, const char *note)
{
    const vivid_pixel *light = &row->light;
    printf("%-12s %4d %4d %4d %10.4f %7.4f %7.4f %9.6f %9.6f %10.4f %10.4f %10.4f", row->id,
           row->code[0], row->code[1], row->code[2], light->xyz.Y, light->xy.x, light->xy.y,
           light->uv.u, light->uv.v, light->nits.r, light->nits.g, light->nits.b);
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (notable_flags(row) & flag) {
            printf("  %s", vivid_curve_flag_name(flag));
        }
    }
    if (*note) {
        printf("  %s", note);
    }
    if (row->curve_flags & VIVID_CURVE_DISPUTED) {
        printf("  %.4f", row->other_nits);
    }
    printf("\n");
}

static inline void print_legend(uint32_t flags)
{
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (flags & flag) {
            printf("%s: %s\n\n", vivid_curve_flag_name(flag), vivid_curve_flag_text(flag));
        }
    }
}

/* `display` is NULL for rows that no curve has mapped. */
static inline void print_rows(const vivid_expected *rows, size_t count, uint32_t standard,
                              const vivid_display *display, const char *note)
{
    uint32_t flags = 0;
    for (size_t i = 0; i < count; i++) {
        flags |= notable_flags(&rows[i]);
    }
    printf("%s: %s\n", vivid_standard_title(standard),
           display ? "expected values" : "test signals");
    if (display) {
        printf("Display: HDR, peak %.10g cd/m2, black %.10g cd/m2, mastering %.10g cd/m2\n",
               display->peak_nits, display->black_nits, display->mastering_nits);
    }
    printf("\n%-12s %4s %4s %4s %10s %7s %7s %9s %9s %10s %10s %10s  notes%s\n", "id", "R'", "G'",
           "B'", "Y cd/m2", "x", "y", "u'", "v'", "R cd/m2", "G cd/m2", "B cd/m2",
           flags & VIVID_CURVE_DISPUTED ? "     Y by the other variant" : "");
    for (size_t i = 0; i < count; i++) {
        print_row(&rows[i], note);
    }
    printf("\n");
    print_legend(flags);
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
    print_rows(rows, count, standard, NULL, "");
    if (display) {
        must(vivid_expect_standard(standard, display, rows, VIVID_EXPECTED_MAX_ROWS, &count));
        print_rows(rows, count, standard, display, "");
    }
}

#endif
