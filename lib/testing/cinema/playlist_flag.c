#include "testing/cinema/playlist_flag.h"

#include "support/text/utf8.h"

#include <string.h>

#define FLAG_PARENT "ReelList/Reel/AssetList/CompositionMetadataAsset/ExtensionMetadataList"
#define METADATA_NAMESPACE "http://www.smpte-ra.org/schemas/429-16/"

enum {
    UNRELATED = 1,
    OTHER_SCOPE,
    FLAWED,
    EXACT
};

static void keep(char kept[FLAG_TEXT_SIZE], const char *text)
{
    vivid_format(kept, FLAG_TEXT_SIZE, "%s", text);
}

PRINTF_LIKE(4, 5)
static void remark(flag_search *search, const xml_scanner *xml, uint32_t nearness,
                   const char *pattern, ...)
{
    if (nearness > search->nearness) {
        va_list arguments;
        va_start(arguments, pattern);
        vivid_format_list(search->remark, sizeof search->remark, pattern, arguments);
        va_end(arguments);
        search->nearness = nearness;
        search->line = xml_element_of(xml)->line;
    }
}

static uint32_t nearness_of(const char *property, const char *value)
{
    return is_text(property, VIVID_DCI_FLAG_PROPERTY) ? 2U + is_text(value, VIVID_DCI_FLAG_VALUE)
                                                      : *property != '\0';
}

static void end_property(flag_search *s)
{
    if (nearness_of(s->property, s->value) > nearness_of(s->best_property, s->best_value)) {
        keep(s->best_property, s->property);
        keep(s->best_value, s->value);
    }
    if (is_text(s->property, VIVID_DCI_FLAG_PROPERTY) && !is_text(s->value, VIVID_DCI_FLAG_VALUE)) {
        s->has_other_eotf = true;
    }
    if (*s->property && !is_text(s->property, VIVID_DCI_FLAG_PROPERTY) && !*s->other_property) {
        vivid_format(s->other_property, sizeof s->other_property, "%s = %s", s->property, s->value);
    }
    *s->property = *s->value = '\0';
}

static void end_descendant(flag_search *s, const xml_scanner *xml)
{
    const xml_element *below = &xml->elements[s->depth];
    const size_t levels = xml->depth - s->depth;
    const bool in_property =
        levels >= 2 && is_text(below[0].name, "PropertyList") && is_text(below[1].name, "Property");
    if (levels == 1 && is_text(below[0].name, "Name")) {
        keep(s->name, xml_content(xml));
    } else if (in_property && levels == 2) {
        end_property(s);
    } else if (in_property && levels == 3 && is_text(below[2].name, "Name")) {
        keep(s->property, xml_content(xml));
    } else if (in_property && levels == 3 && is_text(below[2].name, "Value")) {
        keep(s->value, xml_content(xml));
    }
}

static void explain_contents(flag_search *s, const xml_scanner *xml, const char *scope)
{
    if (!is_text(scope, VIVID_DCI_FLAG_SCOPE)) {
        remark(s, xml, is_text(s->name, VIVID_DCI_FLAG_NAME) ? OTHER_SCOPE : UNRELATED,
               "no ExtensionMetadata has the scope %s; this one has '%.200s'", VIVID_DCI_FLAG_SCOPE,
               scope ? scope : "");
    } else if (!is_text(s->name, VIVID_DCI_FLAG_NAME)) {
        remark(s, xml, FLAWED, "the flag's Name is '%s', not '%s'", s->name, VIVID_DCI_FLAG_NAME);
    } else if (!is_text(s->best_property, VIVID_DCI_FLAG_PROPERTY)) {
        remark(s, xml, FLAWED, "the flag has no Property named %s", VIVID_DCI_FLAG_PROPERTY);
    } else {
        remark(s, xml, FLAWED, "the flag's %s is '%s', not '%s'", VIVID_DCI_FLAG_PROPERTY,
               s->best_value, VIVID_DCI_FLAG_VALUE);
    }
}

static void end_extension(flag_search *s, const xml_scanner *xml)
{
    const char *scope = vivid_xml_attribute(xml, "scope");
    const char *space = xml_element_of(xml)->space;
    const bool is_metadata = strncmp(space, METADATA_NAMESPACE, strlen(METADATA_NAMESPACE)) == 0;
    if (vivid_dci_judge_playlist_flag(scope, s->name, s->best_property, s->best_value) !=
        VIVID_VERDICT_PASS) {
        explain_contents(s, xml, scope);
    } else if (!vivid_xml_is_at(xml, FLAG_PARENT "/ExtensionMetadata")) {
        remark(s, xml, FLAWED, "the flag is not in %s", FLAG_PARENT);
    } else if (!is_metadata && !is_text(space, xml->elements[0].space)) {
        remark(s, xml, FLAWED, "the flag's namespace is '%.200s', not ST 429-16's", space);
    } else {
        /* The addendum's own example has no prefix, and so may take the playlist's namespace. */
        remark(s, xml, EXACT, "%s",
               is_metadata ? "" : "the flag has the playlist's namespace, not ST 429-16's");
        s->count++;
    }
    if (s->has_other_eotf && is_text(scope, VIVID_DCI_FLAG_SCOPE)) {
        s->other_eotf_line = xml_element_of(xml)->line;
    }
    if (*s->other_property && is_text(scope, VIVID_DCI_FLAG_SCOPE)) {
        memcpy(s->flag_property, s->other_property, sizeof s->flag_property);
    }
    *s->other_property = '\0';
    s->has_other_eotf = false;
    s->depth = 0;
}

void vivid_flag_search_tag(flag_search *search, const xml_scanner *xml)
{
    if (search->depth == 0 && !xml->is_end &&
        is_text(xml_element_of(xml)->name, "ExtensionMetadata")) {
        search->depth = xml->depth;
        *search->name = *search->best_property = *search->best_value = '\0';
    } else if (xml->is_end && xml->depth == search->depth) {
        end_extension(search, xml);
    } else if (xml->is_end && search->depth > 0) {
        end_descendant(search, xml);
    }
}

report_row vivid_flag_search_row(const flag_search *search)
{
    report_row row = vivid_row_of(ROW_PLAYLIST_FLAG);
    const bool holds = search->count > 0 && search->other_eotf_line == 0;
    row.item.verdict = pass_if(holds);
    row.item.limit_text = "present";
    vivid_format(row.value, sizeof row.value, "%s",
                 holds                          ? "present"
                 : search->nearness > UNRELATED ? "wrong"
                                                : "absent");
    if (search->nearness == 0) {
        vivid_row_note(&row, "the playlist has no ExtensionMetadata, as in SDR");
        return row;
    }
    if (search->count > 0 && !holds) {
        vivid_row_at_line(&row, search->other_eotf_line);
        vivid_row_note(&row, "the flag is contradicted: its scope also has an %s other than '%s'",
                       VIVID_DCI_FLAG_PROPERTY, VIVID_DCI_FLAG_VALUE);
        return row;
    }
    vivid_row_at_line(&row, search->line);
    vivid_row_note(&row, "%s", search->remark);
    if (search->nearness > UNRELATED && !is_ascii(search->remark)) {
        vivid_row_note(&row, "it has a character beyond ASCII, such as a no-break space");
    }
    if (holds && *search->flag_property) {
        vivid_row_note(&row,
                       "the flag also says '%s', which Table 4 does not define; the addendum's "
                       "colour volume is P3D65",
                       search->flag_property);
    }
    if (search->count > 1) {
        vivid_row_note(&row, "the flag is there %llu times, where the addendum asks for one",
                       (unsigned long long)search->count);
    }
    return row;
}
