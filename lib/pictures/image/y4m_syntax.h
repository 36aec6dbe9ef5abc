/* What the Y4M reader and writer share. */
#ifndef VIVID_IMAGE_Y4M_SYNTAX_H
#define VIVID_IMAGE_Y4M_SYNTAX_H

#include "pictures/frame/layout.h"

#include <vivid/y4m.h>

#define Y4M_SIGNATURE "YUV4MPEG2"
#define Y4M_FRAME_MARK "FRAME"
#define Y4M_SCAN_LETTERS "?ptb" /* in the order of VIVID_SCAN_* */

enum {
    Y4M_TAG_CAPACITY = 16
};

static inline bool is_y4m_format(uint32_t format)
{
    return format >= VIVID_PIXELS_YCBCR_420 && format <= VIVID_PIXELS_YCBCR_444;
}

/* The value of the C parameter, such as "420p10". Returns `tag`. */
char *vivid_y4m_colour_tag(const vivid_y4m_header *header, char tag[Y4M_TAG_CAPACITY]);

/* Sets format, bits and siting from such a value, in any letter case. False if it is unknown. */
bool vivid_y4m_take_colour_tag(vivid_y4m_header *header, const char *text, size_t length);

/* Moves one stretch of a frame's bytes. */
typedef vivid_status y4m_mover(void *context, uint8_t *bytes, size_t size);

/* Visits a picture's samples in the file's order, in stretches that are as long as possible. */
vivid_status vivid_y4m_each_stretch(const picture_layout *layout, y4m_mover *move, void *context);

/* Whether the picture's samples differ from the file's, which are little-endian. */
bool vivid_y4m_needs_swap(const picture_layout *layout);

/* Swaps the bytes of 16-bit samples. `to` may be `from`. */
void vivid_y4m_swap(uint8_t *to, const uint8_t *from, size_t size);

#endif
