/* Where a command's metadata comes from: --scene, --hex, or --metadata with --frame. */
#ifndef TOOL_OPTIONS_METADATA_H
#define TOOL_OPTIONS_METADATA_H

#include "options/options.h"

#include <vivid/stream.h>

extern const option message_options[];  /* --scene --hex */
extern const option metadata_options[]; /* --metadata --frame */

#define METADATA_OPTION_NAMES "scene|hex|metadata|frame"

typedef struct chosen_metadata {
    vivid_metadata metadata;
    uint32_t scene;        /* VIVID_SCENE_* if --scene gave it, else 0 */
    uint32_t transfer;     /* what the file states, else VIVID_TRANSFER_UNKNOWN */
    double mastering_nits; /* what the file states, else 0 */
    /* The bytes of --hex with their padding, if they have the header and fit; else the size is 0.
     */
    uint8_t message[VIVID_FRAME_MESSAGE_CAPACITY];
    size_t message_size;
} chosen_metadata;

/* --standard where it must be a part of T/UWA 005.3; Part 3-1 by default. */
uint32_t part_from(const arguments *args);

/* Whether any of the three is given. More than one is refused. */
bool has_metadata_option(const arguments *args);

/* The one message that the options name; they are required. */
chosen_metadata metadata_from(const arguments *args);

/* The VIVID_SCENE_* that the message is, however it was given, or 0. */
uint32_t scene_of(const chosen_metadata *chosen);

/* That message solved for the display options. Warns once if a direct curve is not direct. */
vivid_curve curve_from(const arguments *args, const chosen_metadata *chosen);

/* Warns of the curve's flags, for outputs that have no place for them. */
void warn_of_flags(uint32_t flags);

#endif
