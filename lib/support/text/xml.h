/* XML 1.0 with namespaces, one tag at a time, in fixed memory.
 *
 * Comments, processing instructions and a DOCTYPE are skipped. CDATA, character references and
 * XML's own five entities become text. No other entity is expanded: a reference to one is refused.
 * The errors are the decoder's, and xml.malformed, xml.truncated, xml.entity and xml.limit. */
#ifndef VIVID_TEXT_XML_H
#define VIVID_TEXT_XML_H

#include "support/text/decode.h"
#include "support/text/print.h"

enum {
    XML_MAX_DEPTH = 64,
    XML_MAX_ATTRIBUTES = 256, /* of all the open elements together */
    XML_POOL_SIZE = 32768,    /* for their names and values */
    XML_TEXT_SIZE = 1024
};

typedef struct xml_attribute {
    const char *name, *value;
} xml_attribute;

typedef struct xml_element {
    const char *name;  /* without its prefix */
    const char *space; /* its namespace, or "" */
    char *written;     /* with its prefix */
    int64_t line;
    size_t first_attribute;
    bool has_children; /* so far */
} xml_element;

/* Character data in UTF-8, without the white space at either end. */
typedef struct xml_text {
    char bytes[XML_TEXT_SIZE];
    size_t length;
    bool had_space_before, had_space_after;
    bool is_cut;  /* there was more than fits */
    int64_t line; /* where it starts, if it is not empty */
} xml_text;

/* It points into itself, so it must not be moved. */
typedef struct xml_scanner {
    vivid_status status; /* negative after a failure, which the listener has been told of */
    bool is_end;         /* the tag at hand ends its element; an empty element gives both tags */
    size_t depth;        /* of that element; the root's is 1 */
    xml_element elements[XML_MAX_DEPTH]; /* from the root down to it */
    xml_text text;                       /* between the tag before and this one */
    /* The rest is the scanner's own. */
    text_decoder decoder;
    bool is_empty_element, has_root;
    size_t attribute_count, pool_used;
    xml_attribute attributes[XML_MAX_ATTRIBUTES];
    char pool[XML_POOL_SIZE];
} xml_scanner;

/* False, with no error given, if the text does not start as markup does. */
bool vivid_xml_begin(xml_scanner *xml, const vivid_source *source, const vivid_listener *listener);

/* Moves to the next tag. False at the end of the document, or on failure. */
bool vivid_xml_next(xml_scanner *xml);

/* Whether the element lies at `path` below the root, such as "List/Item". A step of "*" is any
 * name. Prefixes and namespaces are not compared. */
bool vivid_xml_is_at(const xml_scanner *xml, const char *path);

/* The element's attribute that has this name and no prefix, trimmed; or NULL. */
const char *vivid_xml_attribute(const xml_scanner *xml, const char *name);

/* Fails the scanner, unless it has failed already, with an error at the current line. */
void vivid_xml_fail(xml_scanner *xml, vivid_status status, const char *code, const char *pattern,
                    ...) PRINTF_LIKE(4, 5);

static inline const xml_element *xml_element_of(const xml_scanner *xml)
{
    return &xml->elements[xml->depth - 1];
}

/* At an end tag, the element's text; "" if it has child elements. */
static inline const char *xml_content(const xml_scanner *xml)
{
    return xml_element_of(xml)->has_children ? "" : xml->text.bytes;
}

#endif
