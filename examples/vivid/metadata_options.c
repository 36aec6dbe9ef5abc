#include "metadata_options.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const option message_options[] = {
    {"scene", 0, "NAME", "Annex A's metadata: 1 to 6, direct, sync1 or sync2"},
    {"hex", 0, "BYTES", "a message in hexadecimal, with or without its T.35 header"},
    {0},
};

const option metadata_options[] = {
    {"metadata", 'j', "FILE", "a stream, or metadata JSON"},
    {"frame", 0, "N", "the frame of that file, from 0 in display order (default 0)"},
    {0},
};

enum {
    MAX_HEX_BYTES = 4096
};

bool has_metadata_option(const arguments *args)
{
    const int count =
        option_given(args, "scene") + option_given(args, "hex") + option_given(args, "metadata");
    if (count > 1) {
        fail_usage(args, "give only one of --scene, --hex and --metadata");
    }
    if (!option_given(args, "metadata")) {
        refuse_options(args, "frame", "without --metadata");
    }
    return count == 1;
}

static chosen_metadata from_scene(const arguments *args, const char *name)
{
    chosen_metadata chosen = {.scene = 0};
    if (vivid_scene_find(name, &chosen.scene) != VIVID_OK) {
        fail_usage(args, "--scene must be 1 to 6, direct, sync1 or sync2, not '%s'", name);
    }
    const uint32_t standard = standard_from(args, VIVID_STANDARD_DISPLAY);
    if (vivid_scene_metadata(standard, chosen.scene, &chosen.metadata) != VIVID_OK) {
        fail_usage(args, "the DCI addendum has no scenes");
    }
    return chosen;
}

static size_t decode_hex(const char *text, uint8_t bytes[MAX_HEX_BYTES])
{
    size_t size = 0;
    for (const char *at = text;; at += 2) {
        at += strspn(at, " \t\r\n:,");
        at += at[0] == '0' && (at[1] == 'x' || at[1] == 'X') ? 2 : 0;
        if (*at == '\0') {
            return size;
        }
        if (!isxdigit((unsigned char)at[0]) || !isxdigit((unsigned char)at[1])) {
            fail("--hex, character %d: a byte must be two hexadecimal digits",
                 (int)(at - text) + 1);
        }
        if (size == MAX_HEX_BYTES) {
            fail("--hex is longer than the limit of %d bytes", MAX_HEX_BYTES);
        }
        const char pair[] = {at[0], at[1], '\0'};
        bytes[size++] = (uint8_t)strtoul(pair, NULL, 16);
    }
}

static chosen_metadata from_hex(const char *text)
{
    uint8_t bytes[MAX_HEX_BYTES] = {0};
    const size_t size = decode_hex(text, bytes);
    chosen_metadata chosen = {.scene = 0};
    /* No system_start_code that we know is the header's first byte. */
    vivid_status status = vivid_metadata_parse_body(bytes, size, &chosen.metadata);
    const bool has_header = status == VIVID_ERROR_VERSION;
    if (has_header) {
        status = vivid_metadata_parse(bytes, size, &chosen.metadata);
    }
    if (status == VIVID_ERROR_TRUNCATED) {
        fail("--hex: the message is truncated after %d bytes", (int)size);
    }
    if (status != VIVID_OK) {
        fail("--hex: %s", status == VIVID_ERROR_VERSION
                              ? "this version of HDR Vivid is unsupported"
                              : "this is not an HDR Vivid message, which starts 26 00 04 00 05");
    }
    const vivid_listener listener = listener_for("--hex");
    require(has_header ? vivid_metadata_validate_bytes(bytes, size, &listener)
                       : vivid_metadata_validate(&chosen.metadata, &listener),
            "--hex");
    return chosen;
}

chosen_metadata metadata_from(const arguments *args)
{
    if (!has_metadata_option(args)) {
        fail_usage(args, "metadata is required: give --scene, --hex or --metadata");
    }
    if (option_given(args, "scene")) {
        return from_scene(args, option_text(args, "scene"));
    }
    return from_hex(option_required(args, "hex"));
}

vivid_curve curve_from(const arguments *args, const chosen_metadata *chosen)
{
    const vivid_display display = display_from(args, chosen->mastering_nits);
    vivid_curve curve;
    require(vivid_curve_solve(&chosen->metadata, &display, &curve), "the curve");
    return curve;
}

void warn_of_flags(uint32_t flags)
{
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (flags & flag & ~(uint32_t)VIVID_CURVE_OPEN_MINOR) {
            warn("%s: %s", vivid_curve_flag_name(flag), vivid_curve_flag_text(flag));
        }
    }
}
