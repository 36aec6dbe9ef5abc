/* A timetable as CSV. */
#include "core/base/ascii.h"
#include "support/text/number.h"
#include "support/text/table.h"
#include "testing/lab/readings_file.h"
#include "testing/measuring/timetable.h"

#define VERSION_MARK "v1/"

enum {
    AT_START,
    AT_END,
    AT_READ_FROM,
    AT_READ_BY,
    AT_KIND,
    AT_PATTERN,
    AT_ID,
    AT_MARK,
    COLUMN_COUNT,
    LAST_SECOND = 1000000
};

static const table_column columns[COLUMN_COUNT] = {
    {.key = "start"}, {.key = "end"},     {.key = "read_from"}, {.key = "read_by"},
    {.key = "kind"},  {.key = "pattern"}, {.key = "id"},        {.key = "vivid_timetable"}};

static const char *const kinds[] = {"label", "mark", "wait", "reading", "person"};

static void fill(const void *context, size_t index, table_row *row)
{
    const vivid_timetable *timetable = context;
    const vivid_cue *cue = &timetable->cues[index];
    const table_cell cells[COLUMN_COUNT] = {
        number_cell(cue->start),
        number_cell(cue->end),
        number_cell(cue->read_from),
        number_cell(cue->read_by),
        text_cell(kinds[cue->kind]),
        text_cell(cue->pattern),
        text_cell(cue->id),
        text_cell(vivid_format(row->scratch, sizeof row->scratch, VERSION_MARK "%s",
                               vivid_standard_name(timetable->standard)))};
    memcpy(row->cells, cells, sizeof cells);
}

vivid_status vivid_timetable_write(const vivid_timetable *timetable, const vivid_sink *sink)
{
    const table t = {columns, COLUMN_COUNT, timetable->count, fill, timetable};
    text_writer writer;
    vivid_text_begin(&writer, sink);
    vivid_table_csv(&writer, &t);
    return vivid_text_flush(&writer);
}

typedef struct reader {
    vivid_timetable *timetable;
    const vivid_listener *listener;
    char separators[2]; /* empty until the header is found */
    size_t places[COLUMN_COUNT];
    csv_reader csv;
    csv_cells cells;
} reader;

static vivid_status refuse_timetable(const reader *r, vivid_status status, const char *message)
{
    vivid_reading_refuse((reading_origin){r->listener, r->csv.line}, "timetable.invalid", "", "%s",
                         message);
    return status;
}

static const char *cell_of(const reader *r, size_t column)
{
    return csv_cell(&r->cells, r->places[column]);
}

static bool find_columns(reader *r)
{
    for (size_t c = 0; c < COLUMN_COUNT; c++) {
        for (r->places[c] = 0; !vivid_is_one_of(cell_of(r, c), columns[c].key); r->places[c]++) {
            if (r->places[c] >= r->cells.count) {
                return false;
            }
        }
    }
    return true;
}

static vivid_status try_header(reader *r)
{
    vivid_status status = VIVID_OK;
    for (const char *separator = SHEET_SEPARATORS;
         *separator && status == VIVID_OK && !r->separators[0]; separator++) {
        status = vivid_csv_split(&r->csv, *separator, &r->cells);
        r->separators[0] = (char)(status == VIVID_OK && find_columns(r) ? *separator : '\0');
    }
    return status;
}

/* A spreadsheet may give a whole number decimals, all 0. */
static bool parse_seconds(const char *text, uint32_t *seconds)
{
    const size_t digits = strcspn(text, ".,");
    const char *decimals = text + digits + (text[digits] != '\0');
    uint64_t value = 0;
    const bool is_number = vivid_number_parse_unsigned(text, digits, LAST_SECOND, &value);
    *seconds = (uint32_t)value;
    return is_number && strlen(decimals) < 3 && !decimals[strspn(decimals, "0")]; /* not 1,000 */
}

static bool parse_cue(const reader *r, vivid_cue *cue)
{
    uint32_t *const times[] = {&cue->start, &cue->end, &cue->read_from, &cue->read_by};
    for (size_t c = 0; c < COUNT_OF(times); c++) {
        if (!parse_seconds(cell_of(r, c), times[c])) {
            return false;
        }
    }
    for (cue->kind = 0;
         cue->kind < COUNT_OF(kinds) && !vivid_is_one_of(cell_of(r, AT_KIND), kinds[cue->kind]);) {
        cue->kind++;
    }
    vivid_format(cue->pattern, sizeof cue->pattern, "%s", cell_of(r, AT_PATTERN));
    vivid_format(cue->id, sizeof cue->id, "%s", cell_of(r, AT_ID));
    return cue->kind < COUNT_OF(kinds) && cue->start <= cue->read_from &&
           cue->read_from < cue->read_by && cue->read_by <= cue->end &&
           (cue->kind < VIVID_CUE_READING || *cue->id) &&
           (cue->kind != VIVID_CUE_MARK || vivid_mark_named(cue->pattern) < MARK_COLOR_COUNT);
}

/* The first has an empty cue before it. */
static bool follows(const vivid_cue *cue, const vivid_cue *before)
{
    return cue->start == before->end || (cue->kind >= VIVID_CUE_READING &&
                                         cue->start == before->start && cue->end == before->end);
}

static vivid_status read_cue(reader *r)
{
    static const vivid_cue none = {0};
    vivid_timetable *timetable = r->timetable;
    const char *mark = cell_of(r, AT_MARK);
    uint32_t standard = 0;
    if (!vivid_text_is(mark, min_size(strlen(mark), strlen(VERSION_MARK)), VERSION_MARK) ||
        vivid_standard_find(mark + strlen(VERSION_MARK), &standard) != VIVID_OK ||
        (timetable->count > 0 && standard != timetable->standard)) {
        return refuse_timetable(r, VIVID_ERROR_VERSION,
                                "the row is not of version 1, or not of the same standard");
    }
    if (timetable->count == VIVID_TIMETABLE_MAX_CUES) {
        return refuse_timetable(r, VIVID_ERROR_LIMIT, "the timetable has over 1024 rows");
    }
    vivid_cue *cue = &timetable->cues[timetable->count];
    if (!parse_cue(r, cue)) {
        return refuse_timetable(r, VIVID_ERROR_MALFORMED,
                                "the row's times, kind, colour or id are not a cue's");
    }
    if (!follows(cue, timetable->count > 0 ? cue - 1 : &none)) {
        return refuse_timetable(r, VIVID_ERROR_MALFORMED,
                                "the row does not start where the one before ends");
    }
    timetable->standard = standard;
    timetable->count++;
    return VIVID_OK;
}

static vivid_status read_row(reader *r)
{
    if (!r->separators[0]) {
        return try_header(r);
    }
    if (!r->csv.row[strspn(r->csv.row, SHEET_SEPARATORS " \"")]) {
        return VIVID_OK;
    }
    const vivid_status status = vivid_csv_split(&r->csv, r->separators[0], &r->cells);
    return status == VIVID_OK ? read_cue(r) : status;
}

vivid_status vivid_timetable_read(void *memory, size_t size, const vivid_source *source,
                                  const vivid_listener *listener, vivid_timetable **timetable)
{
    if (size < sizeof(vivid_timetable)) {
        return VIVID_ERROR_SPACE;
    }
    reader r = {.timetable = memory, .listener = listener};
    r.timetable->count = 0;
    vivid_csv_begin(&r.csv, source, listener);
    vivid_status status;
    while ((status = vivid_csv_next(&r.csv, SHEET_SEPARATORS)) == VIVID_OK &&
           (status = read_row(&r)) == VIVID_OK) {
    }
    if (status == VIVID_END && r.timetable->count == 0) {
        return refuse_timetable(&r, VIVID_ERROR_MALFORMED,
                                "this is no timetable: it lacks the header, or any row");
    }
    *timetable = status == VIVID_END ? r.timetable : *timetable;
    return status == VIVID_END ? VIVID_OK : status;
}
