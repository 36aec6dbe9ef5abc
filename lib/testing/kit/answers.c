#include "testing/kit/answers.h"

#include "core/base/ascii.h"
#include "core/base/finding.h"
#include "support/text/csv_reader.h"
#include "support/text/local_number.h"
#include "support/text/number.h"
#include "support/text/print.h"

#include <math.h>
#include <string.h>

#define SEPARATORS ",;\t| "

enum {
    ID = QUANTITY_COUNT, /* the third column that we read */
    COLUMN_COUNT,
    ABSENT = CSV_MAX_CELLS,
    MOST_LINES_ABOVE_HEADER = 1000
};

static const char *const column_names[COLUMN_COUNT] = {"output_pq", "saturation", "id"};

typedef struct answers {
    vivid_kit *kit;
    const vivid_listener *listener;
    csv_reader csv;
    csv_cells cells;
    char separator[2];
    size_t places[COLUMN_COUNT], width;
} answers;

PRINTF_LIKE(4, 5)
static vivid_status refuse(const answers *a, vivid_status status, const char *code,
                           const char *pattern, ...)
{
    char message[256];
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(message, sizeof message, pattern, arguments);
    va_end(arguments);
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_ERROR, code, "", message);
    finding.line = a->csv.line;
    vivid_notify(a->listener, &finding);
    return status;
}

static bool starts_with(const char *text, const char *start)
{
    return strlen(text) >= strlen(start) && vivid_text_is(text, strlen(start), start);
}

/* What follows "vN/", or NULL. */
static const char *after_version(const char *id, uint64_t *version)
{
    const size_t length = strcspn(id, "/");
    return starts_with(id, "v") && id[length] &&
                   vivid_number_parse_unsigned(id + 1, length - 1, UINT32_MAX, version)
               ? id + length + 1
               : NULL;
}

static bool is_name(const char *text, const char *name)
{
    for (; *text && *name; text++, name++) {
        if (!vivid_text_is(text, 1, (const char[]){*name, '\0'}) &&
            !(*name == '_' && *text == ' ')) {
            return false;
        }
    }
    return *text == *name;
}

/* VIVID_END if the cells at hand are no header. */
static vivid_status take_header(answers *a)
{
    size_t twice = ABSENT;
    for (size_t column = 0; column < COLUMN_COUNT; column++) {
        a->places[column] = ABSENT;
        for (size_t i = 0; i < a->cells.count; i++) {
            if (is_name(csv_cell(&a->cells, i), column_names[column])) {
                twice = a->places[column] == ABSENT ? twice : column;
                a->places[column] = i;
            }
        }
    }
    a->width = a->cells.count;
    if (a->places[ID] == ABSENT || a->places[TONE] == ABSENT) {
        return VIVID_END;
    }
    return twice == ABSENT ? VIVID_OK
                           : refuse(a, VIVID_ERROR_MALFORMED, "kit.columns",
                                    "two columns are named %s", column_names[twice]);
}

static vivid_status find_header(answers *a)
{
    vivid_status status = VIVID_OK;
    while (a->csv.line <= MOST_LINES_ABOVE_HEADER &&
           (status = vivid_csv_next(&a->csv, ",;\t")) == VIVID_OK) {
        for (const char *separator = SEPARATORS; *separator; separator++) {
            a->separator[0] = *separator;
            status = vivid_csv_split(&a->csv, *separator, &a->cells);
            status = status == VIVID_OK ? take_header(a) : status;
            if (status != VIVID_END) {
                return status;
            }
        }
    }
    a->csv.line = 1;
    return status < 0 ? status
                      : refuse(a, VIVID_ERROR_FOREIGN, "kit.foreign",
                               "these are no answers to the kit: there is no header row such as "
                               "id,output_pq,saturation");
}

static kit_row *find_row(vivid_kit *kit, const kit_case *c, const char *code_text)
{
    uint64_t code = 0;
    if (!vivid_number_parse_unsigned(code_text, strlen(code_text), KIT_TOP_CODE, &code)) {
        return NULL;
    }
    for (size_t i = 0; i < kit->row_count; i++) {
        if (kit->rows[i].of == c && kit->rows[i].code == code) {
            return &kit->rows[i];
        }
    }
    return NULL;
}

/* NULL after a refusal. */
static kit_row *row_named(const answers *a, const char *id, vivid_status *status)
{
    uint64_t version = 0;
    const char *name = after_version(id, &version);
    const size_t length = name ? strcspn(name, "/") : 0;
    const char *advice = "";
    if (name && version > KIT_VERSION) {
        *status = refuse(a, VIVID_ERROR_VERSION, "kit.version",
                         "'%.64s' is of a later kit; this release has version %d", id, KIT_VERSION);
        return NULL;
    }
    for (size_t i = 0; name && name[length] && version > 0 && i < a->kit->case_count; i++) {
        const kit_case *c = &a->kit->cases[i];
        if (vivid_text_is(name, length, c->name)) {
            kit_row *row = find_row(a->kit, c, name + length + 1);
            if (row) {
                return row;
            }
            if (a->kit->scope == VIVID_KIT_AGREED && !find_row(a->kit, c, "0")) {
                advice = "; if the kit was written for a variant, compare by that variant";
            }
        }
    }
    *status = refuse(a, VIVID_ERROR_MALFORMED, "kit.id", "the kit has no row with the id '%.64s'%s",
                     id, advice);
    return NULL;
}

/* As printf writes them: nan, -nan(ind), inf, Infinity, 1.#INF00. */
static bool is_not_finite(const char *text)
{
    const char *word = text + (*text == '-' || *text == '+');
    return starts_with(word, "nan") || starts_with(word, "inf") || starts_with(word, "1.#");
}

/* Answers lie within 0..1, so 1,000 is not ambiguous. */
static vivid_status read_answer(const answers *a, size_t column, double *answer)
{
    const char *text = csv_cell(&a->cells, a->places[column]);
    local_number number = {.value = NAN};
    if (is_not_finite(text)) {
        number.value = INFINITY;
    } else if (*text && !vivid_local_number_parse(text, &number)) {
        return refuse(a, VIVID_ERROR_MALFORMED, "kit.number",
                      "'%.64s' in column %s is not a number", text, column_names[column]);
    }
    *answer = number.value;
    return VIVID_OK;
}

static size_t filled_width(const csv_cells *cells)
{
    size_t width = cells->count;
    while (width > 0 && !*csv_cell(cells, width - 1)) {
        width--;
    }
    return width;
}

static vivid_status read_row(const answers *a)
{
    const char *id = csv_cell(&a->cells, a->places[ID]);
    const size_t width = filled_width(&a->cells);
    if (width == 0 || *csv_cell(&a->cells, 0) == '#') {
        return VIVID_OK;
    }
    if (width > a->width) {
        return refuse(a, VIVID_ERROR_MALFORMED, "kit.columns",
                      "the row has %zu cells and the header %zu%s", width, a->width,
                      a->separator[0] == ',' ? "; a number with a comma must be in quotes" : "");
    }
    vivid_status status = VIVID_OK;
    kit_row *row = row_named(a, id, &status);
    if (!row) {
        return status;
    }
    if (row->line != 0) {
        return refuse(a, VIVID_ERROR_MALFORMED, "kit.id", "repeated id: %s is on line %lld too", id,
                      (long long)row->line);
    }
    row->line = a->csv.line;
    status = read_answer(a, TONE, &row->answer[TONE]);
    return status == VIVID_OK ? read_answer(a, SATURATION, &row->answer[SATURATION]) : status;
}

vivid_status vivid_kit_read_answers(vivid_kit *kit, const vivid_source *source,
                                    const vivid_listener *listener)
{
    answers a = {.kit = kit, .listener = listener};
    for (size_t i = 0; i < kit->row_count; i++) {
        kit->rows[i].answer[TONE] = kit->rows[i].answer[SATURATION] = NAN;
        kit->rows[i].line = 0;
    }
    vivid_csv_begin(&a.csv, source, listener);
    vivid_status status = find_header(&a);
    kit->has_saturation = a.places[SATURATION] != ABSENT;
    while (status == VIVID_OK && (status = vivid_csv_next(&a.csv, a.separator)) == VIVID_OK) {
        status = vivid_csv_split(&a.csv, a.separator[0], &a.cells);
        status = status == VIVID_OK ? read_row(&a) : status;
    }
    return status == VIVID_END ? VIVID_OK : status;
}
