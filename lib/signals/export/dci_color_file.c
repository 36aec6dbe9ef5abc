/* One cinema colour as text, CSV and JSON. */
#include "signals/export/color_columns.h"
#include "support/text/print.h"
#include "support/text/table.h"

#include <vivid/dci_color.h>
#include <vivid/dci_color_file.h>

enum {
    DCI_COLOR_JSON_VERSION = 1,
    XYZ_COLUMNS = 8
};

static const table_column dci_color_columns[] = {
    CINEMA_COLUMNS,
    RGB_CODE_COLUMNS,
    RGB_LIGHT_COLUMNS,
    {"bits", "bits", 0},
};

typedef struct cinema_color {
    const uint16_t *code;
    vivid_xyz xyz;
    uint32_t p3_bits;
    uint16_t p3_code[3];
    vivid_rgb p3;
} cinema_color;

static void fill_color(const void *context, size_t index, table_row *row)
{
    const cinema_color *c = context;
    vivid_xy xy = {0};
    const bool has_xy = vivid_xyz_to_xy(c->xyz, &xy) == VIVID_OK;
    const double numbers[COUNT_OF(dci_color_columns)] = {
        c->code[0],    c->code[1],    c->code[2],    c->xyz.X, c->xyz.Y, c->xyz.Z, xy.x,      xy.y,
        c->p3_code[0], c->p3_code[1], c->p3_code[2], c->p3.r,  c->p3.g,  c->p3.b,  c->p3_bits};
    (void)index;
    for (size_t i = 0; i < COUNT_OF(dci_color_columns); i++) {
        row->cells[i] = number_cell(numbers[i]);
    }
    row->cells[XYZ_COLUMNS - 2].has_number = row->cells[XYZ_COLUMNS - 1].has_number = has_xy;
}

vivid_status vivid_dci_color_write(const uint16_t code[3], uint32_t p3_bits, uint32_t format,
                                   const vivid_sink *sink)
{
    cinema_color color = {.code = code, .p3_bits = p3_bits};
    if (vivid_dci_decode(code, &color.xyz) != VIVID_OK ||
        (p3_bits != 0 && vivid_dci_to_p3(code, p3_bits, color.p3_code) != VIVID_OK)) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_dci_to_p3_nits(code, &color.p3);
    const table t = {dci_color_columns, p3_bits ? COUNT_OF(dci_color_columns) : XYZ_COLUMNS, 1,
                     fill_color, &color};
    text_writer writer;
    vivid_text_begin(&writer, sink);
    if (format == VIVID_FORMAT_JSON) {
        json_writer json =
            vivid_json_document(&writer, "vivid-dci-color", DCI_COLOR_JSON_VERSION, 3);
        vivid_table_json(&json, "rows", &t);
        vivid_json_close(&json, '}');
    } else if (format == VIVID_FORMAT_TEXT || format == VIVID_FORMAT_CSV) {
        (format == VIVID_FORMAT_TEXT ? vivid_table_text : vivid_table_csv)(&writer, &t);
    } else {
        return VIVID_ERROR_UNSUPPORTED;
    }
    return vivid_text_flush(&writer);
}
