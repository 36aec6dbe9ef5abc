/* A report for a terminal. */
#include "report/forms.h"
#include "report/words.h"
#include "text/escape.h"
#include "text/print.h"
#include "text/table.h"

#include <string.h>
#include <vivid/standards.h>

static const table_column columns[] = {
    {NULL, "verdict", COLUMN_OF_TEXT},    {NULL, "item", COLUMN_OF_TEXT},
    {NULL, "value", COLUMN_OF_TEXT},      {NULL, "limit", COLUMN_OF_TEXT},
    {NULL, "margin", COLUMN_OF_TEXT},     {NULL, "clause", COLUMN_OF_TEXT},
    {NULL, "decided by", COLUMN_OF_TEXT},
};

typedef struct section {
    const vivid_report *report;
    size_t first, end;
    item_phrases *phrases; /* of the row at hand */
} section;

static void fill_item(const void *context, size_t index, table_row *row)
{
    const section *s = context;
    const vivid_report_item *item = vivid_report_item_at(s->report, s->first + index);
    const bool stands_out = item->verdict == VIVID_VERDICT_FAIL && !is_advisory(item);
    vivid_phrase_item(item, LETTERING_ASCII, s->phrases);
    row->cells[0] = text_cell(vivid_format(row->scratch, sizeof row->scratch, "%s%s",
                                           stands_out ? "FAIL" : vivid_verdict_name(item->verdict),
                                           is_advisory(item) ? " (advisory)" : ""));
    row->cells[1] = text_cell(item->id);
    row->cells[2] = text_cell(text_or(item->value_text, s->phrases->value));
    row->cells[3] = text_cell(text_or(item->limit_text, s->phrases->limit));
    row->cells[4] = text_cell(s->phrases->margin);
    row->cells[5] = text_cell(item->clause);
    row->cells[6] = text_cell(item->place);
}

/* Nothing for an empty text. */
static void write_line(text_writer *writer, const char *label, const char *text)
{
    if (*text) {
        vivid_text_plain(writer, label);
        vivid_text_put(writer, *label ? ": " : "");
        vivid_text_plain(writer, text);
        vivid_text_put(writer, "\n");
    }
}

/* Neighbours with the same note share a line. */
static void write_item_notes(text_writer *writer, const section *s)
{
    bool continues = false;
    for (size_t i = s->first; i < s->end; i++) {
        const vivid_report_item *item = vivid_report_item_at(s->report, i);
        if (!*item->note) {
            continue;
        }
        vivid_text_put(writer, continues ? ", " : "  ");
        continues =
            i + 1 < s->end && strcmp(vivid_report_item_at(s->report, i + 1)->note, item->note) == 0;
        if (continues) {
            vivid_text_plain(writer, item->id);
        } else {
            write_line(writer, item->id, item->note);
        }
    }
}

static void write_section(text_writer *writer, const section *s)
{
    const vivid_report_item *first = vivid_report_item_at(s->report, s->first);
    const table t = {columns, COUNT_OF(columns), s->end - s->first, fill_item, s};
    vivid_text_put(writer, "\n");
    write_line(writer, "", first->section);
    if (vivid_section_is_void(s->report, s->first, s->end)) {
        vivid_text_print(writer, "n/a, %zu ", t.row_count);
        write_line(writer, "items", first->note);
    } else {
        vivid_table_text(writer, &t);
        write_item_notes(writer, s);
    }
}

static void write_heading(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    vivid_text_print(writer, "%s: ", vivid_report_headline(summary));
    vivid_describe_counts(writer, summary);
    vivid_text_put(writer, "\n");
    write_line(writer, "", summary->is_simulated ? REPORT_SIMULATED_WORDS : "");
    write_line(writer, "Title", summary->title);
    write_line(writer, "Test", summary->subject);
    write_line(writer, "Standard",
               summary->standard ? vivid_standard_title(summary->standard) : "");
    for (size_t i = 0; i < summary->fact_count; i++) {
        const vivid_report_fact *fact = vivid_report_fact_at(report, i);
        char text[PHRASE_CAPACITY];
        write_line(writer, text_or(fact->title, fact->id), vivid_phrase_fact(fact, text));
    }
}

void vivid_report_text(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    item_phrases phrases;
    write_heading(writer, report);
    for (section s = {report, 0, 0, &phrases}; s.first < summary->item_count; s.first = s.end) {
        s.end = vivid_section_end(report, s.first);
        write_section(writer, &s);
    }
    vivid_text_put(writer, summary->note_count > 0 ? "\n" : "");
    for (size_t i = 0; i < summary->note_count; i++) {
        write_line(writer, "Note", vivid_report_note_at(report, i));
    }
}
