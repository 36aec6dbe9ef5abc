/* The steps of a plan, for those who have loaded its setup. */
#ifndef VIVID_LAB_PLAN_H
#define VIVID_LAB_PLAN_H

#include "testing/lab/setup.h"

bool vivid_is_planned(const known_setup *setup, const plan_step *step);
vivid_step vivid_plan_describe(const known_setup *setup, const step_list *list, size_t place);

#endif
