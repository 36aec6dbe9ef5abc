#include "video/container/ebml.h"

#include "core/base/bytes.h"

#include <math.h>

enum {
    MOST_ID_SIZE = 4,
    MOST_HEADER_SIZE = MOST_ID_SIZE + 8
};

/* Empty after a failure. */
static byte_span view_at(ebml_file *file, uint64_t offset, size_t least)
{
    byte_span view = {NULL, 0};
    if (file->status == VIVID_OK) {
        file->status = vivid_window_view(file->input, offset, least, &view);
    }
    return view;
}

static void stop(ebml_file *file, bool is_cut)
{
    if (file->status == VIVID_OK) {
        file->status = VIVID_END;
        file->is_cut = is_cut;
    }
}

size_t vivid_ebml_take_vint(byte_span *bytes, uint64_t *number)
{
    for (size_t size = 1; size <= 8 && size <= bytes->size; size++) {
        if (bytes->bytes[0] >> (8 - size)) {
            *number = load_be(span_take(bytes, size).bytes, size) ^ (uint64_t)1 << 7 * size;
            return size;
        }
    }
    return 0;
}

ebml_element vivid_ebml_next(ebml_file *file)
{
    /* The byte before it shows whether the last element, which was skipped, is whole. */
    const size_t before = file->at > 0;
    byte_span view = view_at(file, file->at - before, before + MOST_HEADER_SIZE);
    ebml_element element = {.start = file->at};
    if (view.size <= before) {
        stop(file, view.size < before);
        return element;
    }
    span_skip(&view, before);
    const byte_span header = view;
    uint64_t size = 0;
    const size_t id_size = vivid_ebml_take_vint(&view, &size);
    const size_t size_size = vivid_ebml_take_vint(&view, &size);
    if (id_size == 0 || id_size > MOST_ID_SIZE || size_size == 0) {
        if (header.size < MOST_HEADER_SIZE) {
            stop(file, true);
        }
        return element;
    }
    const bool is_unknown = size == ((uint64_t)1 << 7 * size_size) - 1;
    element.id = (uint32_t)load_be(header.bytes, id_size);
    element.at = element.start + id_size + size_size;
    element.end = is_unknown ? EBML_NO_END : element.at + size;
    file->at = is_unknown ? element.at : element.end;
    return element;
}

byte_span vivid_ebml_view(ebml_file *file, const ebml_element *element, size_t size)
{
    const uint64_t content_size = element->end == EBML_NO_END ? 0 : element->end - element->at;
    size = min_size(content_size < size ? (size_t)content_size : size, WINDOW_CAPACITY);
    byte_span view = size > 0 ? view_at(file, element->at, size) : (byte_span){NULL, 0};
    if (view.size < size) {
        stop(file, true);
    }
    view.size = view.size < size ? 0 : size;
    return view;
}

uint64_t vivid_ebml_unsigned(ebml_file *file, const ebml_element *element)
{
    const byte_span view = vivid_ebml_view(file, element, 9);
    return view.size <= 8 ? load_be(view.bytes, view.size) : 0;
}

/* IEEE 754, whatever the host has. Only what is positive matters here. */
double vivid_ebml_float(ebml_file *file, const ebml_element *element)
{
    const uint64_t size = element->end - element->at, bits = vivid_ebml_unsigned(file, element);
    const int fraction_bits = size == 4 ? 23 : 52, bias = size == 4 ? 127 : 1023;
    const uint64_t one = (uint64_t)1 << fraction_bits;
    const int exponent = (int)(bits >> fraction_bits);
    if ((size != 4 && size != 8) || exponent == 0 || exponent > 2 * bias) {
        return 0;
    }
    return ldexp((double)(one | (bits & (one - 1))), exponent - bias - fraction_bits);
}

void vivid_ebml_search(ebml_file *file, const ebml_element *damaged, uint32_t id)
{
    for (file->at = damaged->start + 1;; file->at++) {
        const byte_span view = view_at(file, file->at - 1, 1 + MOST_ID_SIZE);
        if (view.size <= MOST_ID_SIZE) {
            stop(file, false);
            return;
        }
        if (load_be(view.bytes + 1, MOST_ID_SIZE) == id) {
            return;
        }
    }
}
