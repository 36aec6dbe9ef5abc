/* A programme, from the plan's own steps. */
#include "testing/measuring/timetable.h"

#include "core/base/ascii.h"
#include "core/base/finding.h"
#include "signals/pattern/shapes.h"
#include "signals/standards/steps.h"
#include "support/text/print.h"

#include <string.h>

enum {
    LEAD_IN_SECONDS = 30, /* for a logo to go, and a meter to finish a reading of the dark */
    SHORT_LEAD_IN_SECONDS = 3,
    LABEL_SECONDS = 1,
    BLACK_SECONDS = 30, /* before the peak (7.5.1.3 b) */
    PERSON_SECONDS = 30,
    DARK_FACTOR = 4, /* meters are slow in the dark */
    /* A block ends at either. It is what a pause can cost. */
    BLOCK_SECONDS = 100,
    BLOCK_READINGS = 12,
    LEAST_MARK_LENGTH = 5, /* 48 orders, so that two programmes seldom share two marks */
    MOST_MARK_ORDERS = MARK_COLOR_COUNT << (MOST_MARK_LENGTH - 1)
};

typedef struct maker {
    vivid_timetable *timetable;
    const step_list *list;
    const char *only;
    uint32_t patch_seconds, longest_wait, mark_length;
    uint32_t fingerprint; /* of the programme */
    uint32_t now, mark_count, block_start, block_readings;
    bool is_taken[MOST_MARK_ORDERS];
} maker;

static bool starts_with(const char *id, const char *start, size_t length)
{
    char own[VIVID_ID_SIZE];
    return length > 0 && length < sizeof own &&
           vivid_text_is(start, length, vivid_format(own, sizeof own, "%.*s", (int)length, id));
}

int32_t vivid_id_is_chosen(const char *only, const char *id)
{
    for (const char *rest = only; rest;) {
        const size_t length = strcspn(rest, ",");
        if (starts_with(id, rest, length)) {
            return 1;
        }
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return only == NULL;
}

/* A repeat on another interface is read on the main one's patch. */
static bool is_chosen(const maker *m, const plan_step *step)
{
    bool chosen = vivid_id_is_chosen(m->only, step->id);
    for (const plan_step *other = step; other < m->list->steps + m->list->count; other++) {
        chosen |= other->scene && strcmp(vivid_step_pattern(other), step->id) == 0 &&
                  vivid_id_is_chosen(m->only, other->id);
    }
    return chosen && !step->question && step->scope == SCOPE_ALWAYS;
}

static uint32_t cut(const maker *m, uint32_t seconds)
{
    return m->longest_wait > 0 && seconds > m->longest_wait ? m->longest_wait : seconds;
}

/* The plans have far fewer steps than would fill the timetable. */
static vivid_cue *show(maker *m, uint32_t kind, const char *pattern, const char *id,
                       uint32_t seconds)
{
    vivid_cue *cue = &m->timetable->cues[m->timetable->count++];
    *cue = (vivid_cue){kind, m->now, m->now + seconds, m->now, m->now + seconds, "", ""};
    vivid_format(cue->pattern, sizeof cue->pattern, "%s", pattern);
    vivid_format(cue->id, sizeof cue->id, "%s", id);
    m->now += seconds;
    return cue;
}

static uint32_t mixed(uint32_t hash, uint32_t value)
{
    hash = (hash ^ value) * 0x9E3779B1U;
    return hash ^ hash >> 15;
}

static uint32_t order_count(const maker *m)
{
    return ((uint32_t)MARK_COLOR_COUNT << m->mark_length) / 2;
}

/* Its order is drawn by the fingerprint, so that another programme's video gives no clock. */
static void add_mark(maker *m)
{
    uint32_t order = mixed(mixed(m->fingerprint, m->mark_count), 0) % order_count(m);
    while (m->is_taken[order] && m->mark_count < order_count(m)) {
        order = (order + 1) % order_count(m);
    }
    m->is_taken[order] = true;
    uint32_t color = order % MARK_COLOR_COUNT, turns = order / MARK_COLOR_COUNT;
    for (uint32_t i = 0; i < m->mark_length; i++, turns >>= 1) {
        show(m, VIVID_CUE_MARK, vivid_mark_name((mark_color)color), "", (m->patch_seconds + 1) / 2);
        color = (color + 1 + (turns & 1)) % MARK_COLOR_COUNT;
    }
    m->mark_count++;
    m->block_start = m->now;
    m->block_readings = 0;
}

static void end_block(maker *m)
{
    if (m->block_readings > 0) {
        show(m, VIVID_CUE_LABEL, "", "check mark", LABEL_SECONDS);
        add_mark(m);
    }
}

/* A patch whose timing is cut still has room for its reading. */
static void add_patch(maker *m, const plan_step *step, const char *pattern, bool shares_picture)
{
    const step_timing *timing = &step->timing;
    const uint32_t room = m->patch_seconds * (step->is_black ? DARK_FACTOR : 1);
    const bool is_cut =
        cut(m, timing->shown) < timing->shown || cut(m, timing->wait) < timing->wait;
    const uint32_t wait = cut(m, timing->wait);
    const uint32_t seconds = timing->shown && !is_cut ? timing->shown : wait + room;
    m->now -= shares_picture && !is_cut ? seconds : 0;
    vivid_cue *cue = show(m, VIVID_CUE_READING, pattern, step->id, seconds);
    cue->read_from += wait;
    cue->read_by = timing->deadline && !is_cut ? cue->start + timing->deadline : cue->end;
    m->block_readings++;
}

static bool is_on(const plan_step *step, const char *pattern)
{
    return strcmp(vivid_step_pattern(step), pattern) == 0;
}

/* Each of these takes the steps from `first` to before `end`, which are on one pattern. */

static void add_peaks(maker *m, const plan_step *first, const plan_step *end)
{
    const uint32_t before = m->block_readings;
    show(m, VIVID_CUE_WAIT, "black-field", "", cut(m, BLACK_SECONDS));
    for (const plan_step *step = first; step < end; step++) {
        if (is_chosen(m, step)) {
            add_patch(m, step, "peak", m->block_readings > before);
        }
    }
}

/* 7.5.2.3: each round has two readings, on its 10% window. */
static void add_cycle(maker *m, const plan_step *first, const plan_step *end)
{
    for (const plan_step *step = first; step < end; step += 2) {
        show(m, VIVID_CUE_WAIT, "window/5", "", cut(m, CYCLE_HOLD_SECONDS));
        const bool has_first = is_chosen(m, step), has_second = is_chosen(m, step + 1);
        if (has_first) {
            add_patch(m, step, "window/10", false);
        }
        if (has_second) {
            add_patch(m, step + 1, "window/10", has_first);
        }
        if (!has_first && !has_second) {
            show(m, VIVID_CUE_WAIT, "window/10", "", cut(m, CYCLE_HOLD_SECONDS));
        }
        show(m, VIVID_CUE_WAIT, "window/20", "", cut(m, CYCLE_HOLD_SECONDS));
    }
}

static void add_timed(maker *m, const plan_step *first, const plan_step *end)
{
    const bool is_run = is_on(first, "peak") || is_on(first, "stable");
    show(m, VIVID_CUE_LABEL, "", is_run ? vivid_step_pattern(first) : first->id, LABEL_SECONDS);
    if (is_on(first, "peak")) {
        add_peaks(m, first, end);
    } else if (is_on(first, "stable")) {
        add_cycle(m, first, end);
    } else {
        add_patch(m, first, vivid_step_pattern(first), false);
    }
    if (m->now - m->block_start >= BLOCK_SECONDS || m->block_readings >= BLOCK_READINGS) {
        end_block(m);
    }
}

static void add_for_person(maker *m, const plan_step *first, const plan_step *end)
{
    const uint32_t seconds =
        cut(m, first->timing.wait) + (m->only ? m->patch_seconds : PERSON_SECONDS);
    show(m, VIVID_CUE_LABEL, "", "pause on the next", 3 * LABEL_SECONDS);
    const uint32_t start = m->now;
    for (const plan_step *step = first; step < end; step++) {
        if (is_chosen(m, step)) {
            m->now = start;
            show(m, VIVID_CUE_PERSON, vivid_step_pattern(step), step->id, seconds)->read_from +=
                cut(m, step->timing.wait);
        }
    }
}

static void add_steps(maker *m, bool need_person)
{
    const plan_step *last = m->list->steps + m->list->count;
    for (const plan_step *first = m->list->steps, *end; first < last; first = end) {
        bool has_chosen = false;
        for (end = first; end < last && is_on(end, vivid_step_pattern(first)) &&
                          end->needs_person == first->needs_person;
             end++) {
            has_chosen |= is_chosen(m, end);
        }
        if (has_chosen && first->needs_person == need_person) {
            (need_person ? add_for_person : add_timed)(m, first, end);
        }
    }
}

/* False if there are more marks than orders of that many colours. */
static bool make(maker m)
{
    char words[VIVID_ID_SIZE];
    m.timetable->count = 0;
    show(&m, VIVID_CUE_LABEL, "",
         vivid_format(words, sizeof words, "reel %u", 1000 + (unsigned)(m.fingerprint % 9000)),
         m.only ? SHORT_LEAD_IN_SECONDS : LEAD_IN_SECONDS);
    add_mark(&m);
    add_steps(&m, false);
    end_block(&m);
    add_steps(&m, true);
    show(&m, VIVID_CUE_LABEL, "", "end", LABEL_SECONDS);
    return m.mark_count <= order_count(&m);
}

static uint32_t fingerprint_of(const vivid_timetable *timetable)
{
    uint32_t hash = timetable->standard;
    for (const vivid_cue *cue = timetable->cues; cue < timetable->cues + timetable->count; cue++) {
        hash = mixed(hash, cue->end);
        for (const char *letter = cue->id; *letter; letter++) {
            hash = mixed(hash, (uint8_t)*letter);
        }
    }
    return hash;
}

static vivid_status refuse_timing(const vivid_listener *listener, const char *field,
                                  const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "timetable.invalid", field, message);
    return VIVID_ERROR_ARGUMENT;
}

static vivid_status check_starts(const char *only, const step_list *list,
                                 const vivid_listener *listener)
{
    for (const char *rest = only; rest;) {
        const size_t length = strcspn(rest, ",");
        size_t place = 0;
        while (place < list->count && !starts_with(list->steps[place].id, rest, length)) {
            place++;
        }
        if (place == list->count) {
            char message[128];
            return refuse_timing(listener, "only",
                                 vivid_format(message, sizeof message,
                                              "no step's id starts with '%.*s'",
                                              (int)min_size(length, 64), rest));
        }
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return VIVID_OK;
}

size_t vivid_timetable_size(void)
{
    return sizeof(vivid_timetable);
}

vivid_status vivid_timetable_plan(void *memory, size_t size, uint32_t standard, const char *only,
                                  uint32_t patch_seconds, uint32_t longest_wait,
                                  const vivid_listener *listener, vivid_timetable **timetable)
{
    if (size < sizeof(vivid_timetable)) {
        return VIVID_ERROR_SPACE;
    }
    if (!is_uwa_standard(standard)) {
        return refuse_timing(listener, "standard", "only Parts 3-1, 3-2 and 3-7 have a programme");
    }
    if (patch_seconds < 1 || patch_seconds > VIVID_TIMETABLE_MAX_SECONDS) {
        return refuse_timing(listener, "patch_seconds", "a patch must last 1 to 600 s");
    }
    step_list list;
    vivid_steps_list(standard, &list);
    const vivid_status status = check_starts(only, &list, listener);
    if (status != VIVID_OK) {
        return status;
    }
    maker m = {memory, &list, only, patch_seconds, longest_wait, .mark_length = LEAST_MARK_LENGTH};
    m.timetable->standard = standard;
    while (!make(m)) {
        m.mark_length++;
    }
    m.fingerprint = fingerprint_of(m.timetable);
    make(m);
    *timetable = m.timetable;
    return VIVID_OK;
}

const vivid_cue *vivid_timetable_cue(const vivid_timetable *timetable, size_t index)
{
    return index < timetable->count ? &timetable->cues[index] : NULL;
}

static bool is_shortened(const vivid_cue *cue, const step_list *list)
{
    const size_t place = vivid_steps_find(list, cue->id);
    if (cue->kind < VIVID_CUE_READING || place == list->count) {
        return cue->kind == VIVID_CUE_WAIT &&
               cue->end - cue->start < min_size(BLACK_SECONDS, CYCLE_HOLD_SECONDS);
    }
    const step_timing *timing = &list->steps[place].timing;
    return cue->read_from - cue->start < timing->wait ||
           (cue->kind == VIVID_CUE_READING &&
            (cue->end - cue->start < timing->shown ||
             (timing->deadline && cue->read_by - cue->start != timing->deadline)));
}

int32_t vivid_timetable_is_shortened(const vivid_timetable *timetable)
{
    step_list list;
    vivid_steps_list(timetable->standard, &list);
    bool has_any = false;
    for (size_t i = 0; i < timetable->count; i++) {
        has_any |= is_shortened(&timetable->cues[i], &list);
    }
    return has_any;
}
