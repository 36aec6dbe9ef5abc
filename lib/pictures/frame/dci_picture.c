/* Cinema frames: the arithmetic of color/dci.c, with tables in the place of the PQ equations. */
#include "core/color/dci_volume.h"
#include "pictures/frame/pq_coder.h"
#include "pictures/frame/triples.h"

#include <vivid/dci_picture.h>

enum {
    DCI_CODES = 1 << DCI_BITS,
    WIDE_BITS = 16,
    WIDE_CODES = 1 << WIDE_BITS
};

struct vivid_dci_converter {
    pq_coder coder;
    double nits[DCI_CODES];
    double wide_nits[WIDE_CODES];
    double edge_nits[DCI_CODES + 1];
};

typedef enum coding {
    CODING_XYZ,
    CODING_P3
} coding;

size_t vivid_dci_converter_size(void)
{
    return sizeof(vivid_dci_converter);
}

vivid_status vivid_dci_converter_init(void *memory, size_t size, vivid_dci_converter **converter)
{
    vivid_dci_converter *c = memory;
    if (size < sizeof *c) {
        return VIVID_ERROR_SPACE;
    }
    vivid_pq_coder_init(&c->coder);
    for (uint32_t code = 0; code < DCI_CODES; code++) {
        c->nits[code] = vivid_pq_code_to_nits(code, DCI_BITS);
    }
    for (uint32_t code = 0; code < WIDE_CODES; code++) {
        c->wide_nits[code] = vivid_pq_code_to_nits(code, WIDE_BITS);
    }
    for (int32_t code = 0; code <= DCI_CODES; code++) {
        c->edge_nits[code] = vivid_pq_code_edge_nits(code, DCI_BITS);
    }
    *converter = c;
    return VIVID_OK;
}

static vivid_status check_coding(const vivid_picture *picture, coding kind,
                                 const vivid_listener *listener)
{
    if (picture->bits != DCI_BITS && (kind == CODING_XYZ || picture->bits != WIDE_BITS)) {
        return vivid_triples_refuse(listener, "bits",
                                    kind == CODING_XYZ ? "must be 12" : "must be 12 or 16");
    }
    if (picture->range != VIVID_RANGE_FULL) {
        return vivid_triples_refuse(listener, "range", "must be full");
    }
    if (picture->transfer != VIVID_TRANSFER_PQ && picture->transfer != VIVID_TRANSFER_UNKNOWN) {
        return vivid_triples_refuse(listener, "transfer", "must be PQ");
    }
    return VIVID_OK;
}

static vivid_status load_input(const vivid_picture *theirs, coding kind,
                               const vivid_listener *listener, picture_layout *layout)
{
    const vivid_status status = vivid_triples_load_input(theirs, listener, layout);
    return status == VIVID_OK ? check_coding(&layout->picture, kind, listener) : status;
}

static vivid_status load_output(const vivid_picture *theirs, coding kind,
                                const vivid_picture *input, const vivid_listener *listener,
                                picture_layout *layout)
{
    const vivid_status status = vivid_triples_load(theirs, listener, layout);
    if (status != VIVID_OK) {
        return status;
    }
    if (theirs->width != input->width || theirs->height != input->height) {
        return vivid_triples_refuse(listener, theirs->width != input->width ? "width" : "height",
                                    "must be the same in both pictures");
    }
    return check_coding(&layout->picture, kind, listener);
}

static void convert_row(const vivid_dci_converter *c, const vivid_matrix *matrix,
                        const picture_layout *from, const picture_layout *to, size_t y)
{
    const double *nits = from->picture.bits == DCI_BITS ? c->nits : c->wide_nits;
    const triple_row in = triple_row_at(from, y);
    const triple_row out = triple_row_at(to, y);
    const uint32_t bits = to->picture.bits;
    const size_t width = from->picture.width;
    const vivid_matrix m = *matrix; /* a copy, which no store to a sample can be taken to change */
    for (size_t x = 0; x < width; x++) {
        const vivid_rgb light = {nits[triple_get(&in, x, 0)], nits[triple_get(&in, x, 1)],
                                 nits[triple_get(&in, x, 2)]};
        for (size_t i = 0; i < 3; i++) {
            const double mixed = m.m[i][0] * light.r + m.m[i][1] * light.g + m.m[i][2] * light.b;
            triple_set(&out, x, i, pq_coder_code(&c->coder, mixed, bits));
        }
    }
}

static vivid_status convert(const vivid_dci_converter *c, const vivid_picture *input, coding kind,
                            const vivid_listener *listener, const vivid_picture *output)
{
    const bool is_encoding = kind == CODING_P3;
    picture_layout from;
    picture_layout to;
    vivid_status status = load_input(input, kind, listener, &from);
    if (status == VIVID_OK) {
        status = load_output(output, is_encoding ? CODING_XYZ : CODING_P3, input, listener, &to);
    }
    for (size_t y = 0; status == VIVID_OK && y < from.picture.height; y++) {
        convert_row(c, is_encoding ? &vivid_dci_p3_to_xyz : &vivid_dci_xyz_to_p3, &from, &to, y);
    }
    return status;
}

vivid_status vivid_dci_picture_from_p3(const vivid_dci_converter *converter,
                                       const vivid_picture *rgb, const vivid_listener *listener,
                                       const vivid_picture *xyz)
{
    return convert(converter, rgb, CODING_P3, listener, xyz);
}

vivid_status vivid_dci_picture_to_p3(const vivid_dci_converter *converter, const vivid_picture *xyz,
                                     const vivid_listener *listener, const vivid_picture *rgb)
{
    return convert(converter, xyz, CODING_XYZ, listener, rgb);
}

static double pixel_excess(const vivid_dci_converter *c, const triple_row *row, size_t x,
                           size_t margin)
{
    light_box box;
    for (size_t i = 0; i < 3; i++) {
        const size_t code = triple_get(row, x, i);
        box.low[i] = c->edge_nits[code - min_size(code, margin)];
        box.high[i] = c->edge_nits[min_size(code + margin + 1, DCI_CODES)];
    }
    double largest = 0;
    for (size_t channel = 0; channel < 3; channel++) {
        const double excess = channel_excess(&box, channel);
        largest = excess > largest ? excess : largest;
    }
    return largest;
}

static void survey_row(const vivid_dci_converter *c, const picture_layout *layout, uint32_t y,
                       vivid_dci_volume *volume)
{
    const triple_row row = triple_row_at(layout, y);
    for (uint32_t x = 0; x < layout->picture.width; x++) {
        const double excess = pixel_excess(c, &row, x, volume->margin_codes);
        volume->outside_count += excess > 0;
        if (excess > volume->worst.excess_nits) {
            volume->worst.excess_nits = excess;
            volume->worst_x = x;
            volume->worst_y = y;
        }
    }
}

vivid_status vivid_dci_picture_volume(const vivid_dci_converter *converter,
                                      const vivid_picture *xyz, uint32_t margin_codes,
                                      const vivid_listener *listener, vivid_dci_volume *volume)
{
    picture_layout layout;
    if (margin_codes > VIVID_DCI_MAX_MARGIN_CODES) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_status status = load_input(xyz, CODING_XYZ, listener, &layout);
    if (status != VIVID_OK) {
        return status;
    }
    vivid_dci_volume found = {.pixel_count = (uint64_t)xyz->width * xyz->height,
                              .margin_codes = (uint16_t)margin_codes};
    for (uint32_t y = 0; y < xyz->height; y++) {
        survey_row(converter, &layout, y, &found);
    }
    const triple_row row = triple_row_at(&layout, found.worst_y);
    for (size_t i = 0; i < 3; i++) {
        found.worst_code[i] = triple_get(&row, found.worst_x, i);
    }
    vivid_dci_color_excess(found.worst_code, margin_codes, &found.worst);
    *volume = found;
    return VIVID_OK;
}
