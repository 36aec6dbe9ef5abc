/* The least that a spreadsheet opens: one worksheet, with its strings inline. */
#include "support/archive/workbook.h"
#include "support/text/escape.h"
#include "support/text/number.h"

#define HEAD "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN "xmlns=\"" SCHEMAS "spreadsheetml/2006/main\""
#define RELATIONS SCHEMAS "officeDocument/2006/relationships"
#define RELATION(id, type, target)                                                                 \
    "<Relationship Id=\"" id "\" Type=\"" RELATIONS "/" type "\" Target=\"" target "\"/>"
#define RELATION_LIST(list)                                                                        \
    HEAD "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">" list "</Relationships>"
#define PART_TYPE(part, type)                                                                      \
    "<Override PartName=\"/xl/" part                                                               \
    "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." type           \
    "+xml\"/>"
#define STYLE(format, font)                                                                        \
    "<xf numFmtId=\"" format "\" fontId=\"" font                                                   \
    "\" fillId=\"0\" borderId=\"0\" applyNumberFormat=\"1\" applyAlignment=\"1\"><alignment "      \
    "vertical=\"top\" wrapText=\"1\"/></xf>"

/* Places among the styles below */
enum {
    STYLE_NUMBER = 1,
    STYLE_TEXT,
    STYLE_HEADING
};

/* clang-format off */
static const zip_part fixed_parts[] = {
    {"[Content_Types].xml",
     HEAD "<Types xmlns=\"" SCHEMAS "package/2006/content-types\"><Default Extension=\"rels\" "
     "ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
     PART_TYPE("workbook.xml", "sheet.main") PART_TYPE("styles.xml", "styles")
     PART_TYPE("worksheets/sheet1.xml", "worksheet") "</Types>"},
    {"_rels/.rels", RELATION_LIST(RELATION("rId1", "officeDocument", "xl/workbook.xml"))},
    {"xl/workbook.xml",
     HEAD "<workbook " MAIN " xmlns:r=\"" RELATIONS "\"><sheets>"
     "<sheet name=\"vivid\" sheetId=\"1\" r:id=\"rId1\"/></sheets></workbook>"},
    {"xl/_rels/workbook.xml.rels",
     RELATION_LIST(RELATION("rId1", "worksheet", "worksheets/sheet1.xml")
                   RELATION("rId2", "styles", "styles.xml"))},
    {"xl/styles.xml",
     HEAD "<styleSheet " MAIN "><fonts count=\"2\"><font><sz val=\"10\"/><name val=\"Arial\"/>"
     "</font><font><b/><sz val=\"10\"/><name val=\"Arial\"/></font></fonts><fills count=\"2\">"
     "<fill><patternFill patternType=\"none\"/></fill><fill><patternFill patternType=\"gray125\"/>"
     "</fill></fills><borders count=\"1\"><border/></borders><cellStyleXfs count=\"1\"><xf/>"
     "</cellStyleXfs><cellXfs count=\"4\">"
     STYLE("0", "0") STYLE("0", "0") STYLE("49", "0") STYLE("49", "1") "</cellXfs></styleSheet>"},
    {"xl/worksheets/sheet1.xml", NULL},
};
/* clang-format on */

typedef struct worksheet {
    const table *table;
    const uint8_t *widths;
    size_t text_column;
} worksheet;

static void write_cell(text_writer *writer, const worksheet *sheet, size_t line, size_t column,
                       const table_cell *cell)
{
    const bool has_text = cell->text && *cell->text;
    const int style = line == 0                                  ? STYLE_HEADING
                      : has_text || column == sheet->text_column ? STYLE_TEXT
                                                                 : STYLE_NUMBER;
    vivid_text_print(writer, "<c r=\"%c%zu\" s=\"%d\"", (char)('A' + column), line + 1, style);
    if (has_text) {
        vivid_text_put(writer, " t=\"inlineStr\"><is><t>");
        vivid_text_markup(writer, cell->text);
        vivid_text_put(writer, "</t></is></c>");
    } else if (cell->has_number) {
        vivid_text_print(writer, "><v>%.*g</v></c>", NUMBER_DATA_DIGITS, cell->number);
    } else {
        vivid_text_put(writer, "/>");
    }
}

static void write_worksheet(text_writer *writer, const void *context)
{
    const worksheet *sheet = context;
    const table *t = sheet->table;
    vivid_text_put(writer, HEAD
                   "<worksheet " MAIN "><sheetViews><sheetView workbookViewId=\"0\">"
                   "<pane xSplit=\"1\" ySplit=\"1\" topLeftCell=\"B2\" activePane=\"bottomRight\" "
                   "state=\"frozen\"/></sheetView></sheetViews><cols>");
    for (size_t c = 0; c < t->column_count; c++) {
        vivid_text_print(writer, "<col min=\"%zu\" max=\"%zu\" width=\"%d\" customWidth=\"1\"/>",
                         c + 1, c + 1, sheet->widths[c]);
    }
    vivid_text_put(writer, "</cols><sheetData>\n");
    for (size_t line = 0; line <= t->row_count; line++) {
        table_row row;
        vivid_table_line(t, line, true, &row);
        vivid_text_print(writer, "<row r=\"%zu\">", line + 1);
        for (size_t c = 0; c < t->column_count; c++) {
            write_cell(writer, sheet, line, c, &row.cells[c]);
        }
        vivid_text_put(writer, "</row>\n");
    }
    vivid_text_put(writer, "</sheetData></worksheet>");
}

void vivid_table_xlsx(text_writer *writer, const table *t, const uint8_t *widths,
                      size_t text_column)
{
    const worksheet sheet = {t, widths, text_column};
    vivid_zip_write(writer, fixed_parts, COUNT_OF(fixed_parts), write_worksheet, &sheet);
}
