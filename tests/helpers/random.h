/* Seeded random values, the same on every machine. */
#ifndef TESTS_HELPERS_RANDOM_H
#define TESTS_HELPERS_RANDOM_H

#include <vivid/tonemap.h>

/* Start from {seed}. */
typedef struct rng {
    uint64_t state;
} rng;

/* 0 to limit - 1 */
uint32_t random_below(rng *r, uint32_t limit);
double random_between(rng *r, double low, double high);

/* Any message that the syntax allows, with fields often at their ends. */
vivid_metadata random_metadata(rng *r);

/* Any display that the library accepts, now and then an absurd one. */
vivid_display random_display(rng *r);

#endif
