/* Elements, their attributes and their namespaces. */
#include "support/text/xml_lexer.h"

#include <string.h>

#define MALFORMED(xml, ...) vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "xml.malformed", __VA_ARGS__)

bool vivid_xml_begin(xml_scanner *xml, const vivid_source *source, const vivid_listener *listener)
{
    memset(xml, 0, offsetof(xml_scanner, attributes));
    vivid_decoder_begin(&xml->decoder, source, listener);
    xml->status = xml->decoder.status;
    vivid_xml_skip_space(xml);
    return xml_peek(xml) == '<';
}

const char *vivid_xml_attribute(const xml_scanner *xml, const char *name)
{
    for (size_t i = xml_element_of(xml)->first_attribute; i < xml->attribute_count; i++) {
        if (strcmp(xml->attributes[i].name, name) == 0) {
            return xml->attributes[i].value;
        }
    }
    return NULL;
}

static void read_attribute(xml_scanner *xml)
{
    const char *name = vivid_xml_name(xml);
    vivid_xml_skip_space(xml);
    vivid_xml_expect(xml, "=");
    vivid_xml_skip_space(xml);
    const char *value = vivid_xml_value(xml);
    if (vivid_xml_attribute(xml, name)) {
        MALFORMED(xml, "the attribute %s is given twice", name);
    } else if (xml->attribute_count == XML_MAX_ATTRIBUTES) {
        vivid_xml_fail(xml, VIVID_ERROR_LIMIT, "xml.limit",
                       "the open elements are above the limit of %d attributes",
                       XML_MAX_ATTRIBUTES);
    } else {
        xml->attributes[xml->attribute_count++] = (xml_attribute){name, value};
    }
}

/* Whether an attribute binds a prefix. One of no length stands for the default namespace. */
static bool binds(const char *attribute, const char *prefix, size_t length)
{
    if (strncmp(attribute, "xmlns", strlen("xmlns")) != 0) {
        return false;
    }
    const char *rest = attribute + strlen("xmlns");
    return length == 0
               ? *rest == '\0'
               : *rest == ':' && strncmp(rest + 1, prefix, length) == 0 && rest[1 + length] == '\0';
}

static void resolve_name(xml_scanner *xml, xml_element *element)
{
    const char *colon = strchr(element->written, ':');
    const size_t length = colon ? (size_t)(colon - element->written) : 0;
    element->name = colon ? colon + 1 : element->written;
    element->space = "";
    for (size_t i = xml->attribute_count; i > 0; i--) {
        if (binds(xml->attributes[i - 1].name, element->written, length)) {
            element->space = xml->attributes[i - 1].value;
            break;
        }
    }
    if (colon && !*element->space) {
        MALFORMED(xml, "the prefix of <%s> is not declared", element->written);
    }
}

static void read_start_tag(xml_scanner *xml)
{
    if (xml->depth == XML_MAX_DEPTH) {
        vivid_xml_fail(xml, VIVID_ERROR_LIMIT, "xml.limit",
                       "elements nest beyond the depth limit of %d", XML_MAX_DEPTH);
        return;
    }
    if (xml->depth > 0) {
        xml->elements[xml->depth - 1].has_children = true;
    }
    xml_element *element = &xml->elements[xml->depth++];
    *element = (xml_element){.line = xml->decoder.line, .first_attribute = xml->attribute_count};
    element->written = vivid_xml_name(xml);
    while (vivid_xml_skip_space(xml) && xml_peek(xml) != '/' && xml_peek(xml) != '>') {
        read_attribute(xml);
    }
    xml->has_root = true;
    xml->is_empty_element = vivid_xml_accept(xml, '/');
    resolve_name(xml, element);
    vivid_xml_expect(xml, ">");
}

static void read_end_tag(xml_scanner *xml)
{
    const xml_element *element = xml_element_of(xml);
    const char *name = vivid_xml_name(xml);
    vivid_xml_skip_space(xml);
    if (xml_peek(xml) == '>' && strcmp(name, element->written) != 0) {
        MALFORMED(xml, "</%s> does not match <%s> of line %lld", name, element->written,
                  (long long)element->line);
    }
    vivid_xml_expect(xml, ">");
    xml->is_end = true;
}

static void leave_element(xml_scanner *xml)
{
    const xml_element *element = &xml->elements[--xml->depth];
    xml->attribute_count = element->first_attribute;
    xml->pool_used = (size_t)(element->written - xml->pool);
    xml->is_end = false;
}

/* Before the root and after it. Returns whether there is a tag. */
static bool read_outside_root(xml_scanner *xml)
{
    const bool has_tag = vivid_xml_read_to_tag(xml);
    if (xml->text.length > 0 || (has_tag && xml->has_root)) {
        MALFORMED(xml, "there is content outside the root element");
    } else if (has_tag) {
        read_start_tag(xml);
    } else if (!xml->has_root) {
        vivid_xml_lacks(xml, "a root element");
    }
    return has_tag;
}

static void read_inside_root(xml_scanner *xml)
{
    if (!vivid_xml_read_to_tag(xml)) {
        char tag[96];
        vivid_xml_lacks(xml, vivid_format(tag, sizeof tag, "</%s>", xml_element_of(xml)->written));
    } else if (vivid_xml_accept(xml, '/')) {
        read_end_tag(xml);
    } else {
        read_start_tag(xml);
    }
}

bool vivid_xml_next(xml_scanner *xml)
{
    if (xml->status != VIVID_OK) {
        return false;
    }
    xml->text.length = 0;
    xml->text.bytes[0] = '\0';
    xml->text.is_cut = xml->text.had_space_before = xml->text.had_space_after = false;
    if (xml->is_empty_element) {
        xml->is_empty_element = false;
        xml->is_end = true;
        return true;
    }
    if (xml->is_end) {
        leave_element(xml);
    }
    if (xml->depth == 0) {
        return read_outside_root(xml) && xml->status == VIVID_OK;
    }
    read_inside_root(xml);
    return xml->status == VIVID_OK;
}

bool vivid_xml_is_at(const xml_scanner *xml, const char *path)
{
    for (size_t level = 1; level < xml->depth; level++) {
        const char *name = xml->elements[level].name;
        const size_t length = strcspn(path, "/");
        if (*path != '*' && (strncmp(name, path, length) != 0 || name[length] != '\0')) {
            return false;
        }
        if (path[length] == '\0') {
            return level + 1 == xml->depth;
        }
        path += length + 1;
    }
    return false;
}
