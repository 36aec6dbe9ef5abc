/* The readings sheet, as spreadsheets save it. */
#include "lab/sheet.h"
#include "lab/sheet_columns.h"
#include "text/local_number.h"
#include "text/number.h"

#include <math.h>
#include <vivid/calculators.h>

/* In Chinese: yes, pass, support, qualified and conform; then no, and the word for not. */
#define YES_WORDS                                                                                  \
    "yes|y|true|pass|passed|ok|\xE6\x98\xAF|\xE9\x80\x9A\xE8\xBF\x87|\xE6\x94\xAF\xE6\x8C\x81|"    \
    "\xE5\x90\x88\xE6\xA0\xBC|\xE7\xAC\xA6\xE5\x90\x88"
#define NO_WORDS "no|n|false|fail|failed|\xE5\x90\xA6"
#define NOT_WORD "\xE4\xB8\x8D"

/* Two columns of one luminance may be rounded differently. */
#define LARGEST_DISAGREEMENT 0.01

enum {
    MOST_LINES_ABOVE_HEADER = 1000
};

/* How the sheet has used '.' or ',' so far. */
typedef struct mark_use {
    bool is_decimal;        /* in a number that can be read only so */
    int64_t ambiguous_line; /* of the first that could also have grouped thousands, or 0 */
    char ambiguous_text[16];
} mark_use;

typedef struct sheet {
    readings_file *file;
    char separators[2];
    sheet_columns columns;
    mark_use point, comma;
} sheet;

static const char *cell_of(const sheet *s, column_role role)
{
    return csv_cell(&s->file->cells, s->columns.places[role]);
}

static bool is_comment(const char *text)
{
    return text[strspn(text, " \t")] == '#';
}

/* VIVID_END if the row at hand is no header under any separator. */
static vivid_status try_header(sheet *s)
{
    readings_file *file = s->file;
    for (const char *separator = SHEET_SEPARATORS; *separator; separator++) {
        const vivid_status status = vivid_csv_split(&file->csv, *separator, &file->cells);
        if (status != VIVID_OK) {
            return status;
        }
        if (vivid_is_sheet_header(&file->cells)) {
            s->separators[0] = *separator;
            return vivid_sheet_columns(file, &s->columns);
        }
    }
    return VIVID_END;
}

static vivid_status find_header(sheet *s)
{
    const reading_origin start = vivid_file_origin(s->file);
    vivid_status status = VIVID_OK;
    while (status == VIVID_OK && s->file->csv.line <= MOST_LINES_ABOVE_HEADER) {
        status = try_header(s);
        if (status != VIVID_END) {
            return status;
        }
        status = vivid_csv_next(&s->file->csv, SHEET_SEPARATORS);
    }
    if (status < 0) {
        return status;
    }
    vivid_reading_refuse(start, "readings.foreign", "id",
                         "this is neither a .ti3 file nor a sheet: it has no header row with an id "
                         "column, such as id,Y,x,y,value");
    return VIVID_ERROR_FOREIGN;
}

static void note_mark(sheet *s, const local_number *number, const char *text)
{
    mark_use *use = number->mark == ',' ? &s->comma : &s->point;
    if (number->is_ambiguous && use->ambiguous_line == 0) {
        use->ambiguous_line = s->file->csv.line;
        vivid_format(use->ambiguous_text, sizeof use->ambiguous_text, "%s", text);
    }
    use->is_decimal |= number->mark && !number->is_ambiguous;
}

/* A number such as 1,234 has been read as a decimal. This asks whether the sheet bears that out. */
static vivid_status check_marks(const sheet *s)
{
    const bool has_commas = s->comma.is_decimal || s->separators[0] == ';';
    const mark_use *doubt = NULL;
    if (s->comma.ambiguous_line && (s->point.is_decimal || !has_commas)) {
        doubt = &s->comma;
    } else if (s->point.ambiguous_line &&
               (s->comma.is_decimal || (has_commas && !s->point.is_decimal))) {
        doubt = &s->point;
    }
    if (!doubt) {
        return VIVID_OK;
    }
    return vivid_reading_refuse((reading_origin){s->file->listener, doubt->ambiguous_line},
                                "readings.number", "",
                                "the mark in '%s' may be a decimal one or group thousands; save "
                                "the sheet with one decimal mark and no grouping",
                                doubt->ambiguous_text);
}

/* NaN for an empty cell. */
static vivid_status read_number(sheet *s, column_role role, double *value)
{
    const char *text = cell_of(s, role);
    local_number number = {.value = NAN};
    if (*text && !vivid_local_number_parse(text, &number)) {
        return vivid_reading_refuse(vivid_file_origin(s->file), "readings.number",
                                    vivid_column_name(role), "'%.64s' in column %s is not a number",
                                    text, vivid_column_name(role));
    }
    note_mark(s, &number, text);
    *value = number.value;
    return VIVID_OK;
}

/* A sheet that began as a table of expected values may have one form left over from it. */
static vivid_status compare_with_xyz(const vivid_reading *reading, vivid_xyz xyz,
                                     reading_origin origin)
{
    vivid_uv given = reading->uv, implied = {NAN, NAN};
    double apart = 0;
    vivid_xy_to_uv(reading->xy, &given);
    if (given.v > 0 && xyz.Y > 0 && vivid_xyz_to_uv(xyz, &implied) == VIVID_OK) {
        vivid_chromaticity_error(given, implied, &apart);
    }
    /* X, Y and Z may be rounded to whole numbers, which moves u' and v' by less than this. */
    const double rounding = 10 / (xyz.X + 15 * xyz.Y + 3 * xyz.Z);
    if (apart > LARGEST_DISAGREEMENT_UV + fabs(rounding)) {
        return vivid_reading_refuse(origin, "readings.chromaticity", "",
                                    "%s has a chromaticity that is not that of its X, Y and Z",
                                    reading->id);
    }
    return VIVID_OK;
}

static vivid_status read_light(sheet *s, vivid_reading *reading)
{
    const reading_origin origin = vivid_file_origin(s->file);
    double n[LIGHT_COLUMN_COUNT];
    for (size_t role = 0; role < LIGHT_COLUMN_COUNT; role++) {
        const vivid_status status = read_number(s, (column_role)role, &n[role]);
        if (status != VIVID_OK) {
            return status;
        }
    }
    const double nits = n[COLUMN_LUMINANCE], again = n[COLUMN_LUMINANCE_AGAIN];
    if (fabs(nits - again) > LARGEST_DISAGREEMENT * fabs(nits)) {
        return vivid_reading_refuse(origin, "readings.columns", "Y",
                                    "the two luminance columns disagree: %g and %g", nits, again);
    }
    reading->luminance_nits = isnan(nits) ? again : nits;
    reading->xy = (vivid_xy){n[COLUMN_X], n[COLUMN_Y]};
    reading->uv = (vivid_uv){n[COLUMN_U], n[COLUMN_V]};
    const vivid_xyz xyz = {n[COLUMN_BIG_X], reading->luminance_nits, n[COLUMN_BIG_Z]};
    if (!isnan(n[COLUMN_X]) || !isnan(n[COLUMN_U])) {
        return compare_with_xyz(reading, xyz, origin);
    }
    if (isnan(xyz.X) && isnan(xyz.Z)) {
        return VIVID_OK;
    }
    if (isnan(xyz.X) || isnan(xyz.Y) || isnan(xyz.Z)) {
        return vivid_reading_refuse(origin, "readings.chromaticity", "",
                                    "the row has only some of X, Y and Z");
    }
    return vivid_file_chromaticity(s->file, xyz, reading);
}

/* NaN if the text is neither. */
static double yes_or_no(const char *text)
{
    const size_t not_length = strlen(NOT_WORD);
    if (vivid_is_one_of(text, NO_WORDS "|0") || (strncmp(text, NOT_WORD, not_length) == 0 &&
                                                 vivid_is_one_of(text + not_length, YES_WORDS))) {
        return 0;
    }
    return vivid_is_one_of(text, YES_WORDS "|1") ? 1 : NAN;
}

/* Such as "10", "10.0" or "10-bit"; NaN for anything else. */
static double counted_answer(const char *text)
{
    const size_t length = strspn(text, "0123456789.,");
    const char *unit = text + length + strspn(text + length, " -");
    char digits[16];
    local_number number;
    vivid_format(digits, sizeof digits, "%.*s", (int)length, text);
    const bool has_count = length < sizeof digits && vivid_local_number_parse(digits, &number);
    return has_count && (!*unit || vivid_is_one_of(unit, "bit|bits")) ? number.value : NAN;
}

static vivid_status read_answer(const sheet *s, const char *id, uint32_t asks, double *value)
{
    const char *text = cell_of(s, COLUMN_VALUE);
    const bool in_bits = asks == VIVID_ASKS_BITS;
    *value = in_bits || isnan(yes_or_no(text)) ? counted_answer(text) : yes_or_no(text);
    if (*text && isnan(*value)) {
        return vivid_reading_refuse(vivid_file_origin(s->file), "readings.answer", "value",
                                    "%s takes %s, not '%.64s'", id,
                                    in_bits ? "a number of bits" : "yes or no", text);
    }
    return VIVID_OK;
}

static vivid_status check_sheet_mark(const sheet *s)
{
    const reading_origin origin = vivid_file_origin(s->file);
    const char *mark = cell_of(s, COLUMN_MARK);
    const size_t length = strcspn(mark, "/");
    const uint32_t ours = s->file->readings.list.standard;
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
        if (*cell_of(s, (column_role)role)) {
            return true;
        }
    }
    return false;
}

static vivid_status check_width(const sheet *s)
{
    const csv_cells *cells = &s->file->cells;
    for (size_t i = s->columns.count; i < cells->count; i++) {
        if (*csv_cell(cells, i)) {
            return vivid_reading_refuse(
                vivid_file_origin(s->file), "readings.columns", "",
                "the row has %zu cells and the header %zu%s", i + 1, s->columns.count,
                s->separators[0] == ',' ? "; a number with a comma must be in quotes" : "");
        }
    }
    return VIVID_OK;
}

/* Cells that a step has no use for are not read. They count as numbers that are out of place. */
static vivid_status read_step(sheet *s, size_t place)
{
    const plan_step *step = &s->file->readings.list.steps[place];
    vivid_reading reading;
    vivid_reading_init(&reading, sizeof reading, step->id);
    vivid_status status;
    if (step->question) {
        reading.luminance_nits = has_text(s, 0, LIGHT_COLUMN_COUNT) ? 0 : NAN;
        status = read_answer(s, step->id, step->asks, &reading.value);
    } else {
        reading.value = *cell_of(s, COLUMN_VALUE) ? 0 : NAN;
        status = read_light(s, &reading);
    }
    return status == VIVID_OK ? vivid_file_put(s->file, place, &reading) : status;
}

static vivid_status read_row(sheet *s)
{
    readings_file *file = s->file;
    const reading_origin origin = vivid_file_origin(file);
    const char *id = cell_of(s, COLUMN_ID);
    if (is_comment(id) || (is_comment(file->csv.row) && !*id)) {
        return VIVID_OK;
    }
    if (!*id) {
        return has_text(s, 0, COLUMN_VALUE + 1)
                   ? vivid_reading_refuse(origin, "readings.unknown_id", "id",
                                          "the row has a result but no id")
                   : VIVID_OK;
    }
    vivid_status status = check_width(s);
    if (status == VIVID_OK) {
        status = check_sheet_mark(s);
    }
    if (status == VIVID_OK && vivid_is_one_of(id, "simulated")) {
        double answer = NAN;
        status = read_answer(s, id, VIVID_ASKS_YES_OR_NO, &answer);
        file->readings.is_simulated |= answer != 0;
        return status;
    }
    size_t place = 0;
    if (status == VIVID_OK) {
        status = vivid_readings_place(&file->readings, id, origin, &place);
    }
    return status == VIVID_OK ? read_step(s, place) : status;
}

vivid_status vivid_sheet_read(readings_file *file)
{
    sheet s = {.file = file};
    vivid_status status = find_header(&s);
    while (status == VIVID_OK && (status = vivid_csv_next(&file->csv, s.separators)) == VIVID_OK) {
        status = vivid_csv_split(&file->csv, s.separators[0], &file->cells);
        if (status == VIVID_OK) {
            status = read_row(&s);
        }
    }
    return status == VIVID_END ? check_marks(&s) : status;
}
