/* The parts of the HTML page that a lab files: its particulars, its readings, and room to sign. */
#include "support/text/print.h"
#include "testing/report/page.h"
#include "testing/report/readings.h"

void vivid_page_particulars(text_writer *writer, const vivid_report *report)
{
    const vivid_report_fact *fact;
    vivid_page_prose(writer, "<section>\n<h2>", "Particulars", "</h2>\n<dl>\n");
    for (size_t i = 0; (fact = vivid_report_fact_at(report, i)) != NULL; i++) {
        if (is_fact_of(fact, FACT_ABOUT)) {
            vivid_text_put(writer, strlen(fact->value_text) > PAGE_LONG_FACT
                                       ? "<div class=\"wide\">"
                                       : "<div>");
            vivid_page_prose(writer, "<dt>", text_or(fact->title, fact->id), "</dt>");
            vivid_page_element(writer, "<dd>", fact->value_text, "</dd></div>\n");
            vivid_page_prose(writer, "<dd class=\"blank\">", *fact->value_text ? "" : "(blank)",
                             "</dd></div>\n");
        }
    }
    vivid_text_put(writer, "</dl>\n</section>\n");
}

static bool is_filled(const table_cell *cell)
{
    return cell->text || cell->has_number;
}

static void write_record_row(text_writer *writer, const table_row *row, const bool *is_used,
                             size_t count)
{
    vivid_text_put(writer, "<tr>");
    for (size_t c = 0; c < count; c++) {
        const table_cell *cell = &row->cells[c];
        if (is_used[c] && cell->has_number) {
            vivid_text_print(writer, "<td>%.10g</td>", cell->number);
        } else if (is_used[c]) {
            vivid_page_element(writer, "<td>", cell->text ? cell->text : PAGE_DASH, "</td>");
        }
    }
    vivid_text_put(writer, "</tr>\n");
}

/* A column with nothing in it is left out. */
void vivid_page_readings(text_writer *writer, const vivid_report *report)
{
    char said[SAID_SIZE];
    const readings_view view = {report, writer->language, false, said};
    const table t = vivid_readings_table(&view);
    bool is_used[TABLE_MAX_COLUMNS] = {false};
    table_row row;
    if (t.row_count == 0) {
        return;
    }
    for (size_t line = 1; line <= t.row_count; line++) {
        vivid_table_line(&t, line, false, &row);
        for (size_t c = 0; c < t.column_count; c++) {
            is_used[c] |= is_filled(&row.cells[c]);
        }
    }
    vivid_page_prose(writer, "<section>\n<h2>", "Raw readings",
                     "</h2>\n<table class=\"readings raw\">\n<thead><tr>");
    for (size_t c = 0; c < t.column_count; c++) {
        vivid_page_prose(writer, "<th>", is_used[c] ? t.columns[c].heading : "", "</th>");
    }
    vivid_text_put(writer, "</tr></thead>\n");
    for (size_t line = 1; line <= t.row_count; line++) {
        vivid_table_line(&t, line, false, &row);
        write_record_row(writer, &row, is_used, t.column_count);
    }
    vivid_text_put(writer, "</table>\n</section>\n");
}

void vivid_page_signatures(text_writer *writer)
{
    static const char *const roles[] = {"Tested by", "Checked by", "Approved by", "Date and seal"};
    vivid_page_prose(writer, "<section class=\"sign\">\n<h2>", "Signatures", "</h2>\n");
    vivid_page_prose(
        writer, "<p>",
        "The results concern only the item tested. This report may be copied only as a whole.",
        "</p>\n<dl>");
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        vivid_page_prose(writer, "<div><dt>", roles[i], "</dt><dd></dd></div>");
    }
    vivid_page_prose(writer, "</dl>\n<p class=\"aside\">", "End of the report.",
                     "</p>\n</section>\n");
}
