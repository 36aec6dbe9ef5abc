/* A report for programs: CSV and JSON. */
#include "testing/report/forms.h"
#include "testing/report/levels.h"
#include "testing/report/readings.h"

#include <math.h>
#include <vivid/standards.h>

enum {
    REPORT_JSON_VERSION = 1
};

static const table_column data_columns[] = {
    {.key = "item"},      {.key = "value"},  {.key = "limit"},       {.key = "verdict"},
    {.key = "unit"},      {.key = "rule"},   {.key = "low"},         {.key = "high"},
    {.key = "margin"},    {.key = "clause"}, {.key = "place"},       {.key = "section"},
    {.key = "title"},     {.key = "note"},   {.key = "lower_bound"}, {.key = "advisory"},
    {.key = "simulated"}, {.key = "repeat"}, {.key = "disputed"},
};

/* How the value must stand to `low` and `high`. */
static const char *rule_of(const judged *j)
{
    const bool strict = (j->flags & VIVID_ITEM_STRICT) != 0;
    if (isnan(j->high)) {
        return isnan(j->low) ? "" : strict ? "above" : "at_least";
    }
    if (isnan(j->low)) {
        return strict ? "below" : "at_most";
    }
    return strict ? "between" : "within";
}

static table_cell number_or(double number, const char *text)
{
    return isnan(number) ? text_cell(text) : number_cell(number);
}

static table_cell yes_or_no(uint32_t flag)
{
    return text_cell(flag ? "yes" : "no");
}

typedef struct item_rows {
    const vivid_report *report;
    char (*said)[SAID_SIZE]; /* the section, title and note of the row at hand */
} item_rows;

static void fill_data_item(const void *context, size_t index, table_row *row)
{
    const item_rows *rows = context;
    const vivid_report_summary *summary = vivid_report_summary_of(rows->report);
    const vivid_report_item *item = vivid_report_item_at(rows->report, index);
    const judged j = vivid_round_for_data(vivid_judged_item(item));
    const table_cell cells[COUNT_OF(data_columns)] = {
        text_cell(item->id),
        number_or(j.value, item->value_text),
        number_or(vivid_deciding_limit(&j), item->limit_text),
        text_cell(vivid_verdict_name(item->verdict)),
        text_cell(item->unit),
        text_cell(rule_of(&j)),
        number_or(j.low, ""),
        number_or(j.high, ""),
        number_or(j.margin, ""),
        text_cell(item->clause),
        text_cell(item->place),
        text_cell(vivid_say(summary->language, item->section, rows->said[0], SAID_SIZE)),
        text_cell(vivid_say(summary->language, item->title, rows->said[1], SAID_SIZE)),
        text_cell(vivid_say(summary->language, item->note, rows->said[2], SAID_SIZE)),
        yes_or_no(item->flags & VIVID_ITEM_LOWER_BOUND),
        yes_or_no(item->flags & VIVID_ITEM_ADVISORY),
        yes_or_no(summary->is_simulated),
        yes_or_no(item->flags & VIVID_ITEM_REPEAT),
        yes_or_no(item->flags & VIVID_ITEM_DISPUTED),
    };
    for (size_t c = 0; c < COUNT_OF(cells); c++) {
        row->cells[c] = cells[c];
    }
}

void vivid_report_csv(text_writer *writer, const vivid_report *report)
{
    char said[3][SAID_SIZE];
    const item_rows rows = {report, said};
    const table t = {data_columns, COUNT_OF(data_columns),
                     vivid_report_summary_of(report)->item_count, fill_data_item, &rows};
    vivid_table_csv(writer, &t);
}

static void write_text_or_null(json_writer *json, const char *key, const char *text)
{
    if (text && *text) {
        vivid_json_string(json, key, text);
    } else {
        vivid_json_null(json, key);
    }
}

static void write_words(json_writer *json, const char *key, const char *english)
{
    write_text_or_null(json, key, SAY(json->text, english));
}

static void write_pair(json_writer *json, const char *key, double first, double second)
{
    if (isnan(first) || isnan(second)) {
        vivid_json_null(json, key);
    } else {
        vivid_json_numbers(json, key, (const double[]){first, second}, 2);
    }
}

static void write_counts(json_writer *json, const char *key, const uint32_t counts[4])
{
    vivid_json_open(json, key, '{');
    for (uint32_t verdict = 0; vivid_verdict_name(verdict); verdict++) {
        vivid_json_integer(json, vivid_verdict_name(verdict), counts[verdict]);
    }
    vivid_json_close(json, '}');
}

static void write_fact(json_writer *json, const vivid_report *report, size_t index)
{
    const vivid_report_fact *fact = vivid_report_fact_at(report, index);
    vivid_json_string(json, "id", fact->id);
    write_words(json, "title", fact->title);
    vivid_json_number(json, "value", fact->value);
    write_text_or_null(json, "value_text", fact->value_text);
    write_text_or_null(json, "unit", fact->unit);
}

static void write_item(json_writer *json, const vivid_report *report, size_t index)
{
    const vivid_report_item *item = vivid_report_item_at(report, index);
    const judged j = vivid_round_for_data(vivid_judged_item(item));
    vivid_json_string(json, "item", item->id);
    vivid_json_number(json, "value", j.value);
    vivid_json_number(json, "limit", vivid_deciding_limit(&j));
    vivid_json_string(json, "verdict", vivid_verdict_name(item->verdict));
    write_text_or_null(json, "value_text", item->value_text);
    write_text_or_null(json, "limit_text", item->limit_text);
    write_text_or_null(json, "unit", item->unit);
    write_text_or_null(json, "rule", rule_of(&j));
    vivid_json_number(json, "low", j.low);
    vivid_json_number(json, "high", j.high);
    vivid_json_number(json, "margin", j.margin);
    write_text_or_null(json, "clause", item->clause);
    write_text_or_null(json, "place", item->place);
    write_words(json, "section", item->section);
    write_words(json, "title", item->title);
    write_words(json, "note", item->note);
    vivid_json_boolean(json, "lower_bound", (item->flags & VIVID_ITEM_LOWER_BOUND) != 0);
    vivid_json_boolean(json, "advisory", is_advisory(item));
    vivid_json_boolean(json, "repeat", (item->flags & VIVID_ITEM_REPEAT) != 0);
    vivid_json_boolean(json, "disputed", (item->flags & VIVID_ITEM_DISPUTED) != 0);
}

static void write_point(json_writer *json, const vivid_report *report, size_t index)
{
    const vivid_report_point *point = vivid_report_point_at(report, index);
    vivid_json_string(json, "id", point->id);
    write_words(json, "series", point->series);
    vivid_json_string(json, "verdict", vivid_verdict_name(point->verdict));
    vivid_json_number(json, "input_nits", point->input_nits);
    vivid_json_number(json, "expected_nits", point->expected_nits);
    vivid_json_number(json, "measured_nits", point->measured_nits);
    vivid_json_number(json, "tolerance_percent", point->tolerance_percent);
    write_pair(json, "expected_uv", point->expected_uv.u, point->expected_uv.v);
    write_pair(json, "measured_uv", point->measured_uv.u, point->measured_uv.v);
    vivid_json_number(json, "tolerance_uv", point->tolerance_uv);
    write_pair(json, "low_xy", point->low_xy.x, point->low_xy.y);
    write_pair(json, "high_xy", point->high_xy.x, point->high_xy.y);
}

static void write_objects(json_writer *json, const char *key, const vivid_report *report,
                          size_t count, void (*write)(json_writer *, const vivid_report *, size_t))
{
    vivid_json_open(json, key, '[');
    for (size_t i = 0; i < count; i++) {
        vivid_json_open(json, NULL, '{');
        write(json, report, i);
        vivid_json_close(json, '}');
    }
    vivid_json_close(json, ']');
}

static void write_gamut(json_writer *json, const vivid_report_summary *summary)
{
    static const char *const keys[] = {"red_uv", "green_uv", "blue_uv"};
    if (!summary->has_gamut) {
        vivid_json_null(json, "gamut");
        return;
    }
    vivid_json_open(json, "gamut", '{');
    vivid_json_string(json, "reference", vivid_gamut_name(summary->gamut_reference));
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        write_pair(json, keys[i], summary->gamut[i].u, summary->gamut[i].v);
    }
    vivid_json_close(json, '}');
}

typedef struct headline {
    char text[4096];
    size_t size;
} headline;

static vivid_status gather(void *context, const void *bytes, size_t size)
{
    headline *line = context;
    size = min_size(size, sizeof line->text - 1 - line->size);
    memcpy(line->text + line->size, bytes, size);
    line->size += size;
    return VIVID_OK;
}

static void write_headline(json_writer *json, const vivid_report *report)
{
    headline line = {"", 0};
    text_writer writer;
    vivid_text_begin(&writer, &(const vivid_sink){gather, &line});
    writer.language = json->text->language;
    vivid_describe_verdict(&writer, report);
    vivid_text_flush(&writer);
    vivid_json_string(json, "headline", line.text);
}

void vivid_report_json(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    json_writer json = vivid_json_document(writer, "vivid-report", REPORT_JSON_VERSION, 3);
    vivid_json_string(&json, "verdict", vivid_verdict_name(summary->verdict));
    vivid_json_boolean(&json, "simulated", summary->is_simulated != 0);
    write_text_or_null(&json, "standard", vivid_standard_name(summary->standard));
    write_words(&json, "subject", summary->subject);
    write_text_or_null(&json, "title", summary->title);
    vivid_json_string(&json, "library_version", vivid_version());
    write_counts(&json, "counts", summary->verdict_counts);
    write_counts(&json, "advisory_counts", summary->advisory_counts);
    write_objects(&json, "facts", report, summary->fact_count, write_fact);
    write_objects(&json, "items", report, summary->item_count, write_item);
    write_objects(&json, "points", report, summary->point_count, write_point);
    write_gamut(&json, summary);
    vivid_json_levels(&json, report);
    vivid_json_open(&json, "notes", '[');
    for (size_t i = 0; i < summary->note_count; i++) {
        vivid_json_string(&json, NULL, SAY(writer, vivid_report_note_at(report, i)));
    }
    vivid_json_close(&json, ']');
    char said[SAID_SIZE];
    const readings_view view = {report, writer->language, true, said};
    const table readings = vivid_readings_table(&view);
    vivid_table_json(&json, "readings", &readings);
    vivid_json_integer(&json, "disputed_count", summary->disputed_count);
    vivid_json_string(&json, "language", language_tag(writer->language));
    write_headline(&json, report);
    vivid_json_close(&json, '}');
}
