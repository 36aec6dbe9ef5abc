/* A report for a terminal. */
#include "support/text/escape.h"
#include "support/text/print.h"
#include "support/text/table.h"
#include "testing/report/forms.h"
#include "testing/report/readings.h"

#include <string.h>
#include <vivid/standards.h>

static const table_column text_columns[] = {
    {NULL, "verdict", COLUMN_OF_TEXT},    {NULL, "item", COLUMN_OF_TEXT},
    {NULL, "value", COLUMN_OF_TEXT},      {NULL, "limit", COLUMN_OF_TEXT},
    {NULL, "margin", COLUMN_OF_TEXT},     {NULL, "clause", COLUMN_OF_TEXT},
    {NULL, "decided by", COLUMN_OF_TEXT},
};

/* Of the row at hand. */
typedef struct row_words {
    item_phrases phrases;
    char verdict[64], value[PHRASE_CAPACITY], limit[PHRASE_CAPACITY], place[PHRASE_CAPACITY];
} row_words;

typedef struct section {
    const vivid_report *report;
    size_t first, end;
    uint32_t language;
    row_words *words;
} section;

static void fill_text_item(const void *context, size_t index, table_row *row)
{
    const section *s = context;
    const vivid_report_item *item = vivid_report_item_at(s->report, s->first + index);
    const bool stands_out = item->verdict == VIVID_VERDICT_FAIL && !is_advisory(item);
    row_words *w = s->words;
    vivid_phrase_item(item, LETTERING_ASCII, &w->phrases);
    vivid_format(w->verdict, sizeof w->verdict, "%s%s%s",
                 stands_out ? "FAIL" : vivid_verdict_name(item->verdict),
                 is_advisory(item) ? " (advisory)" : "",
                 item->flags & VIVID_ITEM_DISPUTED ? " (disputed)" : "");
    row->cells[0] =
        text_cell(vivid_say(s->language, w->verdict, row->scratch, sizeof row->scratch));
    row->cells[1] = text_cell(item->id);
    row->cells[2] = text_cell(vivid_say(s->language, text_or(item->value_text, w->phrases.value),
                                        w->value, sizeof w->value));
    row->cells[3] = text_cell(vivid_say(s->language, text_or(item->limit_text, w->phrases.limit),
                                        w->limit, sizeof w->limit));
    row->cells[4] = text_cell(w->phrases.margin);
    row->cells[5] = text_cell(item->clause);
    row->cells[6] = text_cell(vivid_say(s->language, item->place, w->place, sizeof w->place));
}

/* Nothing for an empty text. */
static void write_own_line(text_writer *writer, const char *label, const char *text)
{
    if (*text) {
        vivid_text_plain(writer, SAY(writer, label));
        vivid_text_put(writer, *label ? ": " : "");
        vivid_text_plain(writer, text);
        vivid_text_put(writer, "\n");
    }
}

/* The same for a text of ours. */
static void write_line(text_writer *writer, const char *label, const char *text)
{
    write_own_line(writer, label, SAY(writer, text));
}

static void write_text_table(text_writer *writer, table t)
{
    table_column said[TABLE_MAX_COLUMNS];
    char headings[TABLE_MAX_COLUMNS][32];
    for (size_t c = 0; c < t.column_count; c++) {
        said[c] = t.columns[c];
        said[c].heading =
            vivid_say(writer->language, said[c].heading, headings[c], sizeof headings[c]);
    }
    t.columns = said;
    vivid_table_text(writer, &t);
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

static void write_text_section(text_writer *writer, const section *s)
{
    const vivid_report_item *first = vivid_report_item_at(s->report, s->first);
    const table t = {text_columns, COUNT_OF(text_columns), s->end - s->first, fill_text_item, s};
    vivid_text_put(writer, "\n");
    write_line(writer, "", first->section);
    if (vivid_section_is_void(s->report, s->first, s->end)) {
        char label[32];
        write_line(writer, vivid_format(label, sizeof label, "n/a, %zu items", t.row_count),
                   first->note);
    } else {
        write_text_table(writer, t);
        write_item_notes(writer, s);
    }
}

static void write_text_heading(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    vivid_describe_verdict(writer, report);
    vivid_text_put(writer, "\n");
    write_line(writer, "", summary->is_simulated ? REPORT_SIMULATED_WORDS : "");
    write_line(writer, "", writer->language ? REPORT_TRANSLATED_WORDS : "");
    write_own_line(writer, "Title", summary->title);
    write_line(writer, "Test", summary->subject);
    write_line(writer, "Standard",
               summary->standard ? vivid_standard_title(summary->standard) : "");
    for (size_t i = 0; i < summary->fact_count; i++) {
        const vivid_report_fact *fact = vivid_report_fact_at(report, i);
        char text[PHRASE_CAPACITY];
        if (is_fact_of(fact, FACT_ABOUT)) {
            write_own_line(writer, fact->title, text_or(fact->value_text, SAY(writer, "(blank)")));
        } else if (!is_fact_of(fact, FACT_CAVEAT)) {
            write_line(writer, text_or(fact->title, fact->id), vivid_phrase_fact(fact, text));
        }
    }
}

void vivid_report_text(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    row_words words;
    write_text_heading(writer, report);
    for (section s = {report, 0, 0, writer->language, &words}; s.first < summary->item_count;
         s.first = s.end) {
        s.end = vivid_section_end(report, s.first);
        write_text_section(writer, &s);
    }
    vivid_text_put(writer, summary->note_count > 0 ? "\n" : "");
    for (size_t i = 0; i < summary->note_count; i++) {
        write_line(writer, "Note", vivid_report_note_at(report, i));
    }
    if (vivid_report_is_record(report)) {
        char said[SAID_SIZE];
        const readings_view view = {report, writer->language, false, said};
        vivid_text_print(writer, "\n%s\n", SAY(writer, "Raw readings"));
        write_text_table(writer, vivid_readings_table(&view));
    }
}
