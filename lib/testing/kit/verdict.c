/* Judging the answers, and finding the branch that the wrong ones share. */
#include "support/text/print.h"
#include "testing/kit/answers.h"
#include "testing/report/levels.h"

#include <math.h>
#include <string.h>

/* An error is held to this, so that NaN and infinity can be drawn. */
#define LARGEST_ERROR_CODES 1e9

/* The kit prints 12 digits, and its own rows must pass at a tolerance of 0. */
#define PRINTING_ERROR_CODES 1e-8

enum {
    MOST_SUSPECTS = 3,
    NOTE_CAPACITY = 640
};

typedef struct judge {
    const vivid_kit *kit;
    vivid_report *report;
    double tolerance_codes;
    quantity sought;      /* T if any is wrong, since S follows from it */
    branch_set explained; /* rows that take one of these are left out of the search */
} judge;

/* Of some rows. */
typedef struct tally {
    size_t count, answered, wrong;
    const kit_row *worst; /* NULL if none is answered */
    double worst_codes;
} tally;

static double error_codes(const kit_row *row, quantity q)
{
    const double error = KIT_TOP_CODE * fabs(row->answer[q] - row->expected[q]);
    return error > LARGEST_ERROR_CODES    ? LARGEST_ERROR_CODES
           : error < PRINTING_ERROR_CODES ? 0
                                          : error;
}

static void count_row(const judge *j, const kit_row *row, quantity q, tally *t)
{
    const double error = error_codes(row, q);
    t->count++;
    t->answered += isnan(error) ? 0U : 1U;
    t->wrong += error > j->tolerance_codes;
    if (!isnan(error) && (!t->worst || error > t->worst_codes)) {
        t->worst = row;
        t->worst_codes = error;
    }
}

static uint32_t verdict_of(const tally *t)
{
    return t->wrong > 0             ? VIVID_VERDICT_FAIL
           : t->answered < t->count ? VIVID_VERDICT_MISSING
                                    : VIVID_VERDICT_PASS;
}

static void add_errors(const judge *j, vivid_report_item *item, const tally *t)
{
    char place[KIT_ID_CAPACITY];
    vivid_report_item filled = *item;
    filled.value = t->worst ? t->worst_codes : NAN;
    if (t->worst_codes == LARGEST_ERROR_CODES) {
        filled.value = NAN;
        filled.value_text = "beyond measure";
    }
    filled.high = j->tolerance_codes;
    filled.unit = "codes";
    filled.place = t->worst ? vivid_kit_id(t->worst, place) : "";
    vivid_report_add_item(j->report, &filled);
}

static tally add_quantity(const judge *j, quantity q, const char *id, const char *title)
{
    tally t = {0};
    char note[NOTE_CAPACITY];
    const kit_row *unanswered = NULL;
    for (size_t i = 0; i < j->kit->row_count; i++) {
        const kit_row *row = &j->kit->rows[i];
        count_row(j, row, q, &t);
        unanswered = !unanswered && isnan(row->answer[q]) ? row : unanswered;
    }
    vivid_report_item item;
    vivid_report_item_init(&item, sizeof item, id, title);
    item.section = "Answers";
    item.verdict = verdict_of(&t);
    if (q == SATURATION && !j->kit->has_saturation) {
        item.verdict = VIVID_VERDICT_NOT_APPLICABLE;
        item.note = "The answers have no column saturation.";
        vivid_report_add_fact(j->report, "caveat/saturation", "Not checked", "S was not answered.");
    } else if (item.verdict != VIVID_VERDICT_PASS) {
        char first[KIT_ID_CAPACITY];
        const bool looks_coded =
            t.worst && isfinite(t.worst->answer[q]) && t.worst->answer[q] > 100;
        item.note = vivid_format(
            note, sizeof note, "Of %zu rows, %zu fail and %zu are missing%s%s.%s", t.count, t.wrong,
            t.count - t.answered, unanswered ? ", from " : "",
            unanswered ? vivid_kit_id(unanswered, first) : "",
            looks_coded ? " Answers must run from 0 to 1, and these look like codes." : "");
    }
    add_errors(j, &item, &t);
    return t;
}

static bool is_open(const judge *j, const kit_row *row)
{
    for (size_t i = 0; i < COUNT_OF(row->branches.words); i++) {
        if (row->branches.words[i] & j->explained.words[i]) {
            return false;
        }
    }
    return true;
}

/* The rows from `first` to `end` that are not yet explained and take the branch, or with
 * MAX_BRANCHES any. */
static tally tally_of(const judge *j, size_t branch, size_t first, size_t end)
{
    tally t = {0};
    for (size_t i = first; i < end; i++) {
        const kit_row *row = &j->kit->rows[i];
        if (is_open(j, row) && (branch == MAX_BRANCHES || has_branch(&row->branches, branch))) {
            count_row(j, row, j->sought, &t);
        }
    }
    return t;
}

static size_t case_end(const vivid_kit *kit, size_t first)
{
    size_t end = first;
    while (end < kit->row_count && kit->rows[end].of == kit->rows[first].of) {
        end++;
    }
    return end;
}

/* A faulty branch is taken by the wrong rows, but need not spoil every row that takes it. So the
 * first share weighs far more than the second. */
static double suspicion(const judge *j, size_t branch, size_t all_wrong)
{
    const char *name = j->kit->known.names[branch];
    const bool is_of_saturation = strncmp(name, "saturation/", strlen("saturation/")) == 0;
    const tally t = tally_of(j, branch, 0, j->kit->row_count);
    if (t.wrong == 0 || is_of_saturation != (j->sought == SATURATION)) {
        return 0;
    }
    return pow((double)t.wrong / (double)all_wrong, 3) * (double)t.wrong / (double)t.answered;
}

/* The worst row of the failing case that has the shortest message. */
static const kit_row *smallest_failure(const judge *j, size_t branch)
{
    const kit_row *smallest = NULL;
    size_t least = SIZE_MAX;
    for (size_t first = 0, end; first < j->kit->row_count; first = end) {
        char hex[KIT_HEX_CAPACITY];
        end = case_end(j->kit, first);
        const tally t = tally_of(j, branch, first, end);
        if (t.wrong > 0 && strlen(vivid_kit_hex(t.worst->of, hex)) < least) {
            least = strlen(hex);
            smallest = t.worst;
        }
    }
    return smallest;
}

static void add_suspect(const judge *j, const char *id, size_t branch, size_t all_wrong)
{
    char note[NOTE_CAPACITY], place[KIT_ID_CAPACITY], hex[KIT_HEX_CAPACITY];
    const tally t = tally_of(j, branch, 0, j->kit->row_count);
    const kit_row *row = smallest_failure(j, branch);
    const vivid_display *display = &row->of->display;
    vivid_report_item item;
    vivid_report_item_init(&item, sizeof item, id, "The branch that the failing rows share");
    item.section = "Where to look";
    item.verdict = VIVID_VERDICT_FAIL;
    item.flags = VIVID_ITEM_REPEAT;
    item.value_text = j->kit->known.names[branch];
    item.place = vivid_kit_id(row, place);
    item.note = vivid_format(
        note, sizeof note,
        "%zu of %zu failing rows take it, and %zu passing ones. In the smallest failing case, "
        "%s(%.6f) is %.6f, and the answer was %.6g. For its solved numbers: vivid curve --hex %s "
        "--peak %g --black %g --mastering %g%s%s",
        t.wrong, all_wrong, t.answered - t.wrong, j->sought == TONE ? "T" : "S",
        (double)row->code / KIT_TOP_CODE, row->expected[j->sought], row->answer[j->sought],
        vivid_kit_hex(row->of, hex), display->peak_nits, display->black_nits,
        display->mastering_nits, display->output == VIVID_OUTPUT_SDR ? " --sdr" : "",
        j->kit->scope == VIVID_KIT_TEXT ? " --variant text" : "");
    vivid_report_add_item(j->report, &item);
}

/* If the likeliest branch leaves failing rows, the search goes on among those. */
static void add_suspects(judge j)
{
    static const char *const ids[MOST_SUSPECTS] = {"branch", "branch/2", "branch/3"};
    for (size_t n = 0; n < MOST_SUSPECTS; n++) {
        const size_t all_wrong = tally_of(&j, MAX_BRANCHES, 0, j.kit->row_count).wrong;
        size_t likeliest = 0;
        double most = 0;
        for (size_t branch = 0; branch < j.kit->known.count; branch++) {
            const double score = suspicion(&j, branch, all_wrong);
            likeliest = score > most ? branch : likeliest;
            most = fmax(most, score);
        }
        if (most == 0) {
            return;
        }
        add_suspect(&j, ids[n], likeliest, all_wrong);
        add_branch(&j.explained, likeliest);
    }
}

static void add_cases(const judge *j)
{
    for (size_t first = 0, end; first < j->kit->row_count; first = end) {
        char id[KIT_ID_CAPACITY];
        tally t = {0};
        end = case_end(j->kit, first);
        for (size_t i = first; i < end; i++) {
            count_row(j, &j->kit->rows[i], TONE, &t);
            if (j->kit->has_saturation) {
                count_row(j, &j->kit->rows[i], SATURATION, &t);
            }
        }
        vivid_report_item item;
        vivid_format(id, sizeof id, "case/%s", j->kit->rows[first].of->name);
        vivid_report_item_init(&item, sizeof item, id, "Worst error in T or S");
        item.section = "Cases that do not pass";
        item.flags = VIVID_ITEM_REPEAT;
        item.verdict = verdict_of(&t);
        if (item.verdict != VIVID_VERDICT_PASS) {
            add_errors(j, &item, &t);
        }
    }
}

static void add_levels(const judge *j)
{
    error_levels levels = {.bits = 10, .limit_codes = j->tolerance_codes};
    for (size_t i = 0; i < j->kit->row_count; i++) {
        const kit_row *row = &j->kit->rows[i];
        if (!isnan(row->answer[TONE])) {
            count_error(&levels, (double)row->code / KIT_TOP_CODE, error_codes(row, TONE), 0);
        }
    }
    vivid_report_set_levels(j->report, &levels);
}

vivid_status vivid_kit_compare(vivid_kit *kit, const vivid_source *answers, double tolerance_codes,
                               const vivid_listener *listener, vivid_report *report)
{
    if (!(tolerance_codes >= 0) || !isfinite(tolerance_codes)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_status status = vivid_kit_read_answers(kit, answers, listener);
    if (status != VIVID_OK) {
        return status;
    }
    static const char *const scopes[] = {"both", "code", "text"};
    judge j = {.kit = kit, .report = report, .tolerance_codes = tolerance_codes};
    vivid_report_set_subject(report, 0, "Curves against libvivid's reference");
    vivid_report_add_fact(report, "variant", "Variant", scopes[kit->scope]);
    vivid_report_add_figure(report, "rows", "Rows of the kit", (double)kit->row_count, "");
    vivid_report_add_figure(report, "bits", "Bits of a code", 10, "");
    j.sought =
        add_quantity(&j, TONE, "output_pq", "Worst error in T").wrong > 0 ? TONE : SATURATION;
    add_quantity(&j, SATURATION, "saturation", "Worst error in S");
    add_suspects(j);
    add_cases(&j);
    add_levels(&j);
    vivid_report_add_note(report, REFERENCE_NOTE);
    return vivid_report_summary_of(report)->status;
}
