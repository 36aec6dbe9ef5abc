/* Patterns at the sizes that the tests use. */
#ifndef TESTS_HELPERS_PATTERNS_H
#define TESTS_HELPERS_PATTERNS_H

#include <vivid/pattern.h>

static inline vivid_pattern sized(uint32_t standard, const char *id, uint32_t width,
                                  uint32_t height)
{
    vivid_pattern p;
    vivid_pattern_init(&p, sizeof p, standard, id);
    p.width = width;
    p.height = height;
    return p;
}

static inline vivid_pattern uhd(const char *id)
{
    return sized(VIVID_STANDARD_DISPLAY, id, 3840, 2160);
}

static inline vivid_pattern cinema(const char *id)
{
    return sized(VIVID_STANDARD_DCI, id, 4096, 2160);
}

#endif
