/* The elements of a Matroska file (RFC 8794), read from first to last, so that a pipe will do.
 *
 * An ID means the same wherever it stands. So to enter an element is only to go on with its
 * content, and one of unknown size needs no end. The first failure is remembered. */
#ifndef VIVID_CONTAINER_EBML_H
#define VIVID_CONTAINER_EBML_H

#include "video/bytestream/window.h"

#define EBML_NO_END UINT64_MAX

typedef struct ebml_element {
    uint64_t start, at, end; /* of it, of its content, and after it */
    uint32_t id;             /* with its length marker; 0 if there is no sound header */
} ebml_element;

typedef struct ebml_file {
    window *input;
    vivid_status status; /* VIVID_END once the input has ended */
    bool is_cut;         /* within an element */
    uint64_t at;         /* of the next element */
} ebml_file;

/* Takes a number whose first set bit gives its length, and drops that bit. Gives the length, or 0
 * if there is no such number. */
size_t vivid_ebml_take_vint(byte_span *bytes, uint64_t *number);

/* The next element, whose content is then skipped, unless its size is unknown. */
ebml_element vivid_ebml_next(ebml_file *file);

static inline void ebml_enter(ebml_file *file, const ebml_element *element)
{
    file->at = element->at;
}

/* The first bytes of the content, up to `size` or WINDOW_CAPACITY, until the next call. */
byte_span vivid_ebml_view(ebml_file *file, const ebml_element *element, size_t size);

/* The content as a number; 0 if it is not one. */
uint64_t vivid_ebml_unsigned(ebml_file *file, const ebml_element *element);
double vivid_ebml_float(ebml_file *file, const ebml_element *element);

/* Goes on at the next ID of four bytes that is `id`, after the start of the `damaged` element. */
void vivid_ebml_search(ebml_file *file, const ebml_element *damaged, uint32_t id);

#endif
