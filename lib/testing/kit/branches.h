/* Naming the branches of doc/algorithm.md that a curve took, and that an input takes through it. */
#ifndef VIVID_KIT_BRANCHES_H
#define VIVID_KIT_BRANCHES_H

#include "core/base/common.h"

#include <vivid/tonemap.h>

enum {
    MAX_BRANCHES = 128
};

/* The names met so far. A branch's number is its place here. */
typedef struct branch_names {
    const char *names[MAX_BRANCHES];
    size_t count;
} branch_names;

typedef struct branch_set {
    uint64_t words[MAX_BRANCHES / 64];
} branch_set;

typedef struct branch_trace {
    branch_names *known;
    branch_set taken;
} branch_trace;

static inline bool has_branch(const branch_set *set, size_t number)
{
    return set->words[number / 64] >> number % 64 & 1;
}

static inline void add_branch(branch_set *set, size_t number)
{
    set->words[number / 64] |= UINT64_C(1) << number % 64;
}

/* Adds the branch if it is taken. `name` is kept. */
void vivid_branch_mark(branch_trace *trace, bool is_taken, const char *name);

/* Sections 1 to 5, on which every input depends. `curve` was solved from `metadata`. */
void vivid_trace_curve(branch_trace *trace, const vivid_metadata *metadata,
                       const vivid_curve *curve);

/* Section 7, and section 6 if the input lies where the bright spline matters. */
void vivid_trace_input(branch_trace *trace, const vivid_metadata *metadata,
                       const vivid_curve *curve, double x);

#endif
