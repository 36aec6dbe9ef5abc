/* Between a picture's planes and lines of one component. These are plain loops: with the plane's
 * form a constant, the compiler turns them into the kernel's own shuffles. */
#ifndef VIVID_FRAME_KERNEL_PLANES_H
#define VIVID_FRAME_KERNEL_PLANES_H

enum {
    CACHE_LINE_BYTES = 64
};

KERNEL_INLINE void move_sample(plane_form form, uint8_t *in_plane, spare_line *line, size_t i,
                               bool is_packing)
{
    uint8_t *in_line = &line->bytes[i * (form.sample_bytes == 1 ? 2 : form.sample_bytes)];
    uint8_t *to = is_packing ? in_plane : in_line;
    const uint8_t *from = is_packing ? in_line : in_plane;
    uint32_t bits;
    uint16_t word;
    if (form.sample_bytes == sizeof bits) {
        memcpy(&bits, from, sizeof bits);
        memcpy(to, &bits, sizeof bits);
    } else if (form.sample_bytes == sizeof word) {
        const uint32_t shift = form.unused_low_bits % 16;
        memcpy(&word, from, sizeof word);
        word = (uint16_t)(is_packing ? word << shift : word >> shift);
        memcpy(to, &word, sizeof word);
    } else if (is_packing) {
        memcpy(&word, from, sizeof word);
        *to = (uint8_t)word;
    } else {
        word = *from;
        memcpy(to, &word, sizeof word);
    }
}

KERNEL_INLINE void move_turns(plane_form form, uint8_t *restrict plane, spare_line *restrict lines,
                              size_t count, bool is_packing)
{
    const size_t step = form.sample_bytes * form.ways;
    for (size_t at = 0; at < count * step; at += CACHE_LINE_BYTES) {
        fetch_ahead(plane + at, count * step);
    }
    for (size_t i = 0; i < count; i++) {
        UNROLLED
        for (size_t way = 0; way < form.ways; way++) {
            move_sample(form, plane + i * step + way * form.sample_bytes, &lines[way], i,
                        is_packing);
        }
    }
}

KERNEL_INLINE void move_plane(plane_form form, uint8_t *plane, spare_line *lines, size_t count,
                              bool is_packing)
{
    if (form.ways == 3) {
        if (form.sample_bytes == 1) {
            move_turns((plane_form){1, 3, 0}, plane, lines, count, is_packing);
        } else if (form.sample_bytes == 2) {
            move_turns((plane_form){2, 3, 0}, plane, lines, count, is_packing);
        } else {
            move_turns((plane_form){4, 3, 0}, plane, lines, count, is_packing);
        }
    } else if (form.ways == 2) {
        move_turns((plane_form){2, 2, form.unused_low_bits}, plane, lines, count, is_packing);
    } else if (form.sample_bytes == 1) {
        move_turns((plane_form){1, 1, 0}, plane, lines, count, is_packing);
    } else if (form.sample_bytes == 2) {
        move_turns((plane_form){2, 1, form.unused_low_bits}, plane, lines, count, is_packing);
    } else {
        move_turns((plane_form){4, 1, 0}, plane, lines, count, is_packing);
    }
}

KERNEL_ENTRY void unpack(const plane_form *form, uint8_t *plane, spare_line *lines, size_t count)
{
    move_plane(*form, plane, lines, count, false);
}

KERNEL_ENTRY void pack(const plane_form *form, uint8_t *plane, spare_line *lines, size_t count)
{
    move_plane(*form, plane, lines, count, true);
}

#endif
