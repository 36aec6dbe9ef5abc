/* The pieces that XML is made of. After a failure each does nothing, and the text seems to end. */
#ifndef VIVID_TEXT_XML_LEXER_H
#define VIVID_TEXT_XML_LEXER_H

#include "support/text/xml.h"

static inline int32_t xml_peek(const xml_scanner *xml)
{
    return xml->status == VIVID_OK ? xml->decoder.current : TEXT_END;
}

/* Takes the next character if it is `wanted`. */
bool vivid_xml_accept(xml_scanner *xml, char wanted);

/* Takes these characters, or fails. */
void vivid_xml_expect(xml_scanner *xml, const char *wanted);

/* Fails, since `what` should have come next. */
void vivid_xml_lacks(xml_scanner *xml, const char *what);

/* Returns whether there was any. */
bool vivid_xml_skip_space(xml_scanner *xml);

/* A name, and a quoted value. Each is put at the end of the pool. */
char *vivid_xml_name(xml_scanner *xml);
const char *vivid_xml_value(xml_scanner *xml);

/* Reads `text` up to the next start or end tag, and takes its '<'. False if there is none. */
bool vivid_xml_read_to_tag(xml_scanner *xml);

#endif
