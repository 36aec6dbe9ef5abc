/* What people type into a sheet's cells. */
#ifndef VIVID_LAB_SHEET_CELLS_H
#define VIVID_LAB_SHEET_CELLS_H

#include "signals/standards/steps.h"
#include "support/text/local_number.h"

/* Whether it is empty, or stands for that, as --- and NaN do. */
bool vivid_cell_is_blank(const char *text);

/* A number, which may have cd/m2 after it. NaN for a blank. */
bool vivid_cell_number(const char *text, local_number *number);

/* The bound in a cell such as <0.001; NULL if it has none. */
const char *vivid_cell_bound(const char *text);

/* 1 for yes, 0 for no, or a count such as 10-bit; NaN for anything else. */
double vivid_cell_answer(const char *text, bool is_count);

/* Whether it says that a question does not apply. */
bool vivid_cell_declines(const char *text);

#endif
