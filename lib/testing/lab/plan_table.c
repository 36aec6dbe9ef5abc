/* A plan as the sheet to fill in, plain or as a record; and as text and JSON. */
#include "signals/export/describe.h"
#include "signals/standards/standard_set.h"
#include "support/archive/workbook.h"
#include "support/language/say.h"
#include "testing/lab/plan.h"
#include "testing/lab/record.h"
#include "testing/lab/sheet.h"

#include <string.h>
#include <vivid/record.h>

enum {
    PLAN_JSON_VERSION = 1
};

/* Places among the columns */
enum {
    AT_ID,
    AT_LIGHT,
    AT_VALUE = AT_LIGHT + 3,
    AT_ASKS,
    AT_PATTERN,
    AT_TIMING,
    AT_INSTRUCTION,
    AT_CLAUSE,
    AT_EXPECTED,
    AT_SAMPLE = AT_EXPECTED + 3,
    AT_MARK,
    AT_TIME, /* a plain sheet ends before this */
    AT_METER,
    AT_UNCONFIRMED
};

static const table_column plan_columns[] = {
    {"id", "id", COLUMN_OF_TEXT},
    {"Y", NULL, 0},
    {"x", NULL, 0},
    {"y", NULL, 0},
    {"value", NULL, 0},
    {"asks", "asks", COLUMN_OF_TEXT},
    {"pattern", "pattern", COLUMN_OF_TEXT},
    {"timing", "timing", COLUMN_OF_TEXT},
    {"instruction", "instruction", COLUMN_OF_TEXT},
    {"clause", NULL, 0},
    {"expected_Y", NULL, 0},
    {"expected_x", NULL, 0},
    {"expected_y", NULL, 0},
    {"sample", NULL, 0},
    {SHEET_MARK_COLUMN, NULL, 0},
    {"time", NULL, 0},
    {"meter", NULL, 0},
    {"unconfirmed", NULL, 0},
};

static const uint8_t widths[COUNT_OF(plan_columns)] = {24, 10, 9,  9,  24, 14, 14, 28, 80,
                                                       8,  11, 11, 11, 8,  12, 20, 24, 12};

/* The text of the row at hand. */
typedef struct row_text {
    vivid_step step;
    char timing[SAID_SIZE], instruction[SAID_SIZE], bound[32];
} row_text;

typedef struct plan_sheet {
    known_setup setup;
    const vivid_readings *readings; /* or NULL */
    double settings[SETTING_COUNT];
    size_t entries[ENTRY_COUNT + 1], entry_count; /* ENTRY_COUNT is the row "simulated" */
    size_t steps[MAX_STEPS], step_count;
    step_list list;
    char mark[32];
    row_text *text;
} plan_sheet;

static const char *asked_for(uint32_t asks)
{
    switch (asks) {
    case VIVID_ASKS_LUMINANCE:
        return "Y";
    case VIVID_ASKS_CHROMATICITY:
        return "x y";
    case VIVID_ASKS_YES_OR_NO:
        return "yes or no";
    case VIVID_ASKS_BITS:
        return "bits";
    default:
        return "Y x y";
    }
}

static void fill_result(const plan_sheet *sheet, size_t place, table_cell *cells)
{
    const vivid_readings *readings = sheet->readings;
    const step_result *result = &readings->results[place];
    cells[AT_LIGHT] = optional_cell(result->nits);
    cells[AT_LIGHT + 1] = optional_cell(result->xy.x);
    cells[AT_LIGHT + 2] = optional_cell(result->xy.y);
    cells[AT_VALUE] = optional_cell(result->value);
    cells[AT_VALUE].text = vivid_answer_text(&sheet->list.steps[place], result);
    cells[AT_TIME] = text_cell(readings->texts + result->time);
    cells[AT_METER] = text_cell(readings->texts + result->meter);
    cells[AT_UNCONFIRMED] = text_cell(result->is_unconfirmed ? "yes" : NULL);
}

static void fill_step(const plan_sheet *sheet, size_t place, table_row *row)
{
    const uint32_t language = sheet->setup.given.language;
    row_text *text = sheet->text;
    table_cell *cells = row->cells;
    const vivid_step *step = &text->step;
    text->step = vivid_plan_describe(&sheet->setup, &sheet->list, place);
    cells[AT_ID] = text_cell(step->id);
    cells[AT_ASKS] =
        text_cell(vivid_say(language, asked_for(step->asks), row->scratch, sizeof row->scratch));
    cells[AT_PATTERN] = text_cell(step->pattern);
    cells[AT_TIMING] = text_cell(vivid_say(language, step->timing, text->timing, SAID_SIZE));
    cells[AT_INSTRUCTION] =
        text_cell(vivid_say(language, step->instruction, text->instruction, SAID_SIZE));
    cells[AT_CLAUSE] = text_cell(step->clause);
    cells[AT_EXPECTED] = optional_cell(step->expected_nits);
    cells[AT_EXPECTED + 1] = optional_cell(step->expected_xy.x);
    cells[AT_EXPECTED + 2] = optional_cell(step->expected_xy.y);
    cells[AT_SAMPLE] = step->sample ? number_cell(step->sample) : text_cell(NULL);
    if (sheet->readings) {
        fill_result(sheet, place, cells);
    }
    if (sheet->readings && sheet->readings->results[place].is_bound) {
        cells[AT_LIGHT].text =
            vivid_format(text->bound, sizeof text->bound, "<%.12g", cells[AT_LIGHT].number);
    }
}

static void fill_entry(const plan_sheet *sheet, size_t place, table_row *row)
{
    const uint32_t language = sheet->setup.given.language;
    table_cell *cells = row->cells;
    if (place == ENTRY_COUNT) {
        cells[AT_ID] = text_cell("simulated");
        cells[AT_VALUE] = text_cell("yes");
        return;
    }
    const record_entry *entry = &vivid_record_entries[place];
    cells[AT_ID] = text_cell(entry->id);
    cells[AT_ASKS] = text_cell(vivid_say(language, entry->asks, sheet->text->timing, SAID_SIZE));
    cells[AT_INSTRUCTION] =
        text_cell(vivid_say(language, entry->title, sheet->text->instruction, SAID_SIZE));
    if (place < SETTING_COUNT) {
        cells[AT_VALUE] = text_cell(vivid_setting_text((setting)place, sheet->settings[place],
                                                       row->scratch, sizeof row->scratch));
    } else if (sheet->readings) {
        cells[AT_VALUE] = text_cell(sheet->readings->texts + sheet->readings->entries[place]);
    }
}

static void fill(const void *context, size_t index, table_row *row)
{
    const plan_sheet *sheet = context;
    if (index < sheet->entry_count) {
        fill_entry(sheet, sheet->entries[index], row);
    } else {
        fill_step(sheet, sheet->steps[index - sheet->entry_count], row);
    }
    row->cells[AT_MARK] = text_cell(sheet->mark);
}

/* Three settings are seldom needed, and have a row only where they say something. */
static bool is_implied(const double *settings, size_t place)
{
    const double usual = place == SETTING_MASTERING       ? VIVID_DEFAULT_MASTERING_NITS
                         : place == SETTING_DECLARED_PEAK ? settings[SETTING_PEAK]
                                                          : settings[SETTING_BLACK];
    return place >= SETTING_MASTERING && place <= SETTING_DECLARED_BLACK &&
           (isnan(settings[place]) || settings[place] == usual);
}

static void list_entries(plan_sheet *sheet)
{
    vivid_settings_of(&sheet->setup, sheet->settings);
    if (sheet->readings && sheet->readings->is_simulated) {
        sheet->entries[sheet->entry_count++] = ENTRY_COUNT;
    }
    for (size_t place = 0; place < ENTRY_COUNT; place++) {
        if (set_has(vivid_record_entries[place].standards, sheet->list.standard) &&
            !is_implied(sheet->settings, place)) {
            sheet->entries[sheet->entry_count++] = place;
        }
    }
}

static void list_steps(plan_sheet *sheet)
{
    vivid_steps_list(sheet->setup.given.standard, &sheet->list);
    for (size_t place = 0; place < sheet->list.count; place++) {
        if (vivid_is_planned(&sheet->setup, &sheet->list.steps[place]) ||
            (sheet->readings && has_numbers(&sheet->readings->results[place]))) {
            sheet->steps[sheet->step_count++] = place;
        }
    }
}

static void write_json(text_writer *writer, const known_setup *setup, const table *t)
{
    json_writer json = vivid_json_document(writer, "vivid-plan", PLAN_JSON_VERSION, 3);
    vivid_json_string(&json, "standard", vivid_standard_name(setup->given.standard));
    if (setup->given.display) {
        vivid_json_display(&json, &setup->display);
    }
    vivid_table_json(&json, "steps", t);
    vivid_json_close(&json, '}');
}

static vivid_status write_table(const plan_sheet *sheet, bool is_record, uint32_t format,
                                const vivid_sink *sink)
{
    const vivid_setup *setup = &sheet->setup.given;
    const table t = {plan_columns, is_record ? COUNT_OF(plan_columns) : AT_TIME,
                     sheet->entry_count + sheet->step_count, fill, sheet};
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (format == VIVID_FORMAT_CSV) {
        /* Without the mark, spreadsheets read UTF-8 as their own code page. */
        vivid_text_put(&writer, setup->language == VIVID_LANGUAGE_ENGLISH ? "" : "\xEF\xBB\xBF");
        vivid_table_csv(&writer, &t);
    } else if (format == VIVID_FORMAT_XLSX) {
        vivid_table_xlsx(&writer, &t, widths, AT_VALUE);
    } else if (format == VIVID_FORMAT_TEXT && !is_record) {
        vivid_text_print(&writer, "%s: test plan\n\n", vivid_standard_title(setup->standard));
        vivid_table_text(&writer, &t);
    } else if (format == VIVID_FORMAT_JSON && !is_record) {
        write_json(&writer, &sheet->setup, &t);
    } else {
        return VIVID_ERROR_UNSUPPORTED;
    }
    return vivid_text_flush(&writer);
}

static vivid_status write_sheet(const vivid_setup *setup, const vivid_readings *readings,
                                bool is_record, uint32_t format, const vivid_sink *sink)
{
    row_text text;
    plan_sheet sheet = {.readings = readings, .text = &text};
    const vivid_status status = readings
                                    ? vivid_record_load_setup(readings, setup, NULL, &sheet.setup)
                                    : vivid_setup_load(setup, 0, NULL, &sheet.setup);
    if (status != VIVID_OK) {
        return status;
    }
    list_steps(&sheet);
    if (is_record) {
        list_entries(&sheet);
    }
    vivid_format(sheet.mark, sizeof sheet.mark, "v%d/%s",
                 is_record ? SHEET_VERSION : PLAIN_SHEET_VERSION,
                 vivid_standard_name(sheet.list.standard));
    return write_table(&sheet, is_record, format, sink);
}

vivid_status vivid_plan_write(const vivid_setup *setup, uint32_t format, const vivid_sink *sink)
{
    return write_sheet(setup, NULL, false, format, sink);
}

vivid_status vivid_record_write(const vivid_setup *setup, const vivid_readings *readings,
                                uint32_t format, const vivid_sink *sink)
{
    return write_sheet(setup, readings, true, format, sink);
}
