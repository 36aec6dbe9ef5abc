/* A plan as the sheet to fill in, as text and as JSON. */
#include "export/describe.h"
#include "lab/setup.h"
#include "lab/sheet.h"
#include "text/print.h"
#include "text/table.h"

#include <math.h>

enum {
    PLAN_JSON_VERSION = 1
};

static const table_column columns[] = {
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
};

typedef struct plan_sheet {
    const vivid_setup *setup;
    vivid_step *step; /* holds the text of the row at hand */
    char mark[32];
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

static void fill(const void *context, size_t index, table_row *row)
{
    const plan_sheet *sheet = context;
    const vivid_step *step = sheet->step;
    vivid_plan_step(sheet->setup, index, sheet->step);
    table_cell *cell = row->cells;
    *cell++ = text_cell(step->id);
    cell += 4; /* the lab's */
    *cell++ = text_cell(asked_for(step->asks));
    *cell++ = text_cell(step->pattern);
    *cell++ = text_cell(step->timing);
    *cell++ = text_cell(step->instruction);
    *cell++ = text_cell(step->clause);
    *cell++ = optional_cell(step->expected_nits);
    *cell++ = optional_cell(step->expected_xy.x);
    *cell++ = optional_cell(step->expected_xy.y);
    *cell++ = step->sample ? number_cell(step->sample) : text_cell(NULL);
    *cell = text_cell(sheet->mark);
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

vivid_status vivid_plan_write(const vivid_setup *setup, uint32_t format, const vivid_sink *sink)
{
    known_setup known;
    const vivid_status status = vivid_setup_load(setup, 0, NULL, &known);
    if (status != VIVID_OK) {
        return status;
    }
    vivid_step step;
    plan_sheet sheet = {setup, &step, ""};
    vivid_format(sheet.mark, sizeof sheet.mark, "v%d/%s", SHEET_VERSION,
                 vivid_standard_name(known.given.standard));
    table t = {columns, COUNT_OF(columns), 0, fill, &sheet};
    while (vivid_plan_step(setup, t.row_count, &step) == VIVID_OK) {
        t.row_count++;
    }
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (format == VIVID_FORMAT_TEXT) {
        vivid_text_print(&writer, "%s: test plan\n\n", vivid_standard_title(known.given.standard));
        vivid_table_text(&writer, &t);
    } else if (format == VIVID_FORMAT_CSV) {
        vivid_table_csv(&writer, &t);
    } else if (format == VIVID_FORMAT_JSON) {
        write_json(&writer, &known, &t);
    } else {
        return VIVID_ERROR_UNSUPPORTED;
    }
    return vivid_text_flush(&writer);
}
