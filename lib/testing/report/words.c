#include "testing/report/words.h"

#include "support/text/escape.h"
#include "support/text/print.h"

#include <math.h>
#include <string.h>

enum {
    ITEM_DIGITS = 4,
    FACT_DIGITS = 7,
    MOST_NAMED = 8
};

static void phrase(char text[PHRASE_CAPACITY], const char *before, double value, const char *unit)
{
    char number[NUMBER_CAPACITY];
    text[0] = '\0';
    if (!isnan(value)) {
        vivid_format(text, PHRASE_CAPACITY, "%s%s%s%s", before, vivid_show_number(number, value, 0),
                     *unit ? " " : "", unit);
    }
}

static void phrase_limit(char text[PHRASE_CAPACITY], const judged *j, const char *unit,
                         lettering letters)
{
    static const char *const at_least[] = {">= ", "\xE2\x89\xA5 "};
    static const char *const at_most[] = {"<= ", "\xE2\x89\xA4 "};
    const bool strict = (j->flags & VIVID_ITEM_STRICT) != 0;
    if (isnan(j->high)) {
        phrase(text, strict ? "> " : at_least[letters], j->low, unit);
    } else if (isnan(j->low)) {
        phrase(text, strict ? "< " : at_most[letters], j->high, unit);
    } else if (j->low == j->high) {
        phrase(text, "", j->high, unit);
    } else {
        char low[NUMBER_CAPACITY], start[PHRASE_CAPACITY];
        vivid_format(start, sizeof start, strict ? "> %s and < " : "%s to ",
                     vivid_show_number(low, j->low, 0));
        phrase(text, start, j->high, unit);
    }
}

void vivid_phrase_item(const vivid_report_item *item, lettering letters, item_phrases *phrases)
{
    const judged exact = vivid_judged_item(item);
    /* A value far below its limit is not given digits that the limit has no use for. */
    const double scale = fmax(fabs(exact.value), fabs(vivid_deciding_limit(&exact)));
    int32_t decimals = vivid_decimals_for(scale, ITEM_DIGITS);
    const judged j = vivid_round_for_people(exact, &decimals);
    phrase(phrases->value, j.flags & VIVID_ITEM_LOWER_BOUND ? "> " : "", j.value, item->unit);
    phrase_limit(phrases->limit, &j, item->unit, letters);
    phrase(phrases->margin, j.margin > 0 ? "+" : "", j.margin, "");
}

const char *vivid_phrase_fact(const vivid_report_fact *fact, char text[PHRASE_CAPACITY])
{
    const bool whole = fact->value == floor(fact->value);
    phrase(text, "", whole ? fact->value : vivid_round_to_digits(fact->value, FACT_DIGITS),
           fact->unit);
    return text_or(fact->value_text, text);
}

const char *vivid_report_headline(const vivid_report_summary *summary)
{
    return summary->verdict == VIVID_VERDICT_PASS   ? "PASS"
           : summary->verdict == VIVID_VERDICT_FAIL ? "FAIL"
                                                    : "INCOMPLETE";
}

/* Returns whether any count is above 0. */
static bool list_counts(text_writer *writer, const char *before, const uint32_t counts[4])
{
    static const struct {
        uint32_t verdict;
        const char *words;
    } kinds[] = {
        {VIVID_VERDICT_FAIL, "failed"},
        {VIVID_VERDICT_MISSING, "missing"},
        {VIVID_VERDICT_PASS, "passed"},
        {VIVID_VERDICT_NOT_APPLICABLE, "not applicable"},
    };
    bool any = false;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (counts[kinds[i].verdict] > 0) {
            vivid_text_put(writer, SAY(writer, any ? ", " : before));
            vivid_text_print(writer, "%lu %s", (unsigned long)counts[kinds[i].verdict],
                             SAY(writer, kinds[i].words));
            any = true;
        }
    }
    return any;
}

void vivid_describe_counts(text_writer *writer, const vivid_report_summary *summary)
{
    if (!list_counts(writer, "", summary->verdict_counts)) {
        vivid_text_put(writer, SAY(writer, "nothing was judged"));
    }
    list_counts(writer, "; advisory: ", summary->advisory_counts);
}

/* The first few ids of the items that have the flag, and with `must_fail` fail. False if
 * none does. */
static bool name_items(const vivid_report *report, uint32_t flag, bool must_fail, char *names,
                       size_t capacity)
{
    const vivid_report_item *item;
    size_t count = 0;
    names[0] = '\0';
    for (size_t i = 0; (item = vivid_report_item_at(report, i)) != NULL; i++) {
        const size_t used = strlen(names);
        if ((item->flags & flag) && (!must_fail || item->verdict == VIVID_VERDICT_FAIL) &&
            count++ < MOST_NAMED) {
            vivid_format(names + used, capacity - used, "%s%.48s", used ? ", " : "", item->id);
        }
    }
    if (count > MOST_NAMED) {
        vivid_format(names + strlen(names), capacity - strlen(names), " and %zu more",
                     count - MOST_NAMED);
    }
    return count > 0;
}

void vivid_each_caveat(text_writer *writer, const vivid_report *report,
                       void (*tell)(text_writer *, const char *sentence))
{
    char names[448], sentence[576];
    if (name_items(report, VIVID_ITEM_DISPUTED, false, names, sizeof names)) {
        tell(writer,
             vivid_format(sentence, sizeof sentence,
                          "%lu disputed, with another verdict by the other variant: %s.",
                          (unsigned long)vivid_report_summary_of(report)->disputed_count, names));
    }
    const vivid_report_fact *fact;
    for (size_t i = 0; (fact = vivid_report_fact_at(report, i)) != NULL; i++) {
        if (is_fact_of(fact, FACT_CAVEAT)) {
            tell(writer, fact->value_text);
        }
    }
    if (name_items(report, VIVID_ITEM_ADVISORY, true, names, sizeof names)) {
        tell(writer, vivid_format(sentence, sizeof sentence, "Advisory failures: %s.", names));
    }
}

static void tell_in_line(text_writer *writer, const char *sentence)
{
    vivid_text_put(writer, " - ");
    vivid_text_plain(writer, SAY(writer, sentence));
}

void vivid_describe_verdict(text_writer *writer, const vivid_report *report)
{
    const vivid_report_summary *summary = vivid_report_summary_of(report);
    vivid_text_print(writer, "%s: ", SAY(writer, vivid_report_headline(summary)));
    vivid_describe_counts(writer, summary);
    vivid_each_caveat(writer, report, tell_in_line);
}

bool vivid_report_is_record(const vivid_report *report)
{
    const vivid_report_fact *fact;
    size_t index = 0;
    while ((fact = vivid_report_fact_at(report, index++)) != NULL &&
           !is_fact_of(fact, FACT_ABOUT)) {
    }
    return fact != NULL;
}

const char *vivid_gamut_name(uint32_t space)
{
    return space == VIVID_PRIMARIES_BT2020  ? "BT.2020"
           : space == VIVID_PRIMARIES_BT709 ? "BT.709"
                                            : "P3-D65";
}

size_t vivid_section_end(const vivid_report *report, size_t first)
{
    const char *section = vivid_report_item_at(report, first)->section;
    const vivid_report_item *item;
    size_t end = first + 1;
    while ((item = vivid_report_item_at(report, end)) && strcmp(item->section, section) == 0) {
        end++;
    }
    return end;
}

bool vivid_section_is_void(const vivid_report *report, size_t first, size_t end)
{
    const char *reason = vivid_report_item_at(report, first)->note;
    for (size_t i = first; i < end; i++) {
        const vivid_report_item *item = vivid_report_item_at(report, i);
        if (item->verdict != VIVID_VERDICT_NOT_APPLICABLE || !isnan(item->value) ||
            *item->value_text || strcmp(item->note, reason) != 0) {
            return false;
        }
    }
    return end - first > 1 && *reason;
}
