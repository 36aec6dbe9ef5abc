/* Readings from a workbook: finding the worksheet that has them. */
#include "support/archive/workbook.h"
#include "core/base/finding.h"
#include "core/base/source.h"
#include "testing/lab/readings_file.h"

#define OLE_SIGNATURE "\xD0\xCF\x11\xE0"

enum {
    MOST_WORKSHEETS = 64,
    EPOCH_FROM_1900 = 25569,
    EPOCH_FROM_1904 = 24107
};

typedef struct workbook_file {
    workbook book;
    readings_file file;
} workbook_file;

/* How surely a worksheet is the one. */
typedef enum claim {
    CLAIM_NONE,
    CLAIM_HEADER, /* it has a header, but no id of ours */
    CLAIM_BLANK,
    CLAIM_RESULTS
} claim;

int32_t vivid_is_workbook(const uint8_t *head, size_t size)
{
    return size >= 4 && (memcmp(head, "PK\3\4", 4) == 0 || memcmp(head, OLE_SIGNATURE, 4) == 0);
}

size_t vivid_workbook_size(void)
{
    return sizeof(workbook_file);
}

static vivid_status refuse_workbook(const vivid_listener *listener, vivid_status status,
                                    const char *code, const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, code, "", message);
    return status;
}

static vivid_status read_worksheet(workbook_file *w, const vivid_readings *readings,
                                   const vivid_listener *listener)
{
    const vivid_source csv = vivid_memory_source(w->book.csv.bytes, w->book.csv.size);
    w->file.readings = *readings;
    w->file.listener = listener;
    w->file.first_day = w->book.counts_from_1904 ? EPOCH_FROM_1904 : EPOCH_FROM_1900;
    return vivid_file_read(&w->file, &csv);
}

static claim claim_of(workbook_file *w, const vivid_readings *readings)
{
    const vivid_status status = read_worksheet(w, readings, NULL);
    claim found = status == VIVID_ERROR_FOREIGN ? CLAIM_NONE : CLAIM_HEADER;
    for (size_t i = 0; i < MAX_STEPS && found != CLAIM_RESULTS; i++) {
        if (w->file.lines[i] != 0) {
            found = status != VIVID_OK || has_numbers(&w->file.readings.results[i]) ? CLAIM_RESULTS
                                                                                    : CLAIM_BLANK;
        }
    }
    /* A fault before the first reading must not let a blank copy win. */
    return status != VIVID_OK && w->file.readings.is_record > readings->is_record ? CLAIM_RESULTS
                                                                                  : found;
}

/* Leaves the directory before the best worksheet. */
static vivid_status choose_worksheet(workbook_file *w, const vivid_readings *readings,
                                     const vivid_listener *listener)
{
    zip_directory before = w->book.directory, chosen = before;
    claim best = CLAIM_NONE;
    vivid_status status;
    for (size_t count = 1; (status = vivid_workbook_next(&w->book)) == VIVID_OK; count++) {
        const claim own = claim_of(w, readings);
        if (count > MOST_WORKSHEETS) {
            return refuse_workbook(listener, VIVID_ERROR_LIMIT, "workbook.limit",
                                   "the workbook has over 64 worksheets");
        }
        if (own == CLAIM_RESULTS && best == CLAIM_RESULTS) {
            return refuse_workbook(
                listener, VIVID_ERROR_MALFORMED, "workbook.ambiguous",
                "two worksheets have results; keep the one to be judged, or save it as CSV");
        }
        chosen = own > best ? before : chosen;
        best = own > best ? own : best;
        before = w->book.directory;
    }
    w->book.directory = chosen;
    if (status == VIVID_END && best == CLAIM_NONE) {
        return refuse_workbook(listener, VIVID_ERROR_FOREIGN, "workbook.foreign",
                               "no worksheet has a header row and a column of the plan's ids");
    }
    return status == VIVID_END ? VIVID_OK : status;
}

vivid_status vivid_workbook_read(vivid_readings *readings, void *memory, size_t size,
                                 const vivid_source *source, const vivid_listener *listener)
{
    workbook_file *w = memory;
    uint8_t head[4];
    if (size < sizeof *w || source->length < 0) {
        return size < sizeof *w ? VIVID_ERROR_SPACE : VIVID_ERROR_UNSUPPORTED;
    }
    if (vivid_source_read_all(source, 0, head, sizeof head) == VIVID_OK &&
        memcmp(head, OLE_SIGNATURE, sizeof head) == 0) {
        return refuse_workbook(
            listener, VIVID_ERROR_FOREIGN, "workbook.foreign",
            "this is an .xls workbook, or one with a password; save it as .xlsx or CSV");
    }
    vivid_status status = vivid_workbook_open(&w->book, source, listener);
    if (status == VIVID_OK) {
        status = choose_worksheet(w, readings, listener);
    }
    if (status == VIVID_OK) {
        status = vivid_workbook_next(&w->book);
    }
    if (status == VIVID_OK) {
        status = read_worksheet(w, readings, listener);
    }
    if (status == VIVID_OK) {
        *readings = w->file.readings;
    }
    return status;
}
