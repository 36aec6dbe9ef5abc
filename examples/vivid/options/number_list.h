/* An option whose value is a list of numbers. */
#ifndef TOOL_OPTIONS_NUMBER_LIST_H
#define TOOL_OPTIONS_NUMBER_LIST_H

#include "options/arguments.h"

/* The numbers of an option that was given, to be freed. Commas or white space separate them. They
 * must rise, from 0 or more up to `most`. */
double *option_rising_list(const arguments *args, const char *name, double most, size_t *count);

#endif
