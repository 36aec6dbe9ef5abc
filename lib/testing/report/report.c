/* A report in the caller's memory: this header, an index for each kind of entry, and then the
 * entries and their text in the order of their arrival. */
#include "testing/report/entries.h"
#include "testing/report/item.h"
#include "testing/report/levels.h"

#include <math.h>
#include <string.h>
#include <vivid/standards.h>

enum {
    ITEMS,
    POINTS,
    FACTS,
    NOTES,
    READINGS,
    KIND_COUNT
};

struct vivid_report {
    vivid_report_summary summary;
    const void **index[KIND_COUNT];
    uint32_t reading_count;
    const error_levels *levels;
    size_t capacity; /* of each index */
    char *memory;
    size_t size, used;
};

enum {
    ALIGNMENT = 8,
    TEXT_PER_ENTRY = 512,
    HEADING_SIZE = sizeof(struct vivid_report) + 1024, /* with room for the two titles */
    ENTRY_SIZE = KIND_COUNT * sizeof(void *) + sizeof(vivid_report_item) +
                 sizeof(vivid_report_point) + TEXT_PER_ENTRY
};

static uint32_t overall_verdict(const vivid_report_summary *summary)
{
    const uint32_t *counts = summary->verdict_counts;
    if (counts[VIVID_VERDICT_FAIL] > 0) {
        return VIVID_VERDICT_FAIL;
    }
    const bool whole = summary->status == VIVID_OK && counts[VIVID_VERDICT_MISSING] == 0;
    return whole && counts[VIVID_VERDICT_PASS] > 0 ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING;
}

/* Ends every change, and returns `status`. */
static vivid_status settle(vivid_report *report, vivid_status status)
{
    if (report->summary.status == VIVID_OK) {
        report->summary.status = status;
    }
    report->summary.verdict = overall_verdict(&report->summary);
    return status;
}

/* NULL if there is no room. */
static void *take(vivid_report *report, size_t size, size_t alignment)
{
    const size_t padding = (alignment - report->used % alignment) % alignment;
    const size_t left = report->size - report->used;
    if (padding > left || size > left - padding) {
        return NULL;
    }
    report->used += padding + size;
    return report->memory + report->used - size;
}

/* Points each text at a copy of it in the report. */
static vivid_status keep_texts(vivid_report *report, const char **const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *text = *texts[i] ? *texts[i] : "";
        const size_t size = strlen(text) + 1;
        char *copy = take(report, size, 1);
        if (!copy) {
            return VIVID_ERROR_SPACE;
        }
        *texts[i] = memcpy(copy, text, size);
    }
    return VIVID_OK;
}

static vivid_status append(vivid_report *report, uint32_t kind, const void *entry, size_t size,
                           uint32_t *count)
{
    void *copy = *count < report->capacity ? take(report, size, ALIGNMENT) : NULL;
    if (!copy) {
        return VIVID_ERROR_SPACE;
    }
    report->index[kind][(*count)++] = memcpy(copy, entry, size);
    return VIVID_OK;
}

size_t vivid_report_size(size_t entries)
{
    const bool valid = entries >= 1 && entries <= VIVID_REPORT_MAX_ENTRIES;
    return valid ? HEADING_SIZE + entries * ENTRY_SIZE : 0;
}

vivid_status vivid_report_init(void *memory, size_t size, vivid_report **report)
{
    if (size < vivid_report_size(1)) {
        return VIVID_ERROR_SPACE;
    }
    vivid_report *made = memory;
    *made = (vivid_report){
        .summary = {.subject = "", .title = ""},
        .capacity = min_size((size - HEADING_SIZE) / ENTRY_SIZE, VIVID_REPORT_MAX_ENTRIES),
        .memory = memory,
        .size = size,
        .used = sizeof *made,
    };
    for (size_t kind = 0; kind < KIND_COUNT; kind++) {
        made->index[kind] = take(made, made->capacity * sizeof(void *), ALIGNMENT);
    }
    *report = made;
    return VIVID_OK;
}

static vivid_status set_text(vivid_report *report, const char *text, const char **member)
{
    const char **const texts[] = {&text};
    const vivid_status status = keep_texts(report, texts, 1);
    if (status == VIVID_OK) {
        *member = text;
    }
    return settle(report, status);
}

vivid_status vivid_report_set_subject(vivid_report *report, uint32_t standard, const char *subject)
{
    if (standard != 0 && !vivid_standard_name(standard)) {
        return settle(report, VIVID_ERROR_ARGUMENT);
    }
    report->summary.standard = standard;
    return set_text(report, subject, &report->summary.subject);
}

vivid_status vivid_report_set_title(vivid_report *report, const char *title)
{
    return set_text(report, title, &report->summary.title);
}

vivid_status vivid_report_set_language(vivid_report *report, uint32_t language)
{
    if (language > VIVID_LANGUAGE_CHINESE) {
        return settle(report, VIVID_ERROR_ARGUMENT);
    }
    report->summary.language = language;
    return VIVID_OK;
}

void vivid_report_mark_simulated(vivid_report *report)
{
    report->summary.is_simulated = 1;
}

vivid_status vivid_report_set_gamut(vivid_report *report, const vivid_uv measured[3],
                                    uint32_t reference)
{
    if (!vivid_primaries_of(reference)) {
        return settle(report, VIVID_ERROR_ARGUMENT);
    }
    report->summary.has_gamut = 1;
    report->summary.gamut_reference = reference;
    memcpy(report->summary.gamut, measured, sizeof report->summary.gamut);
    return VIVID_OK;
}

vivid_status vivid_report_add_item(vivid_report *report, const vivid_report_item *item)
{
    vivid_report_summary *summary = &report->summary;
    vivid_report_item ours;
    const char **const texts[] = {&ours.id,         &ours.section, &ours.title,
                                  &ours.clause,     &ours.unit,    &ours.value_text,
                                  &ours.limit_text, &ours.place,   &ours.note};
    vivid_status status = vivid_report_item_load(item, &ours);
    if (isnan(ours.margin)) {
        ours.margin = vivid_margin_of(ours.value, ours.low, ours.high);
    }
    if (status == VIVID_OK) {
        status = keep_texts(report, texts, COUNT_OF(texts));
    }
    if (status == VIVID_OK) {
        status = append(report, ITEMS, &ours, sizeof ours, &summary->item_count);
    }
    if (status == VIVID_OK && !(ours.flags & VIVID_ITEM_REPEAT)) {
        const bool advisory = (ours.flags & VIVID_ITEM_ADVISORY) != 0;
        (advisory ? summary->advisory_counts : summary->verdict_counts)[ours.verdict]++;
        summary->disputed_count += (ours.flags & VIVID_ITEM_DISPUTED) != 0;
    }
    return settle(report, status);
}

vivid_status vivid_report_add_point(vivid_report *report, const vivid_report_point *point)
{
    vivid_report_point ours;
    const char **const texts[] = {&ours.id, &ours.series};
    vivid_status status = vivid_report_point_load(point, &ours);
    if (status == VIVID_OK) {
        status = keep_texts(report, texts, COUNT_OF(texts));
    }
    if (status == VIVID_OK) {
        status = append(report, POINTS, &ours, sizeof ours, &report->summary.point_count);
    }
    return settle(report, status);
}

static vivid_status add_fact(vivid_report *report, vivid_report_fact fact)
{
    const char **const texts[] = {&fact.id, &fact.title, &fact.unit, &fact.value_text};
    vivid_status status =
        fact.id && *fact.id ? keep_texts(report, texts, COUNT_OF(texts)) : VIVID_ERROR_ARGUMENT;
    if (status == VIVID_OK) {
        status = append(report, FACTS, &fact, sizeof fact, &report->summary.fact_count);
    }
    return settle(report, status);
}

vivid_status vivid_report_add_fact(vivid_report *report, const char *id, const char *title,
                                   const char *value_text)
{
    return add_fact(report, (vivid_report_fact){NAN, id, title, NULL, value_text});
}

vivid_status vivid_report_add_figure(vivid_report *report, const char *id, const char *title,
                                     double value, const char *unit)
{
    return add_fact(report, (vivid_report_fact){value, id, title, unit, NULL});
}

vivid_status vivid_report_add_note(vivid_report *report, const char *note)
{
    const char *text = note ? note : "";
    return settle(report,
                  append(report, NOTES, text, strlen(text) + 1, &report->summary.note_count));
}

void vivid_report_add_reading(vivid_report *report, raw_reading reading)
{
    const char **const texts[] = {&reading.id, &reading.value_text, &reading.time, &reading.meter,
                                  &reading.doubt};
    const vivid_status status = keep_texts(report, texts, COUNT_OF(texts));
    settle(report, status == VIVID_OK
                       ? append(report, READINGS, &reading, sizeof reading, &report->reading_count)
                       : status);
}

const raw_reading *vivid_report_reading_at(const vivid_report *report, size_t index)
{
    return index < report->reading_count ? report->index[READINGS][index] : NULL;
}

vivid_status vivid_report_set_levels(vivid_report *report, const error_levels *levels)
{
    void *copy = take(report, sizeof *levels, ALIGNMENT);
    report->levels = copy ? memcpy(copy, levels, sizeof *levels) : NULL;
    return settle(report, copy ? VIVID_OK : VIVID_ERROR_SPACE);
}

const error_levels *vivid_report_levels(const vivid_report *report)
{
    return report->levels;
}

const vivid_report_summary *vivid_report_summary_of(const vivid_report *report)
{
    return &report->summary;
}

const vivid_report_item *vivid_report_item_at(const vivid_report *report, size_t index)
{
    return index < report->summary.item_count ? report->index[ITEMS][index] : NULL;
}

const vivid_report_point *vivid_report_point_at(const vivid_report *report, size_t index)
{
    return index < report->summary.point_count ? report->index[POINTS][index] : NULL;
}

const vivid_report_fact *vivid_report_fact_at(const vivid_report *report, size_t index)
{
    return index < report->summary.fact_count ? report->index[FACTS][index] : NULL;
}

const char *vivid_report_note_at(const vivid_report *report, size_t index)
{
    return index < report->summary.note_count ? report->index[NOTES][index] : NULL;
}

const vivid_report_item *vivid_report_find_item(const vivid_report *report, const char *id)
{
    for (size_t i = 0; i < report->summary.item_count; i++) {
        const vivid_report_item *item = vivid_report_item_at(report, i);
        if (strcmp(item->id, id) == 0) {
            return item;
        }
    }
    return NULL;
}
