#include "testing/report/readings.h"

static const table_column reading_columns[] = {
    {"id", "Reading", COLUMN_OF_TEXT},   {"Y", "Y, cd/m2", COLUMN_OF_TEXT},
    {"x", "x", COLUMN_OF_TEXT},          {"y", "y", COLUMN_OF_TEXT},
    {"value", "Answer", COLUMN_OF_TEXT}, {"time", "Time", COLUMN_OF_TEXT},
    {"meter", "Meter", COLUMN_OF_TEXT},  {"note", "Note", COLUMN_OF_TEXT},
};

static table_cell text_or_none(const char *text)
{
    return text_cell(*text ? text : NULL);
}

static void fill(const void *context, size_t index, table_row *row)
{
    const readings_view *view = context;
    const raw_reading *reading = vivid_report_reading_at(view->report, index);
    const char *note =
        text_or(reading->doubt, reading->is_bound ? "The luminance is an upper bound." : "");
    const char *answer = view->is_data ? reading->value_text
                                       : vivid_say(view->language, reading->value_text,
                                                   row->scratch, sizeof row->scratch);
    table_cell *cell = row->cells;
    *cell++ = text_cell(reading->id);
    *cell++ = optional_cell(reading->nits);
    *cell++ = optional_cell(reading->xy.x);
    *cell++ = optional_cell(reading->xy.y);
    *cell++ = *answer ? text_cell(answer) : optional_cell(reading->value);
    *cell++ = text_or_none(reading->time);
    *cell++ = text_or_none(reading->meter);
    *cell = text_or_none(vivid_say(view->language, note, view->said, SAID_SIZE));
}

table vivid_readings_table(const readings_view *view)
{
    table t = {reading_columns, COUNT_OF(reading_columns), 0, fill, view};
    while (vivid_report_reading_at(view->report, t.row_count)) {
        t.row_count++;
    }
    return t;
}
