#include "io/film.h"

#include "io/messages.h"

#include <string.h>

enum {
    /* Longer groups take longer to encode; shorter ones make larger files. */
    LONGEST_GROUP = 6,
    LONGEST_CYCLE = 6 /* frames, of the synchronisation sequences */
};

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

film *film_new(const vivid_pattern *pattern, uint64_t frames)
{
    film *f = allocate(sizeof *f);
    f->pattern = *pattern;
    f->range = VIVID_RANGE_NARROW;
    for (f->group = LONGEST_GROUP; frames % f->group != 0;) {
        f->group--;
    }
    return f;
}

void film_add(film *f, shot s)
{
    if (f->count == COUNT_OF(f->shots)) {
        fail("a video may have %d changes of picture", VIVID_TIMETABLE_MAX_CUES);
    }
    f->shots[f->count++] = s;
}

film *film_of_pattern(const vivid_pattern *pattern, uint64_t first, uint64_t count)
{
    vivid_pattern_facts facts;
    require(vivid_pattern_describe(pattern, NULL, &facts), "the pattern");
    const uint64_t hold = facts.hold_frames, end = first + count;
    const bool is_cycle = hold > 0 && 2 * hold <= LONGEST_CYCLE;
    film *f = film_new(pattern, hold ? common_divisor(common_divisor(hold, first), count) : count);
    shot s = {{.kind = VIVID_CUE_WAIT},
              first,
              count,
              facts.transfer == VIVID_TRANSFER_HLG ? SIGNAL_HLG : SIGNAL_PQ,
              false};
    memcpy(s.cue.pattern, pattern->id, sizeof s.cue.pattern);
    if (is_cycle) {
        f->group = (uint32_t)(count % (2 * hold) == 0 ? 2 * hold : count);
    }
    for (; s.first < end; s.first += s.frames) {
        const uint64_t held = hold && !is_cycle ? hold - s.first % hold : count;
        s.frames = held < end - s.first ? held : end - s.first;
        film_add(f, s);
    }
    return f;
}
