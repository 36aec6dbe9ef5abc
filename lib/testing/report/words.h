/* What the text and the page say alike. */
#ifndef VIVID_REPORT_WORDS_H
#define VIVID_REPORT_WORDS_H

#include "support/language/say.h"
#include "support/text/table.h"
#include "testing/report/entries.h"
#include "testing/report/numbers.h"

#define REPORT_SIMULATED_WORDS "These readings are simulated. No device was measured."
#define REPORT_TRANSLATED_WORDS                                                                    \
    "The Chinese is a language model's translation; the English prevails."
#define REPORT_ADVISORY_WORDS "An advisory item has no say in the verdict."

enum {
    PHRASE_CAPACITY = 160
};

/* Signs and units in ASCII, or as a printer sets them. */
typedef enum lettering {
    LETTERING_ASCII,
    LETTERING_TYPESET
} lettering;

/* An item's numbers with their signs and unit; each is "" if absent. */
typedef struct item_phrases {
    char value[PHRASE_CAPACITY], limit[PHRASE_CAPACITY], margin[PHRASE_CAPACITY];
} item_phrases;

void vivid_phrase_item(const vivid_report_item *item, lettering letters, item_phrases *phrases);

/* The fact's own text, untranslated, or its number and unit in `text`. */
const char *vivid_phrase_fact(const vivid_report_fact *fact, char text[PHRASE_CAPACITY]);

/* "PASS", "FAIL" or "INCOMPLETE". */
const char *vivid_report_headline(const vivid_report_summary *summary);

/* Such as "2 failed, 20 passed; advisory: 1 missing". */
void vivid_describe_counts(text_writer *writer, const vivid_report_summary *summary);

/* Gives each sentence that qualifies the verdict to `tell`: the disputed items, the advisory
 * failures and the caveats. */
void vivid_each_caveat(text_writer *writer, const vivid_report *report,
                       void (*tell)(text_writer *, const char *sentence));

/* The verdict, the counts and the caveats, on one line with no end. */
void vivid_describe_verdict(text_writer *writer, const vivid_report *report);

/* Whether it has the particulars of a record. */
bool vivid_report_is_record(const vivid_report *report);

/* Such as "BT.2020", for a VIVID_PRIMARIES_* that a report has accepted. */
const char *vivid_gamut_name(uint32_t space);

/* The index after the last item of the section that starts at `first`. */
size_t vivid_section_end(const vivid_report *report, size_t first);

/* Whether a section has several items and none of them applies, all for one reason. A line is
 * enough for it. */
bool vivid_section_is_void(const vivid_report *report, size_t first, size_t end);

static inline const char *text_or(const char *text, const char *otherwise)
{
    return *text ? text : otherwise;
}

static inline bool is_advisory(const vivid_report_item *item)
{
    return (item->flags & VIVID_ITEM_ADVISORY) != 0;
}

#endif
