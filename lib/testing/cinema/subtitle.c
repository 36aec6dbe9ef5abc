/* A colour is judged where text is shown in it. A Font inherits what it does not state. */
#include "testing/cinema/subtitle.h"

#include "support/text/number.h"

#include <string.h>

#define SMPTE_ROOT "SubtitleReel"
#define VOLUME_WORDS "in the volume"

typedef struct stated_color {
    const char *attribute; /* NULL if no Font states it */
    uint32_t argb;
    int64_t line;
} stated_color;

typedef struct text_style {
    stated_color color, effect_color;
    int64_t font_line; /* of the innermost Font, or 0 */
    bool lacks_effect, is_in_text, is_font;
} text_style;

typedef struct occurrences {
    uint64_t count;
    int64_t first_line;
} occurrences;

typedef struct subtitles {
    text_style styles[XML_MAX_DEPTH + 1]; /* by depth */
    stated_color worst;
    vivid_dci_excess excess; /* of that */
    uint64_t outside_count;
    occurrences defaults, images, bad_colors, bare_fonts;
    bool first_default_has_font;
    char bad_color[ROW_WORDS_SIZE];
} subtitles;

bool vivid_is_subtitle_root(const char *name)
{
    return is_text(name, SMPTE_ROOT) || is_text(name, "DCSubtitle");
}

/* Returns whether it is the first. */
static bool occur(occurrences *o, int64_t line)
{
    o->first_line = o->count == 0 ? line : o->first_line;
    return o->count++ == 0;
}

/* AARRGGBB, or RRGGBB as in the addendum's example. */
static bool parse_color(const char *text, uint32_t *argb)
{
    size_t length = 0;
    *argb = 0xFF;
    for (; vivid_hex_digit((uint8_t)text[length]) >= 0; length++) {
        *argb = *argb << 4 | (uint32_t)vivid_hex_digit((uint8_t)text[length]);
    }
    return text[length] == '\0' && (length == 8 || length == 6);
}

static void read_color(subtitles *s, const xml_scanner *xml, const char *attribute,
                       stated_color *color)
{
    const char *text = vivid_xml_attribute(xml, attribute);
    if (!text) {
        return;
    }
    *color = (stated_color){attribute, 0, xml_element_of(xml)->line};
    if (!parse_color(text, &color->argb)) {
        color->argb = 0;
        if (occur(&s->bad_colors, color->line)) {
            vivid_format(s->bad_color, sizeof s->bad_color, "%s '%.24s'", attribute, text);
        }
    }
}

static void start_element(subtitles *s, const xml_scanner *xml)
{
    const xml_element *element = xml_element_of(xml);
    text_style *style = &s->styles[xml->depth];
    *style = s->styles[xml->depth - 1];
    style->is_in_text = style->is_in_text || is_text(element->name, "Text");
    style->is_font = is_text(element->name, "Font");
    if (is_text(element->name, "Image")) {
        occur(&s->images, element->line);
    } else if (style->is_font) {
        const char *effect = vivid_xml_attribute(xml, "Effect");
        style->lacks_effect = effect ? is_text(effect, "none") : style->lacks_effect;
        style->font_line = element->line;
        read_color(s, xml, "Color", &style->color);
        read_color(s, xml, "EffectColor", &style->effect_color);
        if (!vivid_xml_attribute(xml, "Color")) {
            occur(&s->bare_fonts, element->line);
        }
    }
}

/* Returns whether the colour is outside. */
static bool weigh_color(subtitles *s, const stated_color *color)
{
    vivid_dci_excess excess;
    vivid_dci_subtitle_excess(color->argb, &excess);
    if (!s->worst.attribute || excess.excess_nits > s->excess.excess_nits) {
        s->worst = *color;
        s->excess = excess;
    }
    return excess.excess_nits > 0;
}

static void show_text(subtitles *s, const text_style *style, int64_t line)
{
    const bool color_is_out = style->color.attribute && weigh_color(s, &style->color);
    const bool effect_is_out = style->effect_color.attribute && !style->lacks_effect &&
                               weigh_color(s, &style->effect_color);
    s->outside_count += color_is_out || effect_is_out;
    if (!style->color.attribute &&
        occur(&s->defaults, style->font_line ? style->font_line : line)) {
        s->first_default_has_font = style->font_line != 0;
    }
}

static void add_subtitle_format(bool is_smpte, const row_sheet *sheet)
{
    report_row row = vivid_row_of(ROW_SUBTITLE_FORMAT);
    row.item.verdict = pass_if(is_smpte);
    row.item.limit_text = "ST 428-7";
    vivid_format(row.value, sizeof row.value, "%s", is_smpte ? "ST 428-7" : "Interop");
    vivid_row_add(sheet, &row);
}

static void describe_worst(const subtitles *s, report_row *row)
{
    const vivid_dci_excess *excess = &s->excess;
    row->item.verdict = vivid_dci_judge_subtitle_color(s->worst.argb);
    vivid_format(row->value, sizeof row->value, "%08X", (unsigned)s->worst.argb);
    vivid_row_at_line(row, s->worst.line);
    if (row->item.verdict == VIVID_VERDICT_FAIL) {
        vivid_row_note(row,
                       "%s %s gives %c = %.6g cd/m2, outside 0 to %d by %.6g beyond rounding; "
                       "texts outside: %llu",
                       s->worst.attribute, row->value, furthest_letter(excess),
                       furthest_nits(excess), VIVID_DCI_PEAK_NITS, excess->excess_nits,
                       (unsigned long long)s->outside_count);
    }
}

static void add_color(const subtitles *s, const row_sheet *sheet)
{
    report_row row = vivid_row_of(ROW_SUBTITLE_COLOR);
    row.item.limit_text = VOLUME_WORDS;
    row.item.verdict = VIVID_VERDICT_NOT_APPLICABLE;
    if (s->worst.attribute) {
        describe_worst(s, &row);
    }
    if (s->bad_colors.count > 0 && row.item.verdict != VIVID_VERDICT_FAIL) {
        row.item.verdict = VIVID_VERDICT_FAIL;
        vivid_format(row.value, sizeof row.value, "invalid");
        vivid_row_at_line(&row, s->bad_colors.first_line);
    }
    if (s->bad_colors.count > 0) {
        vivid_row_note(&row, "%s on line %lld is not AARRGGBB in hexadecimal", s->bad_color,
                       (long long)s->bad_colors.first_line);
    } else if (!s->worst.attribute) {
        vivid_row_note(&row, "no text has a stated colour");
    }
    vivid_row_add(sheet, &row);
}

static void add_default_color(const subtitles *s, const row_sheet *sheet)
{
    report_row row = vivid_row_of(ROW_SUBTITLE_DEFAULT_COLOR);
    row.item.value = (double)s->defaults.count;
    row.item.high = 0;
    row.item.verdict = VIVID_VERDICT_PASS;
    if (s->defaults.count > 0) {
        row.item.verdict = vivid_dci_judge_subtitle_color(VIVID_DCI_SUBTITLE_DEFAULT_COLOR);
        vivid_row_at_line(&row, s->defaults.first_line);
        vivid_row_note(&row,
                       "%s falls back to the default colour FFFFFFFF, which is outside the volume; "
                       "white at 48 cd/m2 is FF6E6F71",
                       s->first_default_has_font ? "a Font with no Color" : "text in no Font");
    } else if (s->bare_fonts.count > 0) {
        vivid_row_note(&row, "every Font should state its Color, and that on line %lld does not",
                       (long long)s->bare_fonts.first_line);
    }
    vivid_row_add(sheet, &row);
}

static void add_images(const subtitles *s, const row_sheet *sheet)
{
    report_row row = vivid_row_of(ROW_SUBTITLE_IMAGES);
    vivid_format(row.value, sizeof row.value, s->images.count > 0 ? "not checked" : "none");
    if (s->images.count > 0) {
        vivid_row_at_line(&row, s->images.first_line);
        vivid_row_note(&row, "not checked: PNG images are not decoded; images: %llu",
                       (unsigned long long)s->images.count);
    } else {
        row.item.verdict = VIVID_VERDICT_NOT_APPLICABLE;
    }
    vivid_row_add(sheet, &row);
}

vivid_status vivid_subtitle_check(xml_scanner *xml, const row_sheet *sheet)
{
    const bool is_smpte = is_text(xml_element_of(xml)->name, SMPTE_ROOT);
    subtitles s = {0};
    while (vivid_xml_next(xml)) {
        const text_style *around = &s.styles[xml->is_end ? xml->depth : xml->depth - 1];
        if ((around->is_in_text || around->is_font) && xml->text.length > 0) {
            show_text(&s, around, xml->text.line);
        }
        if (!xml->is_end) {
            start_element(&s, xml);
        }
    }
    if (xml->status == VIVID_OK) {
        add_subtitle_format(is_smpte, sheet);
        add_color(&s, sheet);
        add_default_color(&s, sheet);
        add_images(&s, sheet);
    }
    return xml->status;
}
