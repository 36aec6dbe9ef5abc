/* A report as one HTML page, with no script and nothing to fetch. */
#include "support/text/escape.h"
#include "support/text/print.h"
#include "support/text/utf8.h"
#include "testing/report/forms.h"
#include "testing/report/levels.h"
#include "testing/report/page.h"

#include <string.h>
#include <vivid/standards.h>

enum {
    MOST_BESIDE_VERDICT = 8, /* items that are named there */
    LONG_PLACE = 28          /* bytes */
};

#define NOTE_START "<tr class=\"note\"><td colspan=\"5\">"
#define NOTE_END "</td></tr>\n"

static const char *const style[] = {
    "@page{margin:14mm;@bottom-right{content:counter(page) ' / ' counter(pages);",
    "font:8pt Helvetica,Arial,sans-serif;color:#566070}}\n",
    "*{box-sizing:border-box;-webkit-print-color-adjust:exact;print-color-adjust:exact}\n",
    "body{max-width:900px;margin:0 auto;padding:28px 24px;color:#1c2430;background:#fff;",
    "font:14px/1.4 Helvetica,Arial,sans-serif;overflow-wrap:break-word}\n",
    "h1{font-size:1.7em;line-height:1.2;margin:0}\n",
    "h2{font-size:1.15em;margin:1.7em 0 .4em;break-after:avoid}\n",
    "p{margin:.3em 0}h2+p,h2+p+p{break-after:avoid}\n",
    "small,th,dt,footer,.aside{color:#566070}small{display:block;font-size:.84em}\n",
    ".pass{--ink:#0b6b45;--tint:#e6f4ec}.fail{--ink:#b3261e;--tint:#fcebe9}\n",
    ".missing{--ink:#8a5300;--tint:#fff4dc}.na{--ink:#566070;--tint:#eef0f3}\n",
    ".verdict{display:flex;gap:1.4em;align-items:center;margin:1em 0;padding:.9em 1.2em;",
    "border-left:6px solid var(--ink);background:var(--tint);break-inside:avoid}\n",
    ".verdict>strong{font-size:2.1em;color:var(--ink);flex:none}.verdict div{min-width:0}\n",
    ".simulated{padding:.4em 1em;border:2px dashed #8a5300;color:#8a5300;font-weight:bold}\n",
    "dl{display:grid;grid-template-columns:repeat(auto-fill,minmax(14em,1fr));gap:.5em 1.5em}\n",
    "dl div{break-inside:avoid}dt{font-size:.84em}dd{margin:0}\n",
    ".wide{grid-column:1/-1}.blank{color:#8a5300}.caveat{font-weight:bold}\n",
    ".raw td:first-child{white-space:nowrap}.raw td{overflow-wrap:anywhere}\n",
    ".sign{break-inside:avoid}.sign dl{grid-template-columns:repeat(4,1fr)}",
    ".sign dd{height:5em;border-bottom:1px solid #1c2430}\n",
    "table{width:100%;border-collapse:collapse}a{color:inherit}\n",
    "th{font-size:.84em;text-align:left;vertical-align:bottom;border-bottom:1.5px solid #1c2430}\n",
    "td,th{padding:.3em .5em}td{vertical-align:top;border-top:1px solid #dde2e8}\n",
    ".items td{overflow-wrap:anywhere}.items .m,.readings .n{white-space:nowrap}\n",
    "tr,.items tbody,figure,li{break-inside:avoid}footer{break-before:avoid}\n",
    ".readings tr:nth-child(-n+3),.items tbody:first-of-type:not(:last-child){break-after:avoid}\n",
    ".n{text-align:right;font-variant-numeric:tabular-nums}.v{width:6.2rem;text-align:right}\n",
    ".v b{padding:.1em .5em;border-radius:3px;font-size:.8em;text-transform:uppercase;",
    "white-space:nowrap;color:var(--ink);background:var(--tint)}\n",
    "tr.fail:not(.advisory){background:var(--tint)}\n",
    ".fail:not(.advisory) .v b{color:#fff;background:var(--ink)}\n",
    ".advisory .v b{background:none;outline:1px dashed}\n",
    ".note td{border:0;padding-top:0;font-size:.84em;font-style:italic;color:#566070}\n",
    ".readings{margin-top:.8em;font-size:.92em}.readings td{padding:.15em .5em}\n",
    "figure{margin:.5em 0 0;text-align:center}svg{max-width:100%;height:auto}\n",
    ".third,.half{display:inline-block;width:33.3%;vertical-align:top}.half{width:50%}\n",
    "footer{margin-top:2em;padding-top:.5em;border-top:1px solid #dde2e8;font-size:.84em}\n",
    "@media print{html{font-size:12px}body{max-width:none;padding:0;font-size:11.5px}}\n",
    "@media screen and (max-width:640px){.third,.half{width:100%}",
    "section{overflow-x:auto}.verdict{display:block}}\n",
};

static void write_html_heading(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    const char *kind = vivid_report_is_record(report) ? "" : summary->subject;
    vivid_text_markup(writer, text_or(summary->title, SAY(writer, text_or(kind, "Test report"))));
}

/* Its number ties the printed pages together. Each character is escaped, so it stays text. */
static void write_page_number(text_writer *writer, const vivid_report *report)
{
    const vivid_report_fact *fact;
    for (size_t i = 0; (fact = vivid_report_fact_at(report, i)) != NULL; i++) {
        if (strcmp(fact->id, FACT_ABOUT "report_number") == 0) {
            vivid_text_put(writer,
                           "@page{@top-right{font:8pt Helvetica,Arial,sans-serif;content:'");
            for (size_t at = 0, size = strlen(fact->value_text); at < size;) {
                uint32_t character;
                at += vivid_utf8_decode(fact->value_text + at, size - at, &character);
                vivid_text_print(writer, "\\%06x", (unsigned)(character & 0xFFFFFF));
            }
            vivid_text_put(writer, "'}}\n");
        }
    }
}

static void write_head(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    vivid_text_print(writer,
                     "<!DOCTYPE html>\n<html lang=\"%s\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                     "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n"
                     "<title>%s%s: ",
                     language_tag(writer->language), SAY(writer, vivid_report_headline(summary)),
                     SAY(writer, summary->is_simulated ? " (simulated)" : ""));
    write_html_heading(writer, report);
    vivid_text_put(writer, "</title>\n<style>\n");
    for (size_t i = 0; i < COUNT_OF(style); i++) {
        vivid_text_put(writer, style[i]);
    }
    if (summary->is_simulated) { /* so that no printed sheet passes for a measurement */
        vivid_page_prose(writer, "@page{@bottom-left{content:'", REPORT_SIMULATED_WORDS,
                         "';font:8pt Helvetica,Arial,sans-serif;color:#8a5300}}\n");
    }
    write_page_number(writer, report);
    vivid_text_put(writer, "</style>\n</head>\n");
}

/* The first few items that have this verdict and a say, as links to their rows. */
static void name_beside_verdict(text_writer *writer, const vivid_report *report, uint32_t verdict,
                                const char *label)
{
    const uint32_t count = vivid_report_summary_of(report)->verdict_counts[verdict];
    const size_t most = min_size(count, MOST_BESIDE_VERDICT);
    size_t named = 0;
    vivid_text_put(writer, count > 0 ? "<small>" : "");
    for (size_t i = 0; named < most; i++) {
        const vivid_report_item *item = vivid_report_item_at(report, i);
        if (item->verdict == verdict && !is_advisory(item) && !(item->flags & VIVID_ITEM_REPEAT)) {
            vivid_text_print(writer, "%s<a href=\"#item%zu\">", named++ ? ", " : SAY(writer, label),
                             i);
            vivid_page_element(writer, "", item->id, "</a>");
        }
    }
    if (count > named) {
        char more[32];
        vivid_page_prose(writer, "",
                         vivid_format(more, sizeof more, " and %zu more", count - named), "");
    }
    vivid_text_put(writer, count > 0 ? "</small>\n" : "");
}

static void write_caveat(text_writer *writer, const char *sentence)
{
    vivid_page_prose(writer, "<p class=\"caveat\">", sentence, "</p>\n");
}

static void write_verdict(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    const char *subject = *summary->title || vivid_report_is_record(report) ? summary->subject : "";
    const char *standard = summary->standard ? vivid_standard_title(summary->standard) : "";
    vivid_text_put(writer, "<header>\n<h1>");
    write_html_heading(writer, report);
    vivid_text_put(writer, "</h1>\n<p class=\"aside\">");
    vivid_page_prose(writer, "", subject, *standard ? " \xC2\xB7 " : "");
    vivid_page_prose(writer, "", standard, "");
    vivid_text_print(writer, "</p>\n<div class=\"verdict %s\"><strong>%s</strong>\n<div>",
                     vivid_verdict_name(summary->verdict),
                     SAY(writer, vivid_report_headline(summary)));
    vivid_describe_counts(writer, summary);
    name_beside_verdict(writer, report, VIVID_VERDICT_FAIL, "Failed: ");
    name_beside_verdict(writer, report, VIVID_VERDICT_MISSING, "Missing: ");
    vivid_each_caveat(writer, report, write_caveat);
    vivid_text_put(writer, "</div></div>\n");
    if (summary->is_simulated) {
        vivid_page_prose(writer, "<p class=\"simulated\">", REPORT_SIMULATED_WORDS, "</p>\n");
    }
    vivid_page_prose(writer, "<p class=\"aside\">", writer->language ? REPORT_TRANSLATED_WORDS : "",
                     "</p>\n");
    vivid_text_put(writer, "</header>\n");
}

static void write_facts(text_writer *writer, const vivid_report *report)
{
    const vivid_report_fact *fact;
    size_t count = 0;
    for (size_t i = 0; (fact = vivid_report_fact_at(report, i)) != NULL; i++) {
        char text[PHRASE_CAPACITY];
        if (is_fact_of(fact, FACT_CAVEAT) || is_fact_of(fact, FACT_ABOUT)) {
            continue;
        }
        vivid_text_put(writer, count++ == 0 ? "<dl>\n" : "");
        vivid_page_prose(writer,
                         strlen(fact->value_text) > PAGE_LONG_FACT ? "<div class=\"wide\"><dt>"
                                                                   : "<div><dt>",
                         text_or(fact->title, fact->id), "</dt>");
        vivid_page_prose(writer, "<dd>", text_or(vivid_phrase_fact(fact, text), PAGE_DASH),
                         "</dd></div>\n");
    }
    vivid_text_put(writer, count > 0 ? "</dl>\n" : "");
}

/* A file's path gets a line of its own, where a reading's id fits under the value. */
static bool has_long_place(const vivid_report_item *item)
{
    return strlen(item->place) > LONG_PLACE;
}

static void write_item_row(text_writer *writer, const vivid_report_item *item)
{
    item_phrases phrases;
    vivid_phrase_item(item, LETTERING_TYPESET, &phrases);
    vivid_page_open_row(writer, item->verdict, is_advisory(item));
    vivid_page_prose(writer, "<td>", text_or(item->title, item->id), "<small>");
    vivid_text_markup(writer, item->id);
    vivid_page_element(writer, " \xC2\xB7 ", item->clause, "");
    vivid_page_prose(writer, " \xC2\xB7 ", is_advisory(item) ? "advisory" : "", "");
    vivid_page_prose(writer, " \xC2\xB7 <b>", item->flags & VIVID_ITEM_DISPUTED ? "disputed" : "",
                     "</b>");
    vivid_text_put(writer, "</small></td>");
    vivid_page_prose(writer, "<td class=\"n\">",
                     text_or(item->value_text, text_or(phrases.value, PAGE_DASH)), "");
    if (!has_long_place(item) && strcmp(item->place, item->id) != 0) {
        vivid_page_prose(writer, "<small>", item->place, "</small>");
    }
    vivid_page_prose(writer, "</td><td class=\"n\">",
                     text_or(item->limit_text, text_or(phrases.limit, PAGE_DASH)), "</td>");
    vivid_text_print(writer, "<td class=\"n m\">%s</td>", phrases.margin);
    vivid_page_close_row(writer, item->verdict);
}

static void write_items(text_writer *writer, const vivid_report *report, size_t first, size_t end)
{
    const char *last_note = "";
    vivid_page_prose(writer, "<table class=\"items\">\n<thead><tr><th>", "Item and clause",
                     "</th>");
    vivid_page_prose(writer, "<th class=\"n\" style=\"width:20%\">", "Value, decided by", "</th>");
    vivid_page_prose(writer, "<th class=\"n\" style=\"width:21%\">", "Limit", "</th>");
    vivid_page_prose(writer, "<th class=\"n\" style=\"width:11%\">", "Margin", "</th>");
    vivid_page_prose(writer, "<th class=\"v\">", "Verdict", "</th></tr></thead>\n");
    for (size_t i = first; i < end; i++) {
        const vivid_report_item *item = vivid_report_item_at(report, i);
        const bool repeats = *item->note && strcmp(item->note, last_note) == 0;
        vivid_text_print(writer, "<tbody id=\"item%zu\">", i);
        write_item_row(writer, item);
        if (has_long_place(item)) {
            vivid_page_prose(writer, NOTE_START, "Decided by ", "");
            vivid_page_element(writer, "", item->place, NOTE_END);
        }
        vivid_page_prose(writer, NOTE_START,
                         repeats ? "The note above applies here too." : item->note, NOTE_END);
        vivid_text_put(writer, "</tbody>\n");
        last_note = item->note;
    }
    vivid_text_put(writer, "</table>\n");
}

static void write_html_section(text_writer *writer, const vivid_report *report, size_t first,
                               size_t end)
{
    const vivid_report_item *item = vivid_report_item_at(report, first);
    vivid_page_prose(writer, "<section>\n<h2>", text_or(item->section, "Results"), "</h2>\n");
    if (vivid_section_is_void(report, first, end)) {
        char text[48];
        vivid_page_prose(writer, "<div class=\"aside\">",
                         vivid_format(text, sizeof text, "%zu items do not apply.", end - first),
                         " ");
        vivid_page_prose(writer, "", item->note, "</div>\n");
    } else {
        write_items(writer, report, first, end);
    }
    vivid_text_put(writer, "</section>\n");
}

static void write_notes(text_writer *writer, const vivid_report *report)
{
    const char *note;
    size_t count = 0;
    for (; (note = vivid_report_note_at(report, count)) != NULL; count++) {
        vivid_page_prose(writer, "<section>\n<h2>", count == 0 ? "Notes" : "", "</h2>\n<ul>\n");
        vivid_page_prose(writer, "<li>", note, "</li>\n");
    }
    vivid_text_put(writer, count > 0 ? "</ul>\n</section>\n" : "");
}

void vivid_report_html(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    write_head(writer, report);
    vivid_text_put(writer, "<body>\n");
    write_verdict(writer, report);
    write_facts(writer, report);
    if (vivid_report_is_record(report)) {
        vivid_page_particulars(writer, report);
    }
    for (size_t first = 0, end; first < summary->item_count; first = end) {
        end = vivid_section_end(report, first);
        write_html_section(writer, report, first, end);
    }
    write_notes(writer, report);
    vivid_page_levels(writer, report);
    vivid_page_luminance(writer, report);
    vivid_page_chromaticity(writer, report);
    vivid_page_readings(writer, report);
    char footer[320];
    vivid_format(
        footer, sizeof footer,
        "A margin is the distance to the nearer limit, in the value's unit, and is negative "
        "outside it. Verdicts come from unrounded values. A missing item was not measured "
        "or not checked. " REPORT_ADVISORY_WORDS " Computed by libvivid %s.",
        vivid_version());
    vivid_page_prose(writer, "<footer>", footer, "</footer>\n");
    if (vivid_report_is_record(report)) {
        vivid_page_signatures(writer);
    }
    vivid_text_put(writer, "</body>\n</html>\n");
}
