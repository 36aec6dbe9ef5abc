/* What the readers share with the public rules. */
#ifndef VIVID_CINEMA_RULES_H
#define VIVID_CINEMA_RULES_H

#include "core/base/common.h"

#include <string.h>
#include <vivid/dci_rules.h>
#include <vivid/dci_volume.h>

enum {
    LABEL_SIZE = 16, /* of a SMPTE universal label, and so of an MXF key */
    LABEL_VERSION_AT = 7,
    SIZE_COLUMNS = 3
};

extern const uint8_t vivid_dci_hdr_label[LABEL_SIZE];

/* Compares the first `size` bytes, but for the register's version. */
bool vivid_label_starts(const uint8_t *label, const uint8_t *start, size_t size);

bool vivid_dci_is_beyond_2k(const vivid_dci_format *format);

/* `text` may be NULL. */
static inline bool is_text(const char *text, const char *wanted)
{
    return text && strcmp(text, wanted) == 0;
}

static inline uint32_t pass_if(bool condition)
{
    return condition ? VIVID_VERDICT_PASS : VIVID_VERDICT_FAIL;
}

/* Orders verdicts from the best to the worst. */
static inline uint32_t gravity_of(uint32_t verdict)
{
    return verdict == VIVID_VERDICT_FAIL      ? 3
           : verdict == VIVID_VERDICT_MISSING ? 2
                                              : verdict == VIVID_VERDICT_PASS;
}

/* The one of R, G and B that is furthest out. */
static inline char furthest_letter(const vivid_dci_excess *excess)
{
    return "RGB"[excess->channel];
}

static inline double furthest_nits(const vivid_dci_excess *excess)
{
    return (const double[]){excess->nits.r, excess->nits.g, excess->nits.b}[excess->channel];
}

static inline bool has_size(const vivid_dci_format *format)
{
    return format->width > 0 && format->height > 0;
}

static inline bool has_rate(const vivid_dci_format *format)
{
    return format->rate_numerator > 0 && format->rate_denominator > 0;
}

/* Whether two formats have the same edit rate, and are both 2D or both 3D. */
static inline bool is_same_timing(const vivid_dci_format *a, const vivid_dci_format *b)
{
    return has_rate(a) == has_rate(b) && a->is_stereoscopic == b->is_stereoscopic &&
           (uint64_t)a->rate_numerator * b->rate_denominator ==
               (uint64_t)b->rate_numerator * a->rate_denominator;
}

#endif
