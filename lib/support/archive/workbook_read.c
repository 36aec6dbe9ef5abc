/* ECMA-376, Part 1, 18.3 and 18.4. */
#include "core/base/ascii.h"
#include "core/base/finding.h"
#include "support/archive/workbook.h"
#include "support/text/csv_reader.h"
#include "support/text/number.h"

#include <string.h>

#define SHEET_FOLDER "xl/worksheets/"
#define SAVE_AGAIN "save it as .xlsx or CSV"

enum {
    LAST_ROW = 1 << 20
};

/* Where the CSV has got to, and what is known of the cell at hand. */
typedef struct cursor {
    uint64_t row, column, cell_column;
    bool is_shared, is_text, is_boolean, has_formula, is_open;
} cursor;

static vivid_status refuse(const workbook *book, vivid_status status, const char *code,
                           const char *message)
{
    vivid_notify_field(book->listener, VIVID_SEVERITY_ERROR, code, "", message);
    return status;
}

static vivid_status refuse_damaged(const workbook *book, vivid_status status)
{
    return refuse(book, status, "workbook.damaged",
                  status == VIVID_ERROR_UNSUPPORTED ? "the workbook is encrypted, or packed in an "
                                                      "unusual way; " SAVE_AGAIN
                                                    : "the workbook is damaged or cut short");
}

static void append(workbook *book, workbook_text *to, const char *bytes, size_t size)
{
    if (size > sizeof to->bytes - to->size) {
        vivid_xml_fail(&book->xml, VIVID_ERROR_LIMIT, "workbook.limit",
                       "a worksheet, or the workbook's strings, have over 4 MiB of text");
        return;
    }
    memcpy(to->bytes + to->size, bytes, size);
    to->size += size;
}

/* As CSV has it inside quotes, on one line. A control character is saved as _x000D_ or the like. */
static void append_content(workbook *book, workbook_text *to)
{
    const xml_text *text = &book->xml.text;
    append(book, to, " ", text->had_space_before);
    for (const char *at = text->bytes; *at; at++) {
        const bool is_escape = strncmp(at, "_x000", 5) == 0 && at[5] && at[6] == '_';
        append(book, to, "\"", *at == '"');
        append(book, to, is_escape || (uint8_t)*at < ' ' ? " " : at, 1);
        at += is_escape ? 6 : 0;
    }
    append(book, to, " ", text->had_space_after);
}

static bool is_at(const xml_scanner *xml, const char *name, bool is_end)
{
    return xml->is_end == is_end && strcmp(xml_element_of(xml)->name, name) == 0;
}

/* A piece of a string, and not of the guide to its pronunciation. */
static bool ends_text(const xml_scanner *xml)
{
    return is_at(xml, "t", true) && xml->depth > 1 &&
           strcmp(xml->elements[xml->depth - 2].name, "rPh") != 0;
}

static void take_setting(workbook *book, cursor *unused)
{
    const char *value = vivid_xml_attribute(&book->xml, "date1904");
    book->counts_from_1904 |= value && (*value == '1' || *value == 't');
    (void)unused;
}

static void take_string(workbook *book, cursor *unused)
{
    if (is_at(&book->xml, "si", false) && book->string_count == WORKBOOK_MAX_STRINGS) {
        vivid_xml_fail(&book->xml, VIVID_ERROR_LIMIT, "workbook.limit",
                       "the workbook has over 262144 strings");
    } else if (is_at(&book->xml, "si", false)) {
        book->string_starts[book->string_count++] = (uint32_t)book->strings.size;
    } else if (ends_text(&book->xml)) {
        append_content(book, &book->strings);
    }
    (void)unused;
}

static void start_row(workbook *book, cursor *at)
{
    const char *name = vivid_xml_attribute(&book->xml, "r");
    uint64_t row = 0;
    if (name) {
        vivid_number_parse_unsigned(name, strlen(name), LAST_ROW, &row);
    }
    do {
        append(book, &book->csv, "\n", at->row > 0);
    } while (++at->row < row);
    at->column = at->cell_column = 1;
}

static void start_cell(const xml_scanner *xml, cursor *at)
{
    const char *name = vivid_xml_attribute(xml, "r"), *type = vivid_xml_attribute(xml, "t");
    uint64_t column = 0;
    for (; name && *name >= 'A' && *name <= 'Z' && column <= CSV_MAX_CELLS; name++) {
        column = column * 26 + (uint64_t)(*name - 'A' + 1);
    }
    at->cell_column = column > 0 ? column : at->cell_column;
    at->is_shared = type && strcmp(type, "s") == 0;
    at->is_text = type && strcmp(type, "str") == 0;
    at->is_boolean = type && strcmp(type, "b") == 0;
    at->has_formula = at->is_open = false;
}

/* A cell with nothing in it is left out, since styles may reach to the last column. */
static void open_cell(workbook *book, cursor *at)
{
    for (; at->column < at->cell_column; at->column++) {
        append(book, &book->csv, ",", 1);
    }
    append(book, &book->csv, "\"", !at->is_open);
    at->is_open = true;
}

static void append_shared(workbook *book)
{
    const xml_text *text = &book->xml.text;
    uint64_t index = 0;
    if (!vivid_number_parse_unsigned(text->bytes, text->length, UINT32_MAX, &index) ||
        index >= book->string_count) {
        vivid_xml_fail(&book->xml, VIVID_ERROR_MALFORMED, "workbook.damaged",
                       "a cell names a string that the workbook lacks");
        return;
    }
    const size_t start = book->string_starts[index];
    const size_t end =
        index + 1 < book->string_count ? book->string_starts[index + 1] : book->strings.size;
    append(book, &book->csv, book->strings.bytes + start, end - start);
}

/* A formula that was never worked out must not pass for an empty cell. */
static void end_cell(workbook *book, cursor *at)
{
    static const char unsolved[] = "=formula with no saved result";
    if (at->has_formula && !at->is_open) {
        open_cell(book, at);
        append(book, &book->csv, unsolved, sizeof unsolved - 1);
    }
    append(book, &book->csv, "\"", at->is_open);
    at->is_open = false;
    at->cell_column++;
}

static void take_cell(workbook *book, cursor *at)
{
    const xml_scanner *xml = &book->xml;
    if (is_at(xml, "row", false) && vivid_xml_is_at(xml, "sheetData/row")) {
        start_row(book, at);
    } else if (xml->depth < 4 || strcmp(xml->elements[1].name, "sheetData") != 0) {
        return;
    } else if (is_at(xml, "c", false)) {
        start_cell(xml, at);
    } else if (is_at(xml, "f", false)) {
        at->has_formula = true;
    } else if (is_at(xml, "v", true) && at->is_shared) {
        open_cell(book, at);
        append_shared(book);
    } else if (is_at(xml, "v", true) && at->is_boolean && xml->text.length > 0) {
        const char *word = strchr("1t", xml->text.bytes[0]) ? "TRUE" : "FALSE"; /* no number */
        open_cell(book, at);
        append(book, &book->csv, word, strlen(word));
    } else if ((is_at(xml, "v", true) && (xml->text.length > 0 || at->is_text)) || ends_text(xml)) {
        open_cell(book, at);
        append_content(book, &book->csv);
    } else if (is_at(xml, "c", true)) {
        end_cell(book, at);
    }
}

/* A damaged member is told as that, and not as the XML fault that follows from it. */
static void forward_finding(void *context, const vivid_finding *finding)
{
    const workbook *book = context;
    if (book->member.status == VIVID_OK) {
        vivid_notify(book->listener, finding);
    }
}

static vivid_status scan(workbook *book, const zip_member *member,
                         void (*take)(workbook *, cursor *))
{
    const vivid_source source = vivid_zip_read(&book->member, book->directory.source, member);
    const vivid_listener listener = {forward_finding, book};
    cursor at = {0};
    const bool is_xml = vivid_xml_begin(&book->xml, &source, &listener);
    while (is_xml && vivid_xml_next(&book->xml)) {
        take(book, &at);
    }
    if (book->member.status != VIVID_OK) {
        return refuse_damaged(book, book->member.status);
    }
    return is_xml || book->xml.status != VIVID_OK ? book->xml.status
                                                  : refuse_damaged(book, VIVID_ERROR_MALFORMED);
}

static bool is_named(const zip_member *member, const char *name)
{
    return vivid_text_is(member->name, strlen(member->name), name);
}

static bool is_worksheet(const zip_member *member)
{
    const size_t length = strlen(SHEET_FOLDER);
    return vivid_text_is(member->name, length, SHEET_FOLDER) && member->name[length] &&
           !strchr(member->name + length, '/');
}

vivid_status vivid_workbook_open(workbook *book, const vivid_source *source,
                                 const vivid_listener *listener)
{
    zip_member member, settings = {.size = 0}, strings = {.size = 0};
    uint64_t unpacked = 0, packed = 0;
    bool is_open_document = false;
    book->listener = listener;
    book->counts_from_1904 = false;
    book->string_count = book->strings.size = 0;
    book->directory = (zip_directory){0};
    vivid_status status = vivid_zip_open(&book->directory, source);
    zip_directory all = book->directory;
    while (status == VIVID_OK && (status = vivid_zip_next(&all, &member)) == VIVID_OK) {
        settings = is_named(&member, "xl/workbook.xml") ? member : settings;
        strings = is_named(&member, "xl/sharedStrings.xml") ? member : strings;
        unpacked += is_worksheet(&member) ? member.size : 0;
        packed += member.packed_size; /* more than the file if members share their bytes */
        is_open_document |= is_named(&member, "content.xml");
    }
    if (status < 0 || packed > (uint64_t)source->length) {
        return refuse_damaged(book, status < 0 ? status : VIVID_ERROR_MALFORMED);
    }
    if (settings.size == 0) {
        return refuse(book, VIVID_ERROR_FOREIGN, "workbook.foreign",
                      is_open_document ? "this is an OpenDocument file (.ods); " SAVE_AGAIN
                                       : "this zip archive is no .xlsx workbook; " SAVE_AGAIN);
    }
    if (unpacked + settings.size + strings.size > WORKBOOK_MAX_UNPACKED) {
        return refuse(book, VIVID_ERROR_LIMIT, "workbook.limit",
                      "the workbook's sheets unpack to over 32 MiB");
    }
    status = scan(book, &settings, take_setting);
    return status == VIVID_OK && strings.size > 0 ? scan(book, &strings, take_string) : status;
}

vivid_status vivid_workbook_next(workbook *book)
{
    vivid_status status;
    do {
        status = vivid_zip_next(&book->directory, &book->sheet);
    } while (status == VIVID_OK && !is_worksheet(&book->sheet));
    book->csv.size = 0;
    if (status < 0) {
        return refuse_damaged(book, status);
    }
    return status == VIVID_OK ? scan(book, &book->sheet, take_cell) : status;
}
