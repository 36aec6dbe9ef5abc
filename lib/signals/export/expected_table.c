/* Expected values as text, CSV and JSON. */
#include "core/tonemap/display.h"
#include "signals/export/color_columns.h"
#include "signals/export/describe.h"
#include "signals/standards/direct.h"
#include "support/text/print.h"
#include "support/text/table.h"

#include <math.h>
#include <vivid/expected.h>

enum {
    EXPECTED_JSON_VERSION = 1
};

#define HLG_INPUT_NAME "hlg_input"
#define HLG_INPUT_TEXT "The codes are HLG, not PQ."

static const table_column uwa_columns[] = {
    {"id", "id", COLUMN_OF_TEXT},
    RGB_CODE_COLUMNS,
    {"Y", "Y cd/m2", 4},
    {"x", "x", 4},
    {"y", "y", 4},
    {"u", "u'", 6},
    {"v", "v'", 6},
    RGB_LIGHT_COLUMNS,
    {"notes", "notes", COLUMN_OF_TEXT},
    {"Y_code", NULL, 0},
    {"Y_text", NULL, 0},
    {NULL, "Y by the other variant", 4},
};

static const table_column dci_columns[] = {
    {"id", "id", COLUMN_OF_TEXT},
    CINEMA_COLUMNS,
};

typedef struct expected_sheet {
    const vivid_expected *rows;
    size_t count;
    uint32_t standard;
    const vivid_display *display; /* NULL for unmapped signals */
    bool direct_is_direct;
} expected_sheet;

static bool is_not_direct(const expected_sheet *sheet, const vivid_expected *row)
{
    return row->scene == VIVID_SCENE_DIRECT && !sheet->direct_is_direct;
}

static bool is_disputed(const vivid_expected *row)
{
    return (row->curve_flags & VIVID_CURVE_DISPUTED) != 0;
}

/* Returns the next free cell. */
static table_cell *fill_cells(table_row *row, const vivid_expected *expected, const double *numbers,
                              size_t count)
{
    table_cell *cell = row->cells;
    *cell++ = text_cell(expected->id);
    for (size_t i = 0; i < 3 + count; i++) {
        *cell++ = number_cell(i < 3 ? expected->code[i] : numbers[i - 3]);
    }
    return cell;
}

static void fill_uwa(const void *context, size_t index, table_row *row)
{
    const expected_sheet *sheet = context;
    const vivid_expected *expected = &sheet->rows[index];
    const vivid_pixel *p = &expected->light;
    const double numbers[] = {p->xyz.Y, p->xy.x,   p->xy.y,   p->uv.u,
                              p->uv.v,  p->nits.r, p->nits.g, p->nits.b};
    char names[TABLE_SCRATCH_SIZE];
    vivid_flag_names(expected->curve_flags & MARKED_CURVE_FLAGS, names, sizeof names);
    const char *notes =
        vivid_format(row->scratch, sizeof row->scratch, "%s%s%s", names,
                     is_not_direct(sheet, expected) ? " " NOT_DIRECT_NAME : "",
                     expected->transfer == VIVID_TRANSFER_HLG ? " " HLG_INPUT_NAME : "");
    const bool by_text = sheet->display && sheet->display->variant == VIVID_VARIANT_TEXT;
    /* A row that a program made from zeros has no other value. */
    const double other_nits =
        expected->other_nits > 0 || p->xyz.Y == 0 ? expected->other_nits : NAN;
    table_cell *cell = fill_cells(row, expected, numbers, COUNT_OF(numbers));
    *cell++ = text_cell(notes + (*notes == ' '));
    *cell++ = optional_cell(by_text ? other_nits : p->xyz.Y);
    *cell++ = optional_cell(by_text ? p->xyz.Y : other_nits);
    *cell = optional_cell(is_disputed(expected) ? other_nits : NAN);
}

static void fill_dci(const void *context, size_t index, table_row *row)
{
    const vivid_expected *expected = &((const expected_sheet *)context)->rows[index];
    const vivid_pixel *p = &expected->light;
    const double numbers[] = {p->xyz.X, p->xyz.Y, p->xyz.Z, p->xy.x, p->xy.y};
    fill_cells(row, expected, numbers, COUNT_OF(numbers));
}

static void write_legend(text_writer *writer, const expected_sheet *sheet)
{
    uint32_t flags = 0;
    bool not_direct = false, hlg = false;
    for (size_t i = 0; i < sheet->count; i++) {
        flags |= sheet->rows[i].curve_flags & MARKED_CURVE_FLAGS;
        not_direct = not_direct || is_not_direct(sheet, &sheet->rows[i]);
        hlg = hlg || sheet->rows[i].transfer == VIVID_TRANSFER_HLG;
    }
    vivid_text_repeat(writer, '\n', flags != 0 || not_direct || hlg);
    vivid_describe_flags(writer, flags);
    if (not_direct) {
        vivid_text_put(writer, NOT_DIRECT_NAME ": " NOT_DIRECT_TEXT "\n");
    }
    if (hlg) {
        vivid_text_put(writer, HLG_INPUT_NAME ": " HLG_INPUT_TEXT "\n");
    }
}

static void write_expected_text(text_writer *writer, const expected_sheet *sheet, const table *t)
{
    vivid_text_print(writer, "%s: %s\n", vivid_standard_title(sheet->standard),
                     sheet->display ? "expected values" : "test signals");
    if (sheet->display) {
        vivid_describe_display(writer, sheet->display);
    }
    vivid_text_put(writer, "\n");
    vivid_table_text(writer, t);
    write_legend(writer, sheet);
}

static void write_expected_json(text_writer *writer, const expected_sheet *sheet, const table *t)
{
    json_writer json = vivid_json_document(writer, "vivid-expected", EXPECTED_JSON_VERSION, 3);
    vivid_json_string(&json, "standard", vivid_standard_name(sheet->standard));
    if (sheet->display) {
        vivid_json_display(&json, sheet->display);
    }
    vivid_table_json(&json, "rows", t);
    vivid_json_close(&json, '}');
}

vivid_status vivid_expected_write(const vivid_expected *rows, size_t count, uint32_t standard,
                                  const vivid_display *display, uint32_t format,
                                  const vivid_sink *sink)
{
    const bool dci = standard == VIVID_STANDARD_DCI;
    expected_sheet sheet = {rows, count, standard, NULL, true};
    vivid_display checked;
    if (!vivid_standard_name(standard)) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (display && !dci) {
        const vivid_status status = vivid_display_load(display, NULL, &checked);
        if (status != VIVID_OK) {
            return status;
        }
        sheet.display = &checked;
        sheet.direct_is_direct = vivid_direct_curve_is_direct(&checked);
    }
    size_t uwa_count = COUNT_OF(uwa_columns) - 1; /* the last only where it has something to say */
    for (size_t i = 0; i < count; i++) {
        uwa_count = is_disputed(&rows[i]) ? COUNT_OF(uwa_columns) : uwa_count;
    }
    const table t = dci ? (table){dci_columns, COUNT_OF(dci_columns), count, fill_dci, &sheet}
                        : (table){uwa_columns, uwa_count, count, fill_uwa, &sheet};
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (format == VIVID_FORMAT_TEXT) {
        write_expected_text(&writer, &sheet, &t);
    } else if (format == VIVID_FORMAT_CSV) {
        vivid_table_csv(&writer, &t);
    } else if (format == VIVID_FORMAT_JSON) {
        write_expected_json(&writer, &sheet, &t);
    } else {
        return VIVID_ERROR_UNSUPPORTED;
    }
    return vivid_text_flush(&writer);
}
