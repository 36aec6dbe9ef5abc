/* What dci encode, decode and volume share: their input is three values or a TIFF frame. */
#ifndef TOOL_IO_DCI_FRAME_H
#define TOOL_IO_DCI_FRAME_H

#include "options/options.h"

#include <vivid/dci_picture.h>

enum {
    XYZ_BITS = 12
};

#define TIFF_HELP                                                                                  \
    "TIFF is 16-bit RGB, uncompressed or Deflate; doc/cinema.md has an exact FFmpeg command.\n"    \
    "A 12-bit code stands in the high bits of its sample: 4095 is written as 65520, and\n"         \
    "65535 is read as 4095 too. With --justify low, 4095 is written and read as 4095."

extern const option justify_options[]; /* --justify */
extern const option depth_options[];   /* --bits */

/* Whether the operands are one file rather than three values. */
bool is_frame_given(const arguments *args);

/* --bits: by default 12 for values, and 16 for a frame. */
uint32_t p3_bits_from(const arguments *args);

/* The operands as codes of that many bits. `names` has a letter for each. */
void codes_from(const arguments *args, const char *names, uint32_t bits, uint16_t code[3]);

/* The operand's frame. If no --justify is given and its codes may stand in the low bits, that
 * reading goes to `if_low`, which may be NULL. Free the planes[0] of both. */
vivid_picture frame_from(const arguments *args, uint32_t bits, vivid_picture *if_low);

/* To be freed. */
vivid_dci_converter *new_converter(void);

/* Converts the operand's frame to or from X"Y"Z", and writes it. */
void convert_frame(const arguments *args, bool is_encoding);

/* Writes one colour, with its P3D65 unless `p3_bits` is 0. */
void write_color(const arguments *args, const uint16_t code[3], uint32_t p3_bits);

#endif
