#include "support/text/xml_lexer.h"

#include "core/base/finding.h"
#include "support/text/number.h"
#include "support/text/utf8.h"

#include <string.h>

enum {
    LAST_CHARACTER = 0x10FFFF
};

void vivid_xml_fail(xml_scanner *xml, vivid_status status, const char *code, const char *pattern,
                    ...)
{
    if (xml->status != VIVID_OK) {
        return;
    }
    char message[384];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(message, sizeof message, pattern, arguments);
    va_end(arguments);
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_ERROR, code, "", message);
    finding.line = xml->decoder.line;
    vivid_notify(&xml->decoder.listener, &finding);
    xml->status = status;
}

void vivid_xml_lacks(xml_scanner *xml, const char *what)
{
    if (xml_peek(xml) == TEXT_END) {
        vivid_xml_fail(xml, VIVID_ERROR_TRUNCATED, "xml.truncated",
                       "the XML stops where %s should follow", what);
    } else {
        vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "xml.malformed", "the XML lacks %s", what);
    }
}

static int32_t take(xml_scanner *xml)
{
    if (xml->status != VIVID_OK) {
        return TEXT_END;
    }
    const int32_t taken = vivid_decoder_take(&xml->decoder);
    xml->status = xml->decoder.status;
    return taken;
}

bool vivid_xml_accept(xml_scanner *xml, char wanted)
{
    return xml_peek(xml) == wanted && take(xml) == wanted;
}

void vivid_xml_expect(xml_scanner *xml, const char *wanted)
{
    for (const char *c = wanted; *c; c++) {
        if (!vivid_xml_accept(xml, *c)) {
            char quoted[16];
            vivid_xml_lacks(xml, vivid_format(quoted, sizeof quoted, "'%s'", wanted));
        }
    }
}

static bool is_space(int32_t c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

bool vivid_xml_skip_space(xml_scanner *xml)
{
    const bool has_space = is_space(xml_peek(xml));
    while (is_space(xml_peek(xml))) {
        take(xml);
    }
    return has_space;
}

/* One byte always stays free, for the NUL of a string that does not fit. */
static void add_to_pool(xml_scanner *xml, int32_t character)
{
    char bytes[4];
    const size_t length = vivid_utf8_encode((uint32_t)character, bytes);
    if (xml->pool_used + length >= XML_POOL_SIZE) {
        vivid_xml_fail(xml, VIVID_ERROR_LIMIT, "xml.limit",
                       "the names and attributes of the open elements are above the limit of %d "
                       "bytes",
                       XML_POOL_SIZE);
        return;
    }
    memcpy(xml->pool + xml->pool_used, bytes, length);
    xml->pool_used += length;
}

static void end_string(xml_scanner *xml)
{
    xml->pool[xml->pool_used] = '\0';
    add_to_pool(xml, '\0');
}

static bool starts_name(int32_t c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0xC0;
}

static bool continues_name(int32_t c)
{
    return starts_name(c) || (c >= '0' && c <= '9') || c == ':' || c == '-' || c == '.' ||
           c == 0xB7;
}

char *vivid_xml_name(xml_scanner *xml)
{
    char *name = xml->pool + xml->pool_used;
    if (!starts_name(xml_peek(xml))) {
        vivid_xml_lacks(xml, "a name");
    }
    while (continues_name(xml_peek(xml))) {
        add_to_pool(xml, take(xml));
    }
    end_string(xml);
    return name;
}

static int32_t read_character_number(xml_scanner *xml)
{
    const int32_t base = vivid_xml_accept(xml, 'x') ? 16 : 10;
    int32_t c = 0;
    for (int32_t digit; (digit = vivid_hex_digit((uint32_t)xml_peek(xml))) >= 0 && digit < base;) {
        c = c > LAST_CHARACTER ? c : c * base + digit;
        take(xml);
    }
    vivid_xml_expect(xml, ";");
    if ((c < ' ' && !is_space(c)) || (c >= 0xD800 && c <= 0xDFFF) || c > LAST_CHARACTER) {
        vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "xml.malformed",
                       "a character reference names no character of XML");
        return TEXT_REPLACEMENT;
    }
    return c;
}

static int32_t read_entity(xml_scanner *xml)
{
    static const struct {
        char name[5], character;
    } entities[] = {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"apos", '\''}, {"quot", '"'}};
    const size_t used = xml->pool_used;
    const char *name = starts_name(xml_peek(xml)) ? vivid_xml_name(xml) : "";
    xml->pool_used = used;
    if (!*name || !vivid_xml_accept(xml, ';')) {
        vivid_xml_lacks(xml, "the rest of a reference (an ampersand is written &amp;)");
    }
    for (size_t i = 0; i < COUNT_OF(entities); i++) {
        if (strcmp(name, entities[i].name) == 0) {
            return entities[i].character;
        }
    }
    vivid_xml_fail(xml, VIVID_ERROR_UNSUPPORTED, "xml.entity",
                   "entities are not expanded; write the text of &%s; in its place", name);
    return TEXT_REPLACEMENT;
}

/* The next character, or the one that a reference there stands for. */
static int32_t take_resolved(xml_scanner *xml)
{
    const int32_t c = take(xml);
    if (c != '&') {
        return c;
    }
    return vivid_xml_accept(xml, '#') ? read_character_number(xml) : read_entity(xml);
}

const char *vivid_xml_value(xml_scanner *xml)
{
    const size_t start = xml->pool_used;
    const char *quote = xml_peek(xml) == '\'' ? "'" : "\"";
    vivid_xml_expect(xml, quote);
    vivid_xml_skip_space(xml);
    while (xml_peek(xml) != *quote && xml_peek(xml) != '<' && xml_peek(xml) != TEXT_END) {
        const int32_t c = take_resolved(xml);
        add_to_pool(xml, is_space(c) ? ' ' : c);
    }
    vivid_xml_expect(xml, quote);
    while (xml->pool_used > start && xml->pool[xml->pool_used - 1] == ' ') {
        xml->pool_used--;
    }
    end_string(xml);
    return xml->pool + start;
}

static void add_to_text(xml_scanner *xml, int32_t character)
{
    xml_text *text = &xml->text;
    text->had_space_after = is_space(character);
    text->had_space_before |= text->length == 0 && is_space(character);
    if (text->is_cut || (text->length == 0 && is_space(character))) {
        return;
    }
    char bytes[4];
    const size_t length = vivid_utf8_encode((uint32_t)character, bytes);
    if (text->length + length >= XML_TEXT_SIZE) {
        text->is_cut = !is_space(character);
        return;
    }
    text->line = text->length == 0 ? xml->decoder.line : text->line;
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
}

/* Takes everything through `closing`, which is a run of one character and then '>'. */
static void read_section(xml_scanner *xml, const char *closing, bool is_text)
{
    const size_t marks = strlen(closing) - 1;
    size_t held = 0;
    while (xml_peek(xml) != TEXT_END) {
        const int32_t c = take(xml);
        if (c == '>' && held == marks) {
            return;
        }
        if (c == closing[0] && held < marks) {
            held++;
            continue;
        }
        for (; c != closing[0] && held > 0; held--) {
            if (is_text) {
                add_to_text(xml, closing[0]);
            }
        }
        if (is_text) {
            add_to_text(xml, c);
        }
    }
    vivid_xml_expect(xml, closing);
}

/* After "<!". */
static bool skip_xml_comment(xml_scanner *xml)
{
    if (xml_peek(xml) != '-') {
        return false;
    }
    vivid_xml_expect(xml, "--");
    read_section(xml, "-->", false);
    return true;
}

/* Its declarations are in angle brackets too, and any bracket may be quoted or in a comment. */
static void skip_doctype(xml_scanner *xml)
{
    uint64_t open = 1;
    int32_t quote = 0;
    while (open > 0 && xml_peek(xml) != TEXT_END) {
        const int32_t c = take(xml);
        if (quote) {
            quote = c == quote ? 0 : quote;
        } else if (c == '"' || c == '\'') {
            quote = c;
        } else if (c == '<' && vivid_xml_accept(xml, '?')) {
            read_section(xml, "?>", false);
        } else if (c == '<') {
            open += !(vivid_xml_accept(xml, '!') && skip_xml_comment(xml));
        } else {
            open -= c == '>';
        }
    }
    if (open > 0) {
        vivid_xml_lacks(xml, "the end of the DOCTYPE");
    }
}

/* After "<!", where no comment starts. */
static void read_declaration(xml_scanner *xml)
{
    if (xml->has_root) {
        vivid_xml_expect(xml, "[CDATA[");
        read_section(xml, "]]>", true);
    } else {
        vivid_xml_expect(xml, "DOCTYPE");
        skip_doctype(xml);
    }
}

bool vivid_xml_read_to_tag(xml_scanner *xml)
{
    xml_text *text = &xml->text;
    bool is_at_tag = false;
    while (!is_at_tag && xml_peek(xml) != TEXT_END) {
        if (xml_peek(xml) != '<') {
            add_to_text(xml, take_resolved(xml));
            continue;
        }
        take(xml);
        if (vivid_xml_accept(xml, '?')) {
            read_section(xml, "?>", false);
        } else if (!vivid_xml_accept(xml, '!')) {
            is_at_tag = true;
        } else if (!skip_xml_comment(xml)) {
            read_declaration(xml);
        }
    }
    while (!text->is_cut && text->length > 0 && is_space(text->bytes[text->length - 1])) {
        text->length--;
    }
    text->bytes[text->length] = '\0';
    return is_at_tag;
}
