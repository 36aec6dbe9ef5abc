#include "io/dci_frame.h"

#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/dci_color_file.h>
#include <vivid/tiff.h>

enum {
    SAMPLE_BITS = 16,
    LARGEST_PIPED_FRAME = 256 << 20 /* an 8K frame has 212 MB */
};

const option justify_options[] = {
    {"justify", 0, "SIDE", "12-bit codes are in a TIFF sample's high (default) or low bits"},
    {0},
};

const option depth_options[] = {
    {"bits", 0, "N", "R'G'B' has 12 or 16 bits (default: 12 for values, 16 for TIFF)"},
    {0},
};

bool is_frame_given(const arguments *args)
{
    if (args->operand_count == 2) {
        fail_usage(args, "give one TIFF file, or three values; an output follows -o");
    }
    if (args->operand_count == 3) {
        refuse_options(args, "justify", "to values, only to TIFF");
    }
    return args->operand_count == 1;
}

uint32_t p3_bits_from(const arguments *args)
{
    return option_choice(args, "bits", "12|16", is_frame_given(args)) ? 16 : 12;
}

void codes_from(const arguments *args, const char *names, uint32_t bits, uint16_t code[3])
{
    for (size_t i = 0; i < 3; i++) {
        char what[32];
        snprintf(what, sizeof what, "%u-bit %c", (unsigned)bits, names[i]);
        code[i] = (uint16_t)parse_integer(args, what, args->operands[i], 0, (1 << bits) - 1);
    }
}

/* A code in the low bits is the whole sample, as far as TIFF is concerned. */
static uint32_t stored_bits_of(const arguments *args, uint32_t bits)
{
    return option_choice(args, "justify", "high|low", 0) ? SAMPLE_BITS : bits;
}

typedef struct frame_input {
    input *in;
    bool may_stand_low;
} frame_input;

static void hear_of_low_codes(void *context, const vivid_finding *finding)
{
    frame_input *frame = context;
    if (strcmp(finding->code, "tiff.low_justified") == 0) {
        frame->may_stand_low = true;
        warn("%s: %s; if they do, give --justify low", frame->in->name, finding->message);
    } else {
        frame->in->listener.report(frame->in->listener.context, finding);
    }
}

/* Reads `stored_bits` of each sample as a code of `bits`. */
static vivid_picture read_frame(const vivid_source *source, uint32_t stored_bits, uint32_t bits,
                                frame_input *frame)
{
    const vivid_listener listener = {hear_of_low_codes, frame};
    uint32_t width = 0;
    uint32_t height = 0;
    require(vivid_tiff_read_size(source, &listener, &width, &height), frame->in->name);
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB, stored_bits, width, height);
    const size_t bytes = vivid_picture_bytes(&picture);
    require(vivid_picture_attach(&picture, allocate(bytes), bytes), frame->in->name);
    require(vivid_tiff_read(source, &listener, &picture), frame->in->name);
    picture.bits = bits;
    return picture;
}

vivid_picture frame_from(const arguments *args, uint32_t bits, vivid_picture *if_low)
{
    input *in = input_open(args->operands[0]);
    size_t size = 0;
    uint8_t *piped = in->source.length < 0 ? input_read_all(in, LARGEST_PIPED_FRAME, &size) : NULL;
    const vivid_source source = piped ? vivid_memory_source(piped, size) : in->source;
    frame_input frame = {in, false};
    const vivid_picture picture = read_frame(&source, stored_bits_of(args, bits), bits, &frame);
    if (if_low && frame.may_stand_low && !option_given(args, "justify")) {
        *if_low = read_frame(&source, SAMPLE_BITS, bits, &frame);
    }
    free(piped);
    input_close(in);
    return picture;
}

vivid_dci_converter *new_converter(void)
{
    const size_t size = vivid_dci_converter_size();
    vivid_dci_converter *converter = NULL;
    require(vivid_dci_converter_init(allocate(size), size, &converter), "the tables");
    return converter;
}

static void warn_of_volume(const vivid_dci_converter *converter, const vivid_picture *xyz,
                           const vivid_listener *listener)
{
    vivid_dci_volume volume;
    require(vivid_dci_picture_volume(converter, xyz, 0, listener, &volume), "the frame");
    if (volume.outside_count > 0) {
        warn("%llu of %llu pixels are outside the colour volume; see 'vivid dci volume'",
             (unsigned long long)volume.outside_count, (unsigned long long)volume.pixel_count);
    }
}

/* TIFF does not say how many of a sample's bits are in use. */
static void warn_of_twelve_bits(const vivid_picture *rgb)
{
    const uint16_t *samples = rgb->planes[0];
    const size_t count = vivid_picture_bytes(rgb) / sizeof *samples;
    uint32_t used = 0;
    for (size_t i = 0; i < count; i++) {
        used |= samples[i];
    }
    if (used != 0 && (used % 16 == 0 || used >> XYZ_BITS == 0)) {
        warn(
            "the samples are read as 16 bits but use at most 12; for 12-bit codes give --bits 12%s",
            used % 16 == 0 ? "" : " --justify low");
    }
}

static void write_frame(const arguments *args, const vivid_picture *picture)
{
    vivid_picture stored = *picture;
    stored.bits = stored_bits_of(args, picture->bits);
    output *out = output_from(args);
    if (platform_is_terminal(out->file)) {
        fail_usage(args, "a TIFF file is not for a terminal; give -o");
    }
    require(vivid_tiff_write_header(stored.width, stored.height, &out->sink), out->name);
    require(vivid_tiff_write_rows(&stored, &out->sink), out->name);
    output_commit(out);
}

void convert_frame(const arguments *args, bool is_encoding)
{
    refuse_options(args, "format|xyz", "to TIFF, only to values");
    const uint32_t p3_bits = p3_bits_from(args);
    const vivid_listener listener = listener_for(args->operands[0]);
    const vivid_picture from = frame_from(args, is_encoding ? p3_bits : XYZ_BITS, NULL);
    vivid_picture to = from; /* in place */
    to.bits = is_encoding ? XYZ_BITS : p3_bits;
    vivid_dci_converter *converter = new_converter();
    if (is_encoding && !option_given(args, "bits")) {
        warn_of_twelve_bits(&from);
    }
    if (is_encoding) {
        require(vivid_dci_picture_from_p3(converter, &from, &listener, &to), "the frame");
        warn_of_volume(converter, &to, &listener);
    } else {
        warn_of_volume(converter, &from, &listener);
        require(vivid_dci_picture_to_p3(converter, &from, &listener, &to), "the frame");
    }
    write_frame(args, &to);
    free(converter);
    free(from.planes[0]);
}

void write_color(const arguments *args, const uint16_t code[3], uint32_t p3_bits)
{
    const uint32_t format = format_from(args, "text|csv|json");
    vivid_dci_excess excess;
    require(vivid_dci_color_excess(code, 0, &excess), "the colour");
    if (excess.excess_nits > 0) {
        warn("this colour is outside the colour volume; see 'vivid dci volume'");
    }
    output *out = output_from(args);
    require(vivid_dci_color_write(code, p3_bits, format, &out->sink), out->name);
    output_commit(out);
}
