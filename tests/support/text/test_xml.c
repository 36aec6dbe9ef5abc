#include "helpers/check.h"
#include "support/text/xml.h"

#include <stdio.h>

static xml_scanner xml;
static findings heard;

static void put(buffer *b, const char *text)
{
    buffer_append(b, text, strlen(text));
}

/* The document as "text<name{namespace}a=value" for a start tag and "text>" for an end tag. */
static const char *trace_bytes(const void *bytes, size_t size)
{
    static char trace[4096];
    const vivid_source source = vivid_memory_source(bytes, size);
    const vivid_listener listener = findings_listener(&heard);
    heard.count = 0;
    *trace = '\0';
    assert_true(vivid_xml_begin(&xml, &source, &listener));
    while (vivid_xml_next(&xml)) {
        const xml_element *e = xml_element_of(&xml);
        const char *a = vivid_xml_attribute(&xml, "a");
        const size_t used = strlen(trace);
        if (xml.is_end) {
            vivid_format(trace + used, sizeof trace - used, "%s>", xml.text.bytes);
        } else {
            vivid_format(trace + used, sizeof trace - used, "%s<%s{%s}%s%s", xml.text.bytes,
                         e->name, e->space, a ? "a=" : "", a ? a : "");
        }
    }
    assert_false(vivid_xml_next(&xml));
    assert_int_equal(heard.count, xml.status != VIVID_OK);
    return trace;
}

static void assert_trace(const char *text, const char *expected)
{
    assert_string_equal(trace_bytes(text, strlen(text)), expected);
    assert_ok(xml.status);
}

static void assert_error(const char *text, const char *code, const char *words)
{
    trace_bytes(text, strlen(text));
    assert_true(xml.status < 0);
    assert_string_equal(heard.items[0].finding.code, code);
    assert_contains(heard.items[0].message, words);
}

TEST(tags_attributes_and_text_are_read)
{
    assert_trace("\n<?xml version='1.0'?><r b='>' a = \" x'\ny \" >1 <e/> 2\n3 </r >\n",
                 "<r{}a=x' y1<e{}>2\n3>");
    assert_trace("<r a='&lt;&#65;'>&amp;lt;&gt;&apos;&quot;&#x4E2D;&#x1f600;</r>",
                 "<r{}a=<A&lt;>'\"\xE4\xB8\xAD\xF0\x9F\x98\x80>");
    assert_trace("<r>a<!-- <b> - -> -->b<?p <c> ? ?>c<![CDATA[<d>&x;] ]]a]>]]]]></r><!---->",
                 "<r{}abc<d>&x;] ]]a]>]]>");
    assert_string_equal(trace_bytes("\xFF\xFE<\0\x2D\x4E/\0>\0", 10), "<\xE4\xB8\xAD{}>");
}

TEST(namespaces_have_their_scope)
{
    assert_trace("<r xmlns='1' xmlns:p='2' xmlns:pq='3'><p:e xmlns:p='4' p:a='5'/><p:e/><pq:e/>"
                 "<e xmlns=''/><e/></r>",
                 "<r{1}<e{4}><e{2}><e{3}><e{}><e{1}>>");
    assert_error("<r><e xmlns:p='1'/><p:e/></r>", "xml.malformed", "prefix of <p:e>");
}

TEST(paths_are_matched_whole)
{
    static const char text[] = "<r><ab><p:c xmlns:p='1'/></ab></r>";
    const vivid_source source = vivid_memory_source(text, strlen(text));
    assert_true(vivid_xml_begin(&xml, &source, NULL));
    assert_true(vivid_xml_next(&xml) && vivid_xml_next(&xml) && vivid_xml_next(&xml));
    assert_true(vivid_xml_is_at(&xml, "ab/c") && vivid_xml_is_at(&xml, "*/c"));
    static const char *const others[] = {"ab", "c", "a/c", "abc/c", "ab/c/d", "r/ab/c"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_false(vivid_xml_is_at(&xml, others[i]));
    }
}

TEST(no_entity_is_expanded)
{
    assert_trace("<!DOCTYPE r [<!ENTITY e '> <x>'><!-- ' > --><?p ' ?>]><r/>", "<r{}>");
    assert_error("<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e;</r>", "xml.entity", "&e;");
    assert_error("<!DOCTYPE r [<!ENTITY e SYSTEM 'other.xml'>]><r a='&e;'/>", "xml.entity", "&e;");
}

TEST(broken_markup_is_named_with_its_line)
{
    static const char *const cases[][2] = {
        {"<r a=1/>", "'\"'"},
        {"<r a/>", "'='"},
        {"<r a='<'/>", "'''"},
        {"<r a='1' a='2'/>", "twice"},
        {"<r a='1'b='2'/>", "'>'"},
        {"<r>< e/></r>", "a name"},
        {"<r>a & b</r>", "&amp;"},
        {"<r>&#0;</r>", "no character"},
        {"<r>&#xD800;</r>", "no char"},
        {"<r>&#99999999999;</r>", "no character"},
        {"<r>&#1a;</r>", "';'"},
        {"<r/><r/>", "outside the root"},
        {"<r/>x", "outside the root"},
        {"<r><!DOCTYPE r></r>", "[CDATA["},
        {"</r>", "a name"},
        {"<r>\r\n<e>\r\n</r>", "</r> does not match <e> of line 2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_error(cases[i][0], "xml.malformed", cases[i][1]);
    }
    assert_int_equal(heard.items[0].finding.line, 3);
    trace_bytes("<root>abc\0</root>", 17);
    assert_string_equal(heard.items[0].finding.code, "text.binary");
}

TEST(every_cut_is_an_error)
{
    char text[] = "<?x?><!DOCTYPE r [<!--c-->]><r a='&lt;'>&#65;<![CDATA[x]]><e/><!--c--></r>";
    for (size_t size = strlen(text) - 1; size > 0; size--) {
        text[size] = '\0';
        assert_error(text, "xml.truncated", "stops");
    }
}

/* `piece` may number itself with %zu. */
static vivid_status status_of_repeats(const char *start, const char *piece, const char *closing,
                                      const char *end, size_t count)
{
    buffer b = {0};
    put(&b, start);
    for (size_t i = 0; i < 2 * count; i++) {
        char text[32];
        snprintf(text, sizeof text, i < count ? piece : closing, i);
        put(&b, text);
    }
    put(&b, end);
    trace_bytes(b.bytes, b.size);
    free(b.bytes);
    return xml.status;
}

TEST(limits_are_where_they_are_stated)
{
    assert_ok(status_of_repeats("", "<e>", "</e>", "", 64));
    assert_int_equal(status_of_repeats("", "<e>", "</e>", "", 65), VIVID_ERROR_LIMIT);
    assert_ok(status_of_repeats("<r", " a%zu=''", "", "/>", 256));
    assert_int_equal(status_of_repeats("<r", " a%zu=''", "", "/>", 257), VIVID_ERROR_LIMIT);
    assert_ok(status_of_repeats("<r b='", "x", "", "'/>", 32700));
    assert_int_equal(status_of_repeats("<r b='", "x", "", "'/>", 32768), VIVID_ERROR_LIMIT);
    assert_ok(status_of_repeats("<r>", "<e b='%zu'>&lt;</e>", "", "</r>", 20000));
    assert_ok(status_of_repeats("<r>", "text", "", "</r>", 20000));
}

RUN_TESTS(CASE(tags_attributes_and_text_are_read), CASE(namespaces_have_their_scope),
          CASE(paths_are_matched_whole), CASE(no_entity_is_expanded),
          CASE(broken_markup_is_named_with_its_line), CASE(every_cut_is_an_error),
          CASE(limits_are_where_they_are_stated))
