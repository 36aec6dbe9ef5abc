/* The rows of the readings sheet, as spreadsheets save it. */
#include "support/text/date.h"
#include "support/text/number.h"
#include "support/text/utf8.h"
#include "testing/lab/record.h"
#include "testing/lab/sheet.h"
#include "testing/lab/sheet_cells.h"
#include "testing/lab/sheet_header.h"
#include "testing/lab/sheet_light.h"

typedef struct sheet {
    readings_file *file;
    sheet_layout layout;
    decimal_marks marks;
    /* Rows with a number such as 1,234, until the end shows what it means. */
    light_row waiting[MAX_STEPS], waiting_settings[SETTING_VARIANT];
} sheet;

static const char *cell_of(const sheet *s, column_role role)
{
    return csv_cell(&s->file->cells, s->layout.columns.places[role]);
}

static bool is_comment(const char *text)
{
    return text[strspn(text, " \t")] == '#';
}

static vivid_status check_sheet_mark(sheet *s)
{
    const reading_origin origin = vivid_file_origin(s->file);
    const char *mark = cell_of(s, COLUMN_MARK);
    const size_t length = strcspn(mark, "/");
    vivid_readings *readings = &s->file->readings;
    uint64_t version = 0;
    uint32_t standard = 0;
    if (!*mark) {
        return VIVID_OK;
    }
    const bool has_version =
        (*mark == 'v' || *mark == 'V') &&
        vivid_number_parse_unsigned(mark + 1, length - 1, UINT32_MAX, &version);
    if (version > SHEET_VERSION) {
        vivid_reading_refuse(origin, "readings.version", SHEET_MARK_COLUMN,
                             "the sheet is of version %u, and this release reads up to %d",
                             (unsigned)version, SHEET_VERSION);
        return VIVID_ERROR_VERSION;
    }
    if (!has_version || !mark[length] || vivid_standard_find(mark + length + 1, &standard)) {
        return vivid_reading_refuse(origin, "readings.columns", SHEET_MARK_COLUMN,
                                    "'%.64s' does not belong in the column " SHEET_MARK_COLUMN,
                                    mark);
    }
    if (readings->list.standard == 0) {
        vivid_steps_list(standard, &readings->list);
    }
    const uint32_t ours = readings->list.standard;
    readings->is_record |= version == SHEET_VERSION;
    if (standard != ours) {
        return vivid_reading_refuse(origin, "readings.standard", SHEET_MARK_COLUMN,
                                    "the sheet was made for %s, not for %s",
                                    vivid_standard_title(standard), vivid_standard_title(ours));
    }
    return VIVID_OK;
}

static bool has_text(const sheet *s, size_t first_role, size_t end_role)
{
    for (size_t role = first_role; role < end_role; role++) {
        if (!vivid_cell_is_blank(cell_of(s, (column_role)role))) {
            return true;
        }
    }
    return false;
}

static vivid_status check_width(const sheet *s)
{
    const csv_cells *cells = &s->file->cells;
    for (size_t i = s->layout.columns.count; i < cells->count; i++) {
        if (*csv_cell(cells, i)) {
            return vivid_reading_refuse(
                vivid_file_origin(s->file), "readings.columns", "",
                "the row has %zu cells and the header %zu%s", i + 1, s->layout.columns.count,
                s->layout.separators[0] == ',' ? "; a number with a comma must be in quotes" : "");
        }
    }
    return VIVID_OK;
}

/* Puts the number of the column `role` in the row's place `slot`. */
static vivid_status read_number(sheet *s, column_role role, size_t slot, light_row *row)
{
    const char *text = cell_of(s, role);
    const char *bound = role <= COLUMN_LUMINANCE_AGAIN ? vivid_cell_bound(text) : NULL;
    local_number number;
    if (!vivid_cell_number(bound ? bound : text, &number)) {
        return vivid_reading_refuse(vivid_file_origin(s->file), "readings.number",
                                    vivid_column_name(role), "'%.64s' in column %s is not a number",
                                    text, vivid_column_name(role));
    }
    vivid_marks_note(&s->marks, &number, text, row->line);
    row->values[slot] = number.value;
    row->doubtful_marks[slot] = (char)(number.is_ambiguous ? number.mark : '\0');
    row->is_bound |= bound != NULL;
    return VIVID_OK;
}

static vivid_status read_light(sheet *s, size_t place)
{
    light_row row = {.line = s->file->csv.line, .has_value = has_text(s, COLUMN_VALUE, COLUMN_ID)};
    bool must_wait = false;
    for (size_t role = 0; role < LIGHT_COLUMN_COUNT; role++) {
        const vivid_status status = read_number(s, (column_role)role, role, &row);
        if (status != VIVID_OK) {
            return status;
        }
        must_wait |= row.doubtful_marks[role] != '\0';
    }
    if (must_wait) {
        s->waiting[place] = row;
        return VIVID_OK;
    }
    return vivid_light_put(s->file, place, &row, '\0');
}

static vivid_status read_answer(const sheet *s, const char *id, bool in_bits, double *value)
{
    const char *text = cell_of(s, COLUMN_VALUE);
    *value = vivid_cell_answer(text, in_bits);
    if (isnan(*value) && (!vivid_cell_is_blank(text) || vivid_cell_declines(text))) {
        return vivid_reading_refuse(vivid_file_origin(s->file), "readings.answer", "value",
                                    "%s takes %s, not '%.64s'", id,
                                    in_bits ? "a number of bits" : "yes or no", text);
    }
    return VIVID_OK;
}

/* Cells of light are not read here. They count as numbers that are out of place. */
static vivid_status read_question(sheet *s, size_t place)
{
    vivid_readings *readings = &s->file->readings;
    const plan_step *step = &readings->list.steps[place];
    const bool is_declined = (step->question->flags & QUESTION_OPTIONAL) &&
                             vivid_cell_declines(cell_of(s, COLUMN_VALUE));
    vivid_reading reading;
    vivid_reading_init(&reading, sizeof reading, step->id);
    reading.luminance_nits = has_text(s, 0, LIGHT_COLUMN_COUNT) ? 0 : NAN;
    reading.value = 1;
    vivid_status status =
        is_declined ? VIVID_OK
                    : read_answer(s, step->id, step->asks == VIVID_ASKS_BITS, &reading.value);
    if (status == VIVID_OK) {
        status = vivid_readings_put(readings, place, &reading, vivid_file_origin(s->file));
    }
    if (is_declined) {
        readings->results[place].value = ANSWER_NOT_OFFERED;
    }
    return status;
}

/* A cell of text. A workbook may hold a date as its number of days, and CSV a formula's first sign
 * behind an apostrophe. */
static const char *text_of(const sheet *s, column_role role, bool is_date, char date[DATE_SIZE])
{
    const char *text = cell_of(s, role);
    double days = 0;
    if (is_date && s->file->first_day > 0 && vivid_number_parse(text, strlen(text), &days) &&
        days > s->file->first_day && days < 3 * s->file->first_day) {
        vivid_date_text((uint64_t)round((days - s->file->first_day) * SECONDS_A_DAY), date);
        date[days == floor(days) ? DATE_LENGTH : DATE_SIZE - 2] = '\0';
        return date;
    }
    return text + (text[0] == '\'' && text[1] && strchr("=+-@", text[1]));
}

/* What stands beside a result: what was expected, and when and with what it was read. */
static vivid_status read_circumstances(sheet *s, size_t place)
{
    vivid_readings *readings = &s->file->readings;
    step_result *result = &readings->results[place];
    const reading_origin origin = vivid_file_origin(s->file);
    char date[DATE_SIZE];
    local_number planned;
    if (vivid_cell_number(cell_of(s, COLUMN_EXPECTED), &planned) && planned.value > 0 &&
        !planned.is_ambiguous) {
        result->planned_nits = planned.value;
    }
    if (!readings->is_record || !has_text(s, 0, COLUMN_ID)) {
        return VIVID_OK;
    }
    result->is_unconfirmed = !vivid_cell_is_blank(cell_of(s, COLUMN_UNCONFIRMED)) &&
                             vivid_cell_answer(cell_of(s, COLUMN_UNCONFIRMED), false) != 0;
    const vivid_status status =
        vivid_readings_keep(readings, text_of(s, COLUMN_TIME, true, date), origin, &result->time);
    return status == VIVID_OK ? vivid_readings_keep(readings, text_of(s, COLUMN_METER, false, date),
                                                    origin, &result->meter)
                              : status;
}

static vivid_status read_step(sheet *s, size_t place)
{
    vivid_status status = vivid_file_claim(s->file, place);
    if (status == VIVID_OK) {
        status = s->file->readings.list.steps[place].question ? read_question(s, place)
                                                              : read_light(s, place);
    }
    return status == VIVID_OK ? read_circumstances(s, place) : status;
}

static vivid_status read_entry(sheet *s, size_t place)
{
    const record_entry *entry = &vivid_record_entries[place];
    const reading_origin origin = vivid_file_origin(s->file);
    char date[DATE_SIZE];
    const char *text = text_of(s, COLUMN_VALUE, strcmp(entry->asks, "date") == 0, date);
    light_row row = {.line = origin.line};
    if (has_text(s, 0, LIGHT_COLUMN_COUNT)) {
        return vivid_reading_refuse(origin, "readings.entry", "", "%s belongs in the column value",
                                    entry->id);
    }
    const vivid_status status =
        place < SETTING_VARIANT ? read_number(s, COLUMN_VALUE, 0, &row) : VIVID_OK;
    if (status != VIVID_OK) {
        return status;
    }
    if (place < SETTING_VARIANT && row.doubtful_marks[0] && s->waiting_settings[place].line == 0) {
        s->waiting_settings[place] = row;
        return VIVID_OK;
    }
    if (place >= SETTING_COUNT && is_legacy_encoding(s->file->csv.decoder.encoding) &&
        !is_ascii(text)) {
        vivid_reading_warn(
            origin, "readings.code_page", "value",
            "the file does not say its code page, and %s is read as '%.64s'; if that "
            "is wrong, save the sheet as .xlsx, or as CSV in UTF-8",
            entry->id, text);
    }
    const bool is_unstated = place < SETTING_COUNT && vivid_cell_is_blank(text);
    return vivid_record_put(&s->file->readings, place, is_unstated ? "" : text, row.values[0],
                            origin);
}

static vivid_status read_id(sheet *s, const char *id)
{
    vivid_readings *readings = &s->file->readings;
    if (vivid_is_one_of(id, "simulated")) {
        double answer = NAN;
        const vivid_status status = read_answer(s, id, false, &answer);
        readings->is_simulated |= answer != 0;
        return status;
    }
    size_t place = vivid_entry_find(readings->list.standard, id);
    if (place < ENTRY_COUNT) {
        return read_entry(s, place);
    }
    const vivid_status status =
        vivid_readings_place(readings, id, vivid_file_origin(s->file), &place);
    return status == VIVID_OK ? read_step(s, place) : status;
}

static vivid_status read_row(sheet *s)
{
    const char *id = cell_of(s, COLUMN_ID);
    if (is_comment(id) || (is_comment(s->file->csv.row) && !*id)) {
        return VIVID_OK;
    }
    if (!*id) {
        return has_text(s, 0, COLUMN_ID)
                   ? vivid_reading_refuse(vivid_file_origin(s->file), "readings.unknown_id", "id",
                                          "the row has a result but no id")
                   : VIVID_OK;
    }
    vivid_status status = check_width(s);
    if (status == VIVID_OK) {
        status = check_sheet_mark(s);
    }
    return status == VIVID_OK ? read_id(s, id) : status;
}

static vivid_status read_waiting(sheet *s)
{
    readings_file *file = s->file;
    char grouper = '\0', text[NUMBER_CAPACITY];
    vivid_status status =
        vivid_marks_settle(&s->marks, s->layout.separators[0], file->listener, &grouper);
    for (size_t i = 0; i < MAX_STEPS && status == VIVID_OK; i++) {
        status = s->waiting[i].line ? vivid_light_put(file, i, &s->waiting[i], grouper) : VIVID_OK;
    }
    for (size_t i = 0; i < SETTING_VARIANT && status == VIVID_OK; i++) {
        const light_row *row = &s->waiting_settings[i];
        const double value = settled_value(row, 0, grouper);
        if (row->line) {
            status =
                vivid_record_put(&file->readings, i, vivid_format(text, sizeof text, "%g", value),
                                 value, (reading_origin){file->listener, row->line});
        }
    }
    return status;
}

vivid_status vivid_sheet_read(readings_file *file)
{
    /* A workbook's own numbers have points, in any country. */
    sheet s = {.file = file, .marks.point.is_decimal = file->first_day > 0};
    vivid_status status = vivid_sheet_begin(file, &s.layout);
    while (status == VIVID_OK && (status = read_row(&s)) == VIVID_OK) {
        status = vivid_sheet_next(file, &s.layout);
    }
    return status == VIVID_END ? read_waiting(&s) : status;
}
