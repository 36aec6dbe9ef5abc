/* Pictures of three 16-bit words a pixel, which is how cinema frames are held. */
#ifndef VIVID_FRAME_TRIPLES_H
#define VIVID_FRAME_TRIPLES_H

#include "pictures/frame/layout.h"

#include <string.h>

/* As vivid_picture_load, for RGB of 9 to 16 bits only. */
vivid_status vivid_triples_load(const vivid_picture *theirs, const vivid_listener *listener,
                                picture_layout *layout);

/* The same for a picture that is to be read: its codes must fit its bits (picture.code). */
vivid_status vivid_triples_load_input(const vivid_picture *theirs, const vivid_listener *listener,
                                      picture_layout *layout);

/* Reports picture.invalid for a member, and returns VIVID_ERROR_ARGUMENT. */
vivid_status vivid_triples_refuse(const vivid_listener *listener, const char *member,
                                  const char *message);

typedef struct triple_row {
    uint8_t *first[3];
    size_t step;
} triple_row;

static inline triple_row triple_row_at(const picture_layout *layout, size_t y)
{
    const component *c = layout->components;
    return (triple_row){
        {component_at(&c[0], 0, y), component_at(&c[1], 0, y), component_at(&c[2], 0, y)}, c->step};
}

static inline uint16_t triple_get(const triple_row *row, size_t x, size_t channel)
{
    uint16_t code;
    memcpy(&code, row->first[channel] + x * row->step, sizeof code);
    return code;
}

static inline void triple_set(const triple_row *row, size_t x, size_t channel, uint16_t code)
{
    memcpy(row->first[channel] + x * row->step, &code, sizeof code);
}

#endif
