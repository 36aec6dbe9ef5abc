#include "options/metadata.h"

#include "io/frames.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <vivid/expected.h>

const option message_options[] = {
    {"scene", 0, "NAME", "Annex A's metadata: 1 to 6, direct, sync1 or sync2"},
    {"hex", 0, "BYTES", "a message in hexadecimal, with or without its T.35 header"},
    {0},
};

const option metadata_options[] = {
    {"metadata", 'j', "FILE", "a stream, metadata JSON or a .bin"},
    {"frame", 0, "N", "the frame of that file, from 0 in display order (default 0)"},
    {0},
};

enum {
    MAX_HEX_BYTES = 4096
};

uint32_t part_from(const arguments *args)
{
    const uint32_t standard = standard_from(args, VIVID_STANDARD_DISPLAY);
    if (standard == VIVID_STANDARD_DCI) {
        fail_usage(args, "the DCI addendum has no scenes and no tone mapping");
    }
    return standard;
}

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

static chosen_metadata from_scene(const arguments *args, uint32_t part, const char *name)
{
    chosen_metadata chosen = {.scene = 0};
    if (vivid_scene_find(name, &chosen.scene) != VIVID_OK) {
        fail_usage(args, "--scene must be 1 to 6, direct, sync1 or sync2, not '%s'", name);
    }
    require(vivid_scene_metadata(part, chosen.scene, &chosen.metadata), "--scene");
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
        fail("--hex: the message is truncated after %d byte%s", (int)size, size == 1 ? "" : "s");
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
    if (has_header && size <= sizeof chosen.message) {
        memcpy(chosen.message, bytes, size);
        chosen.message_size = size;
    }
    return chosen;
}

static void skip_rest(frame_file *file)
{
    for (vivid_frame frame; frames_next(file, &frame);) {
    }
}

/* Reads on, to tell a file without metadata from a frame without. */
NO_RETURN static void refuse_frame(frame_file *file, int64_t wanted, vivid_frame frame)
{
    const uint32_t origin = frame.origin;
    const bool is_there = file->count > (uint64_t)wanted;
    const bool had_metadata = file->carried + file->inherited > 0;
    while (file->carried + file->inherited == 0 && frames_next(file, &frame)) {
    }
    frames_require_metadata(file);
    if (!is_there) {
        fail("%s has no frame %lld: its last is frame %llu", file->name, (long long)wanted,
             (unsigned long long)file->count - 1);
    }
    if (origin == VIVID_ORIGIN_UNDECODED) {
        fail("%s, frame %lld: its message is in a form that we do not decode", file->name,
             (long long)wanted);
    }
    if (!had_metadata) {
        note("the first frame with metadata is --frame %llu", (unsigned long long)file->count - 1);
    }
    fail_negative("%s: frame %lld has no HDR Vivid metadata", file->name, (long long)wanted);
}

static chosen_metadata from_file(const char *path, int64_t wanted)
{
    frame_file *file = frames_open(path, VIVID_ORDER_DISPLAY, NULL);
    file->shows_progress = true;
    vivid_frame frame = {0};
    while (file->count <= (uint64_t)wanted && frames_next(file, &frame)) {
    }
    if (file->count <= (uint64_t)wanted || !frame_has_metadata(&frame)) {
        refuse_frame(file, wanted, frame);
    }
    frames_validate(file, &frame);
    if (frame.origin == VIVID_ORIGIN_INHERITED) {
        note("frame %lld has no message of its own, and inherits the last one", (long long)wanted);
    }
    if (file->list->order == VIVID_ORDER_DECODE) {
        warn("%s is in decode order, so --frame counts coded pictures", file->name);
    }
    /* A list is short beside its video, and its end may say that it is damaged or not ours. */
    if (file->list->form != VIVID_LIST_STREAM) {
        skip_rest(file);
    }
    frames_close(file);
    return (chosen_metadata){.metadata = frame.metadata,
                             .transfer = frame.transfer,
                             .mastering_nits = frame.mastering_nits};
}

chosen_metadata metadata_from(const arguments *args)
{
    if (!has_metadata_option(args)) {
        fail_usage(args, "metadata is required: give --scene, --hex or --metadata");
    }
    const uint32_t part = part_from(args);
    if (option_given(args, "scene")) {
        return from_scene(args, part, option_text(args, "scene"));
    }
    if (option_given(args, "metadata")) {
        return from_file(option_text(args, "metadata"),
                         option_integer(args, "frame", 0, INT64_C(1) << 52, 0));
    }
    return from_hex(option_required(args, "hex"));
}

uint32_t scene_of(const chosen_metadata *chosen)
{
    uint32_t standard, scene;
    return vivid_scene_identify(&chosen->metadata, &standard, &scene) == VIVID_OK ? scene : 0;
}

vivid_curve curve_from(const arguments *args, const chosen_metadata *chosen)
{
    static bool has_warned;
    const vivid_display display = display_from(args, chosen->mastering_nits);
    vivid_curve curve;
    require(vivid_curve_solve(&chosen->metadata, &display, &curve), "the curve");
    require(vivid_curve_dispute(&chosen->metadata, &curve, NULL), "the curve");
    if (!has_warned && scene_of(chosen) == VIVID_SCENE_DIRECT &&
        !vivid_direct_curve_is_direct(&display)) {
        has_warned = true;
        warn("not_direct: The direct curve does not pass light through on this display.");
    }
    return curve;
}

void warn_of_flags(uint32_t flags)
{
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (flags & flag & ~(uint32_t)(VIVID_CURVE_OPEN_MAJOR | VIVID_CURVE_OPEN_MINOR)) {
            warn("%s: %s", vivid_curve_flag_name(flag), vivid_curve_flag_text(flag));
        }
    }
}
