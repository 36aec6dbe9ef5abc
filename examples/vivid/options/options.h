/* The options that many commands share. */
#ifndef TOOL_OPTIONS_OPTIONS_H
#define TOOL_OPTIONS_OPTIONS_H

#include "io/files.h"
#include "options/arguments.h"

#include <vivid/standards.h>
#include <vivid/tonemap.h>

extern const option display_options[];  /* --peak --black --mastering --sdr --variant */
extern const option standard_options[]; /* --standard */
extern const option cinema_options[];   /* --device --room */
extern const option transfer_options[]; /* --transfer */
extern const option output_options[];   /* -o */
extern const option table_options[];    /* --format text|csv|json */

#define DISPLAY_OPTION_NAMES "peak|black|mastering|sdr|variant"
#define VARIANT_OPTION                                                                             \
    {                                                                                              \
        "variant", 0, "NAME", "the reading of the algorithm: code (default) or text"               \
    }

/* An error that it hears is wrong usage. */
vivid_listener usage_listener(const arguments *args);

/* Changes what the options give, and validates the result. */
void display_over(const arguments *args, vivid_display *display);
void require_peak(const arguments *args);

/* `stream_mastering_nits` is what the stream states, or 0. */
vivid_display display_from(const arguments *args, double stream_mastering_nits);

/* A `fallback` of 0 makes --standard required. */
uint32_t standard_from(const arguments *args, uint32_t fallback);

/* --transfer if given, with a warning if the stream says otherwise; else what the stream says. */
uint32_t transfer_from(const arguments *args, uint32_t stream_transfer);

/* The place of -o's ending among the '|'-separated `choices`, or -1. */
int32_t output_ending(const arguments *args, const char *choices);

/* The VIVID_FORMAT_* of --format, which must be among the '|'-separated `choices`. Without the
 * option, an -o that ends in one of them gives it, and otherwise it is the first. */
uint32_t format_from(const arguments *args, const char *choices);

/* Opens -o, or standard output. */
output *output_from(const arguments *args);

#endif
